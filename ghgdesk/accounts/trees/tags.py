"""The tag to offer for the next tree."""

import re

from ghgdesk.records.kind import Record, Records
from ghgdesk.records.kinds.trees import TREES
from ghgdesk.records.stems import census_of
from ghgdesk.text.matching import western_digits

_LAST_NUMBER = re.compile(r"(.*?)([0-9]+)([^0-9]*)")


def tag_after(tag: str) -> str:
    """A009 is followed by A010. A tag without a number has no successor."""
    match = _LAST_NUMBER.fullmatch(western_digits(tag))
    return f"{match[1]}{int(match[2]) + 1:0{len(match[2])}}{match[3]}" if match else ""


def next_tag(records: Records, site: Record, census: str, last: str | None) -> str:
    """The first tag after `last` that this survey has not used. A survey begins where the site's first one did."""
    tag = tag_after(last) if last else next((stem["tag"] for stem in records.where(TREES, site=site.id)), "1")
    while tag and any(census_of(stem.values) == census for stem in records.where(TREES, site=site.id, tag=tag)):
        tag = tag_after(tag)
    return tag


def known_species(records: Records, site: Record, tag: str) -> str | None:
    """What this tag's tree was last recorded as."""
    stems = [stem for stem in records.where(TREES, site=site.id, tag=tag) if stem["species"]]
    return max(stems, key=lambda stem: stem["date"])["species"] if stems else None
