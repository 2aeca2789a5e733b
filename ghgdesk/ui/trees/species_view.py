"""The species with the group proposed for each, and the project's own changes and additions."""

from PySide6.QtWidgets import QWidget

from ghgdesk.accounts.figure import observed
from ghgdesk.accounts.trees.species_list import KnownSpecies, every_species
from ghgdesk.factors.species import species_named
from ghgdesk.records.trees.methods import TREE_SPECIES, WOOD_DENSITY, OwnSpecies
from ghgdesk.reports.document import Cell, Column, Table
from ghgdesk.text.language import tr, tr_in
from ghgdesk.ui.forms.record_dialog import RecordDialog
from ghgdesk.ui.results.live_view import LiveView
from ghgdesk.ui.results.table_view import table_widget
from ghgdesk.ui.session import Session
from ghgdesk.ui.widgets import STRETCH, PlainLabel, column, holder

_GROUP = OwnSpecies.group
_HOW = tr(
    "The group decides a species' equation at T-VER sites. Click a name to change its group or give its wood density."
)
_COLUMNS = (
    Column(tr("Species"), 1.5),
    Column(tr("Scientific name"), 2),
    Column(_GROUP.label, 2.8),
    Column(tr("Chosen by"), 1.2),
    Column(WOOD_DENSITY.heading, 1.5, "right"),
)


def species_view(session: Session) -> QWidget:
    """Those of the project come first, then the rest of the starter list."""

    def present(listed: list[KnownSpecies]) -> QWidget:
        table = Table(_COLUMNS, [_row(known) for known in listed])
        return holder(column(table_widget(table, view.open_figure, lambda line: edit(listed[line])), STRETCH))

    def edit(known: KnownSpecies) -> None:
        dialog = RecordDialog(view, session, TREE_SPECIES, known.entry)
        if known.entry is None:
            dialog.form.clear()
            dialog.form.set_cells({"name": known.name})
        dialog.form.focus("group")
        dialog.run()

    view = LiveView(session, lambda year: every_species(year.project), present)
    return holder(column(PlainLabel(_HOW, "muted"), view, grow=view))


def _row(known: KnownSpecies) -> list[Cell]:
    starter, entry = species_named(known.name), known.entry
    chooser = tr_in("who chose it", "You") if entry and entry.group else tr("Proposed")
    return [
        known.name,
        starter.scientific_name if starter else None,
        _GROUP.show(known.group) if known.group else tr("None: an ordinary tree"),
        chooser if known.group else None,
        observed(entry, OwnSpecies.wood_density) if entry and entry.wood_density else None,
    ]
