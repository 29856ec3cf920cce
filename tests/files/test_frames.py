import pandas as pd
import pytest

from asf_core import Aircraft, InputError, Regulation
from asf_core.files import COLUMNS, frames, to_csv
from tests.files.tables import FLEET, FORECAST, read


def places(convert, *tables):
    with pytest.raises(InputError) as caught:
        convert(*tables)
    return [(each.table, each.index, each.column) for each in caught.value.problems]


def test_an_empty_frame_has_every_column():
    assert list(frames.aircraft_frame()) == list(COLUMNS["aircraft"])
    assert places(frames.aircraft_from_frame, frames.aircraft_frame()) == [("aircraft", None, None)]


def test_problems_point_at_the_editors_cells_past_blank_rows():
    rows = [{"name": "a", "cost_per_hour": 1, "line_km_per_hour": 1, "arrival_min": 0}, {"left_out": False}]
    frame = pd.DataFrame([*rows, rows[0] | {"cost_per_hour": None, "arrival_min": -1}], index=[7, 3, 5])
    assert set(places(frames.aircraft_from_frame, frame)) == {
        ("aircraft", 2, column) for column in ("name", "cost_per_hour", "arrival_min")
    }


def test_one_table_is_checked_without_the_others():
    fleet = frames.aircraft_frame([Aircraft("a", 1, 1, 0)]).assign(available_from="900", available_until="10:00")
    fire = frames.fire_frame(FORECAST).assign(**{"min_aircraft.crews": 50})
    assert frames.aircraft_from_frame(fleet)[0].available_from == 900
    assert frames.fire_from_frame(fire)[0].min_aircraft_of == {"crews": 50}
    assert places(frames.incident_from_frames, fleet, fire, {}) == [
        ("aircraft", 0, "available_until"),
        ("fire", None, "min_aircraft.crews"),
    ]


def test_regulation_values():
    assert frames.regulation_from_values({"rest_min": "1:00", "max_aircraft": None})[0] == Regulation(rest_min=60)
    assert places(frames.regulation_from_values, {"time_zone": "Mars"}) == [("regulation", None, "time_zone")]


def test_a_draft_can_be_downloaded():
    assert read(to_csv(frames.frame_rows(frames.aircraft_frame(FLEET)))).aircraft == FLEET
