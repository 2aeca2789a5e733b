"""The `ghgdesk` command: opens the window, or runs a command without loading Qt."""

import sys
from collections.abc import Sequence

from ghgdesk.cli.arguments import names_a_command, parse_command, parse_window
from ghgdesk.cli.console import prepare_console, run_explained


def main(argv: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if argv is None else argv)
    prepare_console()
    return run_explained(lambda: _run_command(words) if names_a_command(words) else _open_window(words))


def _run_command(words: list[str]) -> int:
    arguments = parse_command(words)
    from ghgdesk.cli.commands import run_command

    run_command(arguments)
    return 0


def _open_window(words: list[str]) -> int:
    arguments = parse_window(words)
    from ghgdesk.ui.app import run_window

    return run_window(arguments.project, arguments.demo)


if __name__ == "__main__":
    sys.exit(main())
