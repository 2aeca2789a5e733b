"""Results for waste, each with its working."""
