"""Merging another laptop's file, and deciding what it leaves open."""
