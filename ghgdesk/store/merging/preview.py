"""What a merge will bring, counted by kind of record."""

import json
import zlib
from collections import defaultdict
from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass, field

from ghgdesk.records.comparing import comparable
from ghgdesk.records.kind import Kind, Values
from ghgdesk.records.kinds import all_kinds
from ghgdesk.records.kinds.evidence import CHECK_MARKS
from ghgdesk.records.kinds.organisation import ORGANISATION
from ghgdesk.records.kinds.years import YEARS
from ghgdesk.store.locks import owning_year
from ghgdesk.store.merge_log import Leads
from ghgdesk.store.merging.identity import key_names, repointed
from ghgdesk.store.merging.outcome import Outcome
from ghgdesk.store.stored import StoredRow, record_from_stored
from ghgdesk.text.dates import year_text
from ghgdesk.text.language import Text

NOTHING_NEW = Text("This project already has everything in that file.", "โครงการนี้มีข้อมูลทั้งหมดของไฟล์นั้นอยู่แล้ว")
HEADINGS = (
    Text("New", "เพิ่มใหม่"),
    Text("Edited", "แก้ไข"),
    Text("Deleted", "ลบ"),
    Text("In both files", "มีทั้งสองไฟล์"),
    Text("Conflicts", "ขัดแย้ง"),
)
LATE = Text(
    "The year {year} is closed, so its footprint leaves out merged changes (records: {n:,}). Reopen it to count them.",
    "ปี {year} ปิดแล้ว ผลของปีนี้จึงยังไม่รวมข้อมูลที่เปลี่ยนจากการรวมไฟล์ {n:,} รายการ หากต้องการให้นับ โปรดเปิดแก้ไขปีนี้",
)
_CLOSES = Text(
    "The year {year} was closed in the other file, and takes the figures of that closing.",
    "ปี {year} ถูกปิดในอีกไฟล์หนึ่ง และจะใช้ตัวเลขตามการปิดปีครั้งนั้น",
)
_REOPENS = Text(
    "The year {year} was reopened in the other file, and opens here too.",
    "ปี {year} ถูกเปิดแก้ไขในอีกไฟล์หนึ่ง และจะเปิดในไฟล์นี้ด้วย",
)
_RENAMES = Text("The organisation's name changes from “{old}” to “{new}”.", "ชื่อองค์กรเปลี่ยนจาก “{old}” เป็น “{new}”")
_ALIKE = Text(
    "Some records were entered alike in both files. Both count until you remove the copies.",
    "บางรายการถูกบันทึกเหมือนกันทั้งสองไฟล์ และจะถูกนับซ้ำจนกว่าจะลบรายการที่ซ้ำออก",
)


@dataclass(slots=True)
class Tally:
    new: int = 0
    edited: int = 0
    deleted: int = 0
    recognised: int = 0
    conflicts: int = 0

    @property
    def counts(self) -> tuple[int, ...]:
        """In the order of HEADINGS."""
        return self.new, self.edited, self.deleted, self.recognised, self.conflicts


@dataclass(frozen=True, slots=True)
class Preview:
    tallies: dict[Kind, Tally] = field(default_factory=dict)
    warnings: list[Text] = field(default_factory=list)


def preview_of(
    rows: Mapping[str, tuple[StoredRow, StoredRow]], outcome: Outcome, earlier: Leads, leads: Leads, alike: list[str]
) -> Preview:
    tallies: defaultdict[Kind, Tally] = defaultdict(Tally)
    warnings = [_ALIKE] if alike else []
    was = {outcome.id_of(key): before for key, (before, _) in rows.items() if not before.deleted}
    touched = dict.fromkeys(map(outcome.id_of, rows))
    for key in touched:
        lineage, new = outcome.lineages[key], outcome.values.get(key)
        kind = lineage.kind
        old = repointed(kind, json.loads(was[key].data), outcome.aliases) if key in was else None
        if old is None and new is not None:
            tallies[kind].new += 1
        elif old is not None and new is None:
            tallies[kind].deleted += 1
        elif new is not None and any(earlier.aliases.get(member, member) != key for member in lineage.members):
            tallies[kind].recognised += 1
        elif old != new and kind is not CHECK_MARKS:
            tallies[kind].edited += 1
        old, new = old or {}, new or {}
        if kind is YEARS and old.get("closed") != new.get("closed"):
            warnings.append((_CLOSES if new.get("closed") else _REOPENS).format(year=year_text((new or old)["year"])))
        if kind is ORGANISATION and old and old.get("name") != new.get("name"):
            warnings.append(_RENAMES.format(old=old.get("name", ""), new=new.get("name", "")))
    for key in leads.disputed:
        if key in touched or key not in earlier.disputed:
            tallies[outcome.lineages[key].kind].conflicts += 1
    for year, snapshot in _closed(outcome).items():
        if late := leads.late.get(snapshot):
            warnings.append(LATE.format(year=year_text(year), n=len(late)))
    return Preview({kind: tallies[kind] for kind in all_kinds().values() if kind in tallies}, warnings)


def entered_in_both(outcome: Outcome, ours: set[str], theirs: set[str]) -> list[str]:
    """Equal records with no unique key, such as receipts, of which each file has one that the other lacks."""
    equal: defaultdict[Hashable, set[str]] = defaultdict(set)
    for key, values in outcome.values.items():
        kind = outcome.lineages[key].kind
        if not (kind.internal or kind.single or key_names(kind)):
            equal[kind, comparable(values)].add(key)
    return [key for keys in equal.values() if keys - ours and keys - theirs for key in keys]


def late_records(outcome: Outcome, blob: Callable[[str], bytes]) -> dict[str, list[str]]:
    """For each closed year's snapshot, the year's records that are not as it has them."""
    found = {}
    for year, snapshot in _closed(outcome).items():
        frozen = json.loads(zlib.decompress(blob(snapshot)))
        basis = frozen.get(ORGANISATION.key, {}).get(ORGANISATION.key, {}).get("year_basis", "fiscal")
        then: dict[str, Values] = {
            outcome.id_of(key): repointed(kind, values, outcome.aliases)
            for kind in all_kinds().values()
            for key, values in frozen.get(kind.key, {}).items()
        }
        late = []
        for key, lineage in outcome.lineages.items():
            sides = then.get(key), outcome.values.get(key)
            if sides[0] != sides[1] and lineage.kind is not YEARS:
                records = [record_from_stored(key, lineage.kind, dict(side)) for side in sides if side]
                if any(owning_year(record, basis == "fiscal") == year for record in records):
                    late.append(key)
        if late:
            found[snapshot] = late
    return found


def _closed(outcome: Outcome) -> dict[int, str]:
    years = (values for key, values in outcome.values.items() if outcome.lineages[key].kind is YEARS)
    return {values["year"]: values["closed"] for values in years if "closed" in values}
