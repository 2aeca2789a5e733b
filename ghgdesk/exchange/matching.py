"""Which row of a table is its header, and which column holds which field."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache

from ghgdesk.errors import UserError
from ghgdesk.exchange.headers import known_unit, read_header, spelling
from ghgdesk.exchange.tables import Row, Table
from ghgdesk.records.checks import InvalidRecord
from ghgdesk.records.fields import Field, NumberField, ReferenceField, TextField
from ghgdesk.records.kind import Kind
from ghgdesk.records.reading import parse_cells
from ghgdesk.text.language import Text, as_text, joined
from ghgdesk.text.matching import folded, tidy

_ROWS_SEARCHED = 50
_NO_VALUE_MARKS = frozenset(("na", "n/a", "#n/a", "null", "-", "–", "—"))
_UNIT_FIELD = "unit"
"""Where a kind has this field, it gives the unit of its quantity row by row."""
_QUANTITY_FIELD = "quantity"

_NO_FIELD = Text(
    "“{name}” is not a field of {kind}. Use one of: {fields}.", "{kind} ไม่มีช่อง “{name}” โปรดเลือกจาก: {fields}"
)
_NO_HEADER = Text(
    "No header row was found. Head the columns with the names of the fields ({fields}), or use --column FIELD=HEADER.",
    "ไม่พบแถวหัวตาราง โปรดตั้งหัวคอลัมน์ตามชื่อช่อง ({fields}) หรือใช้ --column FIELD=HEADER",
)
_NO_COLUMN = Text(
    "No column is headed “{header}”. The headers are: {headers}.", "ไม่มีคอลัมน์ “{header}” หัวคอลัมน์ที่มีคือ: {headers}"
)
_SEVERAL_COLUMNS = Text(
    "More than one column gives {name}: {headers}. Keep only one, or choose with --column {name}=HEADER.",
    "มีหลายคอลัมน์ที่ตรงกับ {name}: {headers} โปรดเปลี่ยนชื่อหรือลบให้เหลือคอลัมน์เดียว หรือเลือกด้วย --column {name}=HEADER",
)
_SEVERAL_FIELDS = Text(
    "The column “{header}” could be any of: {fields}. Choose with --column FIELD=HEADER.",
    "คอลัมน์ “{header}” อาจเป็นได้หลายช่อง: {fields} โปรดเลือกด้วย --column FIELD=HEADER",
)
_OTHER_UNIT = Text(
    "The column “{header}” is in {unit}, which is not the unit of {name}. "
    "Convert the column and change its header, or leave it out with --column {name}=",
    "คอลัมน์ “{header}” มีหน่วยเป็น {unit} ซึ่งไม่ใช่หน่วยของ {name} โปรดแปลงหน่วยและแก้หัวคอลัมน์ หรือข้ามคอลัมน์นี้ด้วย --column {name}=",
)


@dataclass(frozen=True, slots=True)
class Choices:
    """What the person has settled, so that it is not worked out from the file."""

    columns: Sequence[tuple[str, str]] = ()
    """Field and header. A blank header leaves the field without a column."""
    constants: Mapping[str, str] = field(default_factory=dict)
    """Typed text for a field, wherever the file has none."""


@dataclass(frozen=True, slots=True)
class Matching:
    kind: Kind
    header: Row
    columns: Mapping[str, Sequence[int]]
    """The positions of each field's columns. Several are added up."""
    constants: Mapping[str, str]

    def cells(self, row: Row) -> dict[str, str]:
        """The row's own text by field name."""
        cells = {}
        for name, positions in self.columns.items():
            texts = (cell_text(self.kind.columns[name], row.cells[at]) for at in positions if at < len(row.cells))
            cells[name] = " + ".join(filter(None, texts))
        return cells

    def headers_of(self, name: str) -> list[str]:
        return [tidy(self.header.cells[position]) for position in self.columns[name]]

    @property
    def unused_headers(self) -> list[str]:
        used = {position for positions in self.columns.values() for position in positions}
        return [tidy(text) for position, text in enumerate(self.header.cells) if position not in used and tidy(text)]


def cell_text(field: Field, text: str) -> str:
    """The text, or nothing for a mark such as R's NA, unless the field gives that mark a meaning."""
    mark = tidy(text).lower()
    if mark not in _NO_VALUE_MARKS:
        return text if mark else ""
    return "" if isinstance(field, TextField | ReferenceField) or not _reads(field, text) else text


def match_columns(kind: Kind, table: Table, choices: Choices) -> Matching:
    """Raises UserError where a column could be taken in two ways."""
    _check_choices(kind, choices)
    header = _header_row(kind, table, choices)
    chosen: dict[str, list[int]] = {}
    for name, text in choices.columns:
        positions = chosen.setdefault(name, [])
        positions += [at for at in (_positions(header, text) if tidy(text) else []) if at not in positions]
    columns = _recognised(kind, header, chosen, choices.constants)
    for name, positions in chosen.items():
        columns[name] = sorted(columns.get(name, []) + positions)
    constants = dict(choices.constants)
    for name, positions in columns.items():
        headers = [tidy(header.cells[position]) for position in positions]
        if len(headers) > 1 and not _adds_up(kind.columns[name]):
            raise UserError(_SEVERAL_COLUMNS.format(name=name, headers=joined(headers)))
        for text in headers:
            unit = read_header(text).unit
            if unit and not _unit_fits(kind, name, text):
                raise UserError(_OTHER_UNIT.format(header=text, unit=unit, name=name))
            if unit and _has_unit_by_row(kind, name):
                constants.setdefault(_UNIT_FIELD, unit)
    return Matching(kind, header, {name: positions for name, positions in columns.items() if positions}, constants)


def _check_choices(kind: Kind, choices: Choices) -> None:
    for name in (*(name for name, _ in choices.columns), *choices.constants):
        if name not in kind.columns:
            raise UserError(_NO_FIELD.format(name=name, kind=kind.key, fields=joined(kind.columns)))
    if problems := parse_cells(kind.columns, choices.constants).problems:
        raise InvalidRecord(kind, problems)


def _header_row(kind: Kind, table: Table, choices: Choices) -> Row:
    """The first of the rows that name the most fields; titles may stand above it."""
    wanted = {spelling(text) for _, text in choices.columns} - {""}

    def fields_named(row: Row) -> int:
        return len({spelling(text) for text in row.cells if spelling(text) in wanted or _fields_for(kind, text)})

    header = max(table.rows[:_ROWS_SEARCHED], key=fields_named, default=None)
    if header is None or not (fields_named(header) or wanted):
        raise UserError(_NO_HEADER.format(fields=joined(kind.columns)))
    return header


def _positions(header: Row, wanted: str) -> list[int]:
    for key in (tidy, folded, spelling):
        if positions := [position for position, text in enumerate(header.cells) if key(text) == key(wanted)]:
            return positions
    raise UserError(_NO_COLUMN.format(header=wanted, headers=joined(map(tidy, header.cells))))


def _recognised(
    kind: Kind, header: Row, chosen: Mapping[str, list[int]], constants: Mapping[str, str]
) -> dict[str, list[int]]:
    """The columns that their headers explain, among those the person has not chosen."""
    taken = {position for positions in chosen.values() for position in positions}
    found: dict[str, list[int]] = {}
    for position, text in enumerate(header.cells):
        names = [] if position in taken else _fields_for(kind, text)
        names = [name for name in names if _unit_fits(kind, name, text)] or names[:1]
        if len(names) > 1 and not all(name in chosen or name in constants for name in names):
            raise UserError(_SEVERAL_FIELDS.format(header=tidy(text), fields=joined(names)))
        if len(names) == 1:
            found.setdefault(names[0], []).append(position)
    columns = {}
    for name, positions in found.items():
        own = [at for at in positions if spelling(header.cells[at]) == spelling(name)]
        fitting = [at for at in positions if _unit_fits(kind, name, header.cells[at])]
        adds_up = _adds_up(kind.columns[name])
        if name in chosen:
            columns[name] = own if adds_up and chosen[name] else []
        elif name in constants:
            columns[name] = own
        else:
            columns[name] = (fitting if adds_up else own or fitting) or positions
    return columns


def _fields_for(kind: Kind, text: str) -> list[str]:
    for index in _indexes(kind):
        if names := index.get(spelling(text)):
            return names
    return next((names for index in _indexes(kind) if (names := index.get(read_header(text).name))), [])


@cache
def _indexes(kind: Kind) -> tuple[dict[str, list[str]], ...]:
    """Field names by spelling, surest first: own names, then labels and synonyms, then those without their units."""
    own: dict[str, list[str]] = {}
    said: dict[str, list[str]] = {}
    bare: dict[str, list[str]] = {}
    for name, column in kind.columns.items():
        own[spelling(name)] = [name]
        wordings = [column.label.en, column.label.th, column.heading.en, column.heading.th, *column.synonyms]
        for key in {spelling(wording) for wording in wordings} - {""}:
            said.setdefault(key, []).append(name)
        for key in {read_header(wording).name for wording in (name, *wordings)} - {""}:
            bare.setdefault(key, []).append(name)
    return own, said, bare


def _unit_fits(kind: Kind, name: str, header: str) -> bool:
    column, unit = kind.columns[name], read_header(header).unit
    if unit is None or spelling(header) == spelling(name):
        return True
    if _has_unit_by_row(kind, name):
        return _reads(kind.columns[_UNIT_FIELD], unit)
    own_unit = as_text(column.unit).en
    if not own_unit and not isinstance(column, NumberField):
        return True
    # A price in baht/L is commonly headed “Price (baht)”.
    return unit in (known_unit(own_unit), known_unit(own_unit.partition("/")[0]), read_header(name).unit)


def _has_unit_by_row(kind: Kind, name: str) -> bool:
    return name == _QUANTITY_FIELD and _UNIT_FIELD in kind.columns


def _adds_up(column: Field) -> bool:
    return bool(getattr(column, "adds_up", False))


def _reads(column: Field, text: str) -> bool:
    return not parse_cells({column.name: column}, {column.name: text}).problems
