"""The fuel report, its blocks, and the log sheet."""
