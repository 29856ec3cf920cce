"""Writing then reading changes nothing, and any bytes give an incident or our own error."""

import json
from contextlib import suppress
from datetime import datetime

from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from asf_core import Aircraft, FirePeriod, Incident, InputError, Plan, Regulation, Setting
from asf_core.files import (
    COLUMNS,
    frames,
    incident_from_json,
    incident_rows,
    incident_to_json,
    plan_from_json,
    plan_to_json,
    read_incident,
    read_plan,
    to_csv,
    to_xlsx,
)
from asf_core.files.sources.sheet import tidy
from asf_core.files.values.units import fold
from tests.files.tables import AIRCRAFT, FIRE, cells, incident, upload, with_xml, workbook

seeded = settings(derandomize=True, database=None, deadline=None, suppress_health_check=list(HealthCheck))

AWKWARD = [
    "=1+1",
    "+34",
    "-",
    "@x",
    "'=a",
    "'",
    'a"b',
    "a,b;c",
    "1.000",
    "007",
    "#1",
    "none",
    "a.b",
    "%",
    "<b>",
    "name",
]
texts = (st.sampled_from(AWKWARD) | st.text(max_size=12)).map(tidy)
amounts = st.sampled_from([0, 1.125, 1000, 999.999]) | st.floats(0, 1e9)
minutes = st.integers(0, 600) | st.floats(0, 600)
moments = minutes | st.times().map(lambda each: each.replace(microsecond=0))
limits = st.none() | st.floats(60, 900)
fractions, counts = st.floats(0, 1), st.integers(0, 3)


@st.composite
def incidents(draw):
    names = draw(st.lists(texts.filter(bool), min_size=1, max_size=3, unique=True))
    groups = draw(st.lists(texts, min_size=1, max_size=2, unique_by=lambda each: fold(each).rstrip(".")))
    fleet = tuple(
        Aircraft(
            name,
            *draw(st.tuples(amounts, amounts, minutes, amounts, minutes, minutes, minutes, limits)),
            *draw(st.tuples(st.sampled_from(groups), limits, limits, limits, limits, limits)),
            **{draw(st.sampled_from(["available_from", "available_until"])): draw(moments)},
            ground=draw(st.none() | st.booleans()),
            left_out=draw(st.booleans()),
        )
        for name in names
    )
    used = st.sampled_from([each.group for each in fleet])
    keyed = (st.dictionaries(st.sampled_from(names), fractions), st.dictionaries(used, counts))
    period = st.builds(FirePeriod, amounts, amounts, fractions, counts, st.none() | st.just(4), *keyed)
    regulation = st.builds(Regulation, period_min=st.floats(1, 60), early_rest=st.booleans(), shortfall_price=limits)
    start = draw(st.datetimes(datetime(2000, 1, 1), datetime(2100, 1, 1))).replace(microsecond=0)
    position = draw(st.tuples(st.floats(-60, 60), st.floats(-180, 180)))
    setting = Setting(draw(texts), start, "Europe/Madrid", *position, draw(st.none() | moments), draw(texts) or "$")
    return Incident(fleet, tuple(draw(st.lists(period, min_size=1, max_size=3))), draw(regulation), setting)


@given(incidents(), st.sampled_from(["point", "comma"]), st.booleans())
@settings(seeded, max_examples=50)
def test_csv_json_and_frames_round_trip(original, decimal, every_column):
    files = [upload(to_csv(rows, decimal)) for rows in incident_rows(original, every_column).values()]
    assert read_incident(*files) == original
    assert incident_from_json(json.loads(json.dumps(incident_to_json(original)))) == original
    tables = frames.aircraft_frame(original.aircraft), frames.fire_frame(original.fire)
    assert (
        frames.incident_from_frames(*tables, frames.regulation_values(original.regulation, original.setting))
        == original
    )


@given(incidents())
@settings(seeded, max_examples=12)
def test_workbook_round_trip(original):
    assert read_incident(upload(to_xlsx(incident_rows(original)))) == original


def reads_or_refuses(data):
    for slot in COLUMNS:
        try:
            assert isinstance(incident(**{slot: data}), Incident)
        except InputError as error:
            assert error.describe()


@st.composite
def damaged(draw, originals):
    data = bytearray(draw(st.sampled_from(originals)))
    for _ in range(draw(st.integers(1, 4))):
        at = draw(st.integers(0, len(data)))
        data[at : at + draw(st.integers(0, 3))] = draw(
            st.binary(max_size=3) | st.sampled_from([b'"', b",", b"\n", b"."])
        )
    return bytes(data)


BOOK = workbook({"a": cells(AIRCRAFT), "b": cells(FIRE)})
WORDS = [name for columns in COLUMNS.values() for name in columns] + AWKWARD
WORDS += [
    "parameter",
    "value",
    "unit",
    "PER",
    "EF.a",
    "nMin.",
    "(h)",
    "",
    "",
    "1",
    "2",
    "1,5",
    "1:30",
    "95%",
    "9e999",
    "Total",
]
grids = st.lists(st.lists(st.sampled_from(WORDS) | st.text(max_size=4), max_size=5).map(";".join), max_size=5)
starts = st.sampled_from(["", "name;C;BPR;A;available_from\n", "period;PER;NVC\n", "parameter;value\n", "start;"])
tables = st.builds(lambda start, rows: (start + "\n".join(rows)).encode(), starts, grids)


@given(st.binary() | tables | damaged([AIRCRAFT.encode(), FIRE.encode("utf-16"), b"parameter,value\nRP,30\n", BOOK]))
@settings(seeded, max_examples=250)
def test_any_bytes_give_an_incident_or_our_error(data):
    reads_or_refuses(data)


@given(
    st.sampled_from([b"1e999", b"nan", b"9" * 400, b"-1", b"x", b""]), st.sampled_from(["n", "b", "d", "s", "e", "str"])
)
@settings(seeded, max_examples=15)
def test_any_cell_of_a_workbook_gives_an_incident_or_our_error(value, kind):
    reads_or_refuses(with_xml(BOOK, b't="n"><v>2000<', b't="%s"><v>%s<' % (kind.encode(), value)))


PLAN = json.dumps(plan_to_json(Plan(incident(), {"Peña 1": ""})))
scalars = st.none() | st.booleans() | st.integers() | st.floats() | st.text(max_size=5) | st.just(10**400)
json_values = st.recursive(
    scalars, lambda inner: st.lists(inner, max_size=2) | st.dictionaries(st.text(max_size=2), inner)
)


@given(st.data())
@settings(seeded, max_examples=100)
def test_any_change_to_a_plan_file_gives_a_plan_or_our_error(data):
    node = root = json.loads(PLAN)
    while True:
        keys = list(node) if isinstance(node, dict) else [0]
        key = data.draw(st.sampled_from(["incident"] * 15 * (node is root) + keys))
        if not (isinstance(node[key], dict | list) and node[key]) or data.draw(st.integers(0, 4)) == 4:
            break
        node = node[key]
    node[key] = data.draw(json_values)
    with suppress(InputError):
        assert plan_to_json(plan_from_json(root))["format"] == 1
    with suppress(InputError):
        assert read_plan(upload(data.draw(damaged([PLAN.encode()])))).audit.legal
