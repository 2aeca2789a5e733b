"""Rows of cell text for any kind of record, drawn from its declaration."""

from ghgdesk.records.checks import InvalidRecord
from ghgdesk.records.fields import ChoiceField, DateField, FlagField, NumberField, ReferenceField, TextField, YearField
from ghgdesk.records.kinds import all_kinds
from ghgdesk.records.reading import read_row
from ghgdesk.records.showing import short_name
from ghgdesk.text.language import as_text
from ghgdesk.text.numbers import Unreadable

FAULTS = ["", "0", "-3", "1.5", "1,250", "12,5", "๔๕", "9" * 14, "5 kg", "NA", "#REF!", '"', "31/2/2567", "x" * 501]
_TEXTS = ["A1", "a1", "7", "8.0", "กข 1", "Two  words", "16-20-0", "46-0-0"]
_DAYS = ["2024-01-05", "2024-02-05", "5/3/2567", "2025-01-05", "2031-01-05", "1/1/1980"]
# What chance would hardly hit upon: the key of a factor, and shares that add up to 100.
_OTHER_CLASSES = ("wood", "paper", "textiles", "garden", "rubber_leather", "nappies", "other")
_GIVEN = {
    "own-factors": {"factor": "fuel:road/diesel:ncv"},
    "tver-study": {"food_pct": "60", "plastics_pct": "40"} | {f"{name}_pct": "0" for name in _OTHER_CLASSES},
}


class RowMaker:
    """Adds to `change` the records that its rows refer to."""

    def __init__(self, transaction, random):
        self._transaction, self._random = transaction, random

    def sound(self, kind):
        """A row that can be stored. The cells that the checks name are drawn again until they name none."""
        for _ in range(60):
            fullness = self._random.choice([0.1, 0.5, 0.9])
            row = {
                name: self._cell(kind, field) if field.required or self._random.random() < fullness else ""
                for name, field in kind.columns.items()
            } | _GIVEN.get(kind.key, {})
            for _ in range(8):
                steps = len(self._transaction.changes)
                try:
                    self._store(kind, row)
                    return row
                except InvalidRecord as error:
                    named = [problem.field for problem in error.problems if problem.field in row]
                finally:
                    self._transaction.take_back(steps)
                for name in named:
                    emptied = row[name] and self._random.random() < 0.5
                    row[name] = "" if emptied else self._cell(kind, kind.columns[name])
        raise AssertionError(f"no sound row was found for {kind.key}; the last was {row}")

    def faulty(self, row):
        return row | {self._random.choice(list(row)): self._random.choice(FAULTS)}

    def _store(self, kind, row):
        return [self._transaction.add(kind, values) for values in read_row(kind, row, self._transaction)]

    def _cell(self, kind, field):
        if not isinstance(field, ReferenceField):
            return self._random.choice([text for text in self._texts(field) if _is_valid(field, text)] or [""])
        target = all_kinds()[field.target]
        if target is kind:
            return self._random.choice(_TEXTS)
        if not self._transaction.all(target):
            self._store(target, self.sound(target))
        return str(short_name(self._random.choice(self._transaction.all(target)), self._transaction))

    def _texts(self, field):
        if isinstance(field, ChoiceField):
            choice = self._random.choice(list(field.choices.values()))
            return [choice.key, choice.key, as_text(choice.label).th]
        if isinstance(field, NumberField):
            low, high = field.likely or (max(field.minimum, -50), min(field.maximum, max(field.minimum, 0) + 500))
            between = self._random.uniform(low, high)
            return [f"{between:.3f}", f"{between:.0f}", f"{low:f}", f"{high:f}", f"{high * 2:.0f}", "100"]
        for type_, texts in {
            DateField: _DAYS,
            YearField: ["2023", "2024", "2568", "2573"],
            FlagField: ["yes", "no", "ใช่"],
            TextField: _TEXTS,
        }.items():
            if isinstance(field, type_):
                return texts
        return ["2.5", "14", "3+4.5"]


def _is_valid(field, text):
    try:
        return not field.error(field.parse(text))
    except Unreadable:
        return False
