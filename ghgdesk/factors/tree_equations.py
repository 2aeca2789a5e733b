"""What the shipped tree equations need measured, and what a user must know about the doubtful ones."""

from collections.abc import Collection
from functools import cache

from ghgdesk.factors.library import shipped_library
from ghgdesk.text.language import Text

TABLE = "tree-equations"
TGO_LOCAL, GENERAL, SAPLING = "tsutsumi-1983", "general", "sapling"
DIAMETER, HEIGHT, DENSITY, GROUND_DIAMETER = "dbh_cm", "height_m", "wood_density", "ground_diameter_cm"

_NEEDED_BY_COLUMN = {
    "stem_a": (DIAMETER, HEIGHT),
    "density_a": (DIAMETER, HEIGHT, DENSITY),
    "palm_a": (HEIGHT,),
    "diameter_a": (DIAMETER,),
    "squared_a": (DIAMETER,),
    "ground_a": (GROUND_DIAMETER,),
    "height_b": (HEIGHT,),
    "wood_b": (DENSITY,),
}

_SQUARED = Text(
    "Copies of this bamboo equation disagree: one has D and another D², which is used here and gives a 5 cm culm "
    "four to six times the mass. It is taken as per culm. Check both against TGO's tool.",
    "สมการไผ่นี้มีฉบับคัดลอกไม่ตรงกัน ฉบับหนึ่งใช้ D อีกฉบับใช้ D² โปรแกรมใช้ D² ซึ่งให้มวลของลำขนาด 5 ซม. "
    "มากกว่า 4–6 เท่า และถือว่าเป็นมวลต่อลำ โปรดตรวจกับเอกสารของ อบก.",
)
_ORCHARD = Text(
    "This orchard equation is known only from a transcription. Check it against TGO's tool.",
    "สมการไม้ผลนี้ได้จากฉบับคัดลอกเท่านั้น โปรดตรวจกับเอกสารของ อบก.",
)
WARNINGS = {
    "pine-two-needle": Text(
        "This is the handbook's two-needle pine. Copies of the T-VER tool give about nine times the mass, "
        "probably by a lost zero. Agree with your verifier which to use.",
        "สมการสนสองใบนี้มาจากคู่มือ ฉบับที่คัดลอกจาก T-VER ให้มวลมากกว่าราว 9 เท่า ซึ่งน่าจะเกิดจากเลขศูนย์ตกหล่น "
        "โปรดตกลงกับผู้ทวนสอบว่าจะใช้ฉบับใด",
    ),
    "pine-two-needle-transcribed": Text(
        "This equation gives over twice the mass of a column of water as large as the trunk; a zero was probably "
        "lost from 0.02141. The handbook's two-needle pine is more believable.",
        "สมการนี้ให้มวลเกินสองเท่าของน้ำที่มีขนาดเท่าลำต้น น่าจะมีเลขศูนย์ตกหล่นจาก 0.02141 สมการสนสองใบตามคู่มือน่าเชื่อถือกว่า",
    ),
    SAPLING: Text(
        "This equation is for saplings under 4.5 cm across, and is not one of TGO's.",
        "สมการนี้ใช้กับไม้หนุ่มที่มี DBH ต่ำกว่า 4.5 ซม. และไม่ใช่สมการของ อบก.",
    ),
    "palm": Text(
        "The palm equation uses height alone, and gives no mass below about 0.46 m.",
        "สมการปาล์มใช้เฉพาะความสูง และไม่ให้มวลเมื่อสูงไม่ถึงราว 0.46 ม.",
    ),
    "bamboo-bong-pa": Text(
        "This bamboo equation is taken as per culm, which is unconfirmed.",
        "ถือว่าสมการไผ่นี้ให้มวลต่อลำ ซึ่งยังไม่ได้ยืนยัน",
    ),
    **dict.fromkeys(("bamboo-bong-dam", "bamboo-khao-lam", "bamboo-rai-phak"), _SQUARED),
    **dict.fromkeys(("durian", "rambutan", "longkong", "mangosteen"), _ORCHARD),
}
DISPUTED = ("pine-two-needle", "pine-two-needle-transcribed", "bamboo-bong-dam", "bamboo-khao-lam", "bamboo-rai-phak")
"""Those whose sources disagree."""


def needs_of(columns: Collection[str]) -> frozenset[str]:
    """The measurements that an equation with these coefficients takes."""
    return frozenset(need for column in columns for need in _NEEDED_BY_COLUMN.get(column, ()))


@cache
def shipped_needs() -> dict[str, frozenset[str]]:
    return {key: needs_of(row) for (key, _), row in shipped_library().table(TABLE).rows.items()}


def is_tree_shaped(key: str) -> bool:
    """The height of a palm, a bamboo or a climber does not follow its diameter."""
    return key not in shipped_needs() or key.partition("-")[0] not in ("palm", "bamboo", "liana")
