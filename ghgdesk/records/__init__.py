"""Kinds of record: their fields, limits and checks."""
