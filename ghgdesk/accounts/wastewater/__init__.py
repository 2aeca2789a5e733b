"""Methane from septic tanks and wastewater."""
