"""The organisation: its departments, and its size in each year."""
