"""The tables of several fires and of fronts."""

from dataclasses import fields, replace

import pytest

from asf_core import Aircraft, FirePeriod, Incident, InputError, Regulation, Setting
from asf_core.examples import EXAMPLES
from asf_core.files import COLUMNS, aircraft_rows, frames, incident_rows, read_fire, read_incident, to_csv, to_xlsx
from asf_core.files.editing import fires_from_rows, operation_from_rows
from asf_core.model import Fire
from asf_core.model.validation import MAX_FIRES
from tests.files.tables import FIRE, incident, notices, problems, read, upload
from tests.shared_files import CASES, SHARED, needs_shared

FLEET = "name,cost_per_hour,arrival_min.A,arrival_min.B,line_km_per_hour,water_l_per_hour\nH1,100,10,20,1,9000\n"
FIRES = "fire,period,perimeter_km,damage_cost\nA,1,1,10\nA,2,2,10\nB,1,3,10\n"
FRONTS = "fire,front,period,water_l_per_hour,perimeter_km,damage_cost\n"
RULES = "parameter,value\ntransfer_min.A.B,12\n"
DAY = {"aircraft": FLEET, "fire": FIRES, "regulation": RULES}

# The fields that are not typed in a table.
NOT_COLUMNS = {
    Aircraft: {"derived", "transfer_min_of", "from_base_min_of"},
    Fire: {"name", "part_of", "forecast", "outline"},
    Setting: {"name", "outline"},
}


@pytest.mark.parametrize(
    ("record", "table"),
    [(Aircraft, "aircraft"), (Fire, "fire"), (FirePeriod, "fire"), (Regulation, "regulation"), (Setting, "regulation")],
)
def test_every_field_has_a_column(record, table):
    names = {each.name for each in fields(record)} - NOT_COLUMNS.get(record, set())
    declared = {*COLUMNS[table], *(f"{name}_of" for name, column in COLUMNS[table].items() if column.keyed)}
    assert names <= declared, "declare it in files/tables/columns.py"


def written_and_read(operation, **options):
    return read_incident(*(upload(to_csv(rows)) for rows in incident_rows(operation).values()), **options)


def read_case(folder):
    operation = read_incident(*(folder / f"{table}.csv" for table in COLUMNS))
    assert not operation.notices and written_and_read(operation) == operation
    return operation


@pytest.mark.parametrize("name", ["5x2x18-a", "20x4x48-a"])
def test_a_regions_day(name):
    operation = read_case(CASES / "region" / name)
    assert name.startswith(f"{len(operation.aircraft)}x{len(operation.fires)}x{operation.periods}")


@needs_shared
def test_a_published_instance_with_fronts():
    operation = read_case(SHARED / "cases/fronts/K07_F02_NUOF_IA_50_I01")
    first = operation.fires[0]
    assert (first.name, first.part_of, first.forecast[0].water_l_per_hour) == ("F1", "Fire", 3232.92)
    assert operation.regulation.whole_sorties and first.forecast[0].edge_efficiency_of["K2"] == 0.4580645161


@pytest.mark.parametrize(
    "fire",
    [
        "fire,period,SP,NVC\nA,2,2,10\nB,1,3,10\nA,1,1,10",
        "fire,period,SP,NVC\nA,1,1,10\n,2,2,10\nB,1,3,10",
        "Incendio;Periodo;PER;Daños\nA;1;1;10\nA;2;1;10\nB;1;3;10",
        "fire,period,SP,NVC\nA,1,1,10\na.,2,２．０,10\nB,1,3,10",
    ],
    ids=["any order", "named once", "growth summed for each", "spelt otherwise"],
)
def test_forms_of_the_fire_table(fire):
    assert incident(**DAY | {"fire": fire}) == incident(**DAY)


def test_suffixes_may_differ_in_case_and_carry_a_unit():
    fleet = "name,C,Llegada.a,Llegada.b (h),BPR\nH1,100,10,0.5,1"
    operation = incident(fleet, FIRES, "parameter,value\ntransfer_min.a.b,12")
    assert operation.aircraft[0].arrival_min_of == {"A": 10, "B": 30}
    assert operation.regulation.transfer_min_of == {"A.B": 12}


def test_a_dot_that_shortens_a_word_is_no_suffix():
    assert incident("name,C,BPR,Llegada (min.)\na,1,1,5").aircraft[0].arrival_min == 5


def test_one_row_gives_a_fires_priority_position_and_fuel_and_its_fronts_share_them():
    table = 'fire,front,period,water_l_per_hour,prioridad,posición,combustible\nA,N,1,5,2,"42,35 N 7,86 O",Pasto alto\n'
    north, south = read(f"{table}A,N,2,5,,,\nA,S,1,5,,,").fires
    assert (north.priority, north.latitude, north.longitude, north.fuel) == (2, 42.35, -7.86, "tall_grass")
    assert (south.priority, south.latitude, south.fuel, south.part_of) == (2, None, "tall_grass", "A")


def test_without_names_it_is_still_an_incident():
    lone = incident(fire="fire,period,SP,NVC,latitude,longitude,fuel\n,1,1,10,42,-7,0.5")
    assert isinstance(lone, Incident) and (lone.setting.latitude, lone.setting.fuel) == (42, 0.5)
    with pytest.raises(InputError, match="several fires"):
        read_fire(upload(FIRES))
    assert (read(FIRES).fire, len(read(FIRE).fires)) == (None, 1)


@pytest.mark.parametrize(
    ("files", "says"),
    [
        ({"regulation": "parameter,value"}, "rules.csv, column transfer_min.A.B: The flight between A and B is not"),
        ({"regulation": f"{RULES}transfer_min.A.C,5"}, "rules.csv, row 3, column transfer_min.A.C: There is no fire"),
        (
            {"aircraft": FLEET.replace("water_l_per_hour", "arrival_min.C")},
            "fleet.csv, row 1, column arrival_min.C: There is no fire or front named C",
        ),
        ({"aircraft": FLEET.replace(",20,", ",,")}, "fleet.csv, row 2, column arrival_min.B: H1 has no arrival time"),
        ({"fire": f"{FIRES}B,3,3,10"}, "fire.csv, row 5, column period: B: These periods are missing: 2"),
        ({"fire": f"{FIRES}A,2,3,10"}, "fire.csv, row 5, column period: A: Period 2 is also in row 3"),
        ({"fire": f"{FIRES},1,3,10"}, "fire.csv, row 5, column fire: This fire has no name"),
        (
            {"fire": "fire,period,SP,NVC,priority\nA,1,1,1,1\nB,1,1,1,1\nA,2,1,1,2"},
            "fire.csv, row 4, column priority: This differs from row 2",
        ),
        (
            {"fire": "fire,period,SP,NVC,fuel\nA,1,1,1,\nB,1,1,1,peat"},
            "fire.csv, row 3, column fuel: peat is not a fuel",
        ),
        (
            {"fire": f"{FRONTS}A,,1,,1,1\nB,N,1,500,2,"},
            "fire.csv, row 3, column perimeter_km: N has both a perimeter and a flow",
        ),
        ({"fire": f"{FRONTS}A,,1,,1,\nB,N,1,500,,"}, "fire.csv, row 2, column damage_cost: This cell is empty"),
        ({"fire": f"{FRONTS}A,,1,,1,1\nB,N,1,,,"}, "fire.csv, row 3, column water_l_per_hour: This needs a perimeter"),
        ({"fire": f"{FRONTS}A,N,1,5,,\nB,N,1,5,,"}, "fire.csv, row 3, column front: The name N is used twice"),
        (
            {"aircraft": FLEET.replace("9000", "0"), "fire": f"{FRONTS}A,,1,,1,1\nB,N,1,500,,"},
            "fire.csv, row 3, column front: No aircraft may serve N",
        ),
        (
            {"fire": FIRES + "".join(f"F{at},1,1,1\n" for at in range(MAX_FIRES - 1))},
            f"fire.csv, row {MAX_FIRES + 3}, column fire: There are {MAX_FIRES + 1} fires and fronts, and the limit",
        ),
    ],
)
def test_a_fault_is_placed_at_its_cell(files, says):
    (problem,) = problems(**DAY | files)
    assert problem.startswith(says)


def test_an_empty_flow_is_pointed_out():
    (notice,) = notices(**DAY | {"fire": f"{FRONTS}A,,1,5,,\nA,,2,,,\nB,,1,5,,"})
    assert "is empty in row 3, so no water is wanted there" in notice


@pytest.mark.parametrize("key", ["region", "several-fires", "large-fire"])
def test_derived_figures_are_not_written_back_as_typed(key):
    operation = EXAMPLES[key].load()
    assert set(aircraft_rows(operation.aircraft)[0]) - {"group"} == {"name", "type", "base"}
    assert written_and_read(operation, places=EXAMPLES[key].places) == operation
    rules = frames.regulation_values(operation.regulation, operation.setting)
    tables = [frames.aircraft_frame(operation.aircraft), frames.fire_frame(operation.fires)]
    edited = operation_from_rows(*map(frames.frame_rows, tables), rules, operation.places)
    assert replace(edited, places=operation.places) == operation


def test_fires_and_fronts_in_one_workbook():
    operation = incident(**DAY | {"fire": f"{FRONTS}A,,1,,1,1\nB,N,1,500,,\nB,N,2,0,,"})
    assert read_incident(upload(to_xlsx(incident_rows(operation)))) == operation


def test_an_editors_fault_is_at_the_row_that_it_shows():
    rows = [
        {"fire": name, "period": period, "perimeter_km": 1, "damage_cost": 1}
        for name, period in zip("ABA", (1, 1, 2), strict=True)
    ]
    rows[1]["priority"] = 0
    with pytest.raises(InputError) as caught:
        fires_from_rows(rows)
    assert [(each.index, each.column) for each in caught.value.problems] == [(1, "priority")]
