"""Standard output and error: Thai text, and mistakes without a traceback."""

import io
import os
import sys
from collections.abc import Callable

from ghgdesk.errors import OUT_OF_MEMORY, UserError, is_out_of_memory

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
        return status
    except UserError as error:
        message = str(error.message)
    except KeyboardInterrupt:
        return INTERRUPTED
    except BrokenPipeError:
        # The reader, such as `head`, has had enough. Python would complain again when it flushes at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return MISTAKE
    except Exception as error:
        if not is_out_of_memory(error):
            raise
        message = OUT_OF_MEMORY.en
    # Out here the error has let go of the memory that the command had taken.
    print(f"ghgdesk: {message}", file=sys.stderr)
    return MISTAKE
