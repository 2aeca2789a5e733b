"""A file or pasted text as rows of cell text. Nothing here knows what the cells mean."""
