"""An ordinary file gives the same records as a clean one."""

import codecs
from datetime import datetime, time

import pytest

from asf_core import Regulation
from asf_core.files import COLUMNS, DecimalMarkError
from asf_core.files.tables.headings import match_heading
from asf_core.i18n import LANGUAGES, Translator
from tests.files.tables import AIRCRAFT, FIRE, FLEET, FORECAST, HEADER, incident, notices, read

SPANISH = AIRCRAFT.replace(",", ";").replace(".", ",")
FORMS = {
    "utf-8 mark": AIRCRAFT.encode("utf-8-sig"),
    "utf-16": AIRCRAFT.encode("utf-16"),
    "utf-16 big-endian": codecs.BOM_UTF16_BE + AIRCRAFT.encode("utf-16-be"),
    "utf-16 without a mark": AIRCRAFT.encode("utf-16-le"),
    "windows-1252": SPANISH.encode("cp1252"),
    "decomposed accent": AIRCRAFT.replace("ñ", "n\u0303"),
    "crlf": AIRCRAFT.replace("\n", "\r\n"),
    "cr": AIRCRAFT.replace("\n", "\r"),
    "no last line end": AIRCRAFT.rstrip(),
    "tabs": AIRCRAFT.replace(",", "\t"),
    "sep line": "sep=;\n" + SPANISH,
    "spaces": AIRCRAFT.replace(",", " ,\xa0"),
    "stray nul": AIRCRAFT.replace("Ka32", "Ka32\0"),
    "quoted decimal commas": '"' + SPANISH.replace(";", '","').replace("\n", '"\n"')[:-1],
    "titles and blank rows": "Medios, agosto, 2026\n\n;;;\n" + SPANISH.replace("\n", "\n\n"),
    "trailing separators": SPANISH.replace("\n", ";;\n"),
    "empty first column": ";" + SPANISH.replace("\n", "\n;"),
    "repeated header": AIRCRAFT.replace("Ka32", AIRCRAFT.splitlines()[0] + "\nKa32"),
    "comments": "# fleet\n" + AIRCRAFT + "# end\n",
    "each line in one cell": "".join(f'"{line}"\n' for line in AIRCRAFT.splitlines()),
    "commas saved by a semicolon Excel": AIRCRAFT.replace("\n", ";;\n"),
    "markdown": "|" + AIRCRAFT.replace(",", "|").replace("\nPeña", "\n---|---|---\nPeña").replace("\n", "|\n|"),
    "order and case": "ARRIVAL MIN,Fixed Cost,LineKmPerHour,Cost-per-hour,Name\n"
    "20,1000.5,2.5,2000,Peña 1\n90,,3.1,4200,Ka32",
    "spanish with units": "Aeronave;Coste (€/h);Rendimiento [km/h];Llegada (minutos);Coste fijo (€)\n"
    + SPANISH.split("\n", 1)[1],
    "remarks": "name*,C (required),BPR,Tiempo llegada,P (optional)\n" + AIRCRAFT.split("\n", 1)[1],
    "other units": "name,cost_per_hour,line (m/h),arrival (s),P\nPeña 1,2000,2500,1200,1000.5\nKa32,4200,3100,5400,0",
    "row of units": "name,C,BPR,arrival,P\n,EUR/h,m/h,min,EUR\nPeña 1,2000,2500,20,1000.5\nKa32,4200,3100,90,0",
    "units in cells": f"{HEADER},P\nPeña 1,2000 €/h,2.5 km/h,20 min,€1000.5\nKa32,EUR 4200,3100 m/h,1.5 h, -   € ",
    "durations": AIRCRAFT.replace(",20,", ",0:20:00,").replace(",90,", ",1 h 30 min,"),
}


@pytest.mark.parametrize("form", FORMS)
def test_form_gives_the_clean_fleet_and_no_notice(form):
    reading = read(FORMS[form], "aircraft")
    assert (reading.aircraft, reading.notices) == (FLEET, ())


@pytest.mark.parametrize(
    "text", ["1.000,50", "1,000.50", "1 000,5", "1\u202f000.5", "1'000.5", "1000,5 €", "$1,000.50", "1.0005E+03"]
)
def test_number_forms(text):
    assert read(f"name;C;BPR;A\na;{text};2;10").aircraft[0].cost_per_hour == 1000.5


@pytest.mark.parametrize(
    ("row", "cost", "rate"),
    [
        ("a;1.000;2,5;10", 1000, 2.5),
        ("a;1,000;2.5;10", 1000, 2.5),
        ("a;1.000.000;1,000;10", 1e6, 1),
        ("a;0.5;1.000;10", 0.5, 1),
    ],
)
def test_the_rest_of_the_file_settles_a_thousand(row, cost, rate):
    (aircraft,) = read(f"name;C;BPR;A\n{row}", decimal="point").aircraft
    assert (aircraft.cost_per_hour, aircraft.line_km_per_hour) == (cost, rate)


@pytest.mark.parametrize(
    "text", ["name;C;BPR;A\na;1.000;2;10", "name,C,BPR,A\na,1.000,2,10", "name;C;BPR;A\na;1.000;2,5;10.5"]
)
def test_an_unsettled_thousand_is_a_question(text):
    with pytest.raises(DecimalMarkError, match=r"row 2, column C: “1\.000” may mean 1 or 1000"):
        read(text)
    assert read(text, decimal="comma").aircraft[0].cost_per_hour == 1000
    assert read(text, decimal="point").aircraft[0].cost_per_hour == 1


def test_an_efficiency_or_the_separator_can_settle_it():
    assert read("period;SP;NVC;EF\n1;2;1.500;1,000").fire[0].damage_cost == 1500
    (period,) = read('period,SP,NVC\n1,2.125,"1,500"').fire
    assert (period.perimeter_km, period.damage_cost) == (2.125, 1500)


def test_an_amount_with_three_decimals_is_pointed_out():
    (notice,) = notices(aircraft="name;C;BPR;A\na;2.880;2.5;10")
    assert "“2.880” was read as 2.88" in notice


@pytest.mark.parametrize(
    "text",
    [
        FIRE.replace("0.95", "95%").replace(",1\n", ",100 %\n"),
        "Periodo;Perímetro (m);Daños (€);Eficiencia (%)\n1;1500;100;95\n2;1750;1200;100",
        "Name;SP;NVC;EF\n1;1.5;100;0.95\n2;1.75;1200;1",
        "Period;PER;NVC;EF\n2;0,25;1200;1\n1;1,5;100;0,95",
    ],
)
def test_fire_forms(text):
    reading = read(text)
    assert (reading.fire, reading.notices) == (FORECAST, ())


def test_keyed_columns_take_the_fleets_spelling():
    fleet = f"{HEADER},G\nH.1,1,1,0,Helicópteros\nB,1,1,0,aircraft"
    fire = "period,SP,NVC,EF.h.1 (%),NMIN.HELICOPTEROS,nMax_aircraft,efficiency.B\n1,1,1,50,1,2,"
    (period,) = incident(fleet, fire).fire
    assert period.efficiency_of == {"H.1": 0.5}
    assert (period.min_aircraft_of, period.max_aircraft_of) == ({"Helicópteros": 1}, {"aircraft": 2})


@pytest.mark.parametrize(
    "text",
    [
        "parameter,value\nrest_min,90\nearly_rest,yes\nmax_duty_min,none",
        "Parámetro;Valor\nDescanso;1:30\nDescanso anticipado;Sí",
        "value,parameter,notes\n90,RP,by the manual\nTRUE,early_rest,",
        "parameter;value;unit\nrest;1,5;h\nearly_rest;si;",
        "rest_min,90\nearly_rest,1",
        "Rules\nrest_min;early_rest\n90;VERDADERO",
        "early_rest,yes\nparameter,value\nrest_min,90",
        "parameter,value\n#rest_min,30\nrest_min,90\nearly_rest,yes\n# max_aircraft,2",
    ],
)
def test_regulation_forms(text):
    reading = read(text)
    assert (reading.regulation, reading.notices) == (Regulation(rest_min=90, early_rest=True), ())


@pytest.mark.parametrize("text", ["nMax\n4", "nMax,4", "PeriodTime;FP;RP;DFP;FBRP;nMax\n10;120;40;480;10;4"])
def test_regulation_with_the_original_names(text):
    assert read(text).regulation == Regulation(max_aircraft=4)


def test_a_regulation_may_have_no_rows():
    assert incident(regulation="parameter,value\n").regulation == Regulation()
    assert notices(regulation="") == ["rules.csv is empty, so the default regulation applies."]


@pytest.mark.parametrize(
    "text",
    ["2026-08-14 15:30", "2026-08-14T15:30:00", "14/08/2026 15:30", "8/14/2026 3:30 PM", "14 de agosto de 2026 15:30"],
)
def test_start_forms(text):
    assert read(f"start;{text}").setting.start == datetime(2026, 8, 14, 15, 30)


def test_a_moment_is_minutes_or_a_clock_time():
    (aircraft,) = read(f"{HEADER},available_from,available_until\na,1,1,0,90,9:15 pm").aircraft
    assert (aircraft.available_from, aircraft.available_until) == (90, time(21, 15))


@pytest.mark.parametrize("language", LANGUAGES)
def test_every_label_and_alias_names_its_own_column(language):
    tr = Translator(language)
    for table, columns in COLUMNS.items():
        for name, column in columns.items():
            with_unit = f"{tr(column.label)} ({column.unit()})" if column.unit() else name
            for text in (name, tr(column.label), with_unit, *column.aliases):
                heading = match_heading(table, text)
                assert heading and (heading.name, heading.factor, heading.bad_unit) == (name, 1, False), text


def test_it_says_how_the_file_was_understood():
    understood = read("Fire\nPeriod;PER (m);NVC;Señal\n1;1,5;100;x".encode("cp1252")).understood["fire"]
    assert list(map(str, understood.lines)) == [
        "table.csv was read as the fire table, with 1 period (Windows-1252 text, separated by semicolons).",
        "The headings are in row 2.",
        "The decimal mark is a comma.",
        "Columns: Period → period, PER (m) → perimeter_km, NVC → damage_cost.",
        "“PER (m)” is the perimeter's growth, and was summed.",
        "“PER (m)” was multiplied by 0.001 to give perimeter_km.",
    ]
    assert understood.ignored == ("Señal",)


@pytest.mark.parametrize(
    ("heading", "cell"),
    [
        ("Horas voladas hoy", "2.5"),
        ("Horas de vuelo hoy", "2:30"),
        ("Flight hours today", "2.5"),
        ("Hours flown today (h)", "2.5"),
        ("Horas voladas hoy (min)", "150"),
        ("Minutos volados hoy", "150"),
    ],
)
def test_a_heading_that_begins_with_its_unit(heading, cell):
    assert read(f"{HEADER},{heading}\na,1,1,5,{cell}").aircraft[0].flown_today_min == 150


def test_a_window_that_ends_at_24_00_keeps_its_last_period():
    read = incident(f"{HEADER},available_until\na,1,1,5,24:00", regulation="start,2026-08-14 23:40")
    assert read.clock.minutes(read.aircraft[0].available_until) == 20


def test_metres_with_three_decimals_are_asked_about():
    with pytest.raises(DecimalMarkError):
        read("period,Perimeter (m),NVC\n1,1.500,100")


def test_pasted_coordinates_do_not_settle_the_decimal_mark():
    table = "name;type;tank_l;latitude;longitude\na;Ka-32;4.500;42.35;-7.86"
    with pytest.raises(DecimalMarkError):
        read(table)
    assert read(table, decimal="comma").aircraft[0].tank_l == 4500
    assert "“4.500” was read as 4.5" in str(read("name,type,tank_l,turnaround_min\na,Ka-32,4.500,2.5").notices[0])
