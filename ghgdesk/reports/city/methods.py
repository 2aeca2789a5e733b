"""How each line of the GPC table was arrived at, in a few words."""

from ghgdesk.accounts.city.direct import TREES
from ghgdesk.accounts.city.row import CityRow
from ghgdesk.accounts.line import Line
from ghgdesk.records.landfill.deposits import UnknownRouteWaste
from ghgdesk.records.treatment.sites import COMMITMENT, IPCC_DECAY, WasteSite
from ghgdesk.text.language import Label, Text, as_text, joined, tr

_SAID = tr("Method: {methods}. Data: {data}.")
_TIMES = tr("activity × factor")
_STOCK = tr("change in the carbon of surveyed trees")
_ALSO_ENTERED = tr("A figure entered directly is added.")


def method_and_data(row: CityRow) -> Label:
    """Of a line with nothing calculated, its state. The equations are in the report's annex."""
    if not row.calculated:
        return row.state_label
    methods: list[Label] = list(dict.fromkeys(map(_method, row.calculated)))
    sources = (as_text(factor.source) for line in row.calculated for factor in line.rate.factors)
    publishers = dict.fromkeys(map(_publisher, sources))
    if _TIMES in methods and publishers:
        methods[methods.index(_TIMES)] = joined([_TIMES, f"({'; '.join(publishers)})"], " ")
    records = [entry.record for line in row.calculated for entry in line.entries]
    data: list[Label] = list(dict.fromkeys(record.kind.title for record in records))
    said = _SAID.format(methods=joined(methods, "; "), data=joined(data, "; "))
    return said if len(row.calculated) == len(row.lines) else joined([said, _ALSO_ENTERED], " ")


def _publisher(source: Text) -> str:
    """A source opens with it. Only the English marks its end with a comma, so another Thai name is left whole."""
    name, whole = source.en.partition(",")[0], str(source)
    if whole.startswith(name):
        return name
    return whole.split()[0] if name == "TGO" else whole


def _method(line: Line) -> Label:
    if line.label == TREES:
        return _STOCK
    if isinstance(line.subject, WasteSite) and line.category.key.startswith("landfill"):
        return WasteSite.method.show(line.subject.method or IPCC_DECAY)
    if line.entries and isinstance(record := line.entries[0].record, UnknownRouteWaste):
        return WasteSite.method.show(record.method or COMMITMENT)
    return _TIMES
