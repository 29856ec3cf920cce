"""The catalogue of aircraft types as a table."""

from asf_core.files.tables.columns import COLUMNS, PERFORMANCE_COLUMNS
from asf_core.files.tables.parsed import Loaded, Parsed, arguments_of
from asf_core.files.tables.schema import Column, Schema, column, columns_of
from asf_core.geography import AircraftType
from asf_core.geography.names import folded
from asf_core.i18n import msg

_COST = COLUMNS["aircraft"]["cost_per_hour"]
TYPES = Schema(
    msg("the catalogue of types"),
    columns_of(
        AircraftType,
        column("name", "text", msg("Type"), msg("A different name for each type."), "model, tipo, modelo, nombre"),
        *PERFORMANCE_COLUMNS,
        Column(_COST.name, _COST.kind, _COST.label, _COST.help, _COST.aliases),
    ),
    sheet_names=("types", "catalogue", "catalog", "tipos", "catalogo"),
)


def types_of(parsed: Parsed) -> Loaded[AircraftType]:
    seen = set()
    for index, values in enumerate(parsed.values):
        if (name := values.get("name")) and folded(name) in seen:
            parsed.refuse(msg("The type {name} is listed twice. Keep one row for it.", name=name), index, "name")
        seen.add(folded(name or ""))
        for figure in (each for each in ("tank_l", "cruise_km_per_hour") if values.get(each) == 0):
            parsed.refuse(msg("Enter a figure above 0."), index, figure)
    if parsed.layout.sheet.file and not parsed.rows:
        parsed.refuse(msg("There are no types. Add a row for each one."))
    types = tuple(AircraftType(**arguments_of(values)) for values in parsed.sound().values)
    return Loaded(types, tuple(parsed.layout.notices))
