"""What Excel can hold, from Microsoft's “Excel specifications and limits”. A file beyond them opens as damaged."""

import re

from ghgdesk.errors import UserError
from ghgdesk.text.language import tr

MOST_ROWS, MOST_ARGUMENTS, DEEPEST_NESTING = 1_048_576, 255, 64
LONGEST_FORMULA, LONGEST_TEXT = 8192, 32_767
_QUOTED = re.compile("'[^']*'|\"[^\"]*\"")
_TOO_LARGE = tr(
    "The sheet “{sheet}” would be more than Excel can hold, at row {row}. Save the report as PDF, or export the tables."
)


def too_large(sheet: str, row: int) -> UserError:
    return UserError(_TOO_LARGE.format(sheet=sheet, row=f"{row + 1:,}"))


def formula_fits(text: str) -> bool:
    """Brackets that only group are counted as nesting too, which errs on the safe side."""
    if len(text) >= LONGEST_FORMULA:  # the equals sign counts
        return False
    arguments = [1]
    for mark in re.findall("[(,)]", _QUOTED.sub("", text)):
        if mark == "(":
            arguments.append(1)
        elif mark == ",":
            arguments[-1] += 1
        else:
            arguments.pop()
        if arguments[-1] > MOST_ARGUMENTS or len(arguments) > DEEPEST_NESTING + 1:
            return False
    return True


def cut_to_fit(words: str) -> str:
    """With a mark where it is cut. Excel counts in UTF-16, where an emoji is two."""
    if len(words) <= LONGEST_TEXT // 2 or len(units := words.encode("utf-16-le")) <= 2 * LONGEST_TEXT:
        return words
    return units[: 2 * (LONGEST_TEXT - 1)].decode("utf-16-le", "ignore") + "…"
