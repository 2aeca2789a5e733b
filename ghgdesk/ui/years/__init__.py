"""Comparing years, and closing one."""
