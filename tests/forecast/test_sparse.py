from datetime import time

import pytest

from asf_core import FirePeriod, InputError
from asf_core.files import Upload, to_xlsx
from asf_core.forecast import Answers, Question, Window, make_forecast, read_growth
from tests.files.test_spreadsheets import cell, ods

HALF_HOURS = [(1.75, 500), (2.5, 500), (3.25, 1025), (4, 1025)]


def fire_of(file, **answers):
    upload = file if isinstance(file, Upload) else Upload("hours.csv", file.encode("cp1252"))
    return make_forecast(read_growth(upload, Answers(**answers)), 100, Window(period_min=30)).fire


def rows(file, **answers):
    return [(round(each.perimeter_km, 3), round(each.damage_cost)) for each in fire_of(file, **answers)]


@pytest.mark.parametrize(
    "file",
    [
        "hour,perimeter_km,area_ha\n0,1,5\n1,2.5,15\n2,4,35.5",
        "minutes,perimeter,hectares\n120,4.000,35.500\n0,1.000,5.000\n60,2.500,15.000",
        "Previsión de superficie\n\nHora;Perímetro (m);Superficie (ha)\n23:00;1.000;5\n0:00;2.500;15\n1:00;4.000;35,5",
        "date,time,perimeter_km,area (km2)\n"
        "2026-08-14,14:00,1,0.05\n2026-08-14,15:00,2.5,0.15\n2026-08-14,16:00,4,0.355",
        "Time (h);perimeter_km;new hectares\n0,5;1;5\n1,5;2,5;10\n2,5;4;20,5",
        "time,perimeter_km,damage_cost\n14:00,1,700\n15:00,2.5,1000\n16:00,4,2050",
        Upload(
            "hours.xlsx",
            to_xlsx(
                {
                    "notes": [["Synthetic"]],
                    "fire": [["time", "perimeter_km", "ha"], [time(0), 1, 5], [time(1), 2.5, 15], [time(2), 4, 35.5]],
                }
            ),
        ),
    ],
)
def test_forms_of_one_table(file):
    assert rows(file) == HALF_HOURS


@pytest.mark.parametrize(
    ("file", "topic", "answer"),
    [
        ("time,perimeter_km,ha\n0,1,5\n1,2.5,15\n2,4,35.5", "time_unit", "h"),
        ("hora;perimeter_km;ha\n14.30;1;5\n15.30;2.5;15\n16.30;4;35.5", "time_unit", "hhmm"),
        ("hour,perimeter_km,area\n0,1,5\n1,2.5,15\n2,4,35.5", "area_unit", "ha"),
        ("hour,perimeter,ha\n0,1000,5\n1,2500,15\n2,4000,35.5", "perimeter_unit", "m"),
        ("hour;perimeter (m);m2\n0;1.000;50.000\n1;2.500;150.000\n2;4.000;355.000", "decimal", "comma"),
    ],
)
def test_what_cannot_be_told_is_asked(file, topic, answer):
    with pytest.raises(Question) as asked:
        rows(file)
    assert asked.value.topic == topic
    assert rows(file, **{topic: answer}) == HALF_HOURS


def test_other_fire_columns_hold_up_to_their_row():
    fire = fire_of("hour,perimeter_km,ha,efficiency,nMin.planes,wind\n0,1,5,1,0,3\n1,2,15,80%,2,4\n2,4,35,0.5,,5")
    assert fire[1] == FirePeriod(2, 500, 0.8, min_aircraft_of={"planes": 2})
    assert fire[2] == FirePeriod(3, 1000, 0.5)


def test_unused_columns_and_misfit_units_are_mentioned():
    growth = read_growth(Upload("hours.csv", b"hour,perimeter_km,ha,wind\n0,1000,5,3\n1,2500,15,4"))
    assert str(growth.notes[-1]).endswith(": wind.")
    assert "2,500 km does not fit an area of 15 ha" in str(growth.warnings[0])


@pytest.mark.parametrize(
    ("file", "said"),
    [
        ("hour,perimeter_km\n0,1\n1,2", "nor a table with columns"),
        ("", "nor a table with columns"),
        ("perimeter_km,ha\n1,5\n2,9", "no times"),
        ("hour,perimeter_km,ha\n0,1,5", "from 2 to 1001 rows"),
        ("hour,perimeter_km,ha,acres\n0,1,5,12\n1,2,9,22", "row 1, column acres: “ha” already gives area_ha"),
        ("hour,perimeter_km,ha\n0,1,5\n1,2,5,9", "row 3: This row has more values"),
        ("hour,perimeter_km,ha\n0,one,5\n1,2,-9\n2,,9", "(?s)row 2, column perimeter_km.*row 3, column ha.*row 4"),
        ("hour,perimeter_km,ha\n0,1,5\n\n1,2,9\n1,3,12", "row 5: The time is empty or repeated"),
        ("time,perimeter_km,ha\n14:00,1,5\n15:00,2,9\nlater,3,12", "row 4, column time: later is not a time"),
    ],
)
def test_refusals(file, said):
    with pytest.raises(InputError, match=said):
        rows(file)


@pytest.mark.parametrize("heading", ["Daño acumulado", "Damage (cumulative)"])
def test_a_running_total_of_damage_is_named(heading):
    with pytest.raises(InputError, match="looks like a running total"):
        fire_of(f"hour,perimeter_km,{heading}\n0,1,0\n1,2.5,600\n2,4,1800")


@pytest.mark.parametrize(
    "file",
    [
        "time,perimeter_km,damage_cost\n14:00,1,0\n15:00,2,1.500\n16:00,3,2.500",
        "time,perimeter_km,area_ha\n14:00,1,0\n15:00,20,1.500\n16:00,30,2.500",
        "time,perimeter (m),damage_cost\n14:00,900,0\n15:00,1.500,1500\n16:00,2.500,2500",
    ],
)
def test_what_may_be_thousands_is_asked_about(file):
    with pytest.raises(Question, match=r"row 3.*“1\.500” may mean 1\.5 or 1500") as asked:
        rows(file)
    assert asked.value.topic == "decimal"
    assert rows(file, decimal="comma")[1][1] in (750, 75_000)


@pytest.mark.parametrize(
    "file",
    [
        "time,perimeter_km,damage_cost\n14:00,1,700\n15:00,2.5,1000\n16:00,4,2050\nTotal,,3750",
        "time,perimeter,area\nhh:mm,m,km2\n14:00,1000,0.05\n15:00,2500,0.15\n16:00,4000,0.355",
        "time,perimeter_km,ha\n14 Aug 2026 15:30,1,5\n14 Aug 2026 16:30,2.5,15\n14 Aug 2026 17:30,4,35.5",
        "fecha,perimeter_km,ha\n46248.5,1,5\n46248.541667,2.5,15\n46248.583333,4,35.5",
        "time,perimeter,area\n14:00,1 km,5 ha\n15:00,2.5 km,15 ha\n16:00,4 km,35.5 ha\n\nSource: made up for a test",
        "Time,Perimeter (km),Burnt area (hectares)\n14:00,1,5\n15:00,2.5,15\n16:00,4,35.5",
        Upload(
            "hours.csv", "time;perimeter_km;ha;район\n14:00;1;5;север\n15:00;2,5;15;\n16:00;4;35,5;".encode("cp1251")
        ),
    ],
)
def test_what_other_tables_may_hold_is_read_here_too(file):
    assert rows(file) == HALF_HOURS


def test_a_libreoffice_workbook():
    table = [("time", "perimeter_km", "ha"), ("14:00", "1", "5"), ("15:00", "2.5", "15"), ("16:00", "4", "35.5")]
    assert rows(Upload("hours.ods", ods(*("".join(cell(text=text) for text in row) for row in table)))) == HALF_HOURS


@pytest.mark.parametrize("heading", ["time", "Hora"])
def test_times_as_excel_counts_them(heading):
    table = f"{heading};perimeter_km;area_ha\n46248,5;1;5\n46248,541666667;2,5;15\n46248,583333333;4;35,5"
    assert rows(table) == HALF_HOURS
