"""`ghgdesk factors`: an edition to a file and back."""

from argparse import Namespace

from ghgdesk.accounts.editions import offered_editions
from ghgdesk.accounts.year import edition_book, latest_year, pin_of
from ghgdesk.cli.opening import opened
from ghgdesk.cli.outputs import say_written
from ghgdesk.errors import UserError
from ghgdesk.exchange.editions import IMPORT, export_edition, keep_edition, read_edition
from ghgdesk.text.language import joined, tr
from ghgdesk.text.matching import folded

_UNKNOWN = tr("“{name}” is not a known edition. Use one of: {known}.")
_NOT_CSV = tr("{path} must end in .csv.")


def run_factors(arguments: Namespace) -> None:
    path, name = arguments.file, arguments.edition
    with opened(arguments.project) as project:
        if arguments.action == "import":
            edition = read_edition(path, name or path.stem)
            project.back_up("import")
            with project.transaction(IMPORT) as transaction:
                summary = keep_edition(transaction, edition)
            print(summary)
            return
        if path.suffix.lower() != ".csv" or path.resolve() == project.path.resolve():
            raise UserError(_NOT_CSV.format(path=path))
        pins = {folded(str(label) if pin.imported else pin.edition): pin for label, pin in offered_editions(project)}
        if name and folded(name) not in pins:
            raise UserError(_UNKNOWN.format(name=name, known=joined(pins)))
        pin = pins[folded(name)] if name else pin_of(project, latest_year(project))
        export_edition(edition_book(project, pin), path)
    say_written(path)
