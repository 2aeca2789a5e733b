"""The `tver` topic of the command line."""

from typing import Any

from ghgdesk.accounts.tver.results import YearResult, forecast_years, monitored_years, reported
from ghgdesk.accounts.tver.review import review_against_footprint, review_tver
from ghgdesk.accounts.year import Year

_KEYS = ("baseline_tco2e", "project_tco2e", "leakage_tco2e", "reduction_tco2e")


def tver_summary(year: Year) -> dict[str, Any]:
    forecasts = forecast_years(year.project)
    result, forecast = reported(year.number, forecasts, monitored_years(year.project)), forecasts.get(year.number)
    return {
        **_amounts(result),
        "basis": result and ("monitored" if result.monitored else "forecast"),
        "baseline_form": result and result.parameters.form,
        "complete": result is not None and not result.gaps,
        "provisional": result is None or result.provisional,
        "findings": [
            str(finding.message) for finding in review_tver(year, result) + review_against_footprint(year, result)
        ],
        "forecast": _amounts(forecast) if forecast else None,
    }


def _amounts(result: YearResult | None) -> dict[str, float | None]:
    return {key: result.figures[index].value if result else None for index, key in enumerate(_KEYS)}
