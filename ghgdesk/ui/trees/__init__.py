"""The tree survey wizard."""
