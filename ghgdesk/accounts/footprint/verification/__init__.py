"""What a verifier asks of a footprint, derived from its records and the office's answers."""
