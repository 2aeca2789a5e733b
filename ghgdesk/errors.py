"""Errors that a person can mend. Any other exception is a fault of the program."""

from ghgdesk.text.language import Text


class UserError(Exception):
    """Says what is wrong, where, and what to do, in both languages."""

    def __init__(self, message: Text) -> None:
        super().__init__(message)
        self.message = message


class Cancelled(Exception):
    """Raised out of a progress callback when the person presses Cancel."""
