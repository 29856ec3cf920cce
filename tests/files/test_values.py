"""The one reader of numbers, times and positions, which files and typed fields share."""

from datetime import UTC, date, datetime, time, timedelta

import pytest

from asf_core.files import COLUMNS
from asf_core.files.tables.cells import read_typed
from asf_core.files.values import (
    CellError,
    read_clock,
    read_datetime,
    read_latitude,
    read_longitude,
    read_number,
    read_position,
    read_stamp,
    settle_day_first,
)


def refusal(reader, *arguments):
    with pytest.raises(CellError) as caught:
        reader(*arguments)
    return str(caught.value.message)


@pytest.mark.parametrize(
    ("text", "kind", "decimal", "number"),
    [
        (" 2,5 ", "number", "point", 2.5),
        ("1 250", "money", None, 1250),
        ("1,500", "money", "point", 1500),
        ("1.500", "money", "comma", 1500),
        ("1.125", "fraction", "comma", 1.125),
        ("1:30", "minutes", None, 90),
        ("2時00分", "minutes", None, 120),
        ("24:00", "minutes", None, 1440),
        ("300 m", "km", None, 0.3),
        ("100 kt", "airspeed", None, 185.2),
        ("500 L/min", "flow", None, 30_000),
    ],
)
def test_numbers(text, kind, decimal, number):
    assert read_number(text, kind, decimal) == number


def test_a_typed_number_that_may_be_thousands_is_asked_about():
    assert "in thousands?" in refusal(read_number, "1.500", "money", "point")
    assert "in thousands?" in refusal(read_typed, "1,500", COLUMNS["aircraft"]["fixed_cost"], "comma")
    assert "not a number" in refusal(read_number, "inf")


@pytest.mark.parametrize(
    "text",
    [
        *("2026-08-14 15:30", "2026-08-14T15:30:00", "20260814T1530", "2026/8/14 3:30 PM", "14.08.2026 15.30"),
        *("14 Aug 2026 15:30", "14-Aug-26 15:30", "Aug 14, 2026 3:30 pm", "Friday, August 14th, 2026 at 15:30"),
        *("14 de agosto de 2026, 15:30", "viernes, 14 ago. 2026 15:30 h", "14/08/26 15:30", "8/14/2026 15:30"),
        *("2026年8月14日 15時30分", "2026년 8월 14일 오후 3:30", "46248.64583", "46248,6458333", 46248.645833333336),
    ],
)
def test_dates_with_times(text):
    assert read_datetime(text) == datetime(2026, 8, 14, 15, 30)


def test_an_ambiguous_date_follows_the_answer_or_its_neighbours():
    assert "day and month could be swapped" in refusal(read_datetime, "05/09/2026 18:30")
    assert read_datetime("05/09/2026 18:30", True).month == 9
    assert read_datetime("05/09/2026 18:30", False).month == 5
    assert settle_day_first(["05/09/2026", "13/09/2026", 7.0]) is True
    assert settle_day_first(["05/09/2026", "09/13/2026"]) is False
    assert settle_day_first(["13/09/2026", "09/13/2026"]) is None


@pytest.mark.parametrize(
    ("cell", "stamp"),
    [
        ("Mar 5, 2026", date(2026, 3, 5)),
        ("2026-08-14 24:00", datetime(2026, 8, 15)),
        ("2026-08-14T17:30+02:00", datetime(2026, 8, 14, 15, 30, tzinfo=UTC)),
        ("2026-08-14 15:30 UTC", datetime(2026, 8, 14, 15, 30, tzinfo=UTC)),
        (time(1, 30), timedelta(minutes=90)),
        *[(text, None) for text in ("46248.5", "2026-02-30", "soon", "2026-08-14 25:00", "1.2.3")],
    ],
)
def test_stamps(cell, stamp):
    assert read_stamp(cell) == stamp


def test_clock_times():
    assert {read_clock(text) for text in ("14:30", "1430", "14.30", "14h30", "2:30 pm", "下午2:30")} == {time(14, 30)}
    assert read_clock("24:00") == time(23, 59, 59)
    assert "not a time of day" in refusal(read_clock, "25:00")


@pytest.mark.parametrize(
    "text",
    [
        *("42.35, -7.86", "42.35,-7.86", "42.35 -7.86", "42,35 -7,86", "42,35; -7,86", "42,35,-7,86", "(42.35, -7.86)"),
        *("42.35 N 7.86 W", "42,35N 7,86O", "N42.35 W7.86", "7.86 W, 42.35 N", "42.35° Norte, 7.86° Oeste"),
        *("42°21'N 7°51.6'W", "42º 21' 00'' N, 7º 51' 36'' O", "42°21′00″N 7°51′36″W", "N 42 21.000 W 007 51.600"),
        *("42 21 0 -7 51 36", "42:21:00N 7:51:36W", "42d21m0sN 7d51m36sW", "422100N 0075136W", "4221.0N00751.6W"),
        *("lat 42.35 lon -7.86", "Longitud: -7,86 Latitud: 42,35", "geo:42.35,-7.86?z=9", "POINT (-7.86 42.35)"),
        "29T 593893 4689266",
    ],
)
def test_positions(text):
    assert read_position(text) == pytest.approx((42.35, -7.86), abs=1e-4)


def test_s_after_a_utm_zone_is_the_band_where_that_fits_and_else_the_south():
    assert read_position("30S 440000 4100000").latitude == pytest.approx(37.04, abs=0.01)
    assert read_position("19S 345000 6297000").latitude == pytest.approx(-33.46, abs=0.01)


@pytest.mark.parametrize("text", ["42.35", "42,35", "42 21 N", "42°21'", "42 N 7 S", "Ourense", "", "42°61'N 7°W"])
def test_what_is_no_position(text):
    assert "not a clear position" in refusal(read_position, text)


def test_single_coordinates():
    assert (read_latitude("42.35 N"), read_longitude("7,86 O"), read_latitude("33°30' S")) == (42.35, -7.86, -33.5)
    assert read_longitude("-0°30'") == -0.5
    assert "swapped" in refusal(read_latitude, "7.86 W")
    assert "out of range" in refusal(read_latitude, "97.5")
    assert "out of range" in refusal(read_position, "42, 190")
    assert "not in degrees" in refusal(read_longitude, "-7 E")
