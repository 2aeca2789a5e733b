"""How each page is shown in the sidebar and in links. A page cannot import the catalogue that imports it."""

from ghgdesk.text.language import tr, tr_in

PROJECT = tr("Project")
TITLES_AND_ICONS = {
    "home": (tr("Home"), "house"),
    "guide": (tr("Step by step"), "list-checks"),
    "organisation": (tr("Organisation"), "building-2"),
    "year": (tr("The year"), "layers"),
    "fuel": (tr("Fuel receipts"), "fuel"),
    "electricity": (tr("The year"), "zap"),
    "sources": (tr("The year"), "layers"),
    "trees": (tr("Tree survey"), "trees"),
    "waste": (tr("Waste sorting"), "recycle"),
    "disposal": (tr("Waste treatment"), "trash-2"),
    "records": (tr("All records"), "search"),
    "history": (tr("History"), "clock"),
    "merge": (tr("Merge files"), "git-merge"),
    "results": (tr("Footprint"), "chart-column"),
    "readiness": (tr("Readiness"), "clipboard-check"),
    "years": (tr_in("page", "Years"), "calendar-range"),
    "factors": (tr_in("page", "Factors"), "book-open"),
    "reports": (tr("Print"), "printer"),
    "city": (tr("City inventory"), "map-pinned"),
    "plan": (tr("Reduction plan"), "target"),
    "tver": (tr("T-VER project"), "flame"),
}
