"""Who signs a report."""

from ghgdesk.records.kinds.organisation import ORGANISATION
from ghgdesk.reports.document import Signatures, Signer
from ghgdesk.store.project import Project
from ghgdesk.text.language import Text

PREPARER = Signer(Text("Prepared by", "ผู้จัดทำ"))
CHECKER = Signer(Text("Checked by", "ผู้ตรวจสอบ"))


def signatures(project: Project) -> Signatures:
    organisation = project.single(ORGANISATION)
    head = Signer(Text("Approved by", "ผู้อนุมัติ"), organisation["head"] or "", organisation["head_position"] or "")
    return Signatures([PREPARER, CHECKER, head])
