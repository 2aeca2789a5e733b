"""The waste page and its sampling wizard."""
