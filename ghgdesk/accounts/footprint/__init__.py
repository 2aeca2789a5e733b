"""The organisation's own footprint."""
