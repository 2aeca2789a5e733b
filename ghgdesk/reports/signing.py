"""Who signs a report."""

from ghgdesk.records.kinds.organisation import ORGANISATION
from ghgdesk.reports.document import Signatures, Signer
from ghgdesk.store.project import Project
from ghgdesk.text.language import Text

PREPARER = Signer(Text("Prepared by", "ผู้จัดทำ"))
CHECKER = Signer(Text("Checked by", "ผู้ตรวจสอบ"))


def approver(project: Project) -> Signer:
    organisation = project.single(ORGANISATION)
    return Signer(Text("Approved by", "ผู้อนุมัติ"), organisation["head"] or "", organisation["head_position"] or "")


def signatures(project: Project) -> Signatures:
    return Signatures([PREPARER, CHECKER, approver(project)])
