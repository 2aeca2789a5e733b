"""The reports of the city inventory."""
