"""Landfills and dumps."""
