from datetime import datetime, time
from pathlib import Path

import numpy as np
import pytest

from asf_core import InputError
from asf_core.files import Upload
from asf_core.forecast import Answers, Question, Window, make_forecast, read_growth, read_scenarios
from tests.forecast.drawing import areas, minutes, said

SMALL = Path(__file__).parent / "small"


def small(number, **answers):
    return read_growth(next(path for path in sorted(SMALL.glob(f"{number}_*")) if path.is_file()), Answers(**answers))


def labels(growth):
    return [growth.timeline.label(minute) for minute in minutes(growth)]


def test_contours_of_several_probabilities_are_asked_about():
    with pytest.raises(Question, match="several probabilities") as asked:
        small("01")
    expected = {"0.5": [16, 64], "0.75": [9, 36], "0.9": [4, 16]}
    assert {choice: areas(small("01", scenario=choice)) for choice in asked.value.choices} == expected
    assert areas(small("01", scenario="0,50")) == [16, 64]
    scenarios = read_scenarios(SMALL / "01_probability_contours.geojson")
    assert {name: areas(growth) for name, growth in scenarios.items()} == expected


def test_an_arrival_raster_in_minutes():
    growth = small("02")
    assert growth.area_ha(np.array([60, 120, 180])).tolist() == [1, 9, 25]
    assert all(period.perimeter_km > 0 for period in make_forecast(growth, 1).fire)
    assert "depends on the cell size, 100 m" in said(growth)


FRONTS = sorted((SMALL / "03_one_file_per_time").iterdir())


@pytest.mark.parametrize(
    "source",
    [
        SMALL / "03_one_file_per_time",
        SMALL / "03_one_file_per_time.zip",
        FRONTS[::-1],
        [Upload(path.name, path.read_bytes()) for path in FRONTS],
    ],
)
def test_one_file_for_each_time(source):
    growth = read_growth(source)
    assert areas(growth) == [1, 4, 9]
    assert labels(growth) == ["2026-07-20 13:00", "2026-07-20 14:00", "2026-07-20 15:00"]
    assert "UTC" in said(growth)


def test_farsite_burn_periods_have_clock_times():
    growth = small("04")
    assert "from 20/07 13:00 to 21/07 14:00" in said(growth)
    assert make_forecast(growth, 1, Window(time(14))).minutes[0] == 60
    assert make_forecast(growth, 1, Window(datetime(2026, 7, 21, 13, 30))).minutes[0] == 1470
    assert growth.timeline.near(datetime(2027, 1, 5).date()).origin == datetime(2026, 7, 20, 13)


def test_a_date_and_a_time_in_separate_fields():
    growth = small("05", units="m")
    assert (labels(growth), growth.last_minute) == (["2026-07-20 23:00", "2026-07-22 02:00"], 1620)


def test_epoch_milliseconds_under_a_cut_name():
    assert (minutes(small("06")), areas(small("06"))) == ([0, 60, 120], [1, 4, 9])


def test_what_has_burnt_stays_burnt():
    growth = small("07")
    assert areas(growth) == [100, 140, 140]
    assert [sample.perimeter_km for sample in growth.samples] == pytest.approx([4, 4.8, 4.8])
    assert "at 60 min leaves out ground that burnt earlier" in said(growth)


def test_a_start_and_an_end_are_asked_about():
    with pytest.raises(Question) as asked:
        small("08")
    assert list(asked.value.choices) == ["sdate", "edate"]
    growth = small("08", time_field="edate")
    assert (areas(growth), [label[-5:] for label in labels(growth)]) == ([1, 2, 3], ["15:00", "18:00", "21:00"])


@pytest.mark.parametrize(
    ("number", "words"),
    [("09", "only one time"), ("10", "(?s)not closed.*give that raster"), ("10b", "(?s)has no times.*that raster")],
)
def test_what_has_no_growth_is_refused_before_any_question(number, words):
    with pytest.raises(InputError, match=words) as refused:
        small(number)
    assert not isinstance(refused.value, Question)


def test_a_geopackage_with_its_position():
    forecast = make_forecast(small("15"), 1)
    assert areas(forecast.growth) == [1, 4, 9]
    assert forecast.position == pytest.approx((40.65086, -3), abs=1e-5)
    assert [len(ring) for ring in forecast.outline] == [5]
