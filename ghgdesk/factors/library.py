"""The whole set of factor files, as shipped or as frozen inside a project."""

import json
import zlib
from collections.abc import Mapping
from functools import cache, cached_property

from ghgdesk.bundled import bundled_path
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

    def table(self, name: str) -> FactorTable:
        return parse_table(name, self._files[name])


@cache
def shipped_library() -> Library:
    files = bundled_path("resources", "factors").glob("*.toml")
    return Library({file.stem: file.read_text(encoding="utf-8") for file in files})
