"""What the organisation says in its own words in the yearly report, and its logo."""

from ghgdesk.records.fields import TextField
from ghgdesk.records.kind import Kind
from ghgdesk.text.language import Text


def _passage(name: str, label: Text, help: Text) -> TextField:
    return TextField(name, label, help=help, multiline=True)


REPORT_TEXT = Kind(
    key="report-text",
    title=Text("Report text and logo", "เนื้อหารายงานและตราองค์กร"),
    singular=Text("report text", "เนื้อหารายงาน"),
    help=Text(
        "Your own words for the footprint report. Whatever you leave empty is left out. "
        "The text serves every year that is not closed, so read it again before each report.",
        "ข้อความขององค์กรสำหรับรายงานคาร์บอนฟุตพริ้นท์ ช่องที่เว้นว่างจะไม่ปรากฏในรายงาน "
        "ข้อความนี้ใช้กับทุกปีที่ยังไม่ปิด จึงควรอ่านทวนก่อนออกรายงานแต่ละปี",
    ),
    single=True,
    fields=(
        _passage(
            "foreword",
            Text("Foreword", "คำนำ"),
            Text("A few words from the head of the organisation.", "ข้อความสั้น ๆ จากผู้บริหาร"),
        ),
        _passage(
            "about",
            Text("About the organisation", "สภาพทั่วไป"),
            Text("Where it lies, its communities and how people earn a living.", "ที่ตั้ง ชุมชน และอาชีพหลักของประชาชน"),
        ),
        _passage(
            "structure",
            Text("Structure", "โครงสร้างองค์กร"),
            Text("How it is run. The departments are listed for you.", "การบริหารงาน ส่วนรายชื่อหน่วยงานโปรแกรมจะใส่ให้"),
        ),
        _passage(
            "duties",
            Text("Duties", "อำนาจหน้าที่"),
            Text("The services it provides, such as waste collection.", "บริการสาธารณะที่จัดทำ เช่น การเก็บขนขยะ"),
        ),
        _passage(
            "purpose",
            Text("Purpose", "วัตถุประสงค์"),
            Text("Why the footprint is measured, and for whom.", "จัดทำรายงานเพื่ออะไร และเพื่อใคร"),
        ),
        _passage(
            "verification",
            Text("Verification", "การทวนสอบ"),
            Text("Who checked the figures, when and how.", "ใครเป็นผู้ตรวจสอบตัวเลข เมื่อใด และอย่างไร"),
        ),
        _passage(
            "changes",
            Text("Changes since the last report", "การเปลี่ยนแปลงจากรายงานครั้งก่อน"),
            Text("Any change of boundary, method or base year, and why.", "ขอบเขต วิธีคำนวณ หรือปีฐานที่เปลี่ยนไป พร้อมเหตุผล"),
        ),
        _passage(
            "limits",
            Text("Limits of the data", "ข้อจำกัดของข้อมูล"),
            Text("What is missing or uncertain, such as lost receipts.", "ข้อมูลที่ขาดหรือไม่แน่นอน เช่น ใบเสร็จสูญหาย"),
        ),
        _passage(
            "policy",
            Text("Reduction policy and measures", "นโยบายและมาตรการลดก๊าซเรือนกระจก"),
            Text("Targets, and what is being done to reach them.", "เป้าหมาย และสิ่งที่ดำเนินการเพื่อให้ถึงเป้าหมาย"),
        ),
        _passage(
            "references",
            Text("Further references", "เอกสารอ้างอิงเพิ่มเติม"),
            Text("One to a line.", "บรรทัดละหนึ่งรายการ"),
        ),
        TextField("logo", Text("Logo", "ตราองค์กร"), hidden=True),
    ),
)
