"""The names that both the catalogue and a report need. A report cannot import the catalogue that imports it."""

from ghgdesk.text.language import tr, tr_in

DATA_REQUEST = tr("City data request")
REQUEST_SECTORS = {"I": "energy", "II": "transport", "III": "waste", "IV": "industry", "V": "agriculture"}
WORKBOOK = tr("The verifier's workbook")
TVER_WORKBOOK = tr("T-VER workbook")
TITLES = {
    "waste": tr("Waste composition report"),
    "tver": tr("T-VER monitoring report"),
    "plan": tr("Greenhouse gas reduction plan"),
    "ecop": tr("Environmental code of practice report"),
    "waste-sheet": tr("Waste sorting sheet"),
    "tver-sheet": tr("T-VER monthly sheet"),
}
YEAR_SHEET = tr_in("title of a report", "Emissions by month")
