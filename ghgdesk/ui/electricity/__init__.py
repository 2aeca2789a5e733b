"""The electricity page."""
