"""Twins: records stored apart whose names a reader takes as one."""
