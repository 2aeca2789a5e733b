"""Standard output and error: Thai text, and mistakes without a traceback."""

import io
import os
import sys
from collections.abc import Callable

from ghgdesk.errors import UserError

MISTAKE, INTERRUPTED = 1, 130


def prepare_console() -> None:
    """Write UTF-8. On Windows a pipe would take the code page, which may have no Thai."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")


def run_explained(action: Callable[[], int]) -> int:
    try:
        status = action()
        if sys.stdout:
            sys.stdout.flush()
    except UserError as error:
        print(f"ghgdesk: {error.message}", file=sys.stderr)
        return MISTAKE
    except KeyboardInterrupt:
        return INTERRUPTED
    except BrokenPipeError:
        # The reader, such as `head`, has had enough. Python would complain again when it flushes at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return MISTAKE
    return status
