"""Workbooks in other formats, and cells whose saved value misleads."""

from datetime import datetime, time, timedelta
from io import BytesIO
from pathlib import Path
from zipfile import ZipFile

import pytest

from asf_core import InputError
from asf_core.files import read_incident
from tests.files.tables import AIRCRAFT, FLEET, HEADER, cells, read, with_xml, workbook

SAMPLES = Path(__file__).parent / "samples"
FORMULA = workbook({"a": cells(f"{HEADER},flown_today_min\na,1,1,5,=8*60")})


def ods(*rows, generator="LibreOffice/7.6"):
    spaces = {each: f"urn:oasis:names:tc:opendocument:xmlns:{each}:1.0" for each in ("office", "table", "text")}
    spaces["calcext"] = "urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0"
    padding = '<table:table-cell table:number-columns-repeated="16000"/>'
    body = "".join(f"<table:table-row>{row}{padding}</table:table-row>" for row in rows)
    body += f'<table:table-row table:number-rows-repeated="1048000">{padding}</table:table-row>'
    declared = " ".join(f'xmlns:{name}="{space}"' for name, space in spaces.items())
    with ZipFile(data := BytesIO(), "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("meta.xml", f"<meta:generator>{generator}</meta:generator>")
        archive.writestr(
            "content.xml",
            f"<office:document-content {declared}><office:body><office:spreadsheet>"
            f'<table:table table:name="Hoja1">{body}</table:table>'
            "</office:spreadsheet></office:body></office:document-content>",
        )
    return data.getvalue()


def cell(attributes="", text=""):
    return f"<table:table-cell {attributes}>{text and f'<text:p>{text}</text:p>'}</table:table-cell>"


def ods_fleet(last, **options):
    headings = "".join(cell(text=each) for each in f"{HEADER},flown_today_min".split(","))
    twice = cell('table:number-columns-repeated="2" office:value-type="float" office:value="2.5"', "2,50")
    arrival = cell('office:value-type="time" office:time-value="PT00H20M00S"', "0:20")
    return ods(headings, cell(text="Peña<text:s/>1") + twice + arrival + last, **options)


def test_ods():
    (aircraft,) = read(ods_fleet(cell('table:formula="of:=0*1" office:value-type="float" office:value="0"'))).aircraft
    assert (aircraft.name, aircraft.line_km_per_hour, aircraft.arrival_min) == ("Peña 1", 2.5, 20)


def test_xls():
    incident = read_incident(SAMPLES / "incident.xls")
    assert [(each.arrival_min, each.max_daily_min) for each in incident.aircraft] == [(20, 1440), (90, 1440)]
    assert (incident.fire[0].efficiency, incident.setting.start) == (0.95, datetime(2026, 8, 14, 15, 30))


@pytest.mark.parametrize(
    "data",
    [
        (SAMPLES / "uncomputed-formula.xlsx").read_bytes(),
        (SAMPLES / "faults.xls").read_bytes(),
        FORMULA,
        with_xml(FORMULA, b"<v />", b"<v>0</v>"),
        with_xml(with_xml(FORMULA, b"<v />", b"<v></v>"), b'r="E2"', b'r="E2" t="str"'),
        ods_fleet(cell('table:formula="of:=8*60"')),
        ods_fleet(cell('table:formula="of:=8*60" office:value-type="float" office:value="0"'), generator="ODFPY"),
    ],
    ids=["sample", "xls", "no result", "zero", "empty text", "ods", "ods zero"],
)
def test_a_formula_that_was_never_computed(data):
    with pytest.raises(InputError, match=r"row \d, column flown_today_min: The formula =\S+ has not been computed"):
        read(data, "aircraft")


def test_a_zero_that_a_spreadsheet_computed_counts():
    computed = with_xml(with_xml(FORMULA, b"<v />", b"<v>0</v>"), b'fullCalcOnLoad="1"', b"")
    assert read(computed).aircraft[0].flown_today_min == 0
    manual = with_xml(computed, b"<calcPr", b'<calcPr calcMode="manual" calcOnSave="0"')
    assert "may be out of date" in str(read(manual).notices[0])


def test_an_error_is_not_an_empty_cell():
    failed = cell(
        'table:formula="of:=1/0" office:value-type="float" office:value="0" calcext:value-type="error"', "#DIV/0!"
    )
    for data in (ods_fleet(failed), (SAMPLES / "faults.xls").read_bytes()):
        with pytest.raises(InputError, match="“#DIV/0!” is not a number"):
            read(data)


def test_repeated_cells_are_bounded():
    with pytest.raises(InputError, match="2,000 columns"):
        read(ods(cell('table:number-columns-repeated="999999999"', "x")))


def test_strict_open_xml():
    data = workbook({"a": cells(AIRCRAFT)})
    for part in (b"spreadsheetml", b"officeDocument"):
        data = with_xml(data, b"schemas.openxmlformats.org/%s/2006/" % part, b"purl.oclc.org/ooxml/%s/" % part)
    assert read(data).aircraft == FLEET


@pytest.mark.parametrize("number_format", ["h:mm", "[h]:mm"])
def test_a_cell_of_24_hours(number_format):
    def as_times(book):
        for row in (2, 3):
            book["a"].cell(row, 2).number_format = number_format

    reading = read(workbook({"a": [["start", "2026-08-14 15:30"], ["DFP", 1], ["last_light", 1]]}, as_times))
    assert (reading.regulation.max_daily_min, reading.setting.last_light) == (1440, time(23, 59, 59))


@pytest.mark.parametrize("format_id", [b"32", b"33", b"55", b"76"])
def test_an_east_asian_time_format(format_id):
    data = with_xml(workbook({"a": [["FP", time(2)]]}), b'numFmtId="21"', b'numFmtId="%s"' % format_id)
    assert timedelta(minutes=read(data).regulation.max_flight_min) == timedelta(hours=2)
