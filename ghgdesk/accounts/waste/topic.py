"""The `waste` topic of the command line."""

from typing import Any

from ghgdesk.accounts.figure import Figure
from ghgdesk.accounts.waste.caveats import waste_caveats
from ghgdesk.accounts.waste.summary import SampledYear, sampled_year
from ghgdesk.accounts.year import Year


def waste_summary(year: Year) -> dict[str, Any]:
    """Shares are fractions of one."""
    year = year.as_reported()
    return _composition_summary(sampled_year(year)) | waste_caveats(year).as_json()


def _composition_summary(sampled: SampledYear | None) -> dict[str, Any]:
    if sampled is None:
        empty = ("fractions", "margins_90", "pooled_fractions", "dry_matter", "bulk_density_kg_per_m3")
        return {"samples": 0, **dict.fromkeys(empty), "campaigns": []}
    classes = sampled.composition.classes
    return {
        "samples": len(sampled.composition.samples),
        "fractions": sampled.composition.fractions,
        "margins_90": {key: _fraction(share.margin) for key, share in classes.items()},
        "pooled_fractions": {key: _fraction(share.pooled) for key, share in classes.items()},
        "dry_matter": {key: _fraction(figure) for key, figure in sampled.dry_matter.items()},
        "bulk_density_kg_per_m3": sampled.density.value,
        "campaigns": [
            {
                "name": campaign.record.name,
                "season": campaign.season,
                "season_from_month": campaign.record.season is None,
                "samples": len(campaign.samples),
                "meets_day_rule": campaign.day_rule()[0],
                "samples_still_needed": campaign.samples_still_needed().value,
            }
            for campaign in sampled.campaigns
        ],
    }


def _fraction(percent: Figure) -> float | None:
    return None if percent.value is None else percent.value / 100
