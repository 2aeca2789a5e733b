"""The source documents, files and checked marks of records."""
