"""Tree sites, their sampling design, and the stems measured in each survey."""
