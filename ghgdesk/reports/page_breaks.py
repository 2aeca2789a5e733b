"""Which of a document's page breaks may give way, so that no page is left nearly empty."""

from itertools import pairwise

from ghgdesk.reports.document import Contents, Document, Heading, PageBreak, Signatures

_MOST_CONTENTS_ON_COVER = 9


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


def contents_on_cover(document: Document) -> bool:
    """A few lines of contents that would have a page to themselves stand at the foot of the cover."""
    match document.blocks:
        case [Contents(depth=depth), PageBreak(), *rest] if document.cover and not document.landscape:
            return sum(isinstance(each, Heading) and each.level <= depth for each in rest) <= _MOST_CONTENTS_ON_COVER
    return False
