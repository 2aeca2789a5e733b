"""The equations for burning fuel, and for distance per litre."""
