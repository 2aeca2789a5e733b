"""What the receipt form fills in by itself."""

from ghgdesk.records.fuel.receipts import ASSETS, FUEL, Asset, with_usual_values
from ghgdesk.records.kind import Records, Values
from ghgdesk.text.matching import folded


def asset_meant(records: Records, typed: str) -> Asset | None:
    """The only vehicle whose name or plate is, or else contains, what was typed."""
    wanted = folded(typed)
    names = [(asset, (folded(asset.name), folded(asset.plate or ""))) for asset in records.all(ASSETS)]
    found = [asset for asset, known in names if wanted in known]
    found = found or [asset for asset, known in names if any(wanted in name for name in known)]
    return found[0] if wanted and len(found) == 1 else None


def usual_values(records: Records, asset: Asset | None, fuel: str | None = None) -> Values:
    """Fuel, use and unit: the vehicle's own, and what it leaves open from its last receipt."""
    offered = with_usual_values({"fuel": fuel}, asset)
    if asset and None in offered.values() and (earlier := records.where(FUEL, asset=asset.id)):
        return with_usual_values(offered, earlier[-1])
    return offered
