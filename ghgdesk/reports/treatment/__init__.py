"""The treatment of waste, as blocks for the window and for reports."""
