"""The 11 trees of TGO's footprint guideline for local governments, measured in two years."""

from ghgdesk.records.trees.census import TREES
from tests.entering import enter

FIRST = list(
    zip(
        [52.2, 41.5, 58.4, 81.5, 74.0, 36.2, 27.0, 34.8, 28.2, 137.7, 50.0],
        [7.0, 6.0, 6.5, 7.5, 7.5, 3.0, 3.0, 5.5, 4.0, 9.5, 6.5],
        strict=True,
    )
)
SECOND = list(
    zip(
        [55.0, 45.0, 63.2, 88.6, 74.0, 39.8, 29.0, 39.0, 32.2, 147.0, 55.0],
        [7.5, 6.5, 7.0, 8.0, 8.0, 3.5, 3.5, 6.0, 4.5, 10.0, 7.0],
        strict=True,
    )
)


def survey(project, day, *rows, **common):
    return enter(project, TREES, *rows, **({"date": day, "site": "Park"} | common))


def enter_manual_example(project, first_day="2023-09-30", second_day="2024-09-30"):
    for day, trees in ((first_day, FIRST), (second_day, SECOND)):
        survey(project, day, *({"tag": n, "girth_cm": g, "height_m": h} for n, (g, h) in enumerate(trees, 1)))
