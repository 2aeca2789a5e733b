"""The equations of a tree survey."""
