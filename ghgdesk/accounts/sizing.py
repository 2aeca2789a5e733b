"""How many tonnes a finding is about, and which unlikely values are too small to matter."""

import math
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import replace

from ghgdesk.accounts.finding import Finding, Severity
from ghgdesk.accounts.line import Line
from ghgdesk.records.checks import doubts
from ghgdesk.records.fields import NumberField
from ghgdesk.records.kind import Records

REPEATED = "repeated-"
"""Begins the code of a finding about one fact that each of its records states."""
_SLIPS = (10, 100, 1000)
_MOST_TRIED = 200
"""So many unlikely values point to a misread column, which matters whatever the size of each."""


def sized(findings: Sequence[Finding], lines: Iterable[Line]) -> Iterator[Finding]:
    """One that does not state its effect is given the emissions that rest on its records."""
    wanted = {record.id for found in findings if _can_be_sized(found) for record in found.records}
    resting = _resting_on(wanted, lines)
    for found in findings:
        each = [resting[record.id] for record in found.records if record.id in resting] if _can_be_sized(found) else []
        if not each:
            yield found
            continue
        tco2e = abs(math.fsum({place: t for parts in each for place, t in parts.items()}.values()))
        if found.code.startswith(REPEATED):
            tco2e = max(tco2e - max(abs(math.fsum(parts.values())) for parts in each), 0.0)
        yield replace(found, tco2e=tco2e * (found.scale or 1))


def weighed(unlikely: Sequence[Finding], records: Records, least_tco2e: float) -> list[Finding]:
    """Sized unlikely values. They become advice as long as, all together, they could move less than `least_tco2e`.

    A value that is too small shows a small effect, so each is weighed by what it would be once it is likely.
    """
    if len(unlikely) > _MOST_TRIED:
        return list(unlikely)
    result, at_stake = [], 0.0
    reaches = [(found, _likely_multiples(found, records) if found.tco2e else []) for found in unlikely]
    for found, multiples in sorted(reaches, key=lambda each: _most_tco2e(*each)):
        at_stake += _most_tco2e(found, multiples)
        if at_stake < least_tco2e:
            result.append(replace(found, severity=Severity.ADVICE))
        elif multiples and found.tco2e:
            result.append(replace(found, tco2e=found.tco2e * (multiples[0] - 1) if len(multiples) == 1 else None))
        elif found.field and found.records[0].values.get(found.field) == 0:  # nothing tells what it should be
            result.append(replace(found, tco2e=None))
        else:
            result.append(found)
    return result


def _most_tco2e(found: Finding, multiples: Sequence[int]) -> float:
    return found.tco2e * (max(multiples, default=_SLIPS[0]) - 1) if found.tco2e else math.inf


def _likely_multiples(found: Finding, records: Records) -> list[int]:
    record = found.records[0]
    field = record.kind.by_name.get(found.field or "")
    if not isinstance(field, NumberField) or not (value := record[field.name]):
        return []

    def is_likely(other: float) -> bool:
        mended = record.kind.record({**record.values, field.name: other}, record.id)
        return not field.error(other) and all(problem.field != field.name for problem in doubts(mended, records))

    return [multiple for multiple in _SLIPS if is_likely(value * multiple)]


def _can_be_sized(found: Finding) -> bool:
    return found.tco2e is None and (found.severity is Severity.DOUBT or found.scale is not None)


def _resting_on(wanted: Collection[str], lines: Iterable[Line]) -> dict[str, dict[tuple[int, int], float]]:
    """By record, the tonnes of each entry that is its own or that of a line whose subject it is."""
    resting: defaultdict[str, dict[tuple[int, int], float]] = defaultdict(dict)
    for number, line in enumerate(lines if wanted else ()):
        tco2e_per_unit = line.share * line.rate.kg_co2e_per_unit / 1000
        subject = line.subject.id if line.subject and line.subject.id in wanted else None
        for place, entry in enumerate(line.entries):
            if subject:
                resting[subject][number, place] = entry.amount * tco2e_per_unit
            if entry.record.id in wanted:
                resting[entry.record.id][number, place] = entry.amount * tco2e_per_unit
    return dict(resting)
