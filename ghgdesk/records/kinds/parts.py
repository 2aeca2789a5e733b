"""The specialist parts of the program, which stay out of the way until they are switched on."""

from collections.abc import Callable

from ghgdesk.records.fields import FlagField
from ghgdesk.records.kind import Kind, Records
from ghgdesk.text.language import Text

PARTS = Kind(
    key="parts",
    title=Text("Specialist parts", "งานเฉพาะด้าน"),
    singular=Text("specialist parts", "งานเฉพาะด้านที่เปิดใช้"),
    help=Text("Switching a part off hides its page and keeps its data.", "เมื่อปิด หน้านั้นจะถูกซ่อน แต่ข้อมูลยังอยู่ครบ"),
    single=True,
    fields=(
        FlagField(
            "city",
            Text("City inventory (GPC)", "บัญชีก๊าซเรือนกระจกระดับเมือง (GPC)"),
            help=Text(
                "The whole town's emissions: homes, traffic, waste, factories and farms.",
                "การปล่อยของทั้งเมือง ทั้งบ้านเรือน การจราจร ของเสีย โรงงาน และการเกษตร",
            ),
        ),
        FlagField(
            "plan",
            Text("Reduction plan", "แผนลดก๊าซเรือนกระจก"),
            help=Text(
                "A forecast, a target, and the measures to reach it.", "การคาดการณ์ เป้าหมาย และมาตรการเพื่อให้ถึงเป้าหมาย"
            ),
        ),
        FlagField(
            "tver",
            Text("T-VER incineration project", "โครงการ T-VER เตาเผาขยะ"),
            help=Text(
                "Carbon credits for burning waste that would have been landfilled.",
                "ขอคาร์บอนเครดิตจากการเผาขยะที่เดิมจะถูกนำไปฝังกลบ",
            ),
        ),
    ),
)


def switched_on(part: str) -> Callable[[Records], bool]:
    return lambda records: bool((chosen := records.get(PARTS.key)) and chosen[part])
