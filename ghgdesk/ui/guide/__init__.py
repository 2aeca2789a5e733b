"""The guide through the eight steps."""
