"""What the shipped tree equations need measured, and what a user must know about the doubtful ones."""

from collections.abc import Collection
from functools import cache

from ghgdesk.factors.library import shipped_library
from ghgdesk.text.language import tr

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

_PER_CULM = tr("This bamboo equation is taken as per culm; TGO's tool does not say.")
WARNINGS = {
    "pine-two-needle": tr(
        "This is the handbook's two-needle pine. TGO's T-VER tool gives about nine times the mass, "
        "probably by a lost zero. Agree with your verifier which to use."
    ),
    "pine-two-needle-transcribed": tr(
        "This equation gives over twice the mass of a column of water as large as the trunk; a zero was probably "
        "lost from 0.02141. The handbook's two-needle pine is more believable."
    ),
    SAPLING: tr("This equation is for saplings under 4.5 cm across, and is not one of TGO's."),
    "palm": tr("The palm equation uses height alone, and gives no mass below about 0.46 m."),
    **dict.fromkeys(("bamboo-bong-pa", "bamboo-bong-dam", "bamboo-khao-lam", "bamboo-rai-phak"), _PER_CULM),
}
DISPUTED = ("pine-two-needle", "pine-two-needle-transcribed")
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
