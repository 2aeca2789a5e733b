"""`ghgdesk merge`: bring in another file, and say what arrived and what is left to decide."""

from argparse import Namespace

from ghgdesk.accounts.merging import review_merges
from ghgdesk.cli.opening import opened
from ghgdesk.store.merging.plan import MergePlan
from ghgdesk.store.merging.preview import HEADINGS, NOTHING_NEW
from ghgdesk.text.language import tr

_MERGED = tr("Merged {other} into {project}.")
_OPEN = tr("To decide in the window, on the page “Merge files”:")


def merge_projects(arguments: Namespace) -> None:
    with opened(arguments.project) as project:
        plan = MergePlan(project, arguments.other)
        plan.carry_out()
        left = [finding.message for finding in review_merges(project, most_conflicts=None)]
    print(_MERGED.format(other=arguments.other, project=arguments.project) if plan.brings_anything else NOTHING_NEW)
    for kind, tally in plan.preview.tallies.items():
        counts = [f"{str(heading).lower()} {n:,}" for heading, n in zip(HEADINGS, tally.counts, strict=True) if n]
        print(f"  {kind.title}: {', '.join(counts)}")
    for warning in plan.preview.warnings:
        if warning not in left:
            print(warning)
    if left:
        print(f"\n{_OPEN}", *(f"  - {message}" for message in left), sep="\n")
