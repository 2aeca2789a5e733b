"""Errors that a person can mend. Any other exception is a bug of the program."""

import errno

from ghgdesk.text.language import Text, tr

OUT_OF_MEMORY = tr(
    "The computer ran out of memory, so this was not finished. Nothing that was saved is lost. "
    "Close other programs and try again, or split a large file into smaller ones."
)
_WINDOWS_OUT_OF_MEMORY = (8, 14, 1450, 1455)
# How a library, a thread or an extension module says it, where no MemoryError is raised.
_WORDS_FOR_OUT_OF_MEMORY = (
    *("out of memory", "cannot allocate memory", "bad_alloc", "can't start new thread"),
    *("failed to map segment", "cannot map zero-fill pages", "paging file is too small"),
)


class UserError(Exception):
    """Says what is wrong, where, and what to do, in both languages."""

    def __init__(self, message: Text) -> None:
        super().__init__(message)
        self.message = message


class Cancelled(Exception):
    """Raised out of a progress callback when the person presses Cancel."""


def is_out_of_memory(error: BaseException | None) -> bool:
    """Also where another error was raised from it."""
    for _ in range(10):
        if error is None:
            break
        if isinstance(error, MemoryError):
            return True
        if isinstance(error, OSError) and error.errno:
            return error.errno == errno.ENOMEM or getattr(error, "winerror", 0) in _WINDOWS_OUT_OF_MEMORY
        if not isinstance(error, UserError) and any(words in str(error).lower() for words in _WORDS_FOR_OUT_OF_MEMORY):
            return True
        error = error.__cause__ or error.__context__
    return False
