"""Sampling and sorting waste."""
