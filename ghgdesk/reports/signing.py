"""Who signs a report."""

from ghgdesk.records.organisation.profile import ORGANISATION
from ghgdesk.reports.document import Signatures, Signer
from ghgdesk.store.project import Project
from ghgdesk.text.language import tr

PREPARER = Signer(tr("Prepared by"))
CHECKER = Signer(tr("Checked by"))


def approver(project: Project) -> Signer:
    organisation = project.single(ORGANISATION)
    return Signer(tr("Approved by"), organisation.head or "", organisation.head_position or "")


def signatures(project: Project) -> Signatures:
    return Signatures([PREPARER, CHECKER, approver(project)])
