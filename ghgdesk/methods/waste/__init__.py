"""The equations for waste."""
