"""The tree survey sheet and report."""
