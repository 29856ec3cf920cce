"""Small clean tables, and shorthands for reading variations of them."""

from io import BytesIO
from zipfile import ZIP_DEFLATED, ZipFile

import pytest
from openpyxl import Workbook

from asf_core import Aircraft, FirePeriod, InputError
from asf_core.files import Upload, read_incident, read_tables

HEADER = "name,cost_per_hour,line_km_per_hour,arrival_min"
AIRCRAFT = f"{HEADER},fixed_cost\nPeña 1,2000,2.5,20,1000.5\nKa32,4200,3.1,90,0\n"
FIRE = "period,perimeter_km,damage_cost,efficiency\n1,1.5,100,0.95\n2,1.75,1200,1\n"
FLEET = (Aircraft("Peña 1", 2000, 2.5, 20, 1000.5), Aircraft("Ka32", 4200, 3.1, 90))
FORECAST = (FirePeriod(1.5, 100, 0.95), FirePeriod(1.75, 1200))


def upload(content, name="table.csv"):
    return Upload(name, content.encode() if isinstance(content, str) else content)


def read(content, table=None, **options):
    return read_tables(upload(content), table, **options)


def incident(aircraft=AIRCRAFT, fire=FIRE, regulation=None, **options):
    rules = None if regulation is None else upload(regulation, "rules.csv")
    return read_incident(upload(aircraft, "fleet.csv"), upload(fire, "fire.csv"), rules, **options)


def problems(**files):
    with pytest.raises(InputError) as caught:
        incident(**files)
    return [problem.describe() for problem in caught.value.problems]


def notices(**files):
    return [str(notice) for notice in incident(**files).notices]


def cells(text):
    """A comma-separated table as a workbook would hold it."""

    def typed(cell):
        return float(cell) if cell.replace(".", "").isdigit() else cell

    return [[typed(cell) for cell in line.split(",")] for line in text.splitlines()]


def workbook(sheets, edit=lambda book: None):
    book = Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    edit(book)
    book.save(data := BytesIO())
    return data.getvalue()


def with_xml(data, old, new):
    """A workbook with one piece of its XML replaced."""
    with ZipFile(BytesIO(data)) as source, ZipFile(result := BytesIO(), "w", ZIP_DEFLATED) as target:
        assert any(old in source.read(name) for name in source.namelist())
        for name in source.namelist():
            target.writestr(name, source.read(name).replace(old, new))
    return result.getvalue()
