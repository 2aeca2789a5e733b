"""The pages of the sidebar that belong to no one subject."""
