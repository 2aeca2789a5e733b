"""Sheets that ask another office for a sector's figures, made from the calculators' own fields."""

from collections.abc import Iterator, Sequence
from functools import partial

from ghgdesk.accounts.city.calculators import all_calculators
from ghgdesk.accounts.sources import all_sources
from ghgdesk.accounts.year import Year
from ghgdesk.factors.gpc import SECTORS
from ghgdesk.records.fields import ChoiceField, Field, FlagField, NumberField
from ghgdesk.records.kind import Kind, Record
from ghgdesk.records.organisation.profile import ORGANISATION
from ghgdesk.reports.document import Blank, Block, Column, Document, Heading, PageBreak, Paragraph, Table, WriteIn
from ghgdesk.reports.titles import DATA_REQUEST, REQUEST_SECTORS
from ghgdesk.text.language import Label, Text, joined, tr, tr_in

_WASTE = "III"
_WASTE_OFFICE = tr("The public health division, or the site's operator")
_KEPT_BY_US = ("septic-tanks", "waste-sites", "waste-unknown-route", "landfill-months", "landfill-loads")
_NOT_ASKED = ("note", "department", "facility")
_ROWS = 3
_MOST_COLUMNS, _MOST_OPTIONS = 8, 40
_HOW = tr(
    "Please give figures for the area of {name}, {span}. If you have only district or provincial figures, say so "
    "under “Source”. Skip what you do not hold; write 0 only if there is none. For a choice, write its "
    "number from the list under the table. Starred items (*) are only for where they apply."
)
_SUCH_AS = tr("such as {options} …")


def request_sheets(
    year: Year, subject: Record | None = None, sectors: Sequence[str] = tuple(REQUEST_SECTORS)
) -> Document:
    name = year.project.single(ORGANISATION).name or ""
    blocks: list[Block] = []
    for sector in sectors:
        blocks += [PageBreak()] if blocks else []
        blocks += _sector_blocks(year, sector, name)
    return Document(title=DATA_REQUEST, subtitle=year.period.name, organisation=name, blocks=blocks, field_sheet=True)


energy_sheets = partial(request_sheets, sectors=("I",))
transport_sheets = partial(request_sheets, sectors=("II",))
waste_sheets = partial(request_sheets, sectors=(_WASTE,))
industry_sheets = partial(request_sheets, sectors=("IV",))
agriculture_sheets = partial(request_sheets, sectors=("V",))


def _sector_blocks(year: Year, sector: str, name: str) -> Iterator[Block]:
    yield Heading(SECTORS[sector])
    back = Blank(tr("Please return to"), 2.4, filled=name)
    to = [Blank(tr("To"), 2.4), Blank(tr("Reply by"))]
    yield WriteIn([to, [back, Blank(tr("Phone"))]])
    yield Paragraph(_HOW.format(name=name, span=year.period.span), "small")
    for number, (kind, office) in enumerate(_asked(sector).items(), 1):
        yield from _kind_blocks(kind, number, office)
    who = [
        Blank(tr("Filled in by"), 1.5),
        Blank(tr("Position"), 1.2),
        Blank(tr("Phone")),
    ]
    yield WriteIn([who, [Blank(tr("Signed"), 2.7), Blank(tr("Date"))]])


def _asked(sector: str) -> dict[Kind, Text]:
    calculators = [each for each in all_calculators().values() if each.sector == sector]
    asked = {kind: each.office for each in calculators for kind in each.kinds if not kind.single}
    if sector == _WASTE:
        kinds = (kind for source in all_sources().values() if source.treats_waste for kind in source.kinds)
        asked |= {kind: _WASTE_OFFICE for kind in kinds if kind.key not in _KEPT_BY_US}
    return asked


def _kind_blocks(kind: Kind, number: int, office: Text) -> Iterator[Block]:
    # The sheet states its year, which only a landfill's history needs on each row.
    skipped = (*_NOT_ASKED, None if kind.history else kind.dated_by)
    fields = [field for field in kind.fields if field.name not in skipped and _is_asked(field)]
    caption = joined([f"{number}. ", _title(kind), " (", office, ")"], "")
    if len(fields) > _MOST_COLUMNS:
        columns = [Column(tr("Item"), 1.8), *(Column(str(n + 1), align="centre") for n in range(_ROWS))]
        yield Table(columns, [[_heading(field), *[None] * _ROWS] for field in fields], caption=caption)
    else:
        columns = [Column(_heading(field), 1 if isinstance(field, NumberField) else 1.3, "centre") for field in fields]
        yield Table(columns, [[None] * len(fields)] * _rows_for(fields[0]), caption=caption)
    if lists := [joined([field.label, options], ": ") for field in fields if (options := _options(field))]:
        yield Paragraph(joined(lists, "\n"), "small")
    yield WriteIn([[Blank(tr_in("of data", "Source"))]])


def _title(kind: Kind) -> Label:
    """A title such as "Population" leans on its screen, which the sheet's reader does not see."""
    source = next((each for each in all_sources().values() if each.treats_waste and kind in each.kinds), None)
    return joined([source.title, kind.title], ": ") if source and len(source.kinds) > 1 else kind.title


def _is_asked(field: Field) -> bool:
    return not field.hidden and (not field.advanced or (field.required and field.default is None))


def _rows_for(first: Field) -> int:
    """A row for each of a few things to list, such as sectors, and some more room for many, such as animals."""
    count = len(first.choices) if isinstance(first, ChoiceField) else 0
    return max(count, _ROWS) if count <= 2 * _ROWS else _ROWS + 2


def _heading(field: Field) -> Label:
    return joined([field.heading, "*"], "\N{NO-BREAK SPACE}") if field.only_if else field.heading


def _options(field: Field) -> Label | None:
    if isinstance(field, FlagField):
        return joined([field.show(True), field.show(False)], " / ")
    if not isinstance(field, ChoiceField):
        return None
    labels = [choice.label for choice in field.choices.values()]
    if len(labels) > _MOST_OPTIONS:
        return _SUCH_AS.format(options=joined(labels[:8], " · "))
    return joined(
        [joined([f"({number})", label], "\N{NO-BREAK SPACE}") for number, label in enumerate(labels, 1)], "  "
    )
