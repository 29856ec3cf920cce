"""Several files as one fire, or as several runs."""

import sqlite3
import struct

import pytest
import shapely
from pyproj import Transformer

from asf_core import InputError
from asf_core.files import Upload
from asf_core.forecast import Answers, Question, read_growth, read_scenarios
from asf_core.forecast.sources.gather import MAX_FILES
from tests.forecast.drawing import (
    UTM_29N,
    areas,
    feature,
    geojson,
    growing,
    kml,
    minutes,
    on_globe,
    placemark,
    said,
    shapefile_parts,
    size,
    zipped,
)

DAY = "2026-08-14"


def front(side, **fields):
    return geojson(feature(on_globe(side), **fields)).data


def named(*names):
    return [Upload(f"{name}.geojson", front(100 * number)) for number, name in enumerate(names, 1)]


@pytest.mark.parametrize(
    ("names", "first"),
    [
        (("fire_20260814_1300", "fire_20260814_1430"), f"{DAY} 13:00"),
        (("202608142330_IR", "202608150100_IR"), f"{DAY} 23:30"),
        (("run7 2026-08-14T13-00-00Z", "run7 2026-08-14T14-30-00Z"), f"{DAY} 13:00"),
        (("perímetro 14-08-2026 13h00", "perímetro 14-08-2026 14h30"), f"{DAY} 13:00"),
        (("14Aug2026_1300", "14Aug2026_1430"), f"{DAY} 13:00"),
        (("14082026_1300", "14082026_1430"), f"{DAY} 13:00"),
        ((f"{DAY}/1300/fire", f"{DAY}/1430/fire", "other/x"), f"{DAY} 13:00"),
        ((f"{DAY} flight at 13h00", f"{DAY} flight at 14h30"), f"{DAY} 13:00"),
        (("front_30min", "front_120min"), "0 min"),
        (("front_0.5h", "front_2h"), "0 min"),
        (("front 1h30m", "front 3h"), "0 min"),
        (("t3600s", "t9000s"), "0 min"),
    ],
)
def test_the_time_in_a_files_name(names, first):
    growth = read_growth(named(*names))
    assert (minutes(growth), areas(growth), str(growth.timeline.label(0))) == ([0, 90], [1, 4], first)


def test_a_bare_number_in_the_names_is_asked_about():
    files = named("isochrones_3600", "isochrones_10800")
    with pytest.raises(Question, match="No times were found"):
        read_growth(files)
    with pytest.raises(Question, match="names of the files are plain numbers"):
        read_growth(files, Answers(time_field="file name"))
    assert minutes(read_growth(files, Answers(time_field="file name", time_unit="s"))) == [0, 120]


@pytest.mark.parametrize("names", [("Perimeter 13:00", "Perimeter 14:30"), ("1 hour", "2.5 hours")])
def test_the_time_in_a_features_name(names):
    marks = (placemark(on_globe(100 * n)).replace(">", f"><name>{name}</name>", 1) for n, name in enumerate(names, 1))
    assert minutes(read_growth(kml(*marks))) == [0, 90]


def test_a_field_beats_the_names_unless_they_tell_more_times_apart():
    timed = [Upload(f"export_2026090{n}.geojson", front(100 * n, time=f"{12 + n}:00")) for n in (1, 2)]
    assert minutes(read_growth(timed)) == [0, 60]
    stamps = ("20260814_2200", "20260814_2300", "20260815_0100")
    daily = [Upload(f"{each}.geojson", front(100 * n, date=each[:8])) for n, each in enumerate(stamps, 1)]
    assert minutes(read_growth(daily)) == [0, 60, 180]


def test_a_zip_of_zips_in_two_coordinate_systems():
    project = Transformer.from_crs(4326, UTM_29N, always_xy=True).transform
    first = shapefile_parts([([on_globe(100)], {"time": "13:00"})], epsg=4326)
    second = shapefile_parts([([[project(*each) for each in on_globe(200)]], {"time": "14:00"})], epsg=UTM_29N)
    growth = read_growth(zipped({"day/a.zip": zipped(first).data, "day/b.zip": zipped(second).data, "notes.pdf": b""}))
    assert (areas(growth), growth.warnings) == ([1, 4], ())


@pytest.mark.parametrize("pattern", ["{run}/front_{hour}h.geojson", "{run}_{hour}h.geojson"])
def test_the_files_of_two_runs_are_not_mixed(pattern):
    sides = {("best", 1): 100, ("best", 2): 200, ("worst", 1): 300, ("worst", 2): 400}
    archive = zipped({pattern.format(run=run, hour=hour): front(side) for (run, hour), side in sides.items()})
    with pytest.raises(Question) as asked:
        read_growth(archive)
    assert [areas(read_growth(archive, Answers(layer=each))) for each in asked.value.choices] == [[1, 4], [9, 16]]
    assert [(name[:4], areas(each)) for name, each in read_scenarios(archive).items()] == [
        ("best", [1, 4]),
        ("wors", [9, 16]),
    ]


def test_ignitions_and_other_json_beside_the_perimeters_are_passed_over():
    others = {"ignition.geojson": front(5000, time="12:00"), "settings.json": b'{"wind": 3}'}
    growth = read_growth(zipped({"fire.geojson": growing(time=["13:00", "14:00"]).data} | others))
    assert areas(growth) == [1, 4]
    assert "fire.geojson is the one read" in said(growth)


def test_a_damaged_file_of_a_series_is_named():
    files = {"front_1h.geojson": front(100), "front_2h.geojson": front(200)[:-9], "front_3h.geojson": front(300)}
    with pytest.raises(InputError, match=r"^fire\.zip/front_2h\.geojson: The GeoJSON is damaged"):
        read_growth(zipped(files))


def test_too_many_files_are_refused(tmp_path):
    for number in range(MAX_FILES + 1):
        (tmp_path / f"{number}.kml").touch()
    with pytest.raises(InputError, match="more than 1,000 files"):
        read_growth(tmp_path)


def geopackage(tables, *statements):
    """`tables` holds each layer's (side, time)."""
    database = sqlite3.connect(":memory:")
    database.executescript(
        "PRAGMA application_id = 1196444487;"
        "CREATE TABLE gpkg_spatial_ref_sys (srs_id, organization, organization_coordsys_id, definition);"
        "INSERT INTO gpkg_spatial_ref_sys VALUES (7, 'epsg', 4326, '');"
        "CREATE TABLE gpkg_geometry_columns (table_name, column_name, geometry_type_name, srs_id);"
    )
    for name, rows in tables.items():
        database.execute("INSERT INTO gpkg_geometry_columns VALUES (?, 'geom', 'MULTIPOLYGON', 7)", [name])
        database.execute(f'CREATE TABLE "{name}" (fid INTEGER PRIMARY KEY, geom, time)')
        for side, time in rows:
            shape = shapely.force_3d(shapely.MultiPolygon([shapely.Polygon(on_globe(side))]))
            blob = struct.pack("<2sBBi4d", b"GP", 0, 0b11, 7, *shape.bounds) + shapely.to_wkb(shape, flavor="iso")
            database.execute(f'INSERT INTO "{name}" VALUES (NULL, ?, ?)', [blob, time])
    database.executescript(";".join(statements))
    data = database.serialize()
    return Upload("fire.gpkg", data[:18] + b"\x02\x02" + data[20:])  # as QGIS leaves it


def test_a_geopackages_layers_are_runs_or_times():
    runs = geopackage({"best": [(100, "13:00"), (200, "14:00")], "worst case": [(100, "13:00"), (300, "14:00")]})
    assert {name: areas(each) for name, each in read_scenarios(runs).items()} == {"best": [1, 4], "worst case": [1, 9]}
    for layer in ("worst case", "fire.gpkg/worst case"):
        assert areas(read_growth(runs, Answers(layer=layer))) == [1, 9]
    assert minutes(read_growth(geopackage({"after 1h": [(100, None)], "after 3h": [(200, None)]}))) == [0, 120]


def test_a_geopackage_cannot_run_for_ever():
    endless = geopackage(
        {},
        "DROP TABLE gpkg_geometry_columns",
        "CREATE VIEW gpkg_geometry_columns AS WITH RECURSIVE up(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM up) "
        "SELECT n AS table_name, n AS column_name, n AS geometry_type_name, n AS srs_id FROM up",
    )
    for file in (endless, Upload("fire.gpkg", geopackage({"a": [(100, "13:00")]}).data[:5000])):
        with pytest.raises(InputError, match="GeoPackage is damaged"):
            read_growth(file)


@pytest.mark.parametrize("field", ["probability", "Percentile", "run_id", "level"])
def test_several_values_at_one_time_are_variants(field):
    file = growing(**{"minutes": [0, 0, 60, 60], field: [0.9, 0.1, 0.9, 0.1]})
    assert {name: areas(each) for name, each in read_scenarios(file).items()} == {"0.9": [1, 9], "0.1": [4, 16]}


def test_a_probability_for_each_time_and_the_parts_of_a_fire_are_no_variants():
    assert areas(read_growth(growing(minutes=[0, 60], probability=[0.9, 0.7]))) == [1, 4]
    assert areas(read_growth(growing(minutes=[0, 0, 60, 60], part=[1, 2, 1, 2]))) == [4, 16]


@pytest.mark.parametrize(("cpg", "codec"), [("65001", "utf-8"), ("ANSI 1251", "cp1251"), ("88595", "iso8859-5")])
def test_the_code_page_of_a_shapefile(cpg, codec):
    records = [([on_globe(100 * n)], {"minutes": n, "scenario": name}) for name in ("____", "b") for n in (1, 2)]
    parts = shapefile_parts(records, epsg=4326) | {"fire.cpg": cpg.encode()}
    parts["fire.dbf"] = parts["fire.dbf"].replace(b"____", "юг".encode(codec).ljust(4))
    assert list(read_scenarios(zipped(parts))) == ["юг", "b"]


@pytest.mark.parametrize("edge", [180, 179.99999])
def test_the_cut_at_180_degrees_is_no_fire_edge(edge):
    def cut(half, minute):
        # The two halves have different vertices along the cut.
        west = [(180 - half, -17), (edge, -17), (edge, -17 + half / 3), (edge, -17 + half), (180 - half, -17 + half)]
        east = [(-edge, -17), (half - 180, -17), (half - 180, -17 + half), (-edge, -17 + half)]
        return feature([west], [east], kind="MultiPolygon", minutes=minute)

    def whole(half, minute):
        return feature([(-half, -17), (half, -17), (half, -17 + half), (-half, -17 + half)], minutes=minute)

    growth = read_growth(geojson(cut(0.01, 0), cut(0.02, 60)))
    expected = read_growth(geojson(whole(0.01, 0), whole(0.02, 60)))
    assert size(growth.samples[1]) == pytest.approx(size(expected.samples[1]), rel=1e-5)
    assert (abs(growth.position_at(0).longitude), len(growth.outline_at(0))) == (pytest.approx(180), 1)


def test_a_band_of_probability_includes_the_likelier_ground_inside_it():
    bands = []
    for minute, side in ((0, 100), (60, 200)):
        bands.append(feature(on_globe(side), minutes=minute, prob="80-100%"))
        bands.append(feature(on_globe(2 * side), on_globe(side), minutes=minute, prob="60-80%"))
    scenarios = read_scenarios(geojson(*bands))
    assert {name: areas(each) for name, each in scenarios.items()} == {"80-100%": [1, 4], "60-80%": [4, 16]}


def test_parts_that_lie_apart_are_one_fire_whatever_their_confidence():
    parts = [
        feature(on_globe(side, lon), minutes=side, confidence=confidence)
        for side in (100, 200)
        for lon, confidence in ((-8, "high"), (-8.01, "low"))
    ]
    assert areas(read_growth(geojson(*parts))) == [2, 8]


def test_a_file_with_several_times_can_be_joined_to_a_series():
    files = [Upload(f"{hour}.geojson", front(side, time=f"{hour}:00")) for hour, side in ((15, 300), (16, 400))]
    files.append(growing(time=["13:00", "14:00"]))
    with pytest.raises(Question) as asked:
        read_growth(files)
    assert "all" in asked.value.choices
    assert areas(read_growth(files, Answers(layer="all"))) == [1, 4, 9, 16]
