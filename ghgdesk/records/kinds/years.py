"""Reporting years with their pinned factors, and the user's own factors."""

from collections.abc import Iterator

from ghgdesk.factors.book import GWP_SETS
from ghgdesk.factors.library import shipped_library
from ghgdesk.factors.listing import Listed
from ghgdesk.records.declaring import optional, required
from ghgdesk.records.fields import Choice, ChoiceField, NumberField, TextField, YearField
from ghgdesk.records.kind import Kind, Problem, Record, Records
from ghgdesk.records.organisation.profile import edition_choices
from ghgdesk.text.language import as_text, tr, tr_in
from ghgdesk.text.matching import folded


class ReportingYear(Record):
    year = required(YearField(label=tr("Year")))
    edition = optional(ChoiceField(label=tr("Factor edition"), hidden=True, options=edition_choices))
    gwp_set = optional(
        ChoiceField(
            label=tr("GWP set"),
            hidden=True,
            options=[Choice(key, label) for key, label in GWP_SETS.items()],
            help=tr("How strongly each gas warms, compared with CO₂."),
        )
    )
    imported = optional(TextField(label=tr("Imported edition"), hidden=True))
    library = optional(TextField(label=tr("Pinned factor files"), hidden=True))
    closed = optional(TextField(label=tr("Snapshot of the closed year"), hidden=True))


YEARS = Kind(
    key="years",
    record_type=ReportingYear,
    title=tr("Reporting years"),
    singular=tr("reporting year"),
    help=tr("A year appears here with its first record, and keeps the factors it had then."),
    named_by=("year",),
    unique=("year",),
)


class StoredEdition(Record):
    name = required(TextField(label=tr("Name of the edition")))
    base = required(ChoiceField(label=tr("Based on"), hidden=True, options=edition_choices))
    content = required(TextField(label=tr("Imported file"), hidden=True))


def _has_its_own_name(edition: StoredEdition, records: Records) -> Iterator[Problem]:
    shipped = ((choice.key, as_text(choice.label).en, as_text(choice.label).th) for choice in edition_choices())
    if folded(edition.name) in {folded(name) for names in shipped for name in names}:
        message = tr("“{name}” is an edition of the program. Give the file another name.")
        yield Problem("name", message.format(name=edition.name))


EDITIONS = Kind(
    key="factor-editions",
    record_type=StoredEdition,
    title=tr("Imported factor editions"),
    singular=tr("factor edition"),
    help=tr("Editions imported on the Factors page appear here."),
    unique=("name",),
    rules=(_has_its_own_name,),
    internal=True,
)


def value_field(item: Listed) -> NumberField:
    """A factor may be negative only where the published one is."""
    signed = item.factor is not None and item.factor.value < 0
    return NumberField("value", tr("Value"), required=True, unit=item.unit, minimum=-1e12 if signed else 0)


class OwnFactor(Record):
    factor = required(TextField(label=tr_in("key of a factor", "Factor")))
    value = required(NumberField(label=tr("Value"), minimum=-1e12))
    source = required(TextField(label=tr("Source"), help=tr("The document a verifier can look the value up in.")))
    year = optional(YearField(label=tr("Only for the year"), help=tr("Leave it empty for every year.")))


def _names_a_factor(own: OwnFactor, records: Records) -> Iterator[Problem]:
    if shipped_library().own_factor(own.factor, own.value, own.source) is None:
        message = tr("“{key}” names no factor. Choose one in the list of factors.")
        yield Problem("factor", message.format(key=own.factor))


OWN_FACTORS = Kind(
    key="own-factors",
    record_type=OwnFactor,
    title=tr("Own factors"),
    singular=tr("own factor"),
    help=tr("To use a measured or newer value, choose the factor in the list and press “Use own value”."),
    named_by=("factor", "year"),
    unique=("factor", "year"),
    rules=(_names_a_factor,),
)
