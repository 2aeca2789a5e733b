"""A T-VER project and its monitoring."""
