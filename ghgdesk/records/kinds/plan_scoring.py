"""Scores of proposed projects. TGO's manual gives the six aspects and how many questions each has."""

from ghgdesk.records.fields import NumberField, TextField
from ghgdesk.records.kind import Kind
from ghgdesk.text.language import Text, joined

_COUNTS = (
    (Text("Management", "การบริหารจัดการ"), 4),
    (Text("Technical", "เทคนิค"), 2),
    (Text("Value for money", "ความคุ้มค่า"), 2),
    (Text("Co-benefits", "ผลประโยชน์ร่วม"), 3),
    (Text("Participation", "การมีส่วนร่วม"), 4),
    (Text("Sustainability", "ความยั่งยืน"), 4),
)
ASPECTS = {
    aspect: {f"q{place}_{n}": joined([f"{place}.{n}", aspect], " ") for n in range(1, count + 1)}
    for place, (aspect, count) in enumerate(_COUNTS, 1)
}
QUESTION_LABELS = {name: label for questions in ASPECTS.values() for name, label in questions.items()}
QUESTIONS = Kind(
    key="plan-questions",
    title=Text("Scoring questions", "คำถามประเมินโครงการ"),
    singular=Text("scoring questions", "คำถามประเมินโครงการ"),
    help=Text("Word each question so that 5 is best.", "ตั้งคำถามให้คะแนน 5 หมายถึงดีที่สุด"),
    single=True,
    fields=[TextField(name, label) for name, label in QUESTION_LABELS.items()],
)
SCORES = Kind(
    key="plan-scores",
    title=Text("Projects to score", "โครงการที่ประเมิน"),
    singular=Text("project", "โครงการ"),
    help=Text("Add the projects that you want to compare.", "เพิ่มโครงการที่ต้องการเปรียบเทียบ"),
    unique=("name",),
    fields=[
        TextField("name", Text("Project", "โครงการ"), required=True),
        *(
            NumberField(name, label, minimum=1, maximum=5, whole=True, advanced=True)
            for name, label in QUESTION_LABELS.items()
        ),
    ],
)
