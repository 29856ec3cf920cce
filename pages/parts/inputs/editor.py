"""The draft's aircraft and fire tables as editable grids."""

from collections.abc import Sequence
from itertools import count

from asf_core.files import column_of
from asf_core.i18n import Translator
from pages.common.cells import Record
from pages.common.draft import Grid, in_table_order
from pages.common.grid import Layout, show_grid
from pages.common.workspace import workspace

EVERYDAY: dict[Grid, tuple[str, ...]] = {
    "aircraft": ("name", "left_out", "cost_per_hour", "line_km_per_hour", "arrival_min", "fixed_cost"),
    "fire": ("period", "perimeter_km", "damage_cost", "efficiency", "min_aircraft"),
}


def show_editor(grid: Grid, extra: Sequence[str], tr: Translator) -> None:
    """Shows the everyday columns, those in use, and `extra`."""
    space = workspace()
    names = dict.fromkeys([*EVERYDAY[grid], *in_table_order(grid, [*columns_in_use(grid), *extra])])
    layout = Layout({name: column_of(grid, name) for name in names}, locked=("period",), currency=space.draft.currency)
    records = space.draft.records(grid)
    if "ground" in names:
        records = tuple(each and {"ground": each.get("rest_min") == 0, **each} for each in records)
    show_grid(grid, layout, records, lambda edited: _save(grid, edited), tr, (space.generation, *extra))


def columns_in_use(grid: Grid) -> set[str]:
    cells = (cell for record in workspace().draft.records(grid) for cell in record.items())
    return {name for name, cell in cells if "." in name or cell != column_of(grid, name).default}


def numbered(records: Sequence[Record]) -> list[Record]:
    """One fire's rows with their periods numbered by position. A row that holds nothing else is blank."""
    periods = count(1.0)
    return [{**each, "period": next(periods)} if each.keys() - {"period"} else {} for each in records]


def _save(grid: Grid, records: list[Record]) -> None:
    space = workspace()
    rows = numbered(records) if grid == "fire" else records
    draft = space.draft.with_records(grid, rows)
    # The periods after a deleted one have new numbers, which only a new base can show.
    moved = any(
        old.get("period", new.get("period")) != new.get("period") for old, new in zip(records, rows, strict=True)
    )
    (space.replace_draft if moved else space.edit)(draft)
