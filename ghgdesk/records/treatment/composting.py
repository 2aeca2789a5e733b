"""Waste that is composted or digested in a year, and the fields that burning shares with it."""

from collections.abc import Iterator
from dataclasses import replace

from ghgdesk.factors.library import shipped_library
from ghgdesk.methods.treatment.biological import generated_t, recovers_too_much
from ghgdesk.records.declaring import optional, required
from ghgdesk.records.fields import Choice, ChoiceField, NumberField
from ghgdesk.records.kind import Kind, Problem, Record, Records
from ghgdesk.records.organisation.profile import NOTE, YEAR
from ghgdesk.records.treatment.options import TGO, WASTE_OPTIONS
from ghgdesk.records.treatment.sites import ORIGIN, WASTE_SITE
from ghgdesk.text import units
from ghgdesk.text.language import Text, tr

TABLE = "waste-biological"
COMPOST, DIGESTION = "composting", "digestion"
WET, DRY = "wet", "dry"
WEIGHED, ESTIMATED = "weighed", "estimated"

TONNES = NumberField(
    "tonnes",
    tr("Waste in the year"),
    unit=units.TONNE,
    required=True,
    positive=True,
    likely=(0, 1_000_000),
    synonyms=("weight", "ตัน", "น้ำหนัก", "ปริมาณขยะ"),
    help=tr("What went in, not what was left. 1,000 kg is one tonne."),
)
AMOUNT_FROM = ChoiceField(
    "amount_from",
    tr("Amount from"),
    required=True,
    default=WEIGHED,
    options=(
        Choice(WEIGHED, tr("Weighing")),
        Choice(ESTIMATED, tr("Trips or volume")),
    ),
)
BASIS = ChoiceField(
    "basis",
    tr("Wet or dry weight"),
    required=True,
    default=WET,
    options=(Choice(WET, tr("Wet")), Choice(DRY, tr("Dry"))),
    help=tr("Waste as it arrives is wet weight."),
)
TOO_MUCH_RECOVERED = tr(
    "{recovered:g} t of methane recovered is more than the {generated:g} t generated. "
    "Leave it empty, or also enter the measured methane generated."
)
ALREADY_NET = tr("The IPCC's factor already allows for recovered gas, so the recovery entered is not taken off again.")


class CompostBatch(Record):
    """The waste composted or digested at one site in a year."""

    year = required(YEAR)
    site = required(WASTE_SITE)
    process = required(
        ChoiceField(
            label=tr("Process"),
            default=COMPOST,
            options=(
                Choice(COMPOST, tr("Composting"), ("compost", "ปุ๋ยหมัก")),
                Choice(DIGESTION, tr("Digestion (biogas)"), ("biogas", "ก๊าซชีวภาพ")),
            ),
        )
    )
    tonnes = required(TONNES)
    amount_from = required(AMOUNT_FROM)
    origin = required(ORIGIN)
    basis = required(replace(BASIS, advanced=True))
    ch4_g_per_kg = optional(
        NumberField(
            label=tr("Methane generated, if measured"),
            unit=tr("kg/t"),
            positive=True,
            maximum=1000,
            likely=(0, 400),
            advanced=True,
            only_if={"process": (DIGESTION,)},
            help=tr("Per tonne of waste, before any is recovered."),
        )
    )
    recovered_ch4_t = optional(
        NumberField(
            label=tr("Methane recovered"),
            unit=units.TONNE,
            advanced=True,
            only_if={"process": (DIGESTION,)},
            help=tr("Flared or used. Leave empty with the IPCC's factor, which already allows for it."),
        )
    )
    note = optional(replace(NOTE, advanced=True))


def factor_row(batch: CompostBatch, records: Records, gas: str) -> str:
    """TGO's manual has a value of its own for one gas of each process, on wet weight."""
    row = f"{batch.process}-{batch.basis}"
    option = {("composting-wet", "n2o"): "compost_n2o", ("digestion-wet", "ch4"): "digestion_ch4"}.get((row, gas))
    chosen = option and any(options[option] == TGO for options in records.all(WASTE_OPTIONS))
    return f"{row}-{TGO}" if chosen else row


def already_net(batch: CompostBatch, records: Records) -> bool:
    return batch.ch4_g_per_kg is None and not factor_row(batch, records, "ch4").endswith(TGO)


def recovery_error(batch: CompostBatch, g_per_kg: float) -> Text | None:
    recovered = batch.recovered_ch4_t or 0.0
    if not recovers_too_much(batch.tonnes, g_per_kg, recovered):
        return None
    return TOO_MUCH_RECOVERED.format(recovered=recovered, generated=generated_t(batch.tonnes, g_per_kg))


def _recovery_within_generation(batch: CompostBatch, records: Records) -> Iterator[Problem]:
    usual = shipped_library().table(TABLE).rows[factor_row(batch, records, "ch4"), None]["ch4"]
    if error := recovery_error(batch, batch.ch4_g_per_kg or usual.value):
        yield Problem("recovered_ch4_t", error)


def _recovery_has_effect(batch: CompostBatch, records: Records) -> Iterator[Problem]:
    if batch.recovered_ch4_t and already_net(batch, records):
        yield Problem("recovered_ch4_t", ALREADY_NET)


COMPOSTING = Kind(
    key="composting",
    record_type=CompostBatch,
    title=tr("Composting and digestion"),
    singular=tr("composted or digested waste"),
    help=tr("For each site, add the tonnes of waste made into compost or biogas in the year."),
    named_by=("year", "site", "process"),
    unique=("year", "origin", "basis", "process", "site"),
    dated_by="year",
    rules=(_recovery_within_generation,),
    doubts=(_recovery_has_effect,),
)
