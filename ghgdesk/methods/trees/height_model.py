"""Height from diameter, fitted by least squares in the four forms of the R package BIOMASS (Réjou-Méchain 2017)."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from ghgdesk.methods.trees.biomass import Amount

FORMS = ("log1", "log2", "michaelis", "weibull")
FEWEST_HEIGHTS = 15
_MOST_STEPS = 200
_SETTLED = 1e-12


@dataclass(frozen=True, slots=True)
class HeightModel:
    form: str
    coefficients: tuple[float, ...]
    """a, b and, for log2 and weibull, c."""
    rse_m: float
    """√(Σ residual² / (n − coefficients)), by which the forms are compared."""
    rse_log: float | None
    """The same of ln H, for the log forms."""
    count: int
    smallest_cm: float
    largest_cm: float

    def predict(self, dbh_cm: Amount) -> Amount:
        """The mean height in metres: log forms carry the term s²/2 of Baskerville (1972)."""
        return self.median(dbh_cm) * math.exp((self.rse_log or 0.0) ** 2 / 2)

    def median(self, dbh_cm: Amount) -> Amount:
        """The curve as fitted, about which residuals lie: on the log scale where there is an `rse_log`."""
        return _curve(self.form, self.coefficients, dbh_cm)

    def covers(self, dbh_cm: float) -> bool:
        return self.smallest_cm <= dbh_cm <= self.largest_cm


def fit_heights(form: str, dbh_cm: Sequence[float], height_m: Sequence[float]) -> HeightModel | None:
    """None with too few heights, too few different diameters, or a fit that does not settle."""
    count = 2 if form in ("log1", "michaelis") else 3
    if len(dbh_cm) < FEWEST_HEIGHTS or len(set(dbh_cm)) < count:
        return None
    import numpy as np

    # Sorted, so that the order of entry cannot move the last digits.
    dbh, height = np.array(sorted(zip(dbh_cm, height_m, strict=True)), dtype=float).T
    freedom, rse_log = len(dbh) - count, None
    with np.errstate(all="ignore"):
        if form.startswith("log"):
            terms = np.vander(np.log(dbh), count, increasing=True)
            found = np.linalg.lstsq(terms, np.log(height), rcond=None)[0]
            rse_log = math.sqrt(np.sum((np.log(height) - terms @ found) ** 2) / freedom)
        else:
            start = np.array([np.quantile(height, 0.9), 24.9, 0.8][:count])
            # Fitting the logarithms keeps every coefficient positive.
            logs = _least_squares(lambda trial: _curve(form, np.exp(trial), dbh) - height, np.log(start))
            if logs is None:
                return None
            found = np.exp(logs)
        mean = _curve(form, found, dbh) * math.exp((rse_log or 0.0) ** 2 / 2)
        rse_m = math.sqrt(np.sum((height - mean) ** 2) / freedom)
    if not (math.isfinite(rse_m) and np.isfinite(found).all()):
        return None
    return HeightModel(form, tuple(map(float, found)), rse_m, rse_log, len(dbh), float(dbh[0]), float(dbh[-1]))


def _curve(form: str, coefficients: Amount, dbh_cm: Amount) -> Amount:
    import numpy as np

    a, b, *rest = coefficients
    if form == "michaelis":
        return a * dbh_cm / (b + dbh_cm)
    if form == "weibull":
        return -a * np.expm1(-((dbh_cm / b) ** rest[0]))
    log = np.log(dbh_cm)
    return np.exp(a + b * log + rest[0] * log * log if rest else a + b * log)


def _least_squares(residuals: Callable[[Amount], Amount], point: Amount) -> Amount | None:
    """Marquardt (1963), with slopes from central differences."""
    import numpy as np

    errors, damping, nudge = residuals(point), 1e-3, 1e-6
    identity = np.eye(len(point))
    for _ in range(_MOST_STEPS):
        slopes = np.array([residuals(point + step) - residuals(point - step) for step in identity * nudge]) / 2 / nudge
        curvature, gradient, squares = slopes @ slopes.T, slopes @ errors, errors @ errors
        if not np.isfinite(curvature).all() or not curvature.any():
            return None
        while True:
            trial = point - np.linalg.solve(curvature + damping * curvature.trace() * identity, gradient)
            trial_errors = residuals(trial)
            if trial_errors @ trial_errors < squares:
                break
            damping *= 10
            if damping > 1 / _SETTLED:
                return point  # no step, however short, improves it
        point, errors, damping = trial, trial_errors, max(damping / 10, _SETTLED)
        if squares - errors @ errors <= _SETTLED * squares:
            return point
    return None
