"""The `ghgdesk` command: opens the window, or runs a command without loading Qt."""

import gc
import importlib
import sys
from collections.abc import Sequence
from pathlib import Path

from ghgdesk.cli.arguments import names_a_command, parse_command, parse_window
from ghgdesk.cli.console import prepare_console, run_explained
from ghgdesk.errors import UserError
from ghgdesk.text.language import Text, as_text


def main(argv: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if argv is None else argv)
    prepare_console()
    return run_explained(lambda: _run_command(words) if names_a_command(words) else _open_window(words))


def _run_command(words: list[str]) -> int:
    arguments = parse_command(words)
    from ghgdesk.cli.commands import run_command
    from ghgdesk.files import advice_on
    from ghgdesk.store import backups

    backups.watchers.append(_warn)
    try:
        run_command(arguments)
    except OSError as error:
        if not isinstance(error.filename, str):
            raise
        raise UserError(as_text(advice_on(error, Path(error.filename)).into(arguments.lang or "en"))) from error
    finally:
        backups.watchers.remove(_warn)
    return 0


def _warn(warning: Text | None) -> None:
    if warning:
        print(f"ghgdesk: {warning}", file=sys.stderr)


def _open_window(words: list[str]) -> int:
    arguments = parse_window(words)
    gc.disable()  # loading makes no garbage, and the window then collects on a schedule of its own
    from ghgdesk.exchange.corrected_thai import show_kept_corrections
    from ghgdesk.records.kinds import all_kinds

    show_kept_corrections()
    # These come before Qt, which reads through the source of every module that is loaded after it.
    importlib.import_module("ghgdesk.store.project")
    all_kinds()
    from ghgdesk.ui.app import run_window

    return run_window(arguments.project, arguments.demo)


if __name__ == "__main__":
    sys.exit(main())
