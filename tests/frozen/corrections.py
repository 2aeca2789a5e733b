"""Figures of a frozen project that a correction has moved. Each value is worked out here, apart from the program."""

CORRECTIONS = {}
"""By the frozen file's name, then by the figure's place in its JSON."""


def correct(frozen, reason, values):
    """Puts a value in place of the frozen one. A later correction of the same place wins."""
    assert reason
    CORRECTIONS.setdefault(frozen, {}).update(values)
