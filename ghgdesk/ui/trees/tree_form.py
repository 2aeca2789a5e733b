"""The form for one tree after another, made for the number pad."""

from PySide6.QtWidgets import QLineEdit

from ghgdesk.accounts.trees.offers import known_density, known_species, next_tag
from ghgdesk.factors.species import species_names
from ghgdesk.records.kind import Record
from ghgdesk.records.kinds.trees import TREES
from ghgdesk.ui.forms.editors import LineEditor
from ghgdesk.ui.forms.record_form import RecordForm
from ghgdesk.ui.session import Session
from ghgdesk.ui.trees.survey import Survey

_COLUMNS = 7


class TreeForm(RecordForm):
    """Enter goes to the next measurement that is still empty, and saves after the last."""

    def __init__(self, session: Session, survey: Survey, needs_density: bool) -> None:
        sights = ["distance_m", "top_reading", "base_reading"]
        density = ["wood_density"] if needs_density else []
        self._walk = ["tag", "species", survey.size_field, *(sights if survey.clinometer else ["height_m"]), *density]
        instead = ["eye_height_m", "height_m"] if survey.clinometer else []
        names = [*self._walk, *instead, "status", "measured_at_m", "note"]
        two_lines = bool(instead or density)
        super().__init__(
            session,
            TREES,
            names,
            given=survey.cells,
            carried=("species", "wood_density"),
            draft_key=f"trees/entry/{survey.site.id}/{survey.key}",
            columns=_COLUMNS if two_lines else _COLUMNS + 1,
            inline_help=False,
            fold_advanced=False,
            spans={"species": 2, "note": 2 if two_lines else 1},
        )
        self._survey = survey
        self.entered.disconnect(self.submit)
        self.entered.connect(self._step_or_save)
        self.saved.connect(self._offer_next)
        self._line("tag").editingFinished.connect(self._recall_species)
        self._complete_species()
        if needs_density:
            self._line("species").textChanged.connect(self._recall_density)
        if not any(self.cells()[name] for name in self._walk[2:] if name != "wood_density"):
            self._offer_next(survey.stems(session.project))

    def begin(self) -> None:
        """Put the cursor where typing starts."""
        self.focus(next((name for name in self._walk[:2] if not self.cells()[name]), self._survey.size_field))

    def _line(self, name: str) -> QLineEdit:
        editor = self.editors[name]
        assert isinstance(editor, LineEditor)
        return editor.line

    def _complete_species(self) -> None:
        editor = self.editors["species"]
        assert isinstance(editor, LineEditor)
        used = {stem["species"] for stem in self.session.project.where(TREES, site=self._survey.site.id)} - {None}
        editor.suggest(list(dict.fromkeys([*sorted(used), *species_names()])))

    def _step_or_save(self) -> None:
        cells = self.cells()
        here = next((name for name in self._walk if self.editors[name].widget is self.focusWidget()), None)
        later = self._walk[self._walk.index(here) + 1 :] if here and cells["status"] == "alive" else []
        if waiting := next((name for name in later if not cells[name].strip()), None):
            self.focus(waiting)  # leaving a field checks it
            if here in self.complaints():
                self.focus(here)
        else:
            self.submit()

    def _offer_next(self, entered: list[Record]) -> None:
        last = entered[-1] if entered else None
        tag = next_tag(self.session.project, self._survey.site, self._survey.key, last["tag"] if last else None)
        self.set_cells({"tag": tag} | ({"species": last["species"] or ""} if last else {}))
        self._recall_species()
        self.begin()

    def _recall_species(self) -> None:
        if species := known_species(self.session.project, self._survey.site, self.cells()["tag"]):
            self.set_cells({"species": species})

    def _recall_density(self, species: str) -> None:
        """One species' density must not be carried over to another."""
        density = known_density(self.session.project, species)
        self.set_cells({"wood_density": TREES.by_name["wood_density"].editable(density) if density else ""})
