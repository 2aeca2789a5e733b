"""Reporting years with their pinned factors, and the user's own factors."""

from collections.abc import Iterator

from ghgdesk.factors.book import GWP_SETS
from ghgdesk.factors.library import shipped_library
from ghgdesk.factors.listing import Listed
from ghgdesk.records.fields import Choice, ChoiceField, NumberField, TextField, YearField
from ghgdesk.records.kind import Kind, Problem, Record, Records
from ghgdesk.records.organisation.profile import edition_choices
from ghgdesk.text.language import as_text, tr, tr_in
from ghgdesk.text.matching import folded

YEARS = Kind(
    key="years",
    title=tr("Reporting years"),
    singular=tr("reporting year"),
    help=tr("A year appears here with its first record, and keeps the factors it had then."),
    named_by=("year",),
    unique=("year",),
    fields=(
        YearField("year", tr("Year"), required=True),
        # Hidden, so that no table changes them without showing the effect first.
        ChoiceField("edition", tr("Factor edition"), hidden=True, options=edition_choices),
        ChoiceField(
            "gwp_set",
            tr("GWP set"),
            hidden=True,
            options=[Choice(key, label) for key, label in GWP_SETS.items()],
            help=tr("How strongly each gas warms, compared with CO₂."),
        ),
        TextField("imported", tr("Imported edition"), hidden=True),
        TextField("library", tr("Pinned factor files"), hidden=True),
        TextField("closed", tr("Snapshot of the closed year"), hidden=True),
    ),
)


def _has_its_own_name(edition: Record, records: Records) -> Iterator[Problem]:
    shipped = ((choice.key, as_text(choice.label).en, as_text(choice.label).th) for choice in edition_choices())
    if folded(edition["name"]) in {folded(name) for names in shipped for name in names}:
        message = tr("“{name}” is an edition of the program. Give the file another name.")
        yield Problem("name", message.format(name=edition["name"]))


EDITIONS = Kind(
    key="factor-editions",
    title=tr("Imported factor editions"),
    singular=tr("factor edition"),
    help=tr("Editions imported on the Factors page appear here."),
    unique=("name",),
    rules=(_has_its_own_name,),
    internal=True,
    fields=(
        TextField("name", tr("Name of the edition"), required=True),
        ChoiceField("base", tr("Based on"), required=True, hidden=True, options=edition_choices),
        TextField("content", tr("Imported file"), required=True, hidden=True),
    ),
)


def value_field(item: Listed) -> NumberField:
    """A factor may be negative only where the published one is."""
    signed = item.factor is not None and item.factor.value < 0
    return NumberField("value", tr("Value"), required=True, unit=item.unit, minimum=-1e12 if signed else 0)


def _names_a_factor(own: Record, records: Records) -> Iterator[Problem]:
    if shipped_library().own_factor(own["factor"], own["value"], own["source"]) is None:
        message = tr("“{key}” names no factor. Choose one in the list of factors.")
        yield Problem("factor", message.format(key=own["factor"]))


OWN_FACTORS = Kind(
    key="own-factors",
    title=tr("Own factors"),
    singular=tr("own factor"),
    help=tr("To use a measured or newer value, choose the factor in the list and press “Use own value”."),
    named_by=("factor", "year"),
    unique=("factor", "year"),
    rules=(_names_a_factor,),
    fields=(
        TextField("factor", tr_in("key of a factor", "Factor"), required=True),
        NumberField("value", tr("Value"), required=True, minimum=-1e12),
        TextField(
            "source",
            tr("Source"),
            required=True,
            help=tr("The document a verifier can look the value up in."),
        ),
        YearField(
            "year",
            tr("Only for the year"),
            help=tr("Leave it empty for every year."),
        ),
    ),
)
