"""The eight steps of TGO-Local, in a clerk's words."""

from typing import NamedTuple

from ghgdesk.text.language import Text


class GuideStep(NamedTuple):
    title: Text
    advice: Text


STEPS = (
    GuideStep(
        Text("Set the boundary", "กำหนดขอบเขต"),
        Text(
            "Decide which buildings and work count as yours. Most towns count all that they run themselves.",
            "ตัดสินใจว่าอาคารและงานใดนับเป็นขององค์กร อปท. ส่วนใหญ่นับทุกอย่างที่ดำเนินการเอง",
        ),
    ),
    GuideStep(
        Text("List the sources", "ระบุแหล่งปล่อย"),
        Text(
            "Answer each question. You will be asked for data only where you say yes.",
            "ตอบคำถามทุกข้อ โปรแกรมจะถามหาข้อมูลเฉพาะข้อที่ตอบว่ามี",
        ),
    ),
    GuideStep(
        Text("Choose the method", "เลือกวิธีคำนวณ"),
        Text(
            "Keep to the same method every year. If it changes, say why in the report's text.",
            "ควรใช้วิธีเดียวกันทุกปี หากเปลี่ยนวิธี ให้อธิบายเหตุผลในเนื้อหารายงาน",
        ),
    ),
    GuideStep(
        Text("Collect the data", "เก็บข้อมูล"),
        Text(
            "Use receipts and bills first, and estimate only what has none. Keep the papers for at least two years.",
            "ใช้ใบเสร็จและบิลก่อน ประมาณค่าเฉพาะรายการที่ไม่มีหลักฐาน และเก็บเอกสารไว้อย่างน้อยสองปี",
        ),
    ),
    GuideStep(
        Text("Choose the factors", "เลือกค่าการปล่อย"),
        Text(
            "A factor says how much gas each litre or kWh gives off. TGO's are chosen for you. Where one is missing, "
            "take your own measurement first, then Thai sources, then international ones.",
            "ค่าการปล่อยบอกว่าน้ำมันหนึ่งลิตรหรือไฟฟ้าหนึ่งหน่วยปล่อยก๊าซเท่าใด โปรแกรมเลือกค่าของ อบก. ให้แล้ว "
            "หากขาดค่าใด ให้ใช้ค่าที่วัดเองก่อน รองลงมาคือแหล่งข้อมูลของไทย แล้วจึงเป็นแหล่งข้อมูลสากล",
        ),
    ),
    GuideStep(
        Text("Calculate", "คำนวณ"),
        Text(
            "The totals follow from what is entered. Click any figure to see how it was worked out.",
            "ยอดรวมคำนวณจากข้อมูลที่บันทึกไว้ คลิกที่ตัวเลขเพื่อดูวิธีคำนวณ",
        ),
    ),
    GuideStep(
        Text("Report", "จัดทำรายงาน"),
        Text(
            "Add your own text and logo, then print the report for signing or save it for Word.",
            "เพิ่มเนื้อหาและตราขององค์กร แล้วพิมพ์รายงานเพื่อลงนาม หรือบันทึกเป็นไฟล์ Word",
        ),
    ),
    GuideStep(
        Text("Verify and close", "ทวนสอบและปิดปี"),
        Text(
            "Give the verifier the report and its workbook. Once all is corrected, close the year to fix its figures.",
            "ส่งรายงานและสมุดงาน Excel ให้ผู้ทวนสอบ เมื่อแก้ไขครบแล้วให้ปิดปีเพื่อตรึงตัวเลขไว้",
        ),
    ),
)
