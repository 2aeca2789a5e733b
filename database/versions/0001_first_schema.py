"""Records with their history, stored files and drafts."""

import sqlalchemy as sa
from alembic import op

revision = "0001"
down_revision = None


def upgrade() -> None:
    op.execute("PRAGMA application_id = 0x47484744")  # "GHGD"
    op.create_table(
        "record",
        sa.Column("number", sa.Integer, primary_key=True),
        sa.Column("id", sa.Text, nullable=False, unique=True),
        sa.Column("kind", sa.Text, nullable=False),
        sa.Column("data", sa.Text, nullable=False),
        sa.Column("deleted", sa.Boolean, nullable=False),
        sa.Column("heads", sa.Text, nullable=False),
    )
    op.create_index("record_by_kind", "record", ["kind", "deleted"])
    op.create_table(
        "operation",
        sa.Column("number", sa.Integer, primary_key=True),
        sa.Column("id", sa.Text, nullable=False, unique=True),
        sa.Column("name_en", sa.Text, nullable=False),
        sa.Column("name_th", sa.Text, nullable=False),
        sa.Column("author", sa.Text, nullable=False),
        sa.Column("computer", sa.Text, nullable=False),
        sa.Column("made_at", sa.Text, nullable=False),
        sa.Column("undoes", sa.Text, sa.ForeignKey("operation.id")),
        sa.Column("redoes", sa.Text, sa.ForeignKey("operation.id")),
        sa.Column("merged_by", sa.Text, sa.ForeignKey("operation.id")),
    )
    op.create_table(
        "merge",
        sa.Column("number", sa.Integer, primary_key=True),
        sa.Column("operation_id", sa.Text, sa.ForeignKey("operation.id"), nullable=False, unique=True),
        sa.Column("undone", sa.Boolean, nullable=False),
        sa.Column("leads", sa.Text, nullable=False),
        sa.Column("records", sa.LargeBinary, nullable=False),
    )
    op.create_table(
        "change",
        sa.Column("number", sa.Integer, primary_key=True),
        sa.Column("operation_id", sa.Text, sa.ForeignKey("operation.id"), nullable=False),
        sa.Column("record_id", sa.Text, sa.ForeignKey("record.id"), nullable=False),
        sa.Column("parents", sa.Text, nullable=False),
        sa.Column("before", sa.Text),
        sa.Column("after", sa.Text, nullable=False),
    )
    op.create_index("change_by_operation", "change", ["operation_id"])
    op.create_index("change_by_record", "change", ["record_id"])
    op.create_table(
        "blob",
        sa.Column("sha256", sa.Text, primary_key=True),
        sa.Column("content", sa.LargeBinary, nullable=False),
    )
    op.create_table(
        "draft",
        sa.Column("key", sa.Text, primary_key=True),
        sa.Column("data", sa.Text, nullable=False),
    )
