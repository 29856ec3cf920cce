import json
import math

import pytest
from pyproj import Geod

from asf_core.model import Place
from asf_core.tiles import tile_server
from asf_core.views import charts
from asf_core.views.positions import bearing_text, position_text
from tests.views.plans import EN, ES

TILES = "https://tiles.invalid/{z}/{x}/{y}.png"


PLACES = [Place("Base", "heliport", 42.0, -8.0), Place("Lake", "open_water", 42.5, -7.2)]


def spot(figure, name):
    trace = next(each for each in figure.data if each.name == name)
    return trace.x[0], trace.y[0]


@pytest.mark.parametrize(("latitude", "longitude"), [(42, -8), (-36, -72), (67, 20), (-17, 179.8)])
def test_a_kilometre_on_the_map_is_one_on_the_ground(latitude, longitude):
    east, north, _ = Geod(ellps="WGS84").fwd(longitude, latitude, 60, 80_000)
    figure = charts.places_map([Place("B", "heliport", latitude, longitude), Place("L", "open_water", north, east)], EN)
    base, lake = spot(figure, "Heliport"), spot(figure, "Open water")
    assert math.dist(base, lake) == pytest.approx(80, rel=0.01)
    assert math.degrees(math.atan2(lake[0] - base[0], lake[1] - base[1])) == pytest.approx(60, abs=1)
    assert figure.layout.yaxis.scaleanchor == "x"
    scale = figure.data[0]
    assert scale.text[1] == f"{scale.x[2] - scale.x[0]:.0f} km"


def test_a_click_gives_the_position_under_it_and_does_not_move_the_map():
    fire = (42.2, -7.5)
    figure = charts.places_map(PLACES, EN, fire, clickable=True)
    assert spot(figure, "Heliport") == spot(charts.places_map(PLACES, EN), "Heliport")
    grid = figure.data[-1]
    nearest = min(range(len(grid.x)), key=lambda index: math.dist((grid.x[index], grid.y[index]), spot(figure, "Fire")))
    latitude, longitude = map(float, grid.customdata[nearest])
    assert charts.clicked_position([{"customdata": {"0": latitude, "1": longitude}}]) == fire
    assert charts.clicked_position([{"customdata": [42.0, -8.0]}]) == (42, -8)
    assert charts.clicked_position([{"x": 1}]) is charts.clicked_position([]) is None


def test_thousands_of_places_are_one_trace_without_labels():
    ponds = [Place(f"Pond {n}", "water", 42 + n % 70 / 70, -8 + n // 70 / 70) for n in range(5000)]
    water = next(each for each in charts.places_map([*PLACES, *ponds], EN).data if each.name == "Water for buckets")
    assert (len(water.x), water.text, water.marker.maxdisplayed) == (5000, None, 1000)


def test_nothing_is_fetched_unless_a_tile_server_is_named(monkeypatch):
    assert "http" not in json.dumps(charts.places_map(PLACES, EN).to_plotly_json())
    monkeypatch.setenv("ASF_TILE_URL", TILES)
    monkeypatch.setenv("ASF_TILE_CREDIT", "<b>Survey</b>")
    figure = charts.places_map(PLACES, EN)
    x, y = spot(figure, "Heliport")
    under = [tile for tile in figure.layout.images if 0 <= x - tile.x < tile.sizex and 0 <= tile.y - y < tile.sizey]
    assert [tile.source for tile in under] == ["https://tiles.invalid/10/489/380.png"]
    assert figure.layout.annotations[-1].text == "&lt;b&gt;Survey&lt;/b&gt;"


@pytest.mark.parametrize("address", ["tiles.invalid/{z}/{x}/{y}", "https://tiles.invalid/", "https://a;b/{z}/{x}/{y}"])
def test_a_malformed_tile_server_is_named_and_ignored(address, monkeypatch, caplog):
    monkeypatch.setenv("ASF_TILE_URL", address)
    assert tile_server() is None
    assert "ASF_TILE_URL" in caplog.text


def test_positions_and_bearings_for_the_radio():
    assert position_text((42.35, -7.86), EN) == "42°21.00′N 007°51.60′W"
    assert position_text((-9.99999, -70.5), ES) == "10°00,00′S 070°30,00′O"
    assert [bearing_text(each) for each in (0.2, 45, 359.7)] == ["360°", "045°", "360°"]


def test_the_labels_of_close_neighbours_take_different_sides():
    close = [Place("North pad", "heliport", 42.0, -8.0), Place("South pad", "heliport", 42.0, -7.99), PLACES[1]]
    pads = next(each for each in charts.places_map(close, EN).data if each.name == "Heliport")
    assert pads.text == ("North pad", "South pad")
    assert len(set(pads.textposition)) == 2
