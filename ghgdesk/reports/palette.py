"""The colours of reports and charts."""

ACCENT = "#0f766e"
ACCENT_TINT = "#ecf6f4"
INK = "#1f2933"
MUTED = "#5b6773"
RULE = "#d5dbe0"
GRID = "#e8ecef"
WARNING = "#b45309"
WARNING_TINT = "#fdf4e3"
BLACK = "#000000"
WHITE = "#ffffff"

# The accent, then colours of Okabe and Ito (2008) and Tol (2021) that colour-blind readers can tell apart.
SERIES = (ACCENT, "#e69f00", "#56b4e9", "#882255", "#bbbbbb", "#332288", "#d55e00", "#ddcc77", "#cc79a7", "#444444")


def series_colour(index: int) -> str:
    return SERIES[index % len(SERIES)]
