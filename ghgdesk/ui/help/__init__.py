"""The user guide, read from resources/manual."""
