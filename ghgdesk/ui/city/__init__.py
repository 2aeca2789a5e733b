"""The city inventory in the window."""
