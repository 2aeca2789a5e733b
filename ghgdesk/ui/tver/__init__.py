"""The T-VER project page."""
