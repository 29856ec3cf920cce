"""Places, types, a standing fleet and flights."""

import json
from datetime import date, datetime
from io import BytesIO
from zipfile import ZipFile

import pytest

from asf_core import InputError
from asf_core.files import read_incident, to_csv, to_xlsx
from asf_core.files.fleet import (
    FLIGHTS,
    PLACES,
    LoggedFlight,
    PlaceKindError,
    flight_rows,
    place_rows,
    read_fleet,
    read_flights,
    read_places,
    read_types,
    records_from_rows,
    type_rows,
)
from asf_core.files.values import DateOrderError
from asf_core.geography import CATALOGUE
from asf_core.model import Place
from tests.files.tables import FIRE, cells, incident, problems, read, upload, workbook

TWO = (Place("Peña", "heliport", 42.35, -7.86), Place("Pond", "water", 42.25, -7.5))
TABLE = "name,kind,latitude,longitude\nPeña,heliport,42.35,-7.86\nPond,water,42.25,-7.5\n"
KML = """<?xml version="1.0" encoding="UTF-8"?><kml xmlns="http://www.opengis.net/kml/2.2"><Document>
<Placemark><name>Peña</name><ExtendedData><Data name="Tipo"><value>Helipuerto</value></Data></ExtendedData>
<Point><coordinates> -7.86, 42.35,0 </coordinates></Point></Placemark>
<Folder><name>Puntos de agua</name><Placemark><name>Pond</name><Point><coordinates>-7.5,42.25</coordinates></Point>
</Placemark></Folder></Document></kml>"""
GPX = """<gpx xmlns="http://www.topografix.com/GPX/1/1"><wpt lat="42.35" lon="-7.86"><name>Peña</name>
<sym>Heliport</sym></wpt><wpt lat="42.25" lon="-7.5"><name>Pond</name><type>water</type></wpt><trk/></gpx>"""
FLEET = "name,type,base\nH1,Bell 412,Peña\n"
WHERE = "parameter,value\nlatitude,42.3\nlongitude,-7.6\n"


def geojson(*features, **more):
    features = [{"type": "Feature", "properties": own, "geometry": geometry} for own, geometry in features]
    return json.dumps({"type": "FeatureCollection", "features": features, **more})


def point(place):
    return {"NOMBRE": place.name, "kind": place.kind}, {
        "type": "Point",
        "coordinates": [place.longitude, place.latitude],
    }


def kmz():
    with ZipFile(data := BytesIO(), "w") as archive:
        archive.writestr("doc.kml", KML)
    return data.getvalue()


FORMS = {
    "csv": TABLE,
    "spanish": "Nombre;Tipo;Latitud;Longitud\nPeña;Helipuerto;42°21' N;7,86 O\nPond;Balsa;42,25;-7,5".encode("cp1252"),
    "one field": 'name,type,coordinates\nPeña,helipad,"42.35, -7.86"\nPond,pond,42.25N 7.5W',
    "workbook": to_xlsx({"Hoja1": place_rows(TWO)}),
    "written": to_csv(place_rows(TWO), "comma"),
    "kml": KML,
    "kml in latin-1": KML.replace("UTF-8", "ISO-8859-1").encode("latin-1"),
    "kmz": kmz(),
    "gpx": GPX,
    "geojson": geojson(*map(point, TWO)),
}


@pytest.mark.parametrize("form", FORMS)
def test_places_in_any_form_are_found_unasked(form):
    assert read_places(upload(FORMS[form])) == (TWO, ())
    assert read(FORMS[form]).places == TWO


def test_places_without_a_kind_are_asked_about():
    for data in ("name,lat,lon\nPond,42.25,-7.5", GPX.replace("<type>water</type>", "")):
        with pytest.raises(PlaceKindError, match="what kind of place Pond is"):
            read_places(upload(data))
        assert read_places(upload(data), "water").records[-1] == TWO[1]
    with pytest.raises(PlaceKindError, match="row 3, column kind: Pond is of the kind “swamp”"):
        read_places(swamp := upload(TABLE.replace("water", "swamp")))
    assert "taken as water: “swamp”" in str(read_places(swamp, "water").notices[0])


def test_an_area_is_placed_at_its_middle_and_a_nameless_point_is_numbered():
    square = {"type": "Polygon", "coordinates": [[[0, 0], [2, 0], [2, 2], [0, 2]]]}
    places, notices = read_places(upload(geojson(({}, square), ({"name": "Lost"}, None)), "lakes.json"), "open_water")
    assert places == (Place("lakes 1", "open_water", 1, 1),)
    assert ["at their middle" in str(notices[0]), "left out: Lost" in str(notices[1])] == [True, True]


@pytest.mark.parametrize(
    ("data", "says"),
    [
        (TABLE.replace("42.25", "142.25"), "row 3, column latitude: Pond: 142.25 is out of range"),
        (TABLE.replace("42.25", ""), "row 3, column latitude: Pond: This cell is empty"),
        (GPX.replace("42.25", "142.25"), "Pond: 142.25 is out of range"),
        (KML[:-30], "row 5: The file is damaged or cut short"),
        ('<!DOCTYPE kml [<!ENTITY a "b">]><kml>&a;</kml>', "damaged"),
        (geojson(point(TWO[0]), crs={"properties": {"name": "EPSG:25829"}}), "are in EPSG:25829"),
        (geojson(), "has no places"),
        (FIRE, "holds the fire table, not the places"),
    ],
    ids=lambda text: text[:20],
)
def test_bad_places(data, says):
    with pytest.raises(InputError) as caught:
        read_places(upload(data, "places"))
    assert str(caught.value).startswith("places") and says in str(caught.value)


def test_more_places_than_any_other_table_may_have_rows():
    assert len(read(TABLE + "Pond,water,42.25,-7.5\n" * 20_500).places) == 20_502


@pytest.mark.parametrize(
    ("files", "says"),
    [
        ({"aircraft": FLEET.replace("412", "421")}, "fleet.csv, row 2, column type: H1 is of the type Bell 421"),
        ({"aircraft": FLEET.replace("Peña", "Lugo")}, "fleet.csv, row 2, column base: "),
        ({"aircraft": FLEET.replace("Bell 412", "AT-802F")}, "fleet.csv, row 2, column type: H1 has nowhere to load"),
        ({"regulation": WHERE.replace("42.3", "92.3")}, "rules.csv, row 2, column latitude: 92.3 is out of range"),
        ({"regulation": "parameter,value\nlatitude,-7.6\nlongitude,42.3"}, "rules.csv, row 2, column latitude: "),
    ],
)
def test_what_stops_a_figure_from_being_derived_is_placed_at_its_cell(files, says):
    assert problems(**{"aircraft": FLEET, "regulation": WHERE, "places": TWO} | files)[0].startswith(says)


def test_one_workbook_may_hold_the_places_and_types_too():
    types = cells("type,loads_by,tank_l,cruise_km_per_hour,turnaround_min,cost_per_hour\nBell 412,bucket,2000,150,2,9")
    sheets = {"a": cells(FLEET), "b": cells(FIRE), "c": cells(WHERE), "d": cells(TABLE), "e": types}
    operation = read_incident(upload(workbook(sheets)))
    assert (operation.aircraft[0].tank_l, operation.aircraft[0].loads_at, operation.notices) == (2000, "Pond", ())


def test_the_catalogue_is_written_and_read_back():
    assert read_types(upload(to_csv(type_rows(CATALOGUE)))).records == CATALOGUE
    spanish = "Tipo;Modo de carga;Depósito (L);Crucero (kt);Carga y descarga\nX;Helibalde;900;100;2"
    assert read_types(upload(spanish)).records[0].cruise_km_per_hour == 185.2
    with pytest.raises(InputError, match="row 3, column Tipo: The type x is listed twice"):
        read_types(upload(f"{spanish}\nx;anfibio;1;1;1"))
    assert (
        incident(
            FLEET.replace("Bell 412", "X") + "H2,Ka-32,Peña",
            regulation=WHERE,
            places=TWO,
            catalogue=upload(spanish.replace("descarga", "descarga;Coste por hora") + ";5"),
        )
        .aircraft[0]
        .tank_l
        == 900
    )


def test_a_standing_fleet_has_no_figures_and_no_row_is_taken_for_a_note():
    fleet, notices = read_fleet(
        upload("Indicativo;Tipo;Base\nH1;Ka-32;Norte\nKamov 2 de la sierra;Ka-32;Sur\n\nAl día de hoy")
    )
    assert [(each.name, each.base, each.arrival_min) for each in fleet] == [
        ("H1", "Norte", None),
        ("Kamov 2 de la sierra", "Sur", None),
    ]
    assert len(notices) == 1


FLOWN = (
    LoggedFlight("H1", datetime(2026, 9, 5, 14), datetime(2026, 9, 5, 15, 30), "Peña"),
    LoggedFlight("H2", datetime(2026, 9, 5, 16)),
)


@pytest.mark.parametrize(
    ("data", "options"),
    [
        (to_csv(flight_rows(FLOWN)), {}),
        (to_xlsx({"a": flight_rows(FLOWN)}), {}),
        (
            "Aeronave;Fecha;Despegue;Aterrizaje;Destino\nH1;05/09/2026;14:00;15:30;Peña\nH2;05/09/2026;1600;;",
            {"day_first": True},
        ),
        ("aircraft,take-off,landing,landed at\nH1,2 pm,3:30 pm,Peña\nH2,16:00,,", {"day": date(2026, 9, 5)}),
    ],
    ids=["csv", "workbook", "date column", "clock times"],
)
def test_flights(data, options):
    assert read_flights(upload(data), **options).records == FLOWN


@pytest.mark.parametrize(
    ("row", "error", "says"),
    [
        ("05/09/2026 14:00,15:00", DateOrderError, "column take_off: In “05/09/2026 14:00”, day and month"),
        ("14:00,15:00", InputError, "column take_off: This time has no date"),
        ("2026-09-05 14:00,13:00", InputError, "column landing: The landing is not after the take-off"),
    ],
)
def test_bad_flights(row, error, says):
    with pytest.raises(error, match=f"row 2, {says}"):
        read_flights(upload(f"aircraft,take_off,landing\nH1,{row}"))


def test_an_editors_records():
    assert records_from_rows(PLACES, [vars(each) for each in TWO]) == TWO
    assert records_from_rows(FLIGHTS, [each._asdict() for each in FLOWN]) == FLOWN
    with pytest.raises(InputError) as caught:
        records_from_rows(PLACES, [{}, vars(TWO[0]) | {"longitude": "7 N"}])
    assert [(each.index, each.column) for each in caught.value.problems] == [(1, "longitude")]


def test_forgotten_places_are_said_once():
    found = problems(aircraft=f"{FLEET}H2,Ka-32,Peña", regulation=WHERE)
    assert found[0].startswith("No places were given") and not any("H2" in each for each in found)


def test_the_regulations_position_and_fuel_hold_for_the_only_fire_though_it_has_a_name():
    named = incident(FLEET, "fire,period,SP,NVC\nA,1,1,1", f"{WHERE}fuel,dense_shrub", places=TWO)
    lone = incident(FLEET, FIRE, f"{WHERE}fuel,dense_shrub", places=TWO)
    assert named.aircraft[0].line_km_per_hour_of == {"A": lone.aircraft[0].line_km_per_hour}
