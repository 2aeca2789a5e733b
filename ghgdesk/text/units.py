"""Units as they are shown."""

from ghgdesk.text.language import tr

KG = tr("kg")
KG_A_YEAR = tr("kg a year")
GRAM = tr("g")
TONNE = tr("t")
T_CARBON = tr("t C")
KG_N = tr("kg N")
LITRE = tr("L")
CUBIC_METRE = tr("m³")
MG_PER_L = tr("mg/L")
CM = tr("cm")
METRE = tr("m")
KM = tr("km")
SQUARE_METRE = tr("m²")
RAI = tr("rai")
HECTARE = tr("ha")
BAHT = tr("baht")
YEARS = tr("years")
DAYS = tr("days")
PEOPLE = tr("people")
KWH = "kWh"
PERCENT = "%"
T_CO2E = "tCO₂e"
T_CO2 = "tCO₂"
KG_CO2E = "kgCO₂e"
