"""Equations of the city inventory."""
