"""The fuel log wizard."""
