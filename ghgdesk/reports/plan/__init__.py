"""The reduction plan."""
