"""The project file: records, history, undo and drafts."""
