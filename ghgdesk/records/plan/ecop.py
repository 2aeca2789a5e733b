"""The environmental code of practice (ECOP). The items are our summary of TGO's manual, and placed in phases by us."""

from collections.abc import Iterator
from typing import NamedTuple

from ghgdesk.records.declaring import conditional, optional, required
from ghgdesk.records.fields import Choice, ChoiceField, FlagField, NumberField, ReferenceField, TextField
from ghgdesk.records.kind import Kind, Problem, Record, Records
from ghgdesk.text.language import Text, tr, tr_in
from ghgdesk.text.units import KM

_FORMAL_HEARING_FROM_MW = 10
_SOLAR = {"type": ("solar",)}
_PREPARE = tr("Preparation")
_REPLACE, _AFTER = tr("Replacement"), tr("Assessment after")
_BUILD, _OPERATE = tr_in("phase of a project", "Building"), tr("Operation")


class Item(NamedTuple):
    type: str
    phase: Text
    text: Text


ITEMS = {
    "inform": Item("led", _PREPARE, tr("Explain the project to the public")),
    "complaints": Item("led", _PREPARE, tr("Open a channel for complaints")),
    "traffic": Item("led", _REPLACE, tr("Keep traffic safe where lamps are on roads")),
    "sort": Item("led", _REPLACE, tr("Sort, wrap and label old tubes unbroken")),
    "dispose": Item("led", _REPLACE, tr("Have a qualified handler haul and dispose of them")),
    "safety": Item("led", _REPLACE, tr("Protect the workers' health and safety")),
    "study": Item("led", _AFTER, tr("Study how effective the project was")),
    "lawful": Item("solar", _PREPARE, tr("Check that the site is lawful")),
    "land": Item(
        "solar",
        _PREPARE,
        tr("Avoid irrigated land, farmland, wetland and sensitive places"),
    ),
    "survey": Item("solar", _PREPARE, tr("Survey the surroundings (within 1, 3 or 5 km)")),
    "hearing": Item(
        "solar",
        _PREPARE,
        tr("Hear the public and stakeholders by simple channels"),
    ),
    "formal-hearing": Item(
        "solar",
        _PREPARE,
        tr("Hear the public and stakeholders by the formal process"),
    ),
    "layout": Item("solar", _BUILD, tr("Lay out the site with its green area")),
    "standards": Item("solar", _BUILD, tr("Design to Thai industrial standards")),
    "upkeep": Item(
        "solar",
        _OPERATE,
        tr("Keep up the green area (the program's suggestion)"),
    ),
}


class EcopProject(Record):
    """An LED or solar project that follows the code of practice."""

    name = required(TextField(label=tr("Project")))
    type = required(
        ChoiceField(
            label=tr("Type"),
            default="led",
            options=(
                Choice("led", tr("LED replacement")),
                Choice("solar", tr("Solar plant")),
            ),
        )
    )
    mw = conditional(
        NumberField(label=tr("Capacity"), unit="MW", positive=True, only_if=_SOLAR, help=tr("1,000 kW is 1 MW."))
    )
    owner = optional(TextField(label=tr("Owner")))
    site = optional(TextField(label=tr_in("location", "Site")))
    purpose = optional(TextField(label=tr("Purpose"), multiline=True))
    work_plan = optional(TextField(label=tr("Work plan"), multiline=True))
    permits = optional(TextField(label=tr("Permits"), multiline=True))
    sources = optional(TextField(label=tr("Sources, with dates"), multiline=True))
    survey_km = optional(
        NumberField(label=tr("Radius surveyed"), unit=KM, positive=True, likely=(1, 5), only_if=_SOLAR)
    )
    land_use = optional(TextField(label=tr("Use of the land before the project"), multiline=True, only_if=_SOLAR))
    surroundings = optional(
        TextField(
            label=tr("Surroundings"),
            multiline=True,
            only_if=_SOLAR,
            help=tr("Homes, schools, temples, water and farmland nearby, with their distances."),
        )
    )
    map = optional(TextField(label=tr("Map of the site"), hidden=True))


ECOP_PROJECTS = Kind(
    key="ecop-projects",
    record_type=EcopProject,
    title=tr("LED and solar projects"),
    singular=tr("project"),
    help=tr("Add an LED or solar project to get its environmental checklist."),
    unique=("name",),
)


def checklist(project: EcopProject) -> dict[Text, dict[str, Text]]:
    """The items that apply, by phase."""
    skipped = "hearing" if (project.mw or 0) >= _FORMAL_HEARING_FROM_MW else "formal-hearing"
    phases: dict[Text, dict[str, Text]] = {}
    for key, item in ITEMS.items():
        if item.type == project.type and key != skipped:
            phases.setdefault(item.phase, {})[key] = item.text
    return phases


class EcopCheck(Record):
    """How one item of a project's checklist stands."""

    project = required(ReferenceField(label=tr("Project"), to=ECOP_PROJECTS, creates=False))
    item = required(ChoiceField(label=tr("Measure"), options=[Choice(key, item.text) for key, item in ITEMS.items()]))
    done = optional(FlagField(label=tr("Done")))
    note = optional(TextField(label=tr("How and when")))


def _item_fits(check: EcopCheck, records: Records) -> Iterator[Problem]:
    if (project := records.get(check.project)) and project.type != ITEMS[check.item].type:
        yield Problem("item", tr("This item is for the other type of project."))


ECOP_CHECKS = Kind(
    key="ecop-checks",
    record_type=EcopCheck,
    title=tr("Checklist"),
    singular=tr("checklist item"),
    help=tr("Tick what is done, and say how and when."),
    named_by=("project", "item"),
    unique=("project", "item"),
    rules=(_item_fits,),
)
