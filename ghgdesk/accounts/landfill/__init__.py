"""Methane from landfills and dumps, each figure with its working."""
