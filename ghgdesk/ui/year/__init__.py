"""The year on one screen."""
