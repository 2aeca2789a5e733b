"""The footprint on screen and on paper."""
