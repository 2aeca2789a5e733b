"""From rows of cell text to records."""
