"""What backs a record of any kind: the document it came from, its files, and who checked it."""

from ghgdesk.records.fields import DateField, NumberField, OwnerField, TextField
from ghgdesk.records.kind import Kind
from ghgdesk.text.language import Text

_OWNER = OwnerField("record", Text("Record", "รายการ"), required=True, hidden=True)
DOCUMENT = TextField(
    "document",
    Text("Source document", "เอกสารที่มา"),
    required=True,
    help=Text(
        "Where a verifier finds the original, such as “Finance, fuel binder 2”.",
        "บอกให้ผู้ทวนสอบหาต้นฉบับได้ เช่น “กองคลัง แฟ้มน้ำมันเล่ม 2”",
    ),
)
CHECKER = TextField("name", Text("Checked by", "ผู้ตรวจสอบ"), required=True)

SOURCE_DOCUMENTS = Kind(
    key="source-documents",
    title=Text("Source documents", "เอกสารที่มา"),
    singular=Text("source document", "เอกสารที่มา"),
    help=Text("Name the document that a record came from.", "ระบุเอกสารที่เป็นที่มาของรายการ"),
    internal=True,
    named_by=("document",),
    fields=(_OWNER, DOCUMENT),
)
ATTACHMENTS = Kind(
    key="attachments",
    title=Text("Photos and PDFs", "รูปถ่ายและ PDF"),
    singular=Text("attached file", "ไฟล์แนบ"),
    help=Text("Attach a photo or PDF of the original.", "แนบรูปถ่ายหรือ PDF ของต้นฉบับ"),
    internal=True,
    fields=(
        _OWNER,
        TextField("name", Text("File", "ไฟล์"), required=True),
        TextField("blob", Text("Content", "เนื้อหา"), required=True, hidden=True),
        NumberField("size_bytes", Text("Size in bytes", "ขนาดเป็นไบต์"), required=True, whole=True),
    ),
)
CHECK_MARKS = Kind(
    key="check-marks",
    title=Text("Checked marks", "การตรวจรายการ"),
    singular=Text("checked mark", "การตรวจรายการ"),
    help=Text("Compare a record with its original, then mark it.", "เทียบรายการกับต้นฉบับ แล้วทำเครื่องหมายว่าตรวจแล้ว"),
    internal=True,
    fields=(
        _OWNER,
        CHECKER,
        DateField("date", Text("Checked on", "วันที่ตรวจ"), required=True),
        TextField("fingerprint", Text("Values checked", "ค่าที่ตรวจ"), required=True, hidden=True),
    ),
)
EVIDENCE_KINDS = (SOURCE_DOCUMENTS, ATTACHMENTS, CHECK_MARKS)
