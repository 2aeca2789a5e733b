"""What only a calculation can refuse is said on the screen where it is entered."""

from PySide6.QtWidgets import QTabWidget

from ghgdesk.records.landfill.deposits import LANDFILL, LANDFILL_GAS
from ghgdesk.records.travel.journeys import FLIGHTS
from ghgdesk.records.wastewater.measured import WASTEWATER
from tests.entering import edit, enter
from tests.pinning import pin_to_first_release

LEFT_OUT = "Left out of the total."


def test_landfill_gas_beyond_what_is_generated_is_said_at_once_even_of_another_year(person, project):
    rows = [{"year": year, "tonnes": 1000 * (year == 2019)} for year in (2019, 2020, 2021)]
    enter(project, LANDFILL, *rows, site="Tip", site_type="managed", food_pct=100)
    [tabs] = person.find(QTabWidget, person.open(project, "disposal/landfill"))
    tabs.setCurrentIndex(2)
    person.wait()
    assert (person.window.session.year_number, LEFT_OUT in person.reads()) == (2021, False)

    with person.meeting(lambda dialog: (person.type("Tip\t2020\t17\n"), dialog.reject())):
        person.click("Add year of gas recovery")
    # 1,000 × 0.15 × 0.5 × (1 − exp(−0.4)) × 0.5 × 16/12
    assert "recovered in 2020 is more than the 16.48 t generated" in person.reads()
    edit(project, project.all(LANDFILL_GAS)[0], recovered_t=16.0)
    person.wait()
    assert LEFT_OUT not in person.reads()


def test_wastewater_methane_beyond_what_is_generated_is_said_above_its_table(person, project):
    cells = {"site": "Pond", "pathway": "lagoon-deep", "volume_m3": 1000, "cod_mg_l": 1000}
    [stream] = enter(project, WASTEWATER, year=2024, recovered_kg=199, **cells)
    person.open(project, "disposal/wastewater")
    assert LEFT_OUT not in person.reads()
    edit(project, stream, recovered_kg=201.0)
    person.wait()
    [warning] = [line for line in person.reads().splitlines() if LEFT_OUT in line]
    assert "Methane recovered" in warning
    assert "200.0" in warning  # 1,000 kg of COD × 0.25 × 0.8


def test_a_missing_factor_is_said_once_a_record_needs_it(person, project):
    page = person.open(project, "sources/flights")
    assert LEFT_OUT not in person.reads()
    pin_to_first_release(project, 2024)
    enter(project, FLIGHTS, date="1/3/2024", passengers=1)
    person.wait()
    page.session.show_year(2024)
    page.grid.reveal(project.all(FLIGHTS)[0])
    assert "is not counted" in person.reads()
    with person.meeting("Close") as said:
        page.grid.view.verticalHeader().sectionDoubleClicked.emit(page.grid.view.currentIndex().row())
    [warning] = [line for line in said[0].splitlines() if LEFT_OUT in line]
    assert warning.endswith("Or choose a UK factor on each flight.")
