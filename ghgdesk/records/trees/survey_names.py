"""The name of a survey, which is mostly a year in either era."""

import re
from functools import lru_cache

from ghgdesk.text.dates import common_year, year_text
from ghgdesk.text.language import Label
from ghgdesk.text.matching import folded

_YEAR = re.compile("(19|20|21|24|25|26)[0-9]{2}")


@lru_cache(maxsize=1024)
def census_key(name: str) -> str:
    """2567 and 2024 name the same survey."""
    key = folded(name)
    return str(common_year(int(key))) if _YEAR.fullmatch(key) else key


def census_label(name: str) -> Label:
    key = census_key(name)
    return year_text(int(key)) if _YEAR.fullmatch(key) else name
