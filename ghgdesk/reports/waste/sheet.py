"""The sheet for a waste sort: a page for each sample and one for the oven, in the wizard's order."""

from ghgdesk.accounts.year import Year
from ghgdesk.methods.waste.sampling import FOSSIL_BEARING_CLASSES
from ghgdesk.records.kind import Record
from ghgdesk.records.organisation.profile import ORGANISATION
from ghgdesk.records.waste.sampling import (
    CLASSES,
    DAY_TYPES,
    DRYING,
    SEASONS,
    SamplingCampaign,
    WasteSample,
)
from ghgdesk.reports.document import Blank, Block, Column, Document, Heading, PageBreak, Paragraph, Table, WriteIn
from ghgdesk.reports.titles import TITLES
from ghgdesk.reports.waste.blocks import CLASS
from ghgdesk.reports.waste.procedure import DAYS_ADVICE, DRYING_ADVICE, OTHER_ADVICE, quartering_blocks
from ghgdesk.text.language import Label, joined, tr, tr_in

_CONTAINERS = 3
_SPARE_TRAYS = 6
_SIGNED = WriteIn([[Blank(tr("Weighed by")), Blank(tr("Typed in by"))]])


def drying_label(key: str) -> Label:
    return joined([CLASSES[key], "*"], " ") if key in FOSSIL_BEARING_CLASSES else CLASSES[key]


def waste_sheet(year: Year, subject: Record | None = None) -> Document:
    """Given a campaign, its details are printed in."""
    campaign = subject if isinstance(subject, SamplingCampaign) else None
    site = year.project.get(campaign.site) if campaign else None
    season, crew, name = (campaign.season, campaign.crew, campaign.name) if campaign else (None, None, "")
    head = [
        [
            Blank(SamplingCampaign.site.label, 1.5, filled=site.name if site else ""),
            Blank(SamplingCampaign.season.label, filled=SEASONS[season])
            if season
            else Blank(SamplingCampaign.season.label, options=list(SEASONS.values())),
        ],
        [
            Blank(SamplingCampaign.crew.label, 1.5, filled=crew or ""),
            Blank(tr_in("narrow column", "Campaign"), filled=name),
        ],
    ]
    return Document(
        title=TITLES["waste-sheet"],
        subtitle=tr("Page 1: one for each sample. Page 2: the oven."),
        organisation=year.project.single(ORGANISATION).name or "",
        field_sheet=True,
        blocks=[WriteIn(head), *_sorting(), PageBreak(), Heading(DRYING.title), WriteIn(head), *_drying()],
    )


def _sorting() -> list[Block]:
    pair = (tr("Full {n}"), tr("Empty {n}"))
    columns = [Column(heading.format(n=n + 1), align="centre") for n in range(_CONTAINERS) for heading in pair]
    day = [Blank(WasteSample.date.label), Blank(WasteSample.day_type.label, 1.2, options=list(DAY_TYPES.values()))]
    amounts = [Blank(field.heading) for field in (WasteSample.sample, WasteSample.total_kg, WasteSample.volume_l)]
    how = tr("Weigh each container full and empty, in kg. Leave a class blank if there is none.")
    return [
        *quartering_blocks(115),
        Paragraph(DAYS_ADVICE, "small"),
        WriteIn([day, amounts]),
        Paragraph(joined([how, OTHER_ADVICE], " "), "small"),
        Table(
            [Column(CLASS, 1.3), *columns], [[name, *[None] * len(columns)] for name in CLASSES.values()], pen_row_mm=13
        ),
        _SIGNED,
    ]


def _drying() -> list[Block]:
    fields = [DRYING.by_name[name] for name in ("tray_g", "wet_g", "dry_g", "date")]
    names = [*map(drying_label, CLASSES), *[""] * _SPARE_TRAYS]
    return [
        Paragraph(DRYING_ADVICE),
        Table(
            [Column(CLASS), *(Column(field.heading, align="centre") for field in fields)],
            [[name, *[None] * len(fields)] for name in names],
            pen_row_mm=11,
        ),
        _SIGNED,
    ]
