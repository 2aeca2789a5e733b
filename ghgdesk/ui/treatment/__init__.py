"""The treatment of waste and wastewater."""
