"""The waste composition report, of a year or of one campaign."""

from ghgdesk.accounts.waste.campaign import Campaign
from ghgdesk.accounts.waste.summary import sampled_year
from ghgdesk.accounts.year import Year
from ghgdesk.records.kind import Record
from ghgdesk.records.kinds.organisation import ORGANISATION
from ghgdesk.records.kinds.waste_sampling import CAMPAIGNS
from ghgdesk.reports.catalogue import REPORTS
from ghgdesk.reports.document import Block, Bullets, Document, Heading, Paragraph, Signatures, Signer
from ghgdesk.reports.waste.blocks import campaign_blocks, campaign_facts, observation_tables, year_blocks
from ghgdesk.text.language import Label, Text, joined

_METHOD = (
    Text(
        "Classes, sampling days and drying follow TGO's T-VER-S-METH-09-01. Glass and metal count as Other.",
        "ประเภทขยะ วันเก็บตัวอย่าง และการอบแห้ง เป็นไปตาม T-VER-S-METH-09-01 ของ อบก. โดยนับแก้วและโลหะในประเภทอื่น ๆ",
    ),
    Text(
        "Share = net weight of the class ÷ net weight of all classes in the sample.",
        "สัดส่วน = น้ำหนักสุทธิของประเภทนั้น ÷ น้ำหนักสุทธิของทุกประเภทในตัวอย่าง",
    ),
    Text(
        "Interval = mean ± Student's t × standard error, at 90 % confidence.",
        "ช่วงเชื่อมั่น = ค่าเฉลี่ย ± t × ความคลาดเคลื่อนมาตรฐาน ที่ระดับความเชื่อมั่น 90 %",
    ),
    Text(
        "Dry matter = weight after drying at 105 °C ÷ wet weight. Bulk density = weight ÷ volume.",
        "สัดส่วนน้ำหนักแห้ง = น้ำหนักหลังอบที่ 105 °C ÷ น้ำหนักเปียก; ความหนาแน่นปกติ = น้ำหนัก ÷ ปริมาตร",
    ),
    Text(
        "Where the kind of day was not entered, Saturday and Sunday count as holidays.",
        "หากไม่ได้ระบุประเภทวัน จะถือว่าเสาร์และอาทิตย์เป็นวันหยุด",
    ),
)


def waste_report(year: Year, subject: Record | None = None) -> Document:
    """The subject may be a campaign or a site."""
    subtitle: Label = joined([year.period.name, year.period.span], " · ")
    if subject and subject.kind is CAMPAIGNS:
        subtitle, blocks = subject["name"], _campaign(Campaign.of(subject, year.project), with_chart=True)
    else:
        blocks = _year(year, subject)
    signers = [Signer(Text("Sampled by", "ผู้เก็บตัวอย่าง")), Signer(Text("Checked by", "ผู้ตรวจสอบ"))]
    return Document(
        title=REPORTS["waste"].title,
        subtitle=subtitle,
        organisation=year.project.single(ORGANISATION)["name"] or "",
        blocks=[*blocks, Heading(Text("Method", "วิธีการ")), Bullets(_METHOD), Signatures(signers)],
    )


def _year(year: Year, site: Record | None) -> list[Block]:
    sampled = sampled_year(year, site)
    if sampled is None:
        return [Paragraph(Text("No waste was sampled in this year.", "ปีนี้ยังไม่มีการเก็บตัวอย่างขยะ"), "warning")]
    first = sampled.campaigns[0]
    if len(sampled.campaigns) == 1 and len(first.samples) == len(sampled.composition.samples):
        return [Heading(first.record["name"]), *_campaign(first, with_chart=True)]
    blocks: list[Block] = [Heading(Text("The whole year", "ผลของทั้งปี")), *year_blocks(sampled)]
    for campaign in sampled.campaigns:
        blocks += [Heading(campaign.record["name"]), *_campaign(campaign, with_chart=False)]
    return blocks


def _campaign(campaign: Campaign, with_chart: bool) -> list[Block]:
    return [campaign_facts(campaign), *campaign_blocks(campaign, with_chart=with_chart), *observation_tables(campaign)]
