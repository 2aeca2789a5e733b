"""Scores of proposed projects. TGO's manual gives the six aspects and how many questions each has."""

from ghgdesk.records.declaring import Spliced, required
from ghgdesk.records.fields import NumberField, TextField
from ghgdesk.records.kind import Kind, Record
from ghgdesk.text.language import joined, tr

_COUNTS = (
    (tr("Management"), 4),
    (tr("Technical"), 2),
    (tr("Value for money"), 2),
    (tr("Co-benefits"), 3),
    (tr("Participation"), 4),
    (tr("Sustainability"), 4),
)
ASPECTS = {
    aspect: {f"q{place}_{n}": joined([f"{place}.{n}", aspect], " ") for n in range(1, count + 1)}
    for place, (aspect, count) in enumerate(_COUNTS, 1)
}
QUESTION_LABELS = {name: label for questions in ASPECTS.values() for name, label in questions.items()}


class ScoringQuestions(Record):
    """The town's own wording of each question."""

    _wordings = Spliced([TextField(name, label) for name, label in QUESTION_LABELS.items()])


QUESTIONS = Kind(
    key="plan-questions",
    record_type=ScoringQuestions,
    title=tr("Scoring questions"),
    singular=tr("scoring questions"),
    help=tr("Word each question so that 5 is best."),
    single=True,
)


class ProjectScores(Record):
    """A proposed project's score, 1 to 5, on each question."""

    name = required(TextField(label=tr("Project")))
    _scores = Spliced(
        (
            NumberField(name, label, minimum=1, maximum=5, whole=True, advanced=True)
            for name, label in QUESTION_LABELS.items()
        )
    )


SCORES = Kind(
    key="plan-scores",
    record_type=ProjectScores,
    title=tr("Projects to score"),
    singular=tr("project"),
    help=tr("Add the projects that you want to compare."),
    unique=("name",),
)
