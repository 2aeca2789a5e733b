"""The wastewater that factories treat or discharge themselves."""

from collections.abc import Iterator
from dataclasses import replace

from ghgdesk.factors.library import shipped_library
from ghgdesk.records.declaring import conditional, optional, required
from ghgdesk.records.fields import Choice, ChoiceField, NumberField, rows_of
from ghgdesk.records.kind import Kind, Problem, Record, Records
from ghgdesk.records.organisation.profile import NOTE, YEAR
from ghgdesk.records.treatment.sites import ORIGIN, US
from ghgdesk.records.wastewater.measured import COD, MEASURED, PATHWAY, RECOVERED, SITE, SLUDGE_COD, VOLUME
from ghgdesk.text import units
from ghgdesk.text.language import tr

INDUSTRIES = "wastewater-industries"
PRODUCT = "product"
MG_PER_L_IN_KG_PER_M3 = 1000
_TABLE_6_8 = ("lagoon-deep", "lagoon-shallow", "reactor", "digester", "aerobic", "aerobic-overloaded", "untreated")
_DEFAULT = tr("Left empty, the IPCC's value for the industry.")


class FactoryWastewater(Record):
    """A year's wastewater that one factory treats or discharges."""

    year = required(YEAR)
    site = required(replace(SITE, label=tr("Factory or site")))
    industry = optional(
        ChoiceField(
            label=tr("Industry"),
            options=rows_of(INDUSTRIES),
            help=tr("If it is not listed, type the factory's own values."),
        )
    )
    pathway = required(replace(PATHWAY, options=lambda: [PATHWAY.choices[key] for key in _TABLE_6_8]))
    basis = required(
        ChoiceField(
            label=tr("Volume from"), default=PRODUCT, options=(Choice(PRODUCT, tr("Tonnes of product")), MEASURED)
        )
    )
    product_t = conditional(
        NumberField(label=tr("Product in the year"), unit=units.TONNE, positive=True, only_if={"basis": (PRODUCT,)})
    )
    m3_per_t = optional(
        NumberField(
            label=tr("Wastewater per tonne"),
            unit=units.CUBIC_METRE,
            positive=True,
            likely=(0.1, 400),
            only_if={"basis": (PRODUCT,)},
            help=_DEFAULT,
        )
    )
    volume_m3 = conditional(VOLUME)
    cod_mg_l = optional(replace(COD, likely=(20, 200_000), help=_DEFAULT))
    sludge_kg = optional(SLUDGE_COD)
    recovered_kg = optional(RECOVERED)
    origin = required(replace(ORIGIN, advanced=True))
    note = optional(replace(NOTE, advanced=True))


def _unusual_cod(factory: FactoryWastewater, records: Records) -> Iterator[Problem]:
    usual = shipped_library().table(INDUSTRIES).rows.get((factory.industry or "", None), {})
    if factory.cod_mg_l is not None and "cod_low" in usual:
        low, high = (usual[column].value * MG_PER_L_IN_KG_PER_M3 for column in ("cod_low", "cod_high"))
        if doubt := replace(COD, likely=(low, high)).doubt(factory.cod_mg_l):
            yield Problem("cod_mg_l", doubt)


def _factories_run_their_own(factory: FactoryWastewater, records: Records) -> Iterator[Problem]:
    site = records.get(factory.site)
    if site and site.operator == US:
        message = tr("This puts the factory in our footprint. Under Disposal sites, say if a business runs “{name}”.")
        yield Problem("site", message.format(name=site.name))


FACTORIES = Kind(
    key="industrial-wastewater",
    record_type=FactoryWastewater,
    title=tr("Industrial wastewater"),
    singular=tr("factory's wastewater"),
    help=tr("Add each factory that treats its own wastewater. Leave out what goes into the town's sewers."),
    named_by=("year", "site", "pathway"),
    unique=("year", "origin", "industry", "site", "pathway"),
    dated_by="year",
    doubts=(_unusual_cod, _factories_run_their_own),
)
