import numpy as np
import pytest
from pyproj import Transformer

from asf_core import InputError
from asf_core.forecast import Answers, Question, read_growth
from tests.forecast.drawing import (
    UTM_29N,
    feature,
    geojson,
    in_metres,
    on_globe,
    shapefile_parts,
    size,
    square,
    zipped,
)

FIRST = feature(square(10, 400, 400), minutes=0)


def lines(*rings):
    return feature(*rings, kind="MultiLineString", minutes=60)


def polygon(*rings):
    return feature(*rings, minutes=60)


@pytest.mark.parametrize(
    ("features", "km", "ha"),
    [
        pytest.param([polygon(square(1000))], 4, 100, id="polygon"),
        pytest.param([polygon(square(1000)[::-1])], 4, 100, id="other winding"),
        pytest.param([lines(square(1000))], 4, 100, id="closed line"),
        pytest.param([lines(square(1000)[:3], square(1000)[2:])], 4, 100, id="line in pieces"),
        pytest.param([lines([*square(1000)[:4], (-490, -500)])], 4, 100, id="line nearly closed"),
        pytest.param([polygon(square(1000), square(200))], 4, 96, id="hole"),
        pytest.param([lines(square(200)), lines(square(1000))], 4, 96, id="line inside a line"),
        pytest.param([lines(square(1000), square(200), square(100))], 4, 97, id="fire inside a hole"),
        pytest.param([lines(square(1000), square(1000))], 4, 100, id="repeated line"),
        pytest.param([polygon(square(1000)), polygon(square(200))], 4, 100, id="polygon inside a polygon"),
        pytest.param([polygon(square(1000)), polygon(square(500, 2000))], 6, 125, id="two fires"),
        pytest.param([polygon(square(1000)), polygon(square(1000, 500))], 5, 150, id="overlapping polygons"),
        pytest.param([lines(square(1000), square(1000, 500))], 5, 150, id="overlapping lines"),
        pytest.param([lines(square(1000), square(1000, 500), square(100, 250))], 5, 149, id="hole in an overlap"),
        pytest.param([polygon([(0, 300), (600, -300), (600, 500), (0, 500), (0, 300)])], 2.4485, 30, id="irregular"),
    ],
)
def test_shapes(features, km, ha):
    assert size(in_metres(*features, FIRST).samples[1]) == pytest.approx((km, ha), rel=1e-4)


def test_both_loops_of_a_ring_that_crosses_itself_have_burnt():
    bow = [(0, 0), (200, 200), (200, 0), (0, 200), (0, 0)]
    assert in_metres(feature(bow, minutes=0), polygon(square(1000))).samples[0].area_ha == pytest.approx(2)


def test_islands_and_separate_fires_are_mentioned():
    notes = " ".join(map(str, in_metres(FIRST, polygon(square(1000), square(200)), polygon(square(9, 900))).notes))
    assert "up to 0.8 km" in notes
    assert "2 separate fires" in notes


@pytest.mark.parametrize(
    ("later", "km", "ha"), [(polygon(square(300), square(100)), 1.2, 9), (polygon(square(200, 900)), 1.2, 5)]
)
def test_a_fire_that_a_later_time_leaves_out_still_counts(later, km, ha):
    growth = in_metres(feature(square(100), minutes=0), later)
    assert size(growth.samples[1]) == pytest.approx((km, ha))
    assert "still counted" in str(growth.warnings[0])


@pytest.mark.parametrize(
    ("shape", "said"),
    [
        (lines(square(1000)[:3]), "line at 60 min is not closed"),
        (polygon([(0, 0), (9, 9), (0, 0)]), "encloses no area"),
    ],
)
def test_shapes_that_enclose_nothing_are_refused(shape, said):
    with pytest.raises(InputError, match=said):
        in_metres(FIRST, shape)


@pytest.mark.parametrize(
    "rings", [[np.random.default_rng(1).uniform(0, 999, (5000, 2)).tolist()], [square(n) for n in range(1, 99)]]
)
def test_tangles_are_refused(rings):
    with pytest.raises(InputError, match="too tangled"):
        in_metres(FIRST, polygon(*rings))


@pytest.mark.parametrize(("lon", "lat"), [(-8, 42.5), (-116, 70), (150, -35), (180, -17)])
def test_longitude_and_latitude_are_measured_geodesically(lon, lat):
    growth = read_growth(geojson(*(feature(on_globe(side, lon, lat), minutes=side) for side in (1000, 2000))))
    assert size(growth.samples[1]) == pytest.approx((8, 400), rel=1e-5)


@pytest.mark.parametrize(
    ("epsg", "lon", "lat", "how"),
    [
        (UTM_29N, -8, 42.5, "on that grid"),
        (2227, -121, 37.5, "on that grid"),  # US survey feet
        (3857, -8, 42.5, "geodesically"),  # Web Mercator, which overstates this area by 84%
        (4326, -8, 42.5, "geodesically"),
    ],
)
def test_stated_coordinate_systems(epsg, lon, lat, how):
    project = Transformer.from_crs(4326, epsg, always_xy=True).transform
    rings = {side: [project(*point) for point in on_globe(side, lon, lat)] for side in (500, 1000)}
    archive = zipped(shapefile_parts([([ring], {"minutes": side}) for side, ring in rings.items()], epsg=epsg))
    crs = {"type": "name", "properties": {"name": f"urn:ogc:def:crs:EPSG::{epsg}"}}
    for file in (archive, geojson(*(feature(ring, minutes=side) for side, ring in rings.items()), crs=crs)):
        growth = read_growth(file)
        assert size(growth.samples[1]) == pytest.approx((4, 100), rel=1e-3)
        assert how in str(growth.notes[1])


def bare(fields, **options):
    return shapefile_parts([([square(1000 * n, 5000, 5000)], fields(n)) for n in (1, 2)], **options)


@pytest.mark.parametrize(
    "file",
    [
        zipped(bare(lambda n: {"minutes": n})),
        zipped(bare(lambda n: {"minutes": n, "AREA": 1e6 * n * n})),
        zipped(bare(lambda n: {"minutes": n}) | {"fire.prj": b"not a projection"}),
        geojson(*(feature(square(1000 * n), minutes=n) for n in (1, 2))),
    ],
)
def test_units_that_cannot_be_told_are_asked_for(file):
    with pytest.raises(Question) as asked:
        read_growth(file)
    assert asked.value.topic == "units"
    assert size(read_growth(file, Answers(units="ft")).samples[0]) == pytest.approx((1.2192, 9.290304))
    with pytest.raises(Question, match="cannot be those of one fire in degrees"):
        read_growth(file, Answers(units="degrees"))


def test_small_grid_coordinates_are_not_taken_for_a_continent():
    with pytest.raises(Question):
        read_growth(geojson(*(feature(square(40 * n), minutes=n) for n in (1, 2))))


@pytest.mark.parametrize(("field", "first", "km"), [("GISAcres", 22.957, 1.2192), ("Area_ha", 100, 4)])
def test_units_are_told_from_a_field_that_agrees_with_the_geometry(field, first, km):
    growth = read_growth(zipped(bare(lambda n: {"minutes": n, field: first * n * n})))
    assert growth.samples[0].perimeter_km == pytest.approx(km)
    assert field in str(growth.notes[1])


@pytest.mark.parametrize("as_lines", [True, False])
def test_farsite_enclaves_are_holes_and_barriers_are_no_fires(as_lines):
    records = [
        ([np.add(ring, 20_000).tolist()], {"Fire_Type": kind, "Elapsed_Mi": minute})
        for ring, kind, minute in (
            (square(100, 400), "Expanding Fire", 30),
            (square(1000), "Expanding Fire", 60),
            (square(200), "Enclave Fire", 60),
            (square(500, 3000), "Barrier", 60),
        )
    ]
    assert size(read_growth(zipped(shapefile_parts(records, lines=as_lines))).samples[1]) == pytest.approx((4, 96))
