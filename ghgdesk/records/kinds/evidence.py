"""What backs a record of any kind: the document it came from, its files, and who checked it."""

from ghgdesk.records.declaring import required
from ghgdesk.records.fields import DateField, NumberField, OwnerField, TextField
from ghgdesk.records.kind import Kind, Record
from ghgdesk.text.language import tr

_OWNER = OwnerField("record", tr("Record"), required=True, hidden=True)
DOCUMENT = TextField(
    "document",
    tr("Source document"),
    required=True,
    help=tr("Where a verifier finds the original, such as “Finance, fuel binder 2”."),
)
CHECKER = TextField("name", tr("Checked by"), required=True)


class SourceDocument(Record):
    record = required(_OWNER)
    document = required(DOCUMENT)


SOURCE_DOCUMENTS = Kind(
    key="source-documents",
    record_type=SourceDocument,
    title=tr("Source documents"),
    singular=tr("source document"),
    help=tr("Name the document that a record came from."),
    internal=True,
    named_by=("document",),
)


class Attachment(Record):
    record = required(_OWNER)
    name = required(TextField(label=tr("File")))
    blob = required(TextField(label=tr("Content"), hidden=True))
    size_bytes = required(NumberField(label=tr("Size in bytes"), whole=True))


ATTACHMENTS = Kind(
    key="attachments",
    record_type=Attachment,
    title=tr("Photos and PDFs"),
    singular=tr("attached file"),
    help=tr("Attach a photo or PDF of the original."),
    internal=True,
)


class CheckMark(Record):
    record = required(_OWNER)
    name = required(CHECKER)
    date = required(DateField(label=tr("Checked on")))
    fingerprint = required(TextField(label=tr("Values checked"), hidden=True))


CHECK_MARKS = Kind(
    key="check-marks",
    record_type=CheckMark,
    title=tr("Checked marks"),
    singular=tr("checked mark"),
    help=tr("Compare a record with its original, then mark it."),
    internal=True,
)
EVIDENCE_KINDS = (SOURCE_DOCUMENTS, ATTACHMENTS, CHECK_MARKS)
