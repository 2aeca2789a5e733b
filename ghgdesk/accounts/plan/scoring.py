"""Means of a project's scores, and the ranking."""

from collections.abc import Iterable
from statistics import fmean

from ghgdesk.accounts.figure import Figure, derived, observed
from ghgdesk.records.kind import Records
from ghgdesk.records.plan.scoring import QUESTION_LABELS, SCORES, ProjectScores
from ghgdesk.text.language import Text, tr

OVERALL = tr("Overall")
_MEAN = tr("Sum of the scores ÷ questions answered")


def mean_score(project: ProjectScores, label: Text = OVERALL, questions: Iterable[str] = QUESTION_LABELS) -> Figure:
    answered = [name for name in questions if project[name] is not None]
    value = fmean(project[name] for name in answered) if answered else None
    return derived(label, value, "", _MEAN, *(observed(project, name) for name in answered), project)


def unanswered(project: ProjectScores) -> int:
    return sum(project[name] is None for name in QUESTION_LABELS)


def ranking(records: Records) -> list[tuple[int | None, ProjectScores]]:
    """Best first. Equal means share a rank, and a project with questions left has none."""
    means = {each: mean_score(each).value or 0.0 for each in records.all(SCORES) if not unanswered(each)}
    ranked: list[tuple[int | None, ProjectScores]] = [
        (1 + sum(other > means[each] for other in means.values()), each)
        for each in sorted(means, key=lambda each: -means[each])
    ]
    return ranked + [(None, each) for each in records.all(SCORES) if each not in means]
