"""What became of every row of an import."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from ghgdesk.errors import UserError
from ghgdesk.text.language import Text, joined

_MOST_NOTES_SHOWN = 20


class RowNote(NamedTuple):
    line: int
    message: Text


@dataclass(slots=True)
class ImportOutcome:
    added: int = 0
    """Rows, each of which may have made several records."""
    already_present: int = 0
    skipped: list[RowNote] = field(default_factory=list)
    """Bad rows, each with its reason."""
    not_data: list[RowNote] = field(default_factory=list)
    """Totals and repeated headers."""
    doubts: list[RowNote] = field(default_factory=list)

    @property
    def summary(self) -> Text:
        others = (
            (Text("Already present: {n:,}.", "มีอยู่แล้ว {n:,} แถว"), self.already_present),
            (Text("Skipped: {n:,}.", "ข้าม {n:,} แถว"), len(self.skipped)),
            (Text("Not data: {n:,}.", "ไม่ใช่ข้อมูล {n:,} แถว"), len(self.not_data)),
            (Text("To check: {n:,}.", "ควรตรวจ {n:,} จุด"), len(self.doubts)),
        )
        added = Text("Rows added: {n:,}.", "เพิ่ม {n:,} แถว").format(n=self.added)
        return joined([added, *(wording.format(n=count) for wording, count in others if count)], " ")


class BadRows(UserError):
    def __init__(self, rows: Sequence[RowNote]) -> None:
        heading = Text("Nothing was imported. Rows to mend: {n:,}.", "ยังไม่ได้นำเข้าข้อมูลใด มีแถวที่ต้องแก้ไข {n:,} แถว").format(
            n=len(rows)
        )
        super().__init__(joined([heading, listed(rows)], "\n"))
        self.rows = rows


def listed(notes: Sequence[RowNote], most: int | None = _MOST_NOTES_SHOWN) -> Text:
    """One note a line."""
    wording = Text("Line {line}: {message}", "บรรทัด {line}: {message}")
    lines = [wording.format(line=note.line, message=note.message) for note in notes[:most]]
    if len(lines) < len(notes):
        lines.append(Text("… and {n:,} more.", "… และอีก {n:,} รายการ").format(n=len(notes) - len(lines)))
    return joined(lines, "\n")
