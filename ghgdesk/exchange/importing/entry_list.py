"""The entries of an import, kept by column."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

from ghgdesk.exchange.importing.cell_reading import Entry
from ghgdesk.records.kind import Problem


class EntryList:
    """A table may have a great many rows, so an Entry is made only when it is asked for."""

    def __init__(self, entries: Iterable[Entry] = ()) -> None:
        self.lines: list[int] = []
        self.columns: dict[str, list[str]] = {}
        """By field name, a text for each entry."""
        self.problems: dict[int, list[Problem]] = {}
        self._parts: dict[int, str] = {}
        for entry in entries:
            self.append(entry)

    def append(self, entry: Entry) -> None:
        if entry.problems:
            self.problems[len(self)] = entry.problems
        if entry.part:
            self._parts[len(self)] = entry.part
        self.extend([entry.line], {name: [text] for name, text in entry.cells.items()})

    def extend(self, lines: Sequence[int], columns: Mapping[str, Sequence[str]]) -> None:
        """With entries that have no problem and are each a whole row."""
        for name in columns:
            if name not in self.columns:
                self.columns[name] = [""] * len(self)
        for name, texts in self.columns.items():
            texts += columns.get(name) or [""] * len(lines)
        self.lines += lines

    def place(self, at: int) -> tuple[int, str]:
        """An entry's line and part."""
        return self.lines[at], self._parts.get(at, "")

    def __len__(self) -> int:
        return len(self.lines)

    def __getitem__(self, at: int) -> Entry:
        cells = {name: text for name, texts in self.columns.items() if (text := texts[at])}
        return Entry(self.lines[at], cells, self.problems.get(at, []), self._parts.get(at, ""))

    def __iter__(self) -> Iterator[Entry]:
        return map(self.__getitem__, range(len(self)))
