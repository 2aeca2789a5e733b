"""The methane and nitrous oxide of composting and digestion."""

from collections.abc import Iterator
from dataclasses import replace

from ghgdesk.accounts.activity import Activity
from ghgdesk.accounts.figure import Figure, observed
from ghgdesk.accounts.line import CH4, N2O, Rate
from ghgdesk.accounts.treatment.batches import treated
from ghgdesk.accounts.treatment.placement import BIOLOGICAL
from ghgdesk.accounts.year import Year
from ghgdesk.errors import UserError
from ghgdesk.methods.treatment.biological import generated_t, methane_t
from ghgdesk.records.showing import choice_label, record_name
from ghgdesk.records.treatment.composting import (
    ALREADY_NET,
    DRY,
    TABLE,
    CompostBatch,
    already_net,
    factor_row,
    recovery_error,
)
from ghgdesk.text import units
from ghgdesk.text.language import Label, joined, tr

_DRY_TONNE = tr("dry t")
_RATE = tr("kg of CH₄ or N₂O per tonne = the factor in g/kg (IPCC 2006, volume 5, equations 4.1 and 4.2)")
_RATE_WITH_RECOVERY = tr(
    "kg of CH₄ per tonne = kg generated per tonne − tonnes recovered × 1,000 ÷ tonnes of waste "
    "(IPCC 2006, volume 5, equation 4.1)"
)


def biological(batch: CompostBatch, year: Year) -> Iterator[Activity]:
    book, tonnes, measured = year.book, batch.tonnes, batch.ch4_g_per_kg
    ch4, n2o = (book.factor(TABLE, factor_row(batch, year.project, gas), gas) for gas in ("ch4", "n2o"))
    inputs: list[Figure] = [observed(batch, CompostBatch.ch4_g_per_kg)] if measured else []
    notes: list[Label] = []
    recovered_t = batch.recovered_ch4_t or 0.0
    if recovered_t and already_net(batch, year.project):
        recovered_t, notes = 0.0, [ALREADY_NET]
    elif recovered_t:
        # The method choices or the factor may have changed since the record was accepted.
        if error := recovery_error(batch, measured or ch4.value):
            raise UserError(joined([record_name(batch, year.project), error], ": "))
        inputs += [observed(batch, CompostBatch.recovered_ch4_t), observed(batch, CompostBatch.tonnes)]
    kg = {CH4: 1000 * methane_t(1, measured or ch4.value, recovered_t / tonnes)}
    if n2o.value:
        kg[N2O] = 1000 * generated_t(1, n2o.value)
    equation = _RATE_WITH_RECOVERY if recovered_t else _RATE
    ranges = book.row(TABLE, f"{batch.process}-{batch.basis}")
    yield treated(
        batch,
        year,
        BIOLOGICAL,
        label=choice_label(batch, CompostBatch.process),
        amount=replace(observed(batch, CompostBatch.tonnes), unit=_DRY_TONNE if batch.basis == DRY else units.TONNE),
        rate=Rate.of(book, kg, equation, [n2o] if measured else [ch4, n2o], notes, inputs),
        spread_kg={} if measured else {gas: ranges[f"{gas.lower()}_spread"].value for gas in kg},
    )
