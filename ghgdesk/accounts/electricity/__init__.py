"""Bought electricity: bills, estimates and their emissions."""
