"""The tree Monte Carlo, beside the time NumPy needs only to draw its random numbers."""

import csv
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING

from measuring import Memory, Ratio, beside_floor, peak_memory

if TYPE_CHECKING:
    from ghgdesk.methods.trees.error_model import Array

ROUNDS = 1000
TREES = 65_889
# ln H = a + b ln D + c (ln D)² and its residual sd, fitted to the Nouragues heights of the R package BIOMASS.
A, B, C, HEIGHT_SD = 0.67957, 1.03083, -0.083594, 0.22155


def add_options(parser: ArgumentParser) -> None:
    parser.add_argument("--trees", type=Path, metavar="CSV", help="columns D, WD and sdWD; else a stand from a seed")


def measure(options: Namespace) -> Iterator[Ratio | Memory]:
    import numpy as np

    from ghgdesk.accounts.trees.error_terms import ErrorTerms
    from ghgdesk.factors.book import FactorBook
    from ghgdesk.factors.editions import shipped_editions
    from ghgdesk.methods.trees.error_model import ModelledHeight
    from ghgdesk.methods.trees.monte_carlo import Cohort, Normal, Reading, Spread, simulate

    def mean_height_m(dbh_cm: "Array") -> "Array":
        log = np.log(dbh_cm)
        height_m: Array = np.exp(A + HEIGHT_SD**2 / 2 + log * (B + C * log))
        return height_m

    dbh_cm, density, density_sd = read_stand(options.trees) if options.trees else seeded_stand()
    book = FactorBook(next(iter(shipped_editions().values())))
    terms, chave = ErrorTerms(book), book.row("tree-equations", "chave-2014")
    cohort = Cohort(
        terms.pantropical(chave["density_a"].value, chave["density_b"].value),
        [Reading(dbh_cm, ModelledHeight(mean_height_m, HEIGHT_SD, logarithmic=True), np.ones_like(dbh_cm))],
        Normal(density, density_sd),
        chave["carbon_fraction"].value,
        terms["carbon"],
    )

    def subject() -> Spread:
        return Spread.of(simulate([cohort], terms.diameter(), ROUNDS, seed=1).biomass_kg)

    def floor() -> None:
        random, drawn = np.random.default_rng(1), np.empty((4, len(dbh_cm)))
        for _ in range(ROUNDS):
            random.standard_normal(out=drawn)

    name = f"{ROUNDS:,} rounds over {len(dbh_cm):,} trees ({options.trees.name if options.trees else 'seeded'})"
    yield beside_floor(name, subject, floor, 1.0, options.repeats)
    yield from peak_memory(300)


def read_stand(path: Path) -> "Array":
    import numpy as np

    try:
        with path.open(encoding="utf-8-sig", newline="") as file:
            rows = [[float(row[name]) for name in ("D", "WD", "sdWD")] for row in csv.DictReader(file)]
    except (OSError, KeyError, TypeError, ValueError) as error:
        raise SystemExit(f"{path} must be a CSV file with numbers under D, WD and sdWD: {error}") from error
    if not rows:
        raise SystemExit(f"{path} holds no trees")
    return np.array(rows).T


def seeded_stand() -> "Array":
    """Many thin trees and few thick ones, as in a natural forest."""
    import numpy as np

    random = np.random.default_rng(1)
    dbh_cm = np.minimum(3 + random.lognormal(1.9, 1.1, TREES), 300)
    return np.array([dbh_cm, random.uniform(0.4, 0.9, TREES), random.choice([0.0708, 0.0941, 0.1234], TREES)])
