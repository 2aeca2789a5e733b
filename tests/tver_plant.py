"""A plant with the waste of the T-VER reference cases, which burns 1,200 t a year."""

from datetime import date

from ghgdesk.records.tver.monitoring import MONTHS
from ghgdesk.records.tver.project import PLANT
from ghgdesk.records.waste.sampling import CAMPAIGNS, DRYING, SAMPLES
from ghgdesk.text.periods import Period
from tests.entering import add, enter

SHARES_PCT = {"food": 45, "garden": 8, "paper": 10, "wood": 2, "textiles": 3}
SHARES_PCT |= {"rubber_leather": 1, "plastics": 18, "nappies": 3, "other": 10}
DRY_PCT = {"paper": 60, "textiles": 65, "rubber_leather": 85, "plastics": 75, "nappies": 35, "other": 90}
STUDY_CELLS = {"source": "A study", **{f"{key}_pct": share for key, share in SHARES_PCT.items()}}
STUDY_CELLS |= {f"{key}_dry_pct": share for key, share in DRY_PCT.items()}


def set_up(project, **changes):
    period = {"credit_from": date(2022, 10, 1), "credit_until": date(2029, 9, 30)}
    return add(project, PLANT, **{**period, "site_type": "managed", "haulage": "near", **changes})


def sample_waste(project, year, seasons=("dry", "rainy"), undried=()):
    for season in seasons:
        name, day = f"{season} {year}", f"{year}-{'02' if season == 'dry' else '08'}-10"
        enter(project, CAMPAIGNS, name=name, site="Plant", season=season)
        enter(project, SAMPLES, {f"{key}_kg": kg for key, kg in SHARES_PCT.items()}, campaign=name, date=day, sample=1)
        trays = [{"waste_class": key, "dry_g": 100 + dry} for key, dry in DRY_PCT.items() if key not in undried]
        enter(project, DRYING, *trays, campaign=name, tray_g=100, wet_g=200)


def monitor(project, year, without=(), **changes):
    months = [{"month": month} for month in Period(year).months if month.month not in without]
    usual = {"tonnes": 100, "wastewater_m3": 20, "cod_in": 30000, "cod_out": 3000}
    return enter(project, MONTHS, *months, **usual | changes)
