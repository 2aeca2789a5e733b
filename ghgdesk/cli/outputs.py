"""What the commands that write a file share."""

from pathlib import Path

from ghgdesk.errors import UserError
from ghgdesk.store.project import Project
from ghgdesk.text.language import tr

_WROTE = tr("Wrote {path}")
_WOULD_REPLACE = tr("{path} is the project itself. Choose another name.")


def refuse_the_project(output: Path, project: Project) -> None:
    if output.resolve() == project.path.resolve():
        raise UserError(_WOULD_REPLACE.format(path=output))


def say_written(path: Path) -> None:
    print(_WROTE.format(path=path))
