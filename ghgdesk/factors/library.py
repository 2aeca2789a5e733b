"""The whole set of factor files, as shipped or as frozen inside a project."""

import json
import zlib
from collections.abc import Mapping
from functools import cache, cached_property

from ghgdesk.bundled import bundled_path
from ghgdesk.factors.factor import Factor, Status
from ghgdesk.factors.tables import FactorTable, parse_table


class Library:
    """Factor files by table name. A table is parsed when first asked for."""

    def __init__(self, files: Mapping[str, str]) -> None:
        self._files = files

    @classmethod
    def unpack(cls, packed: bytes) -> "Library":
        return cls(json.loads(zlib.decompress(packed)))

    @cached_property
    def packed(self) -> bytes:
        """The copy that a project keeps, so that no later release can move its figures."""
        return zlib.compress(json.dumps(self._files, ensure_ascii=False, sort_keys=True).encode())

    @property
    def names(self) -> list[str]:
        return sorted(self._files)

    def __contains__(self, name: str) -> bool:
        return name in self._files

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Library) and self._files == other._files

    def __hash__(self) -> int:
        return hash(frozenset(self._files.items()))

    def has(self, edition: str) -> bool:
        return any(known == edition for name in self._files for _, known in self.table(name).rows)

    def own_factor(self, key: str, value: float, source: str) -> Factor | None:
        """A user's value under the name and unit of the factor with this key, if there is one."""
        name, _, rest = key.partition(":")
        row, _, column = rest.rpartition(":")
        if name not in self or row not in (table := self.table(name)).labels or column not in table.columns:
            return None
        units = (found[column].unit for (known, _), found in table.rows.items() if known == row and column in found)
        label, unit = table.columns[column].label, next(units, table.columns[column].unit)
        return Factor(name, row, column, table.labels[row], label, value, unit, source, Status.OWN)

    def table(self, name: str) -> FactorTable:
        return parse_table(name, self._files[name])


@cache
def shipped_library() -> Library:
    files = bundled_path("resources", "factors").glob("*.toml")
    return Library({file.stem: file.read_text(encoding="utf-8") for file in files})
