"""The activity data of the city inventory."""
