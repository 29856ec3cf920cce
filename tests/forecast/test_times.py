from datetime import datetime

import pytest

from asf_core import InputError
from asf_core.forecast import Answers, Question, make_forecast, read_growth
from tests.forecast.drawing import feature, geojson, growing, minutes, on_globe

DAY = "2026-08-14"


@pytest.mark.parametrize(
    ("fields", "first"),
    [
        ({"Elapsed_Mi": [30, 89.9999, 210]}, "0 min"),
        ({"elapsedHours": ["0.5", "1.5", "3.5"]}, "0 min"),
        ({"time_s": [0, 3600, 10800]}, "0 min"),
        ({"hour": [1, 2, 4]}, "0 min"),
        ({"hora": [22, 23, 1]}, "22:00"),
        ({"time": ["22:30", "23:30", "01:30"]}, "22:30"),
        ({"time": ["11:00 AM", "12:00 PM", "2:00 PM"]}, "11:00"),
        ({"Elapsed_Mi": [60, 120, 240], "Hour": [2300, 0, 200], "Day": [26, 27, 27]}, "23:00"),
        ({"when": [f"{DAY}T13:00", f"{DAY} 14:00:00", f"{DAY}T16:00:00.000"]}, f"{DAY} 13:00"),
        ({"when": [f"{DAY}T13:00+02:00", f"{DAY}T12:00Z", f"{DAY}T08:00-06:00"]}, f"{DAY} 13:00"),
        ({"DATE": ["2026/08/14"] * 2 + ["2026/08/15"], "TIME": ["22:00", "23:00", "1:00"]}, f"{DAY} 22:00"),
        ({"fecha": ["14/08/2026"] * 3, "hora": [1300, 1400, 1600]}, f"{DAY} 13:00"),
        ({"date": ["08/14/2026 13:00", "08/14/2026 14:00", "08/14/2026 16:00"]}, f"{DAY} 13:00"),
        ({"date": ["03/04/2026 13:00", "03/04/2026 14:00", "03/04/2026 16:00"]}, "13:00"),
        ({"DateCurrent": [1786712400000 + hours * 3600000 for hours in (0, 1, 3)]}, f"{DAY} 13:00"),
        ({"ignited": [f"{DAY} 09:00"] * 3, "minutes": [0, 60, 180], "km_per_hour": [1, 3, 2]}, "0 min"),
        ({"time": [0, 1, 3], "stamp": [f"{DAY} {hour}:00" for hour in (13, 14, 16)]}, f"{DAY} 13:00"),
    ],
)
def test_times_that_can_be_told(fields, first):
    growth = read_growth(growing(**fields))
    assert minutes(growth) == [0, 60, 180]
    assert str(growth.timeline.label(0)) == first


@pytest.mark.parametrize("times", [["16:00", "13:00", "14:00"], [f"{DAY} 16:00", f"{DAY} 13:00", f"{DAY} 14:00"]])
def test_records_may_come_in_any_order(times):
    growth = read_growth(
        geojson(*(feature(on_globe(side), time=time) for side, time in zip((300, 100, 200), times, strict=True)))
    )
    assert minutes(growth) == [0, 60, 180]
    assert [round(sample.area_ha) for sample in growth.samples] == [1, 4, 9]


@pytest.mark.parametrize(
    ("fields", "answers", "last"),
    [
        ({"time": [1, 2]}, {"time_unit": "h"}, 60),
        ({"Hour": [1330, 1400]}, {"time_unit": "hhmm"}, 30),
        ({"step": [1, 3], "name": ["a", "b"]}, {"time_field": "step", "time_unit": "days"}, 2880),
        ({"minutes": [0, 20], "edited": [f"{DAY} 09:00", f"{DAY} 09:02"]}, {"time_field": "minutes"}, 20),
        ({"date": ["03/04/2026", "04/04/2026"]}, {"date_order": "dmy"}, 1440),
        ({"minutes": [0, 5, 0, 9], "SCENARIO": ["best", "best", "worst", "worst"]}, {"scenario": "worst"}, 9),
    ],
)
def test_what_cannot_be_told_is_asked(fields, answers, last):
    given = {}
    for topic, answer in answers.items():
        with pytest.raises(Question) as asked:
            read_growth(growing(**fields), Answers(**given))
        assert (asked.value.topic, answer in asked.value.choices) == (topic, True)
        given[topic] = answer
    assert minutes(read_growth(growing(**fields), Answers(**given))) == [0, last]


def test_universal_time_is_flagged_until_the_incident_has_a_zone():
    file = growing(time=[f"{DAY}T13:00Z", f"{DAY}T14:00Z"])
    assert "UTC" in str(read_growth(file).warnings[0])
    local = make_forecast(read_growth(file, Answers(time_zone="Europe/Madrid")), 1)
    assert (local.start, local.warnings) == (datetime(2026, 8, 14, 15, 0), ())


def test_local_times_span_the_end_of_summer_time():
    file = growing(time=["2026-10-25 01:00", "2026-10-25 04:00"])
    assert minutes(read_growth(file, Answers(time_zone="Europe/Madrid"))) == [0, 240]


def test_an_outline_without_a_time_is_left_out_aloud():
    growth = read_growth(growing(minutes=[0, 60, None]))
    assert minutes(growth) == [0, 60]
    assert str(growth.warnings[0]) == "1 outline has no time, and is left out."


@pytest.mark.parametrize(
    ("fields", "answers", "said"),
    [
        ({"name": ["a", "b"]}, {}, "has no times"),
        ({"time": ["dawn", "noon"]}, {}, "column time: “dawn” is not a time"),
        ({"time": ["13:00", "13:00"]}, {}, "same time"),
        ({"time": ["13:00", "14:00", "soon"]}, {}, "column time: soon is not a time"),
        ({"time": [f"{DAY}T13:00Z", f"{DAY}T14:00"]}, {}, "Some times have a time zone"),
        ({"minutes": [0, 1e300]}, {}, "span more than"),
        ({"minutes": [0, 1]}, {"time_field": "when"}, "no field named when. The fields are: minutes"),
        ({"time": [f"{DAY} 13:00", f"{DAY} 14:00"]}, {"time_zone": "Madrid"}, "not a time zone"),
    ],
)
def test_refusals(fields, answers, said):
    with pytest.raises(InputError, match=said):
        read_growth(growing(**fields), Answers(**answers))


@pytest.mark.parametrize(
    ("fields", "first"),
    [
        ({"Year": [2026] * 2, "Month": [12, 12], "Day": [30, 31], "Hour": [2330, 100]}, "2026-12-30 23:30"),
        ({"Month": [12, 1], "Day": [31, 1], "Hour": [2330, 100]}, "23:30"),
        ({"Month": [2, 3], "Day": [29, 1], "Hour": [23, 1], "Minute": [30, 0]}, "23:30"),
        ({"stamp": [202608142330, 202608150100]}, f"{DAY} 23:30"),
        ({"acq_date": [20260814, 20260815], "acq_time": [2330, 100]}, f"{DAY} 23:30"),
        ({"MAP_DATE": [DAY, "2026-08-15"], "MAP_TIME": ["2330", "0100"], "SENT": [DAY, "2026-08-20"]}, f"{DAY} 23:30"),
        ({"date": [DAY, "2026-08-15"], "stamp": [f"{DAY} 23:30", "2026-08-15 01:00"]}, f"{DAY} 23:30"),
        (
            {"local": [f"{DAY}T15:00+02:00", f"{DAY}T16:30+02:00"], "utc": [f"{DAY}T13:00Z", f"{DAY}T14:30Z"]},
            f"{DAY} 15:00",
        ),
        ({"time": ["14 Aug 2026 23:30", "15 Aug 2026 01:00"]}, f"{DAY} 23:30"),
    ],
)
def test_clocks_and_calendars(fields, first):
    growth = read_growth(growing(**fields))
    assert (minutes(growth), growth.timeline.label(0)) == ([0, 90], first)


@pytest.mark.parametrize(
    "fields",
    [
        {"from": ["12:00", "13:00"], "to": ["13:00", "14:00"]},
        {"START_DATE": [DAY] * 2, "START_TIME": [1200, 1300], "END_DATE": [DAY] * 2, "END_TIME": [1300, 1400]},
        {"local": [f"{DAY} 15:00", f"{DAY} 16:00"], "utc": [f"{DAY} 13:00", f"{DAY} 14:00"]},
    ],
)
def test_two_fields_a_constant_time_apart_are_asked_about(fields):
    with pytest.raises(Question) as asked:
        read_growth(growing(**fields))
    origins = {read_growth(growing(**fields), Answers(time_field=each)).timeline.origin for each in asked.value.choices}
    assert len(origins) == 2


@pytest.mark.parametrize("blank", ["na", "NA", "N/A", "<Null>", float("nan")])
def test_a_time_that_is_not_available_is_left_out_aloud(blank):
    growth = read_growth(growing(time=[f"{DAY} 13:00", blank, f"{DAY} 14:00"]))
    assert (minutes(growth), str(growth.warnings[0])) == ([0, 60], "1 outline has no time, and is left out.")


@pytest.mark.parametrize("fields", [{"time": [5]}, {"time": [5, 5], "size": [1, 2]}])
def test_one_time_is_said_before_its_unit_is_asked(fields):
    with pytest.raises(InputError, match="only one time"):
        read_growth(growing(**fields))
