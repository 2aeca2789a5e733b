"""Fertiliser put on parks, verges and fields."""

import re
from dataclasses import replace

from ghgdesk.records.declaring import optional, required
from ghgdesk.records.fields import TYPED, Choice, ChoiceField, FlagField, Notation, NumberField, TextField
from ghgdesk.records.footprint.boundary import FACILITY
from ghgdesk.records.goods.water_and_paper import DATE, KG, entered_twice
from ghgdesk.records.kind import Kind, Record
from ghgdesk.records.organisation.profile import DEPARTMENT, NOTE
from ghgdesk.text import units
from ghgdesk.text.language import Text, tr, tr_in
from ghgdesk.text.matching import folded
from ghgdesk.text.numbers import Unreadable

UREA = "46-0-0"
_NUMBER = r"\s*(\d{1,3}(?:\.\d{1,2})?)\s*"
_FORMULA = re.compile(r"(?:ปุ๋ย)?\s*(?:สูตร)?" + "[-–—−:]".join([_NUMBER] * 3))
_NOT_A_FORMULA = tr("Write the three numbers on the bag, such as 15-15-15. Together they cannot pass 100.")


def nutrients_pct(formula: str) -> tuple[float, ...]:
    """N, P2O5 and K2O; empty for what is no formula."""
    found = _FORMULA.fullmatch(formula)
    shares = tuple(map(float, found.groups())) if found else ()
    return shares if sum(shares) <= 100 else ()


class FormulaField(TextField):
    def parse(self, typed: str, notation: Notation = TYPED) -> str:
        shares = nutrients_pct(UREA if folded(typed) in ("urea", "ยูเรีย", "ปุ๋ยยูเรีย") else folded(typed))
        if not shares:
            raise Unreadable(_NOT_A_FORMULA)
        return "-".join(f"{share:g}" for share in shares)

    def error(self, value: str) -> Text | None:
        return None if nutrients_pct(value) else _NOT_A_FORMULA


class FertiliserUse(Record):
    """A weight of one fertiliser that was put on the soil."""

    date = required(DATE)
    formula = required(
        FormulaField(
            label=tr("Formula"),
            synonyms=("npk", "สูตร"),
            suggestions=lambda: (UREA, "15-15-15", "16-16-16", "16-20-0", "13-13-21", "21-0-0", "25-7-7"),
            help=tr("The three numbers on the bag. Urea is 46-0-0."),
        )
    )
    kg = required(replace(KG, likely=(0, 20_000), help=tr("A sack is usually 50 kg.")))
    type = required(
        ChoiceField(
            label=tr_in("of fertiliser", "Type"),
            default="chemical",
            options=(
                Choice("chemical", tr_in("fertiliser", "Chemical")),
                Choice("chicken-manure", tr("Dried chicken manure")),
                Choice("organic", tr("Other bought organic"), ("ปุ๋ยอินทรีย์",)),
                Choice("own-compost", tr("Our own compost")),
            ),
        )
    )
    department = optional(DEPARTMENT)
    urea_pct = optional(
        NumberField(
            label=tr("Urea in the product"),
            unit=units.PERCENT,
            maximum=100,
            advanced=True,
            help=tr("If empty, 46-0-0 is all urea and other formulas have none."),
        )
    )
    flooded_rice = optional(FlagField(label=tr("Used on flooded rice"), advanced=True))
    facility = optional(replace(FACILITY, advanced=True))
    note = optional(NOTE)


FERTILISER = Kind(
    key="fertiliser",
    record_type=FertiliserUse,
    title=tr("Fertiliser used"),
    singular=tr("fertiliser use"),
    help=tr("Enter the formula and weight of the fertiliser used in parks, verges and fields."),
    named_by=("date", "formula"),
    dated_by="date",
    doubts=(entered_twice,),
)
