"""Meters, bills and estimates."""
