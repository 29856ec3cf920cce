import contextlib
import re

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from asf_core import InputError
from asf_core.files import Upload
from asf_core.files.sources.archives import MAX_UNPACKED_BYTES
from asf_core.files.sources.upload import MAX_FILE_BYTES
from asf_core.forecast import Answers, Question, make_forecast, read_growth
from asf_core.forecast.sources.features import MAX_FEATURES
from tests.forecast import drawing
from tests.forecast.drawing import feature, geojson, growing, kml, minutes, on_globe, placemark, size, zipped
from tests.shared_files import SHARED, needs_shared

FARSITE = SHARED / "forecasts" / "farsite_flatland_Perimeters.shp"
WISE = SHARED / "forecasts" / "wise_bestCase.kml"
KML = kml(placemark(on_globe(100), when="2026-08-14T13:00:00"), placemark(on_globe(200), when="2026-08-14T14:00:00"))


def parts(stem="fire", last=60):
    records = [([on_globe(100)], {"minutes": 0}), ([on_globe(200)], {"minutes": last})]
    return drawing.shapefile_parts(records, epsg=4326, stem=stem)


@needs_shared
@pytest.mark.parametrize("packed", [False, True])
def test_real_farsite_output(packed):
    files = {f"out/{path.name}": path.read_bytes() for path in FARSITE.parent.glob("farsite_flatland*")}
    growth = read_growth(zipped(files) if packed else FARSITE)
    measured = {sample.minute + 60: size(sample) for sample in growth.samples}
    published = {60: (1.5602, 18.225), 120: (2.3610, 43.078), 240: (3.9098, 119.968), 420: (5.9966, 283.773)}
    for minute, expected in published.items():
        assert measured[minute] == pytest.approx(expected, rel=1e-4)
    assert growth.timeline.label(0) == "13:00"
    assert "FARSITE" in str(growth.notes[1])


def size_on_the_ellipsoid(coordinates):
    """From WGS 84's radii of curvature, with none of the libraries that the product measures with."""
    lon, lat, _ = np.radians(np.array([point.split(",") for point in coordinates.split()], dtype=float)).T
    bulge = 1 - 0.00669438 * np.sin(lat.mean()) ** 2
    x = (lon - lon[0]) * 6378137 / bulge**0.5 * np.cos(lat)
    y = (lat - lat[0]) * 6378137 * (1 - 0.00669438) / bulge**1.5
    return np.hypot(np.diff(x), np.diff(y)).sum() / 1000, abs(x[:-1] @ y[1:] - x[1:] @ y[:-1]) / 20_000


@needs_shared
@pytest.mark.parametrize("packed", [False, True])
def test_real_wise_output(packed):
    growth = read_growth(zipped({"doc.kml": WISE.read_bytes()}, "wise.kmz") if packed else WISE)
    assert minutes(growth) == [0, 1440]
    rings = re.findall(r"<coordinates>(.*?)</coordinates>", WISE.read_text(), re.DOTALL)
    for sample, ring, stated_km in zip(growth.samples, rings, (2.1586, 2.33269), strict=True):
        assert size(sample) == pytest.approx(size_on_the_ellipsoid(ring), rel=1e-4)
        # The file's own PERIMETER is 1.3-1.4% above the length of its own outline.
        assert sample.perimeter_km == pytest.approx(stated_km, rel=0.015)
    assert [round(sample.area_ha / 100, 2) for sample in growth.samples] == [0.28, 0.34]
    assert growth.timeline.label(0) == "2021-07-25 13:00"


@pytest.mark.parametrize(
    "source",
    [
        KML,
        Upload("no extension", b"\xef\xbb\xbf" + KML.data),
        Upload("fire.kml", KML.data.decode().encode("utf-16")),
        Upload("fire.kml", KML.data.replace(b",", b", ")),
        zipped({"doc.kml": KML.data, "files/legend.png": b"picture"}, "fire.kmz"),
        zipped({"fire.geojson": growing(minutes=[0, 60]).data}),
        Upload("fire.json", growing(minutes=[0, 60]).data.decode().encode("utf-16")),
        zipped({name.upper(): data for name, data in parts().items()} | {"__MACOSX/._FIRE.SHP": b"resource fork"}),
        zipped({name: data for name, data in parts().items() if name != "fire.shx"}),
        [Upload(name, data) for name, data in parts().items()],
    ],
)
def test_forms_of_one_fire(source):
    growth = read_growth(source)
    assert minutes(growth) == [0, 60]
    assert size(growth.samples[1]) == pytest.approx((0.8, 4), rel=1e-5)


def test_a_path_finds_its_siblings_and_no_other_layer(tmp_path):
    for name, data in (parts("fire [1]") | parts("other", last=5)).items():
        (tmp_path / name).write_bytes(data)
    assert minutes(read_growth(tmp_path / "fire [1].shp")) == minutes(read_growth(tmp_path / "fire [1].dbf")) == [0, 60]


def test_kml_holes_and_the_time_of_a_folder():
    later = f"<Folder><TimeSpan><begin>2026-08-14T14:00</begin></TimeSpan>{placemark(on_globe(1000), on_globe(200))}"
    ignition = "<Placemark><Point><coordinates>-8,42.5</coordinates></Point></Placemark>"
    growth = read_growth(kml(ignition, placemark(on_globe(50, -8.004), when="2026-08-14T13:00"), later, "</Folder>"))
    assert size(growth.samples[1]) == pytest.approx((4, 96), rel=1e-5)


def test_several_layers_are_asked_about():
    archive = zipped(parts("best") | parts("worst", last=30))
    with pytest.raises(Question) as asked:
        read_growth(archive)
    assert list(asked.value.choices) == ["best.shp", "worst.shp"]
    assert minutes(read_growth(archive, Answers(layer="worst.shp"))) == [0, 30]


def test_an_archive_writes_nothing(tmp_path, monkeypatch):
    (tmp_path / "inside").mkdir()
    monkeypatch.chdir(tmp_path / "inside")
    assert minutes(read_growth(zipped(parts("../fire")))) == [0, 60]
    assert [path.name for path in tmp_path.rglob("*")] == ["inside"]


def test_entities_are_never_expanded(tmp_path):
    (tmp_path / "time.txt").write_text("2026-08-14T15:00")
    for entity in ('"2026-08-14T15:00"', f'SYSTEM "{(tmp_path / "time.txt").as_uri()}"'):
        marks = placemark(on_globe(100), when="2026-08-14T13:00"), placemark(on_globe(200), when="&later;")
        with pytest.raises(InputError, match="XML entities"):
            read_growth(kml(*marks, prologue=f"<!DOCTYPE kml [<!ENTITY later {entity}>]>"))


REFUSED = {
    "no outlines": lambda: geojson({"type": "Feature", "properties": {"minutes": 1}, "geometry": None}),
    "has no outlines": lambda: kml(),
    "no times": lambda: kml(placemark(on_globe(100)), placemark(on_globe(200))),
    "KML is damaged": lambda: Upload("fire.kml", KML.data[:-20]),
    "KML is damaged or": lambda: kml("<Folder>" * 5000, "</Folder>" * 5000),
    "GeoJSON is damaged": lambda: Upload("fire.geojson", growing(minutes=[0, 1]).data[:-20]),
    "not valid GeoJSON": lambda: Upload("fire.json", b'{"format": 1}'),
    "not an ordinary number": lambda: geojson(feature([(0, 0), (1, float("nan")), (1, 1)], minutes=0)),
    "file is damaged": lambda: Upload("fire.zip", zipped(parts()).data[:-30]),
    "file is damaged,": lambda: Upload("fire.kmz", b"not an archive"),
    "shapefile is damaged": lambda: zipped(parts() | {"fire.shp": parts()["fire.shp"][:236]}),
    "dbf file, which holds the times": lambda: Upload("fire.shp", parts()["fire.shp"]),
    "no shapefile, KML or GeoJSON": lambda: zipped({"notes.txt": b"none"}),
    "larger than 5 MB": lambda: Upload("fire.kml", b" " * (MAX_FILE_BYTES + 1)),
    "more than 10,000": lambda: kml("<a/>" * 700_000),
    "Unpacked": lambda: zipped({"doc.kml": b" " * (MAX_UNPACKED_BYTES + 1)}),
    "more than 10,000 outlines": lambda: geojson(*[feature(drawing.square(1), minutes=0)] * (MAX_FEATURES + 1)),
}


@pytest.mark.parametrize("said", REFUSED)
def test_refusals_name_the_file(said):
    file = REFUSED[said]()
    with pytest.raises(InputError, match=said) as refused:
        read_growth(file)
    assert str(refused.value).startswith(file.name)


WHOLE = [{"fire.kml": KML.data}, {"fire.geojson": growing(time=["13:00", "14:00"]).data}, parts()]


@settings(derandomize=True, max_examples=150, deadline=None, database=None)
@given(st.data())
def test_a_corrupted_file_gives_a_valid_table_or_our_own_error(data):
    files = dict(data.draw(st.sampled_from(WHOLE)))
    name = data.draw(st.sampled_from(sorted(files)))
    at, patch = data.draw(st.integers(0, len(files[name]))), data.draw(st.binary(min_size=1, max_size=4))
    files[name] = files[name][:at] + patch + files[name][at + len(patch) :]
    with contextlib.suppress(InputError):
        fire = make_forecast(read_growth(zipped(files)), 1).fire
        assert all(each.perimeter_km > 0 and each.damage_cost >= 0 for each in fire)
