from ghgdesk.accounts.caveats import Caveats
from ghgdesk.accounts.finding import Finding, Severity
from ghgdesk.reports.caveats import signed_blocks
from ghgdesk.text.language import tr


def last_words(*sizes_tco2e):
    doubts = [Finding(Severity.DOUBT, tr("Save"), "fuel", tco2e=size) for size in sizes_tco2e]
    return signed_blocks(Caveats(doubts, total_tco2e=1000))[-1].text.en


def test_caveats_are_further_only_after_one_that_is_listed():
    assert last_words(1, 2).startswith("Caveats too small to list here: 2.")
    assert last_words(100, 2).startswith("Further caveats: 1.")
