"""Formats that are not read, and files that name other files or addresses."""

import threading
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest
from pyproj import CRS

from asf_core import InputError
from asf_core.files import Upload
from asf_core.forecast import Question, read_growth
from asf_core.forecast.sources.crs import names_a_file
from tests.forecast.drawing import areas, ascii_grid, geotiff, growing, kml, rings_of_cells, zipped

GRID = rings_of_cells(60, 120, 180)


@pytest.mark.parametrize(
    ("name", "data", "words"),
    [
        ("fire.nc", b"\x89HDF\r\n\x1a\n", "NetCDF.*as GeoTIFF"),
        ("output", b"CDF\x01\0\0", "NetCDF"),
        ("arrival.img", b"EHFA_HEADER_TAG", "Erdas Imagine.*as GeoTIFF"),
        ("arrival.flt", b"\0\0\0\0", "binary grid"),
        ("arrival.asc", b"north: 10\nsouth: 0", "GRASS ASCII"),
        ("land.lcp", b"\x15\0\0\0", "FARSITE landscape.*simulator's perimeters"),
        ("query.json", b'{"geometryType": "esriGeometryPolygon", "features": []}', "Esri JSON.*as GeoPackage"),
        ("fire.xml", b'<?xml version="1.0"?><a xmlns:gml="http://www.opengis.net/gml"/>', "GML"),
        ("flight.gpx", b"<gpx></gpx>", "GPX"),
        ("fire.dxf", b"  0\r\nSECTION\r\n", "AutoCAD"),
        ("map.tif", b"\x89PNG\r\n", "a picture"),
        ("map.pdf", b"%PDF-1.7", "PDF"),
        ("run.tar.gz", b"\x1f\x8b\x08", "gzip.*as a zip"),
        ("fire.zip", zipped({"fire.gdb/a00000001.gdbtable": b"\3\0", "a.png": b""}).data, "Esri geodatabase"),
        ("fire.kml", kml("<GroundOverlay/>").data, "only pictures or links"),
    ],
)
def test_a_format_that_is_not_read_is_named_with_what_to_export(name, data, words):
    with pytest.raises(InputError, match=f"^{name}.*{words}"):
        read_growth(Upload(name, data))


@pytest.fixture
def server():
    """The address of a local server, and the paths that were asked of it."""
    asked = []

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            asked.append(self.path)
            self.send_error(404)

        do_HEAD = do_GET

    with HTTPServer(("127.0.0.1", 0), Handler) as local:
        threading.Thread(target=local.serve_forever, args=(0.01,), daemon=True).start()
        yield f"http://127.0.0.1:{local.server_port}", asked
        local.shutdown()


def virtual(source):
    return (
        '<VRTDataset rasterXSize="9" rasterYSize="9"><GeoTransform>0,100,0,0,0,-100</GeoTransform>'
        f'<VRTRasterBand dataType="Float32" band="1"><SimpleSource><SourceFilename>{source}</SourceFilename>'
        "</SimpleSource></VRTRasterBand></VRTDataset>"
    ).encode()


@pytest.mark.parametrize("name", ["run.vrt", "run_ArrivalTime.tif", "run_ArrivalTime.asc"])
@pytest.mark.parametrize("before", [b"", b"ncols 9\n", b" " * 5000])
def test_a_virtual_raster_is_never_followed(tmp_path, server, name, before):
    address, asked = server
    (tmp_path / "private.tif").write_bytes(geotiff(GRID).data)
    for source in (tmp_path / "private.tif", f"/vsicurl/{address}/private.tif"):
        with pytest.raises(InputError, match=r"VRT|damaged"):
            read_growth(Upload(name, before + virtual(source)))
    assert asked == []


def test_links_in_kml_and_geojson_are_never_followed(server):
    address, asked = server
    with pytest.raises(InputError, match="links"):
        read_growth(kml(f"<NetworkLink><Link><href>{address}/fire.kml</href></Link></NetworkLink>"))
    linked = f'{{"crs": {{"type": "link", "properties": {{"href": "{address}/crs"}}}}, '.encode()
    with pytest.raises(Question, match="coordinate system"):
        read_growth(Upload("fire.geojson", linked + growing(minutes=[0, 60]).data[1:]))
    assert asked == []


def test_a_prj_cannot_make_proj_open_a_file(tmp_path):
    (tmp_path / "private").write_text("<1> +proj=utm +zone=29 +ellps=GRS80 <>\n")
    plain = "+proj=utm +zone=29 +ellps=GRS80"
    wkt = CRS.from_epsg(25829).to_wkt("WKT1_GDAL")[:-1]
    assert areas(read_growth([ascii_grid(GRID), Upload("run_ArrivalTime.prj", plain.encode())]))[-1] == 25
    for prj in (
        f"{plain} +init={tmp_path}/private:1",
        f"{plain} +nadgrids=@{tmp_path}/private",
        f'{wkt},EXTENSION["PROJ4","{plain} +nadgrids=@null,@{tmp_path}/private"]]',
    ):
        with pytest.raises(Question, match="coordinate system cannot be read"):
            read_growth([ascii_grid(GRID), Upload("run_ArrivalTime.prj", prj.encode())])
    assert not names_a_file(CRS.from_epsg(3857).to_wkt("WKT1_GDAL"))


def test_a_geotiffs_own_definition_cannot_name_a_file(tmp_path):
    file = geotiff(GRID, crs="+proj=eck4 +ellps=WGS84", corner=(0, 0))
    start = file.data.index(b"ESRI PE String")
    end = file.data.index(b"|", start)
    assert read_growth(file).position_at(0) is not None
    definition = b'ESRI PE String = PROJCS["x",EXTENSION["PROJ4","+proj=eck4 +nadgrids=@private"]]'
    with pytest.raises(Question, match="does not state its coordinate system"):
        read_growth(Upload("toa_minutes.tif", file.data[:start] + definition.ljust(end - start) + file.data[end:]))


def test_files_beside_a_raster_and_links_out_of_a_folder_are_not_opened(tmp_path):
    (folder := tmp_path / "run").mkdir()
    (folder / "run_ArrivalTime.tif").write_bytes(geotiff(GRID).data)
    (folder / "run_ArrivalTime.tif.aux.xml").write_text(
        "<PAMDataset><GeoTransform>0,1,0,0,0,-1</GeoTransform></PAMDataset>"
    )
    (tmp_path / "private.geojson").write_bytes(growing(minutes=[0, 60]).data)
    (folder / "fire.geojson").symlink_to(tmp_path / "private.geojson")
    assert areas(read_growth(folder)) == [0, 1, 9, 25]
