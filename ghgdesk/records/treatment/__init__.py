"""Disposal sites, and the waste that is composted or burned there."""
