"""The equations for composting and burning waste."""
