"""Composting and burning by gas, and the compositions that burning rests on."""

from collections.abc import Hashable, Sequence

from ghgdesk.accounts.finding import Finding
from ghgdesk.accounts.line import BIOGENIC_CO2, CH4, CO2, N2O, Line, gas_label, mass_of
from ghgdesk.accounts.sources import Source
from ghgdesk.accounts.treatment.burning import burned_mix
from ghgdesk.accounts.treatment.mix import Mix, Mixes
from ghgdesk.accounts.year import Year
from ghgdesk.records.treatment.burning import Incineration, OpenBurning
from ghgdesk.records.treatment.options import COMPONENTS
from ghgdesk.records.tver.monitoring import TverMonth
from ghgdesk.records.tver.project import PLANT
from ghgdesk.reports.document import Block, Cell, Column, Paragraph, Table
from ghgdesk.reports.lines import category_blocks, finding_blocks
from ghgdesk.reports.workings import TOTAL
from ghgdesk.text import units
from ghgdesk.text.language import Label, joined, tr

_NOTHING = tr("Nothing is entered for {year} yet.")
_BIOGENIC = tr("Biogenic CO₂ comes from food, paper, wood and the like. It is reported apart and is in no total.")
_IN_TONNES = {CO2: True, CH4: False, N2O: False, BIOGENIC_CO2: True}


def source_blocks(source: Source, year: Year) -> list[Block]:
    found = list(source.calculate(year))
    lines = [item for item in found if isinstance(item, Line)]
    gaps = finding_blocks(item for item in found if isinstance(item, Finding))
    blocks = [*gaps, *category_blocks(lines), *gas_blocks(lines), *mix_blocks(year, lines)]
    return blocks or [Paragraph(_NOTHING.format(year=year.period.name), "good")]


def gas_blocks(lines: Sequence[Line]) -> list[Block]:
    gases = [gas for gas in _IN_TONNES if any(gas in line.rate.kg_per_unit for line in lines)]
    if not gases:
        return []

    def heading(gas: str) -> Label:
        name = tr("Fossil CO₂") if gas == CO2 else gas_label(gas)
        return joined([name, " (", units.TONNE if _IN_TONNES[gas] else units.KG, ")"], "")

    def cells(line: Line) -> list[Cell]:
        masses = (line.mass(gas, tonnes=_IN_TONNES[gas]) if gas in line.rate.kg_per_unit else None for gas in gases)
        return [line.name, *masses]

    table = Table(
        [Column(tr("Item"), 5), *(Column(heading(gas), 1.6, "right") for gas in gases)],
        [cells(line) for line in lines],
        total=[TOTAL, *(mass_of(gas, lines, tonnes=_IN_TONNES[gas]) for gas in gases)] if len(lines) > 1 else None,
        caption=tr("Each gas given off"),
    )
    return [table, Paragraph(_BIOGENIC, "small")] if BIOGENIC_CO2 in gases else [table]


def mix_blocks(year: Year, lines: Sequence[Line]) -> list[Block]:
    """A table for each composition of municipal waste that was burned."""
    mixes = Mixes(year)
    used: dict[Hashable, tuple[Mix, list[Label]]] = {}
    for line in lines:
        record = line.entries[0].record
        mix = burned_mix(record, year, mixes) if isinstance(record, Incineration | OpenBurning) else None
        if isinstance(record, TverMonth) and line.unit == units.TONNE:
            mix = mixes.of(year.number, year.project.get(year.project.single(PLANT).site))
        if mix:
            used.setdefault((mix.basis, *mix.fractions.items()), (mix, []))[1].append(line.name)
    blocks: list[Block] = []
    for mix, names in used.values():
        rows = [(COMPONENTS[key], share) for key, share in mix.shares.items() if share.value]
        columns = [
            Column(tr("Component"), 5),
            Column(tr("Wet weight (%)"), 2, "right"),
        ]
        users = tr("Used for: {names}").format(names=joined(names, "; "))
        blocks += [Table(columns, rows, caption=mix.basis), Paragraph(users, "small")]
    return blocks
