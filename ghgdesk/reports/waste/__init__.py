"""The waste sheet, the waste report, and the blocks they share with the window."""
