"""Fuel: what a unit gives off, how much each receipt stands for, and distance per litre."""
