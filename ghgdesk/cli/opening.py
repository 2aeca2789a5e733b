"""Opening a project for a command, and saying so if its file has lost entries."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from ghgdesk.errors import UserError
from ghgdesk.store import last_saved
from ghgdesk.store.file_errors import Overwritten
from ghgdesk.store.project import Project
from ghgdesk.text.language import tr

_RESCUED = tr("{cause} To get them back, open ghgdesk and choose “Restore a backup” in the File menu.")


@contextmanager
def opened(path: Path) -> Iterator[Project]:
    with Project.open(path) as project:
        if lost := last_saved.watch(project):
            print(f"ghgdesk: {lost.message}", *([lost.backup.file] if lost.backup else []), sep="\n", file=sys.stderr)
        yield project
    if isinstance(project.file_error, Overwritten):
        raise UserError(_RESCUED.format(cause=project.file_error.message))
