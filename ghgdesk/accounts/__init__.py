"""Records and factors turned into results that carry their working."""
