"""What the code of practice has a project write down: its old lamps, and its hearings of the public."""

from collections.abc import Iterator

from ghgdesk.records.declaring import optional, required
from ghgdesk.records.fields import DateField, NumberField, ReferenceField, TextField
from ghgdesk.records.kind import Kind, Problem, Record, Records
from ghgdesk.records.plan.ecop import ECOP_PROJECTS
from ghgdesk.text.language import tr

_PROJECT = ReferenceField(label=tr("Project"), to=ECOP_PROJECTS, creates=False)


class LampWaste(Record):
    """One lot of old lamps handed over for disposal."""

    project = required(_PROJECT)
    date = required(DateField(label=tr("Date")))
    lamp = required(TextField(label=tr("Kind of lamp"), help=tr("Such as a 36 W fluorescent tube.")))
    lamps = required(NumberField(label=tr("Lamps handed over"), positive=True, whole=True))
    broken = optional(NumberField(label=tr("Of them, broken"), whole=True))
    handler = optional(TextField(label=tr("Handler and licence")))
    manifest = optional(TextField(label=tr("Manifest number")))


def _lot_adds_up(lot: LampWaste, records: Records) -> Iterator[Problem]:
    if (lot.broken or 0) > lot.lamps:
        yield Problem("broken", tr("This is more than the lamps handed over."))


LAMP_WASTE = Kind(
    key="ecop-lamp-waste",
    record_type=LampWaste,
    title=tr("Lamp waste"),
    singular=tr("lot of old lamps"),
    help=tr("Add each lot of old lamps that an LED project handed over for disposal."),
    named_by=("project", "date", "lamp"),
    rules=(_lot_adds_up,),
)


class Hearing(Record):
    """One occasion on which the public was heard."""

    project = required(_PROJECT)
    date = required(DateField(label=tr("Date")))
    channel = required(TextField(label=tr("How and where"), help=tr("Such as a village meeting or a questionnaire.")))
    people = optional(NumberField(label=tr("People heard"), whole=True))
    views = optional(TextField(label=tr("Views and concerns"), multiline=True))
    response = optional(TextField(label=tr("The project's response"), multiline=True))


HEARINGS = Kind(
    key="ecop-hearings",
    record_type=Hearing,
    title=tr("Public hearings"),
    singular=tr("public hearing"),
    help=tr("Add each time the public was heard about a project, with what was said and the answer."),
    named_by=("project", "date"),
)
