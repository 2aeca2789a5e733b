"""Units as they are shown."""

from ghgdesk.text.language import Text

KG = Text("kg", "กก.")
KG_A_YEAR = Text("kg a year", "กก./ปี")
GRAM = Text("g", "กรัม")
TONNE = Text("t", "ตัน")
T_CARBON = Text("t C", "ตันคาร์บอน")
KG_N = Text("kg N", "กก. N")
LITRE = Text("L", "ลิตร")
CUBIC_METRE = Text("m³", "ลบ.ม.")
MG_PER_L = Text("mg/L", "มก./ลิตร")
CM = Text("cm", "ซม.")
METRE = Text("m", "ม.")
KM = Text("km", "กม.")
SQUARE_METRE = Text("m²", "ตร.ม.")
RAI = Text("rai", "ไร่")
HECTARE = Text("ha", "เฮกตาร์")
BAHT = Text("baht", "บาท")
YEARS = Text("years", "ปี")
DAYS = Text("days", "วัน")
PEOPLE = Text("people", "คน")
KWH = "kWh"
PERCENT = "%"
T_CO2E = "tCO₂e"
T_CO2 = "tCO₂"
KG_CO2E = "kgCO₂e"
