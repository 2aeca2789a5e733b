"""Years that hold the factor files of the first release."""

import shutil
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

from ghgdesk.accounts.editions import repin
from ghgdesk.accounts.year import pin_of
from ghgdesk.records.kinds.years import YEARS
from ghgdesk.store.project import Project
from tests.entering import STEP


@cache
def _released_files():
    frozen = Path(__file__).parent / "frozen" / "format-0001.ghgdesk"
    with TemporaryDirectory() as folder, Project.open(Path(shutil.copy(frozen, folder))) as project:
        return project.blob(project.all(YEARS)[0].library)


def pin_to_first_release(project, year, **pin):
    with project.transaction(STEP) as transaction:
        repin(
            transaction, year, pin_of(project, year)._replace(library=transaction.keep_blob(_released_files()), **pin)
        )
