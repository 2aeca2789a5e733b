"""What the footprint covers, the organisation's own sources, and the words of its report."""
