"""With --no-skips a skipped test fails the run, unless it needs other people's files and this machine has none."""

from pathlib import Path

import pytest

REFERENCE_DATA = Path(__file__).resolve().parents[2] / "shared"
NO_FILES = "other people's files may not be redistributed, and are not on this machine"


def find_or_skip(name, folder=REFERENCE_DATA):
    if not (folder / "samples").is_dir():
        pytest.skip(f"{NO_FILES}: {Path(name).name}")
    if not (folder / name).exists():
        pytest.skip(f"{name} is missing from {folder}")
    return folder / name


def pytest_addoption(parser):
    parser.addoption("--no-skips", action="store_true", help=__doc__)


def _skips(config):
    """A line for each test that lacks other people's files, and one for each that skipped for another reason."""
    reporter = config.pluginmanager.get_plugin("terminalreporter") if config.getoption("--no-skips") else None
    reports = reporter.stats.get("skipped", []) if reporter else []
    lines = [f"{report.nodeid}: {report.longrepr[2].removeprefix('Skipped: ')}" for report in reports]
    left_out = [line.replace(f"{NO_FILES}: ", "") for line in lines if NO_FILES in line]
    return left_out, [line for line in lines if NO_FILES not in line]


def pytest_sessionfinish(session):
    if _skips(session.config)[1] and session.exitstatus == pytest.ExitCode.OK:
        session.exitstatus = pytest.ExitCode.TESTS_FAILED


def pytest_terminal_summary(terminalreporter, config):
    titles = f"left out: {NO_FILES}", "FAILED: these tests may not skip"
    for title, lines in zip(titles, _skips(config), strict=True):
        if lines:
            terminalreporter.section(title)
            terminalreporter.line("\n".join(sorted(lines)))
