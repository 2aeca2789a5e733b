"""An edition that came from a file: a name, the shipped edition it builds on, and its values."""

import json
import zlib
from collections.abc import Iterator
from dataclasses import dataclass, replace

from ghgdesk.factors.editions import Edition, shipped_editions
from ghgdesk.factors.factor import Factor
from ghgdesk.factors.library import shipped_library


@dataclass(frozen=True, slots=True)
class ImportedEdition:
    name: str
    base: str
    values: dict[str, tuple[float, str]]
    """Value and source by factor key."""

    @classmethod
    def unpack(cls, packed: bytes) -> "ImportedEdition":
        name, base, values = json.loads(zlib.decompress(packed))
        return cls(name, base, {key: (value, source) for key, (value, source) in values.items()})

    @property
    def packed(self) -> bytes:
        return zlib.compress(json.dumps([self.name, self.base, self.values], sort_keys=True).encode())

    @property
    def edition(self) -> Edition:
        return replace(shipped_editions()[self.base], key=self.name, label=self.name, base=self.base)

    def factors(self) -> Iterator[Factor]:
        for key, (value, source) in self.values.items():
            if factor := shipped_library().own_factor(key, value, source):
                yield replace(factor, edition=self.name)
