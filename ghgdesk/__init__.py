"""Offline greenhouse-gas accounting for Thai local governments."""

__version__ = "0.1.0"
