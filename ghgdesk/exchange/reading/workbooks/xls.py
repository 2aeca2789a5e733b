"""The marks of a sheet in an XLS file: BIFF records ([MS-XLS]) inside a compound file ([MS-CFB])."""

import struct
from collections.abc import Iterator, Sequence

from ghgdesk.exchange.reading.workbooks.marks import BUILT_IN_PERCENT_FORMATS, Marks, shows_percent

_FORMULA, _END, _SHEET, _NUMBERS, _STYLE = 0x0006, 0x000A, 0x0085, 0x00BD, 0x00E0
_NUMBER, _BOOL_OR_ERROR, _SHORT_NUMBER, _FORMAT, _BEGIN = 0x0203, 0x0205, 0x027E, 0x041E, 0x0809
_ERRORS = {0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!", 42: "#N/A"}
_LAST_SECTOR = 0xFFFFFFFA
_SMALL_STREAM, _SMALL_SECTOR, _ENTRY = 4096, 64, 128


def xls_marks(content: bytes, sheet_index: int) -> Marks:
    stream, marks = _workbook_stream(content), Marks()
    percent_formats, styles, sheets = set(BUILT_IN_PERCENT_FORMATS), [], []
    for kind, data in _records(stream, 0):
        if kind == _SHEET:
            sheets.append(int.from_bytes(data[:4], "little"))
        elif kind == _STYLE:
            styles.append(int.from_bytes(data[2:4], "little"))
        elif kind == _FORMAT and shows_percent(data[5:].decode("utf-16-le" if data[4] == 1 else "latin-1", "replace")):
            percent_formats.add(int.from_bytes(data[:2], "little"))
    percent_styles = {index for index, number_format in enumerate(styles) if number_format in percent_formats}
    for kind, data in _records(stream, sheets[sheet_index]):
        if kind not in (_FORMULA, _NUMBER, _NUMBERS, _SHORT_NUMBER, _BOOL_OR_ERROR):
            continue
        row, column = struct.unpack_from("<HH", data)
        if kind == _BOOL_OR_ERROR and data[7]:
            marks.errors[row, column] = _ERRORS.get(data[6], "#VALUE!")
        elif kind == _FORMULA and data[12:14] == b"\xff\xff" and data[6] == 2:
            marks.errors[row, column] = _ERRORS.get(data[8], "#VALUE!")
        for step, at in enumerate(range(4, len(data) - 2, 6) if kind == _NUMBERS else [4]):
            if int.from_bytes(data[at : at + 2], "little") in percent_styles:
                marks.percents.add((row, column + step))
    return marks


def _records(stream: bytes, at: int) -> Iterator[tuple[int, bytes]]:
    """Up to the end of the part that starts here, without the charts inside it."""
    depth = 0
    while at + 4 <= len(stream):
        kind, size = struct.unpack_from("<HH", stream, at)
        depth += (kind == _BEGIN) - (kind == _END)
        if depth < 1:
            return
        if depth == 1:
            yield kind, stream[at + 4 : at + 4 + size]
        at += 4 + size


def _workbook_stream(content: bytes) -> bytes:
    size = 1 << int.from_bytes(content[30:32], "little")
    directory_at, _, _, small_table_at, _, more_at, more = struct.unpack_from("<7I", content, 48)
    sectors = content[size:]
    table_sectors = _numbers(content[76:512])
    for _ in range(min(more, len(sectors) // size)):
        *listed, more_at = _numbers(sectors[more_at * size : (more_at + 1) * size])
        table_sectors += listed
    table = _numbers(b"".join(sectors[at * size : (at + 1) * size] for at in dict.fromkeys(table_sectors)))
    directory = _chain(sectors, size, table, directory_at)
    entries = [directory[at : at + _ENTRY] for at in range(0, len(directory), _ENTRY)]
    names = tuple(f"{name}\0".encode("utf-16-le") for name in ("Workbook", "WORKBOOK", "Book"))
    start, length = struct.unpack_from("<II", next(entry for entry in entries if entry.startswith(names)), 116)
    if length >= _SMALL_STREAM:
        return _chain(sectors, size, table, start)[:length]
    small_sectors = _chain(sectors, size, table, int.from_bytes(entries[0][116:120], "little"))
    return _chain(small_sectors, _SMALL_SECTOR, _numbers(_chain(sectors, size, table, small_table_at)), start)[:length]


def _chain(sectors: bytes, size: int, table: Sequence[int], at: int) -> bytes:
    parts: dict[int, bytes] = {}
    while at <= _LAST_SECTOR:
        if at in parts:
            raise ValueError("the sectors form a loop")
        parts[at], at = sectors[at * size : (at + 1) * size], table[at]
    return b"".join(parts.values())


def _numbers(data: bytes) -> list[int]:
    return list(struct.unpack_from(f"<{len(data) // 4}I", data))
