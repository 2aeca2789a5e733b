"""What each subject's records are compared with. Every `Declared` in this folder is found by itself."""
