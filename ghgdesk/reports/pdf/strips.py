"""A strip is a band across the page that is never split. Every block is laid out as strips."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ghgdesk.reports.document import Heading

_TIGHTEST_GAPS = 0.4


class Image(NamedTuple):
    content: bytes
    x: float
    width: float


@dataclass(slots=True)
class Strip:
    height: float
    operators: str = ""
    """Drawn with the origin at the strip's upper left corner."""
    space_before: float = 0.0
    """Dropped at the top of a page."""
    keep_with_next: bool = False
    starts_page: bool = False
    repeated: Sequence["Strip"] = ()
    """Drawn above this strip when it opens a page: a table's headings."""
    image: Image | None = None
    heading: Heading | None = None
    refers_to: int | None = None
    """On a line of the contents: which of the document's headings it lists."""


class Placed(NamedTuple):
    top: float
    strip: Strip


def spaced(strips: list[Strip], space_before: float) -> list[Strip]:
    if strips:
        strips[0].space_before = space_before
    return strips


def kept_with_next(strips: list[Strip]) -> list[Strip]:
    for strip in strips:
        strip.keep_with_next = True
    return strips


def without_stray_lines(strips: list[Strip]) -> list[Strip]:
    """Never leave the first or the last strip alone on a page."""
    if len(strips) > 1:
        kept_with_next([strips[0], strips[-2]])
    return strips


def paginate(strips: Sequence[Strip], page_height: float) -> list[list[Placed]]:
    needed = _heights_kept_together(strips)
    pages: list[list[Placed]] = [[]]
    used, in_group = 0.0, False
    for strip, together in zip(strips, needed, strict=True):
        # A group too tall for any page flows like ordinary strips.
        height = strip.height if in_group or together > page_height else together
        if pages[-1] and (strip.starts_page or used + strip.space_before + height > page_height + 0.01):
            pages.append([])
            used = 0.0
            if sum(again.height for again in strip.repeated) + strip.height <= page_height:
                for again in strip.repeated:
                    pages[-1].append(Placed(used, again))
                    used += again.height
        elif pages[-1]:
            used += strip.space_before
        pages[-1].append(Placed(used, strip))
        used += strip.height
        in_group = strip.keep_with_next
    return _without_scraps(pages, page_height)


def _without_scraps(pages: list[list[Placed]], page_height: float) -> list[list[Placed]]:
    """A few lines that would have a page to themselves join the page before, if closing its gaps makes room."""
    kept = pages[:1]
    for page in pages[1:]:
        strips = [strip for _, strip in page]
        # Headings repeated at the top of the page are not needed again.
        opening = next(
            (n for n, strip in enumerate(strips) if n and len(strip.repeated) == n and strip.repeated[0] is strips[0]),
            0,
        )
        both = [*(strip for _, strip in kept[-1]), *strips[opening:]]
        gaps = sum(strip.space_before for strip in both[1:])
        room = page_height - sum(strip.height for strip in both)
        if strips[opening].starts_page or not gaps or room < gaps * _TIGHTEST_GAPS:
            kept.append(page)
            continue
        kept[-1], top = [], 0.0
        for index, strip in enumerate(both):
            top += strip.space_before * min(room / gaps, 1.0) if index else 0.0
            kept[-1].append(Placed(top, strip))
            top += strip.height
    return kept


def _heights_kept_together(strips: Sequence[Strip]) -> list[float]:
    heights = [strip.height for strip in strips]
    for index in reversed(range(len(strips) - 1)):
        following = strips[index + 1]
        if strips[index].keep_with_next and not following.starts_page:
            heights[index] += following.space_before + heights[index + 1]
    return heights
