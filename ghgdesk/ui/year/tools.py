"""The menus above the grid, from which sources are added and their own lists opened."""

from collections.abc import Callable
from functools import partial

from PySide6.QtWidgets import QMenu, QPushButton

from ghgdesk.accounts.sources import Source, all_sources
from ghgdesk.records.electricity.bills import METERS
from ghgdesk.records.fuel.receipts import ASSETS
from ghgdesk.records.goods.water_and_paper import TAP_WATER
from ghgdesk.records.kind import Kind
from ghgdesk.text.language import tr
from ghgdesk.ui.forms.record_form import ADD
from ghgdesk.ui.tables.menu_button import Tool, menu_button
from ghgdesk.ui.widgets import caption

_ADD = tr("Add a source")
_LISTS = tr("Lists and estimates")


def adding_button(add: Callable[[Kind], object], go: Callable[[str], object]) -> QPushButton:
    first = [
        Tool(ADD.format(what=kind.singular), icon, partial(add, kind))
        for kind, icon in ((ASSETS, "fuel"), (METERS, "zap"))
    ]
    others = sorted((s for s in all_sources().values() if s.page == "sources"), key=lambda s: TAP_WATER not in s.kinds)
    waste = Tool(tr("Waste and wastewater"), "trash-2", partial(go, "disposal"))
    tools = [Tool(source.title, "layers", partial(add, source.kinds[0])) for source in others]
    return menu_button(_ADD, "plus", first, tools, [waste], role="primary")


def lists_button() -> QPushButton:
    return menu_button(_LISTS, "list-checks")


def list_sources(opener: QPushButton, sources: list[Source], show: Callable[[Source], object]) -> None:
    for menu in opener.findChildren(QMenu):
        menu.clear()
        for source in sources:
            menu.addAction(caption(source.title)).triggered.connect(lambda _=False, chosen=source: show(chosen))
