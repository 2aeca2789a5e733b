"""Which of a document's page breaks may give way, so that no page is left nearly empty."""

from collections.abc import Sequence
from itertools import pairwise

from ghgdesk.reports.document import Contents, Document, Heading, PageBreak, Signatures

_MOST_CONTENTS_ON_COVER, CONTENTS_ON_A_PAGE = 9, 44


def yielding_breaks(document: Document) -> set[int]:
    """Their places among the blocks: those between the chapters of a report with a cover.

    The contents and the signed page stand alone, as does each part of a document without a cover, to be handed out.
    """
    blocks = document.blocks
    breaks = [place for place, block in enumerate(blocks) if isinstance(block, PageBreak)]
    alone = [
        any(isinstance(block, Contents | Signatures) for block in blocks[start + 1 : end])
        for start, end in pairwise([-1, *breaks, len(blocks)])
    ]
    return {place for at, place in enumerate(breaks) if document.cover and not alone[at] and not alone[at + 1]}


def listed_headings(contents: Contents, headings: Sequence[Heading]) -> list[tuple[int, Heading]]:
    """Each with its place among the headings. Long contents list the numbered sections, and annexes by title alone."""
    listed = [(place, heading) for place, heading in enumerate(headings) if heading.level <= contents.depth]
    main = [(place, heading) for place, heading in listed if heading.level == 1 or str(heading.text)[:1].isdigit()]
    return main if len(listed) > CONTENTS_ON_A_PAGE and any(heading.level > 1 for _, heading in main) else listed


def contents_on_cover(document: Document) -> bool:
    """A few lines of contents that would have a page to themselves stand at the foot of the cover."""
    match document.blocks:
        case [Contents(depth=depth), PageBreak(), *rest] if document.cover and not document.landscape:
            return sum(isinstance(each, Heading) and each.level <= depth for each in rest) <= _MOST_CONTENTS_ON_COVER
    return False
