"""The project file: records, history, undo, drafts and merging."""
