import contextlib
import math
import struct
import tracemalloc

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pyproj import CRS, Geod

from asf_core import InputError
from asf_core.files import Upload
from asf_core.forecast import Answers, Question, make_forecast, read_growth, read_scenarios
from tests.forecast.drawing import areas, ascii_grid, geotiff, minutes, rings_of_cells, said, spreading, zipped

TIMES = (60, 120, 180)
GRID = rings_of_cells(*TIMES)


def with_unburnt(value):
    return rings_of_cells(*TIMES, unburnt=value)


def setting(**attributes):
    return lambda dataset: [setattr(dataset, name, value) for name, value in attributes.items()]


def edited(file, old, new):
    assert old in file.data
    return Upload(file.name, file.data.replace(old, new))


FORMS = {
    "lzw with a predictor": lambda: geotiff(GRID, compress="lzw", predictor=3),
    "zstd in tiles": lambda: geotiff(GRID, compress="zstd", tiled=True, blockxsize=16, blockysize=16),
    "BigTIFF, big-endian": lambda: geotiff(GRID, bigtiff="yes", endianness="big", dtype="float64"),
    "whole numbers": lambda: geotiff(with_unburnt(65535), dtype="uint16", nodata=65535),
    "NaN": lambda: geotiff(with_unburnt(np.nan), nodata=np.nan),
    "undeclared NaN": lambda: geotiff(with_unburnt(np.nan), nodata=None),
    "undeclared infinity": lambda: geotiff(with_unburnt(np.inf), nodata=None),
    "undeclared -1": lambda: geotiff(with_unburnt(-1)),
    "undeclared largest float": lambda: geotiff(with_unburnt(3.4e38), nodata=None),
    "undeclared 9999": lambda: geotiff(with_unburnt(9999), nodata=None),
    "undeclared 255": lambda: geotiff(with_unburnt(255), dtype="uint8", nodata=None),
    "undeclared 0": lambda: geotiff(with_unburnt(0), nodata=None),
    "0 inside a margin of no data": lambda: geotiff(np.pad(with_unburnt(0), 3, constant_values=-9999)),
    "a mask": lambda: geotiff(with_unburnt(7), nodata=None, edit=lambda data: data.write_mask(GRID > 0)),
    "a scale": lambda: geotiff(rings_of_cells(6, 12, 18), dtype="int16", edit=setting(scales=[10])),
    "ELMFIRE's, unpadded": lambda: geotiff(rings_of_cells(3600, 7200, 10800), "time_of_arrival_1_10800.tif"),
    "ELMFIRE's seconds": lambda: geotiff(rings_of_cells(3600, 7200, 10800), "time_of_arrival_0000001_0010800.tif"),
    "hours by name": lambda: geotiff(rings_of_cells(1, 2, 3), "arrival_hours.tif"),
    "hours by the band": lambda: geotiff(rings_of_cells(1, 2, 3), "run.tif", edit=setting(units=["hours"])),
    "a named band": lambda: geotiff([GRID * 0, GRID], edit=setting(descriptions=["flame length", "arrival"])),
    "oblong cells": lambda: geotiff(GRID, cell=(50, 200)),
    "south up": lambda: geotiff(GRID, cell=(100, -100)),
    "feet": lambda: geotiff(GRID, cell=(328.0833,) * 2, corner=(6_500_000, 2_000_000), crs="EPSG:2227"),
    "its own projection": lambda: geotiff(GRID, crs="+proj=tmerc +lon_0=-115.5 +k=0.9996 +x_0=500000 +ellps=GRS80"),
    "a world file": lambda: [
        geotiff(GRID, crs=None, transform=None),
        Upload("run_ArrivalTime.tfw", b"100\n0\n0\n-100\n500050\n4499950\n"),
    ],
    "ASCII": lambda: ascii_grid(GRID),
    "ASCII without a value for no data": lambda: ascii_grid(GRID, header=""),
    "ASCII from Windows": lambda: edited(edited(ascii_grid(GRID), b"\n", b"\r\n"), b"ncols", b"\xef\xbb\xbfNCOLS"),
    "ASCII with decimal commas": lambda: edited(ascii_grid(GRID), b"60", b"60,0"),
    "ASCII as .txt, with an empty .prj": lambda: [
        ascii_grid(GRID, "run_ArrivalTime.txt"),
        Upload("run_ArrivalTime.prj", b""),
    ],
    "among other outputs": lambda: zipped(
        {f"out/run_{name}.asc": ascii_grid(GRID).data for name in ("FlameLength", "ArrivalTime", "SpreadRate")}
    ),
}


@pytest.mark.parametrize("form", FORMS)
def test_forms_of_one_raster(form):
    growth = read_growth(FORMS[form]())
    assert (minutes(growth), areas(growth)) == ([0, *TIMES], [0, 1, 9, 25])


def test_a_round_fire_has_the_area_of_its_cells_and_nearly_the_perimeter_of_its_circle():
    cells = spreading()
    forecast = make_forecast(read_growth(geotiff(cells, cell=(20, 20))), 1)
    for minute in (30, 60, 120):
        assert forecast.growth.area_ha(minute) == pytest.approx(((cells >= 0) & (cells <= minute)).sum() * 0.04)
        assert forecast.growth.perimeter_km(minute) == pytest.approx(2 * math.pi * minute / 100, rel=0.07)
    assert [str(each)[:60] for each in forecast.warnings] == [
        "The perimeter follows a contour of the burnt cells, so it de"
    ]


def test_islands_and_what_burns_in_them_add_no_perimeter():
    whole = read_growth(geotiff(rings_of_cells(60, 60, 60, 120)))
    hollow = read_growth(geotiff(rings_of_cells(60, -9999, 60, 120)))
    assert (areas(hollow), hollow.samples[-1].perimeter_km) == ([0, 17, 41], whole.samples[-1].perimeter_km)


@pytest.mark.parametrize(("crs", "cell", "corner"), [(4326, 0.001, (-8, 60)), (3857, 200, (-890_556, 8_399_738))])
def test_cells_in_degrees_and_web_mercator_are_measured_on_the_ground(crs, cell, corner):
    growth = read_growth(geotiff(GRID, cell=(cell, cell), corner=corner, crs=f"EPSG:{crs}"))
    (ring,) = growth.outline_at(180)
    # The contour cuts an eighth of a cell off each corner.
    on_the_ground = abs(Geod(ellps="WGS84").polygon_area_perimeter(*np.transpose(ring))[0]) / 10_000 * 25 / 24.5
    assert growth.samples[-1].area_ha == pytest.approx(on_the_ground, rel=0.005)
    assert growth.position_at(0) == pytest.approx((59.996, -7.994), abs=0.003)


@pytest.mark.parametrize(
    "prj",
    [CRS.from_epsg(25829).to_wkt("WKT1_ESRI"), "Projection UTM\r\nZone 29\r\nDatum WGS84\r\nUnits METERS\r\n"],
)
def test_an_ascii_grid_is_placed_by_the_prj_beside_it(tmp_path, prj):
    (tmp_path / "run_ArrivalTime.asc").write_bytes(ascii_grid(GRID).data)
    (tmp_path / "run_ArrivalTime.prj").write_text(prj)
    # The middle cell's centre is 450 m from the corner, which is on the zone's central meridian.
    position = read_growth(tmp_path / "run_ArrivalTime.asc").position_at(0)
    assert position == pytest.approx((40.65086 + 0.45 / 111.0, -9 + 0.45 / 84.55), abs=2e-5)


def test_zero_is_burnt_where_it_is_the_ignition_however_large():
    growth = read_growth(ascii_grid(rings_of_cells(0, 0, 0, 0, 0, 60, 120)))
    assert areas(growth) == [81, 121, 169]


def test_days_of_the_year_count_from_the_first_arrival():
    growth = read_growth(geotiff(rings_of_cells(210.5, 210.625, 210.75, unburnt=0), "run_arrival.tif", nodata=0))
    assert (minutes(growth), areas(growth)) == ([0, 180, 360], [1, 9, 25])
    assert "seem to be days of the year" in said(growth)


def test_seconds_since_1970_give_dates():
    growth = read_growth(geotiff(rings_of_cells(*(1786712400 + 60 * each for each in TIMES)), dtype="float64"))
    assert (minutes(growth), growth.timeline.label(0)) == ([0, 60, 120], "2026-08-14 14:00")


@pytest.mark.parametrize("first", [44.5, 61, 900])
def test_a_late_ignition_leaves_no_period_without_a_perimeter(first):
    cells = spreading(last_min=30, unburnt=np.nan) + first
    assert all(period.perimeter_km > 0 for period in make_forecast(read_growth(geotiff(cells)), 1).fire)


@pytest.mark.parametrize("name", ["run.tif", "time_of_arrival.tif", "arrival_min.tif", "6_hours_arrival.tif"])
def test_a_unit_that_cannot_be_told_is_asked_for(name):
    file = geotiff(rings_of_cells(1, 2, 3), name)
    with pytest.raises(Question) as asked:
        read_growth(file)
    assert str(asked.value.choices["h"]) == "hours: the fire spreads for 2 h"
    assert minutes(read_growth(file, Answers(time_unit="h"))) == [0, *TIMES]


def test_bands_are_asked_about_or_read_as_scenarios():
    file = geotiff([GRID, rings_of_cells(30, 60, 90)], edit=setting(descriptions=["p50", "p90"]))
    with pytest.raises(Question, match="several bands"):
        read_growth(file)
    assert read_growth(file, Answers(scenario="p90")).last_minute == 90
    assert {name: each.last_minute for name, each in read_scenarios(file).items()} == {"p50": 180, "p90": 90}


def test_a_fire_that_runs_off_the_raster_gets_a_warning():
    assert "edge of the raster at 120 min" in said(read_growth(geotiff(GRID[3:])))
    assert "edge of the raster" not in said(read_growth(geotiff(GRID)))


def scattered():
    rows, columns = np.indices((300, 300))
    return geotiff(np.where((rows + columns) % 2, rows, -9999))


REFUSED = {
    "No cell of the raster has burnt": lambda: geotiff(GRID * 0 - 9999),
    "only one time": lambda: geotiff(rings_of_cells(1, 1, unburnt=0), nodata=None),
    "does not say where it lies": lambda: geotiff(GRID, crs=None, transform=None),
    "picture in colours": lambda: geotiff([GRID > 0] * 3, dtype="uint8", nodata=None, photometric="rgb"),
    "does not hold times of arrival": lambda: ascii_grid(GRID, "run_FlameLength.asc"),
    "damaged or cut short": lambda: Upload("run_ArrivalTime.asc", ascii_grid(GRID).data[:-60]),
    "raster is damaged": lambda: Upload("run_ArrivalTime.tif", geotiff(spreading()).data[:30_000]),
    "is damaged": lambda: Upload("run_ArrivalTime.tif", b""),
    "span more than": lambda: geotiff(rings_of_cells(1, 5e7, 6e7)),
    "too scattered": scattered,
}


@pytest.mark.parametrize("words", REFUSED)
def test_refusals_name_the_file(words):
    file = REFUSED[words]()
    with pytest.raises(InputError, match=words) as refused:
        read_growth(file)
    assert str(refused.value).startswith(file.name)


def with_tags(file, tags, number):
    """The same small file, whose header gives those tags another value."""
    data = bytearray(file.data)
    (directory,) = struct.unpack_from("<I", data, 4)
    for entry in range(directory + 2, directory + 2 + 12 * data[directory], 12):
        if struct.unpack_from("<H", data, entry)[0] in tags:
            struct.pack_into("<HII", data, entry + 2, 4, 1, number)
    return Upload(file.name, bytes(data))


@pytest.mark.parametrize(
    "file",
    [
        with_tags(geotiff(GRID, compress="deflate"), (256, 257, 278), 20_000),  # its width and height
        with_tags(geotiff(GRID, compress="deflate", tiled=True), (322, 323), 16_384),  # those of a tile
        edited(edited(ascii_grid(GRID), b"ncols 9", b"ncols 9000"), b"nrows 9", b"nrows 9000"),
    ],
)
def test_too_many_cells_are_refused_from_the_header(file):
    tracemalloc.start()
    with pytest.raises(InputError, match=r"too large|damaged"):
        read_growth(file)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 20_000_000


WHOLE = [geotiff(GRID), geotiff(GRID, compress="lzw"), ascii_grid(GRID)]


@settings(derandomize=True, max_examples=60, deadline=None, database=None)
@given(st.sampled_from(WHOLE), st.integers(0, 600), st.binary(min_size=1, max_size=3))
def test_a_corrupted_raster_gives_a_valid_table_or_our_own_error(file, at, patch):
    with contextlib.suppress(InputError):
        growth = read_growth(Upload(file.name, file.data[:at] + patch + file.data[at + len(patch) :]))
        assert all(each.perimeter_km > 0 and each.damage_cost >= 0 for each in make_forecast(growth, 1).fire)
