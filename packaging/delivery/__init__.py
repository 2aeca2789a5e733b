"""What the Windows and Linux builds are made of."""
