"""The topics of `ghgdesk results`. A topic's module is loaded only when it is asked for."""

from dataclasses import dataclass

from ghgdesk.text.language import Text


@dataclass(frozen=True, slots=True)
class Topic:
    title: Text
    summary: str
    """The function in ghgdesk.accounts that returns the topic's JSON object."""
    kinds: tuple[str, ...] = ()
    """The kinds of record whose latest year is the default, as for `default_year`."""
    yearly: bool = True
    """The function takes a Year. Otherwise it takes the Project, and covers all years."""


TOPICS = {
    "footprint": Topic(Text("Carbon footprint", "คาร์บอนฟุตพริ้นท์"), "footprint.summary:footprint_summary"),
    "trees": Topic(Text("Trees", "ต้นไม้"), "trees.summary:tree_summary", yearly=False),
    "landfill": Topic(
        Text("Landfills and dumps", "หลุมฝังกลบและบ่อขยะ"),
        "landfill.summary:landfill_summary",
        ("landfill", "landfill-gas", "waste-unknown-route"),
    ),
    "waste": Topic(Text("Waste composition", "องค์ประกอบขยะ"), "waste.summary:waste_summary", ("waste-samples",)),
    "city": Topic(Text("City inventory", "บัญชีก๊าซเรือนกระจกระดับเมือง"), "city.summary:city_summary", ("city-*",)),
    "tver": Topic(Text("T-VER project", "โครงการ T-VER"), "tver.summary:tver_summary", ("tver-months",)),
}
