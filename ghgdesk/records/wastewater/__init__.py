"""Septic tanks, and domestic and industrial wastewater."""
