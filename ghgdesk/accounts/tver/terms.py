"""The terms of the reduction. One that lacks an input has no value, and neither has any sum that holds it."""

import math
from collections.abc import Sequence

from ghgdesk.accounts.figure import SUM_OF_PARTS, Figure, derived
from ghgdesk.accounts.tver.activity import Activity, Haul
from ghgdesk.accounts.tver.crediting import mean_gwp
from ghgdesk.accounts.tver.parameters import Parameters
from ghgdesk.methods import tver
from ghgdesk.records.tver.project import ANAEROBIC, CAPTURED, LIFETIME, NEAR, PLANT, YEARLY
from ghgdesk.records.waste.sampling import CLASSES
from ghgdesk.text.language import Label, joined, tr
from ghgdesk.text.units import T_CARBON, T_CO2E, YEARS

BASELINE = tr("Baseline (BE)")
PROJECT = tr("Project emissions (PE)")
LEAKAGE = tr("Leakage (LE)")
REDUCTION = tr("Reduction (ER)")
COMBUSTION = tr("Fossil CO₂ from burning")
METHANE = tr("Methane from wastewater")
CARBON = tr("Carbon decaying (C) from the waste of {year}")
AGE = tr("Age of the waste (y − x)")

REDUCTION_EQUATION = "ER = BE − PE − LE"
BASELINE_EQUATIONS = {
    YEARLY: "BE = φ × (1 − f) × GWP × (1 − OX) × 16/12 × F × DOCf × MCF × Σ C",
    LIFETIME: "BE = φ × (1 − f) × GWP × (1 − OX) × 16/12 × F × DOCf × MCF × C",
}
CARBON_EQUATIONS = {
    YEARLY: "C = W × Σ p × DOC × exp(−k × (y − x)) × (1 − exp(−k))",
    LIFETIME: "C = W × Σ p × DOC × (exp(−k) − exp(−100 × k))",
}
COMBUSTION_EQUATION = "CO₂ = EFF × 44/12 × W × p × dm × FCC × FFC"
METHANE_EQUATION = tr("CH₄ as CO₂e = Q × (COD in − COD out) × MCF × UF × Bo × GWP ÷ 1,000,000")
LEAKAGE_EQUATION = tr("LE = fuel × NCV (MJ per unit) × kg CO₂/TJ ÷ 1,000,000,000")
_CAPTURED = tr("Zero: the methane is captured (see T-VER-S-METH-12-01)")
_NO_WASTEWATER = tr("Zero: no wastewater is treated without air")
_NO_WASTE = tr("Zero: none was burnt")
_ALL_NEAR = tr("Zero: all waste comes from within 200 km")


def whole_sum(label: Label, parts: Sequence[Figure]) -> Figure:
    values = [part.value for part in parts if part.value is not None]
    return derived(
        label, math.fsum(values) if parts and len(values) == len(parts) else None, T_CO2E, SUM_OF_PARTS, *parts
    )


def deposits_behind(history: Sequence[Activity], parameters: Parameters) -> Sequence[Activity]:
    """The years whose waste counts in the baseline of the last one."""
    return history[-1:] if parameters.form == LIFETIME else history


def decaying_carbon(deposit: Activity, age_yr: int, parameters: Parameters) -> Figure:
    label, equation = CARBON.format(year=deposit.year.period.name), CARBON_EQUATIONS[parameters.form]
    if deposit.tonnes.value == 0:
        return derived(label, 0.0, T_CARBON, _NO_WASTE, deposit.tonnes)
    if deposit.tonnes.value is None or deposit.makeup is None:
        return derived(label, None, T_CARBON, equation, deposit.tonnes)
    lifetime = parameters.form == LIFETIME
    shares = {key: deposit.makeup.shares[key] for key in parameters.k}
    classes = [
        (
            (shares[key].value or 0.0) / 100,
            parameters.doc[key].value,
            tver.share_decaying_in_lifetime(k.value) if lifetime else tver.share_decaying_in_year(k.value, age_yr),
        )
        for key, k in parameters.k.items()
    ]
    inputs = [deposit.tonnes, *([] if lifetime else [Figure(AGE, age_yr, YEARS, 0)]), *shares.values()]
    carbon_t = tver.decaying_carbon_t(deposit.tonnes.value, classes)
    return derived(label, carbon_t, T_CARBON, equation, *inputs, *parameters.doc.values(), *parameters.k.values())


def baseline(history: Sequence[Activity], parameters: Parameters) -> Figure:
    """Of the last year. An earlier year without data adds nothing, which can only lower it."""
    now, gwp = history[-1], mean_gwp(history[-1].gwp_days)
    carbon = [
        decaying_carbon(each, now.year.number - each.year.number, parameters)
        for each in deposits_behind(history, parameters)
    ]
    value = None
    if carbon[-1].value is not None and gwp.value is not None:
        value = tver.baseline_tco2e(
            math.fsum(each.value or 0.0 for each in carbon),
            captured=(parameters.captured_pct.value or 0.0) / 100,
            gwp_ch4=gwp.value,
            **{name: factor.value for name, factor in parameters.landfill.items()},
        )
    inputs = [*carbon, gwp, parameters.captured_pct]
    return derived(BASELINE, value, T_CO2E, BASELINE_EQUATIONS[parameters.form], *inputs, *parameters.landfill.values())


def class_combustion(activity: Activity, key: str, parameters: Parameters) -> Figure:
    label, tonnes, makeup = joined([COMBUSTION, CLASSES[key]], ": "), activity.tonnes, activity.makeup
    if tonnes.value == 0:
        return derived(label, 0.0, T_CO2E, _NO_WASTE, tonnes)
    if tonnes.value is None or makeup is None:
        return derived(label, None, T_CO2E, COMBUSTION_EQUATION, tonnes)
    share, dry = makeup.shares[key], makeup.dry_matter[key]
    if not share.value:
        return derived(label, 0.0, T_CO2E, _NO_WASTE, share)
    factors = parameters.fcc[key], parameters.ffc[key], parameters.eff
    value = None
    if dry.value is not None:
        value = tver.combustion_tco2(tonnes.value, share.value / 100, dry.value / 100, *(f.value for f in factors))
    return derived(label, value, T_CO2E, COMBUSTION_EQUATION, tonnes, share, dry, *factors)


def wastewater_methane(activity: Activity, parameters: Parameters) -> Figure:
    plant, flow = activity.year.project.single(PLANT), activity.wastewater_m3
    if plant.wastewater != ANAEROBIC:
        return derived(METHANE, 0.0, T_CO2E, _CAPTURED if plant.wastewater == CAPTURED else _NO_WASTEWATER, plant)
    if flow.value == 0:
        return derived(METHANE, 0.0, T_CO2E, _NO_WASTEWATER, flow)
    inputs = flow, activity.cod_in, activity.cod_out, mean_gwp(activity.gwp_days)
    volume, cod_in, cod_out, gwp = (each.value for each in inputs)
    value = None
    if volume is not None and cod_in is not None and cod_out is not None and gwp is not None:
        mcf, uf, bo = (factor.value for factor in parameters.wastewater)
        value = tver.wastewater_tco2e(volume, cod_in, cod_out, mcf, uf, bo, gwp)
    return derived(METHANE, value, T_CO2E, METHANE_EQUATION, *inputs, *parameters.wastewater)


def haul_emission(haul: Haul) -> Figure:
    quantity = haul.entry.part_of(haul.quantity)
    value = tver.haulage_tco2(quantity.value or 0.0, haul.ncv.value or 0.0, haul.co2.value)
    return derived(haul.label, value, T_CO2E, LEAKAGE_EQUATION, quantity, haul.ncv, haul.co2)


def leakage(activity: Activity) -> Figure:
    """Fuel that was entered counts, even if the project says that all waste comes from near."""
    plant = activity.year.project.single(PLANT)
    if plant.haulage == NEAR and not activity.hauls and activity.tonnes.value is not None:
        return derived(LEAKAGE, 0.0, T_CO2E, _ALL_NEAR, plant)
    return whole_sum(LEAKAGE, [haul_emission(haul) for haul in activity.hauls])


def reduction(baseline: Figure, project: Figure, leakage: Figure) -> Figure:
    value = None
    if baseline.value is not None and project.value is not None and leakage.value is not None:
        value = tver.reduction_tco2e(baseline.value, project.value, leakage.value)
    return derived(REDUCTION, value, T_CO2E, REDUCTION_EQUATION, baseline, project, leakage)
