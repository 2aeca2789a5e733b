"""Merging two project files. See docs/merging.md."""
