"""Results for composting and burning, and where a disposal site's emissions count."""
