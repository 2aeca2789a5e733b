"""Write every report of the sample town, in Thai and English, into the folder named on the command line."""

import sys
import tempfile
from pathlib import Path

from ghgdesk.accounts.year import Year, latest_year
from ghgdesk.cli.console import prepare_console, run_explained
from ghgdesk.exchange.sample import create_sample_town
from ghgdesk.files import explained_file_errors
from ghgdesk.reports.catalogue import REPORTS, write_report
from ghgdesk.text.language import LANGUAGES


def write_sample_reports(folder: Path) -> int:
    with explained_file_errors(folder):
        folder.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory() as scratch, create_sample_town(Path(scratch, "sample.ghgdesk")) as project:
        year = Year.of(project, latest_year(project))
        for report in REPORTS.values():
            for language in LANGUAGES:
                write_report(report, year, language, folder / f"{report.name}-{language}.pdf")
    print(f"Wrote {len(REPORTS) * len(LANGUAGES)} sample reports to {folder}")
    return 0


if __name__ == "__main__":
    prepare_console()
    sys.exit(run_explained(lambda: write_sample_reports(Path(sys.argv[1]))))
