"""Results of waste sampling, each with its working."""
