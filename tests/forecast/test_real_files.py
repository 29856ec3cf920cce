"""Real simulators' output, which belongs to other projects. FARSITE's flatland and WISE are in test_sources.py."""

import json

import numpy as np
import pytest
import shapely
from pyproj import Transformer

from asf_core import InputError
from asf_core.forecast import Answers, Question, read_growth, read_scenarios
from tests.forecast.drawing import areas, minutes, said, size
from tests.shared_files import SHARED, needs_shared

pytestmark = needs_shared
REAL = SHARED / "forecasts"
ACRE_HA = 0.40468564224


def at_elapsed(growth, minute):
    """FARSITE's first outline is that of minute 60."""
    return next(sample for sample in growth.samples if sample.minute == minute - 60)


def test_farsite_with_burn_periods():
    growth = read_growth(REAL / "farsite-panther")
    assert "from 03/05 13:00" in said(growth)
    for minute, km, ha in ((360, 4.222, 30.0), (1620, 4.316, 65.0), (3180, 8.061, 125.1)):
        sample = at_elapsed(growth, minute)
        assert (round(sample.perimeter_km, 3), round(sample.area_ha, 1)) == (km, ha)


def test_farsite_drops_its_ignition_polygon():
    sample = at_elapsed(read_growth(REAL / "farsite-case9/Case_9_Perimeters.shp"), 660)
    assert size(sample) == pytest.approx((10.45, 399.2), rel=3e-4)


@pytest.mark.parametrize(
    ("run", "times"), [("farsite-panther/cust", (360, 1620, 3180)), ("farsite-case9/Case_9", (360, 660, 1500, 2880))]
)
def test_farsite_rasters_against_their_cells_and_outlines(run, times):
    path = REAL / f"{run}_ArrivalTime.asc"
    raster = read_growth(path)
    outlines = read_growth(REAL / f"{run}_Perimeters.shp")
    cells = np.loadtxt(path, skiprows=6)
    for minute in times:
        counted_ha = ((cells >= 0) & (cells <= minute)).sum() * raster.cell_m**2 / 10_000
        assert raster.area_ha(minute) == pytest.approx(counted_ha)
        assert raster.perimeter_km(minute) == pytest.approx(at_elapsed(outlines, minute).perimeter_km, rel=0.1)


def test_the_elmfire_raster_is_found_in_its_folder():
    growth = read_growth(REAL / "elmfire")
    assert growth.area_ha(np.arange(1, 7) * 60) == pytest.approx([87.21, 205.56, 347.76, 481.50, 725.76, 915.57])
    assert growth.position_at(0) == pytest.approx((38.5, -120.28), abs=0.01)


def test_elmfire_isochrones_point_to_the_raster():
    with pytest.raises(InputError, match=r"(?s)has no times.*give that raster"):
        read_growth(REAL / "elmfire/hourly_isochrones.shp")


def test_three_runs_are_three_scenarios():
    with pytest.raises(Question, match="several runs"):
        read_growth(REAL / "elmfire-winds")
    with pytest.raises(Question, match="what unit"):
        read_scenarios(REAL / "elmfire-winds")
    runs = read_scenarios(REAL / "elmfire-winds", Answers(time_unit="s"))
    acres = {name: growth.samples[-1].area_ha / ACRE_HA for name, growth in runs.items()}
    assert acres == pytest.approx({"wind-0": 40.5, "wind-15": 150.4, "wind-30": 1273.1}, abs=0.15)
    assert runs["wind-0"].position_at(0) is None  # the landscape is made up, and lies at 0, 0


def test_daily_perimeters_in_a_file_each():
    growth = read_growth(REAL / "effis-queiriga")
    assert minutes(growth) == [0, 1440, 2880, 4320]
    assert areas(growth) == pytest.approx([2996.1, 3242.4, 3390.0, 3971.6], abs=0.05)
    assert growth.position_at(0) == pytest.approx((40.785, -7.75245), abs=1e-4)  # as its own fields say


def test_propagator():
    assert areas(read_growth(REAL / "propagator", Answers(scenario="0.5"))) == [41.13, 125.66]


def test_forefire():
    growth = read_growth(REAL / "forefire")
    assert minutes(growth) == [0, 60, 120]
    # The figure that came with the file, 52.29 ha, is 0.5% below its area on the ellipsoid and on the UTM grid.
    assert growth.samples[0].area_ha == pytest.approx(52.29, rel=0.006)
    front = shapely.from_geojson(
        json.dumps(json.loads((REAL / "forefire/front_1h.geojson").read_text())["features"][0])
    )
    on_grid = shapely.transform(front, Transformer.from_crs(4326, 32632, always_xy=True).transform, interleaved=False)
    assert growth.samples[0].area_ha == pytest.approx(on_grid.area / 10_000, rel=1e-3)
