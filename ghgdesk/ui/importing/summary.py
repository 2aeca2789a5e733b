"""What an import comes to, beside its rows: sums, years, what is set throughout, and what will be made."""

from collections.abc import Iterator

from PySide6.QtWidgets import QVBoxLayout

from ghgdesk.exchange.trial import Trial
from ghgdesk.records.kind import Records
from ghgdesk.text.dates import year_text
from ghgdesk.text.language import Text, joined
from ghgdesk.text.numbers import format_number
from ghgdesk.ui.importing.rows_table import shown_cell
from ghgdesk.ui.shortening import first_few
from ghgdesk.ui.widgets import STRETCH, PlainLabel, column

_TOTAL = Text("{name}, in the rows to add", "{name} รวมของแถวที่จะเพิ่ม")
_PRESENT = Text("and {amount} already present", "และที่มีอยู่แล้ว {amount}")
_AGREES = Text("This agrees with the file's own total, on row {line}.", "ตรงกับยอดรวมในไฟล์ แถวที่ {line}")
_DIFFERS = Text(
    "The file's own total, on row {line}, is {amount}. Look for rows that are left out, or for another unit.",
    "ยอดรวมในไฟล์ แถวที่ {line} คือ {amount} โปรดตรวจว่ามีแถวที่ไม่ได้นำเข้าหรือหน่วยต่างกันหรือไม่",
)
_YEARS = {True: Text("Rows by fiscal year", "จำนวนแถวตามปีงบประมาณ"), False: Text("Rows by year", "จำนวนแถวตามปี")}
_MADE = Text("{list}, new: {n:,}", "จะเพิ่มใน{list} {n:,} รายการ")
_SPELLING = Text("A name spelt differently becomes a new one.", "ชื่อที่สะกดต่างจากเดิมจะกลายเป็นรายการใหม่")
_THROUGHOUT = Text("In every row", "ใช้กับทุกแถว")
_HOW_READ = Text("How it was read", "วิธีที่โปรแกรมอ่าน")
_UNREAD = Text("Columns not read", "คอลัมน์ที่ไม่นำเข้า")
_MOST_NAMES = 20


def summary_of(trial: Trial, records: Records) -> QVBoxLayout:
    return column(*_totals(trial), *_particulars(trial, records), STRETCH, spacing=3)


def _totals(trial: Trial) -> Iterator[PlainLabel]:
    for total in trial.totals:
        yield PlainLabel(_TOTAL.format(name=total.name), "small")
        yield PlainLabel(joined([_amount(total.new), total.unit], " "), "title")
        if total.present:
            yield PlainLabel(_PRESENT.format(amount=joined([_amount(total.present), total.unit], " ")))
    if own := trial.own_total:
        words = (_AGREES if own.agrees else _DIFFERS).format(line=own.line, amount=_amount(own.value))
        yield PlainLabel(words, "good" if own.agrees else "warning")


def _particulars(trial: Trial, records: Records) -> Iterator[PlainLabel]:
    matching = trial.plan.matching
    fields = matching.kind.columns
    parts = {_YEARS[records.fiscal]: [f"{year_text(year)}: {n:,}" for year, n in trial.years.items()]}
    for kind, names in trial.made.items():
        parts[_MADE.format(list=kind.title, n=len(names))] = [_some([str(name) for name in names])]
        if records.all(kind):
            parts[_MADE.format(list=kind.title, n=len(names))].append(str(_SPELLING))
    parts[_THROUGHOUT] = [
        f"{fields[name].label}: {shown_cell(fields[name], text, records)}"
        for name, text in matching.constants.items()
        if name in fields and name not in matching.columns
    ]
    parts[_HOW_READ] = [str(remark) for remark in trial.plan.remarks]
    parts[_UNREAD] = [_some(matching.unused_headers)] if matching.unused_headers else []
    for heading, lines in parts.items():
        if lines:
            label = PlainLabel(heading, "strong")
            label.setContentsMargins(0, 6, 0, 0)
            yield label
            yield PlainLabel("\n".join(lines))


def _some(names: list[str]) -> str:
    return ", ".join(map(str, first_few(names, _MOST_NAMES)))


def _amount(value: float) -> str:
    return format_number(round(value, 3), None)
