"""A matplotlib figure in the program's font, safe to use from any thread."""

import os
import threading
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from io import BytesIO
from pathlib import Path
from typing import TYPE_CHECKING, Any

from platformdirs import user_cache_path

from ghgdesk.reports.font_files import borrowed_fonts, text_font_path
from ghgdesk.reports.palette import GRID, INK, MUTED, RULE

if TYPE_CHECKING:
    from matplotlib.figure import Figure

TEXT_PT = 9.0
# matplotlib's settings and fonts are shared by the whole process.
_LOCK = threading.RLock()
_STYLE: dict[Any, Any] = {
    "font.family": ["Sarabun Desk", "DejaVu Sans"],
    "font.size": TEXT_PT,
    "text.parse_math": False,
    "text.color": INK,
    "text.hinting": "no_hinting",
    "axes.edgecolor": RULE,
    "axes.labelcolor": MUTED,
    "axes.axisbelow": True,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.formatter.useoffset": False,
    "grid.color": GRID,
    "xtick.labelcolor": MUTED,
    "ytick.labelcolor": MUTED,
    "xtick.major.size": 0,
    "ytick.major.size": 0,
    "ytick.alignment": "center",
    "legend.frameon": False,
}


@cache
def _load_matplotlib() -> None:
    # Scanning the system's fonts is slow and needless. The short font list gets a folder of its own,
    # or other programs that use matplotlib would inherit it.
    home = os.environ.get("GHGDESK_HOME")
    folder = Path(home) if home else user_cache_path("ghgdesk", appauthor=False)
    os.environ.setdefault("MPLCONFIGDIR", str(folder / "matplotlib"))
    os.environ["MPL_IGNORE_SYSTEM_FONTS"] = "1"
    try:
        from matplotlib.font_manager import fontManager
    finally:
        # Left set, it would hide our own fonts too.
        del os.environ["MPL_IGNORE_SYSTEM_FONTS"]
    for bold in (False, True):
        fontManager.addfont(text_font_path(bold))


@cache
def _family(path: Path) -> str:
    from matplotlib.font_manager import FontEntry, fontManager

    # Under a name of its own and in both weights, so that matplotlib finds this very file.
    name = f"Borrowed {path.stem}"
    fontManager.ttflist += [FontEntry(str(path), name=name, weight=weight, size="scalable") for weight in (400, 700)]
    return name


@contextmanager
def drawing(width_in: float, height_in: float, dpi: float, words: str = "") -> Iterator["Figure"]:
    """An empty figure, with fonts for `words`. Draw on it and call `figure_png` before leaving the `with`."""
    with _LOCK:
        _load_matplotlib()
        from matplotlib import rc_context
        from matplotlib.backends.backend_agg import FigureCanvasAgg
        from matplotlib.figure import Figure

        families = [*_STYLE["font.family"], *map(_family, borrowed_fonts(words))]
        with rc_context(_STYLE | {"font.family": families}), warnings.catch_warnings():
            # A letter no font has, or a tiny window, still gives a usable picture.
            warnings.filterwarnings("ignore", "Glyph .* missing from|constrained_layout not applied")
            figure = Figure(figsize=(width_in, height_in), dpi=dpi, layout="constrained")
            FigureCanvasAgg(figure)
            yield figure


def figure_png(figure: "Figure") -> bytes:
    output = BytesIO()
    figure.savefig(output, format="png", metadata={"Software": None}, pil_kwargs={"compress_level": 3})
    return output.getvalue()
