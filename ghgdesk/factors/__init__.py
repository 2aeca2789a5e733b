"""Emission factors as data, by edition, each with its source and status."""
