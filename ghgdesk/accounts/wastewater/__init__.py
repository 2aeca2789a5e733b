"""Methane and N2O from septic tanks and wastewater."""
