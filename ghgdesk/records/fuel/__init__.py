"""Vehicles, machines and their fuel."""
