"""What backs a record of any kind: the document it came from, its files, and who checked it."""

from ghgdesk.records.fields import DateField, NumberField, OwnerField, TextField
from ghgdesk.records.kind import Kind
from ghgdesk.text.language import tr

_OWNER = OwnerField("record", tr("Record"), required=True, hidden=True)
DOCUMENT = TextField(
    "document",
    tr("Source document"),
    required=True,
    help=tr("Where a verifier finds the original, such as “Finance, fuel binder 2”."),
)
CHECKER = TextField("name", tr("Checked by"), required=True)

SOURCE_DOCUMENTS = Kind(
    key="source-documents",
    title=tr("Source documents"),
    singular=tr("source document"),
    help=tr("Name the document that a record came from."),
    internal=True,
    named_by=("document",),
    fields=(_OWNER, DOCUMENT),
)
ATTACHMENTS = Kind(
    key="attachments",
    title=tr("Photos and PDFs"),
    singular=tr("attached file"),
    help=tr("Attach a photo or PDF of the original."),
    internal=True,
    fields=(
        _OWNER,
        TextField("name", tr("File"), required=True),
        TextField("blob", tr("Content"), required=True, hidden=True),
        NumberField("size_bytes", tr("Size in bytes"), required=True, whole=True),
    ),
)
CHECK_MARKS = Kind(
    key="check-marks",
    title=tr("Checked marks"),
    singular=tr("checked mark"),
    help=tr("Compare a record with its original, then mark it."),
    internal=True,
    fields=(
        _OWNER,
        CHECKER,
        DateField("date", tr("Checked on"), required=True),
        TextField("fingerprint", tr("Values checked"), required=True, hidden=True),
    ),
)
EVIDENCE_KINDS = (SOURCE_DOCUMENTS, ATTACHMENTS, CHECK_MARKS)
