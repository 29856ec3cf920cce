"""Nothing is misread in silence: each fault gets an error or a warning that says where it is."""

import pytest

from asf_core import InputError
from asf_core.files import read_incident
from tests.files.tables import AIRCRAFT, FIRE, HEADER, incident, notices, problems, upload

RULES = "parameter,value\n"


@pytest.mark.parametrize(
    ("cell", "says"),
    [
        ("", "This cell is empty"),
        ("soon", "“soon” is not a number"),
        ("-5", "-5 is negative"),
        ("NaN", "nan is not a finite number"),
        ("-Infinity", "-inf is not a finite number"),
        ("1e999", "inf is not a finite number"),
        ("#DIV/0!", "“#DIV/0!” is not a number"),
        ("14:30", "“14:30” looks like a time of day"),
        *[
            (text, f"“{text}” is not a number")
            for text in ("20 km", "10-20", "<20", "H1", "20%", "1.2.3", "1 20", "1_0", "1:75", "-")
        ],
    ],
)
def test_bad_cell(cell, says):
    (problem,) = problems(aircraft=f"Fleet\n\nName;C;BPR;A\na;1;1;{cell}")
    assert problem.startswith(f"fleet.csv, row 4, column A: {says}")


@pytest.mark.parametrize(
    ("text", "says"),
    [
        ("name,C,BPR\na,1,1", "row 1: The column arrival_min is missing. Add it."),
        ("name,C,BPR,arival\na,1,1,5", "arrival_min is missing. If “arival” is it, rename it."),
        (f"{HEADER},Llegada\na,1,1,5,6", "row 1, column Llegada: “arrival_min” already gives arrival_min"),
        (f"{HEADER}\na,1,1,5\na,1,1,5", "row 3, column name: Duplicate name a"),
        (f"{HEADER}\n,1,1,5", "row 2, column name: This cell is empty"),
        (f"{HEADER}\na,1,2,5,10\nb,1,1,5", "row 2: This row has more values than there are headings"),
        (f"{HEADER},\na,1,2,5,10,", "row 2: This row has more values"),
        (f'{HEADER},notes\na,1,1,5,"x\nb,1,1,5,', "row 2: A quotation mark"),
        (f'{HEADER},notes\na,1,1,5,"\nb,1,1,5,"\nc,1,1,5,', "row 2: A quotation mark"),
        (f"a,1,1,5\n{HEADER}\nb,1,1,5", "row 1: This row of figures is above the headings"),
        ("name,C,BPR,arrival (days)\na,1,1,5", "column arrival (days): The unit in this heading is unclear"),
        ("name,C,BPR,arrival_min (h)\na,1,1,5", "column arrival_min (h): The unit in this heading is unclear"),
        (f"{HEADER},fixed cost k€\na,1,1,5,2", "column fixed cost k€: The unit in this heading is unclear"),
        ("name,C,BPR,arrival (hh:mm)\na,1,1,2", "The heading says h:mm, but this is a plain 2"),
        (f"{HEADER},Descanso (min)\na,1,1,5,0", "column Descanso (min): Head this column rest_min if"),
        (f"{HEADER},left_out\na,1,1,5,maybe", "“maybe” is not yes or no"),
        (f"{HEADER},available_from\na,1,1,5,14.30", "“14.30” is not a time"),
        (f"{HEADER},available_from\na,1,1,5,14:30", "column available_from: A clock time needs the incident's start"),
        (f"{HEADER},available_from,available_until\na,1,1,5,60,30", "row 2, column available_until: The window of a"),
        (HEADER, "fleet.csv: There are no aircraft"),
        ("", "fleet.csv: The file is empty"),
        ("a,1,1,5", "No headings of the aircraft table were found"),
        ('{"schedule": {}}', "This is a JSON file"),
        (b"\xd0\xcf\x11\xe0\xa1", "an old .xls workbook"),
        (b"%PDF-1.7", "a document, not a table"),
        (bytes(range(256)), "not text in a known encoding"),
        (b"PK\x03\x04cut short", "The file is damaged"),
    ],
)
def test_bad_aircraft_file(text, says):
    (problem,) = problems(aircraft=text)
    assert says in problem


@pytest.mark.parametrize(
    ("rows", "says"),
    [
        ("EF\n1,1,1,95", "row 2, column EF: An efficiency of 95 is not a fraction"),
        ("EF (%)\n1,1,1,0.95", "The heading says %, but 0.95 looks like a fraction"),
        ("EF\n1,1,1,1\n4,1,1,1", "row 3, column period: These periods are missing: 2–3"),
        ("EF\n1,1,1,1\n1,1,1,1", "row 3, column period: Period 1 is also in row 2"),
        ("EF\n0,1,1,1\n1,1,1,1", "row 2, column period: 0 is not a period"),
        ("PER\n1,1,1,1", "column PER: “SP” already gives perimeter_km"),
        ("nMin\n1,1,1,1.5", "column nMin: 1.5 is not a count"),
        ("nMin,nMax\n2,1,1,3,2\n1,1,1,0,2", "row 2, column nMin: The least at work (3) is above the most (2)"),
        ("nMin.crews\n1,1,1,1", "row 1, column nMin.crews: The group crews has no members"),
    ],
)
def test_bad_fire_file(rows, says):
    (problem,) = problems(fire=f"period,SP,NVC,{rows}")
    assert problem.startswith("fire.csv") and says in problem


@pytest.mark.parametrize(
    ("text", "says"),
    [
        (f"{RULES}max_fligth_min,90", "row 2: “max_fligth_min” is not a parameter. Did you mean max_flight_min?"),
        (f"{RULES}rest_min,30\nRP,40", "row 3, column RP: “rest_min” already gives rest_min"),
        (f"{RULES}rest_min,30\nFP,2", "row 3, column FP: A flight limit of 2 min"),
        (f"{RULES}period_min,7,5", "row 2: This row has more values"),
        (f"{RULES}rest_min,30\n,5", "row 3: “5” has no parameter beside it"),
        (f"{RULES}start,05/09/2026 18:30", "day and month could be swapped"),
        (f"{RULES}start,2026-09-05\nlast_light,21:00", "“2026-09-05” is not a local date and time"),
        (f"{RULES}incident_name,{'x' * 101}", "row 2, column incident_name: This text is longer"),
        ("parameter\nrest_min\nmax_aircraft", "No parameter has a value"),
        ("rest_min,FP\n30,100\n40,120", "row 3: The regulation has more than one row of values"),
        (AIRCRAFT, "This file holds the aircraft table, not the regulation"),
        ("apples,3", "No headings of the regulation were found"),
    ],
)
def test_bad_regulation_file(text, says):
    (problem,) = problems(regulation=text)
    assert problem.startswith("rules.csv") and says in problem


def test_swapped_files():
    assert problems(aircraft=FIRE, fire=AIRCRAFT) == [
        "fleet.csv: This file holds the fire table, not the aircraft table. Check that the files are not swapped.",
        "fire.csv: This file holds the aircraft table, not the fire table. Check that the files are not swapped.",
    ]


def test_all_errors_of_all_files_come_at_once():
    found = problems(
        aircraft="name,C,BPR\na,x,-1\na,1,1", fire="period,SP,NVC,EF\n1,1,,95", regulation=f"{RULES}early_rest,7"
    )
    assert [problem.split(":")[0] for problem in found] == [
        "fleet.csv, row 1",
        "fleet.csv, row 2, column C",
        "fleet.csv, row 2, column BPR",
        "fleet.csv, row 3, column name",
        "fire.csv, row 2, column NVC",
        "fire.csv, row 2, column EF",
        "rules.csv, row 2, column early_rest",
    ]


def test_missing_files(tmp_path):
    with pytest.raises(InputError, match=r"(?s)nowhere\.csv: There is no such file.*This is a folder"):
        read_incident(tmp_path / "nowhere.csv", tmp_path)
    with pytest.raises(InputError, match="The fire table is missing"):
        read_incident(upload(AIRCRAFT))


@pytest.mark.parametrize(
    ("files", "says"),
    [
        ({"aircraft": f'{HEADER},Pilot\na,1,1,5,"two\nlines"'}, "not known, and so ignored: “Pilot”"),
        ({"aircraft": f"{HEADER},A\na,1,1,5,7"}, "ignored: “A”"),
        (
            {"aircraft": f"{HEADER},max_fligt_min\na,1,1,5,60"},
            "“max_fligt_min” was ignored. Did you mean max_flight_min?",
        ),
        ({"fire": "period,SP,NVC,eficency.Ka32\n1,1,1,1"}, "Did you mean efficiency.Ka32?"),
        ({"aircraft": f",{HEADER}\n0,a,1,1,5"}, "values without a heading were ignored, in column 1"),
        ({"aircraft": f"{HEADER},P\na,1,1,5"}, "one value for each heading: 2"),
        ({"aircraft": f"{HEADER},P\na,1,2,5,10,\nb,1,2,10,"}, "one value for each heading: 2"),
        ({"aircraft": f"{AIRCRAFT}Total,6200,5.6,110,1000.5"}, "were ignored: 4 (“Total”)"),
        ({"aircraft": f"{AIRCRAFT}Source: the base"}, "were ignored: 4 (“Source: the base”)"),
        ({"aircraft": f"{HEADER}\na,$5,1,5"}, "has amounts in USD, but the incident's currency is EUR"),
        ({"aircraft": AIRCRAFT.encode("cp850")}, "the letters in row 2 look wrong"),
        ({"aircraft": AIRCRAFT.encode("mac-roman")}, "the letters in row 2 look wrong"),
        (
            {"aircraft": f"{HEADER}\n海豚,1,1,5".encode("gbk")},
            "seems to be in GBK (Simplified Chinese), which gives “海豚”",
        ),
        ({"fire": "period,SP,NVC,EF\n1,1,1,0.5\n2,1,1,"}, "“EF” is empty in row 3"),
        ({"regulation": f"{RULES}FP,90\nrest_min,"}, "“rest_min” is empty in row 3"),
        ({"regulation": f"{RULES}Incident commander,me"}, "Did you mean incident_name?"),
        ({"regulation": f"{RULES}author,me"}, "ignored: “author”"),
    ],
)
def test_warning(files, says):
    (notice,) = notices(**files)
    assert says in notice


def test_spellings_of_a_group_share_one_limit():
    read = incident(f"{HEADER},group\na,1,1,5,AVIÓN\nb,1,1,5,avion\nc,1,1,5,avion")
    assert read.groups == ("avion",)
    assert "AVIÓN → avion" in str(read.notices[0])


def test_a_last_row_with_only_a_name_is_not_taken_for_a_note():
    assert len(problems(aircraft=f"{AIRCRAFT}Sokol 2,,,,")) == 3


@pytest.mark.parametrize("heading", ["Daño acumulado (€)", "Damage (cumulative)", "Total damage"])
def test_a_running_total_is_not_offered_as_the_damage(heading):
    (problem,) = problems(fire=f"period,perimeter_km,{heading}\n1,1,100\n2,2,300\n")
    assert f"“{heading}” looks like a running total" in problem


def test_a_missing_column_names_the_headings_that_may_hold_it():
    (problem,) = problems(aircraft="name,C,BPR,Reach\na,1,1,10\n")
    assert "arrival_min is missing" in problem and "Not known: “Reach”" in problem


def test_times_in_place_of_periods_point_to_the_forecast():
    assert "asf forecast" in problems(fire="period,SP,NVC\n14:00,1,100\n")[0]


@pytest.mark.parametrize("heading", ["Available", "¿Disponible?", "Operativo (sí/no)"])
def test_an_availability_flag_points_to_left_out(heading):
    (notice,) = notices(aircraft=f"{HEADER},{heading}\na,1,1,0,no\n")
    assert heading in notice and "left_out" in notice


def test_a_clock_time_without_its_colon_is_not_taken_for_minutes_in_silence():
    start = f"{RULES}start,2026-08-14 15:30\n"
    assert any("write 21:30" in each for each in notices(regulation=f"{start}last_light,2130\n"))
    assert any("write 19:00" in each for each in notices(aircraft=f"{HEADER},available_until\na,1,1,0,1900\n"))
    assert "“0930” is not a time" in problems(aircraft=f"{HEADER},available_from\na,1,1,0,0930\n")[0]
    for minutes in ("360", "1200 min"):
        assert notices(regulation=f"{start}last_light,{minutes}\n") == notices()


@pytest.mark.parametrize("headings", ["Producción de línea (km/h),Costes fijos", "Line production,Callout fee"])
def test_other_usual_names_of_the_line_rate_and_fixed_cost(headings):
    (aircraft,) = incident(aircraft=f"name,C,A,{headings}\na,1,0,2,300\n").aircraft
    assert (aircraft.line_km_per_hour, aircraft.fixed_cost) == (2, 300)
