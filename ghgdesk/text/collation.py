"""The order of a Thai dictionary, from ICU.

icu4py brings ICU's collator but has no Python class for it, so this calls ICU's C interface (ucol.h) in that library.
"""

import sys
from collections.abc import Callable
from functools import cache, lru_cache
from pathlib import Path

_LOCALE = b"th@colReorder=Latn"
"""Thai rules, with Latin letters first, as codes and tags mostly are."""
_STRENGTH, _QUATERNARY = 5, 3
"""Thai passes over spaces and punctuation. At this strength they still settle a tie."""


@lru_cache(maxsize=16384)
def collation_key(text: str) -> str:
    """Hexadecimal digits that sort as the text should. They depend on ICU's version, so they are never stored."""
    return text and _collator()(text).hex()


@cache
def _collator() -> Callable[[str], bytes]:
    import ctypes

    from icu4py import icu_version_info, messageformat

    # Elsewhere a module's handle also finds the functions of the libraries that it links.
    path = Path(messageformat.__file__)
    if sys.platform == "win32":
        path = next((path.parents[1] / "icu4py.libs").glob("icuin*.dll"))
    library = ctypes.PyDLL(str(path))  # the calls are too short to be worth releasing the interpreter's lock
    open_collator, set_attribute, sort_key = (
        library[f"ucol_{name}_{icu_version_info[0]}"] for name in ("open", "setAttribute", "getSortKey")
    )
    pointer, letters, number = ctypes.c_void_p, ctypes.c_char_p, ctypes.c_int32
    open_collator.argtypes, open_collator.restype = (letters, pointer), pointer
    set_attribute.argtypes, set_attribute.restype = (pointer, number, number, pointer), None
    sort_key.argtypes, sort_key.restype = (pointer, letters, number, letters, number), number
    status = number(0)
    collator = open_collator(_LOCALE, ctypes.byref(status))
    set_attribute(collator, _STRENGTH, _QUATERNARY, ctypes.byref(status))
    if status.value > 0:
        raise RuntimeError(f"ICU has no Thai collation: error {status.value}")
    room_for = ctypes.create_string_buffer

    def key(text: str) -> bytes:
        units, room = text.encode("utf-16-le", "surrogatepass"), 256
        while (needed := sort_key(collator, units, len(units) // 2, written := room_for(room), room)) > room:
            room = needed
        return written.value

    return key
