"""The fleet's aircraft, and the catalogue of their types."""

from dataclasses import replace

import streamlit as st

from asf_core import standing
from asf_core.files import Column, aircraft_rows
from asf_core.files.fleet import FLEET, TYPES, records_from_rows, type_rows
from asf_core.geography import CATALOGUE, AircraftType
from asf_core.i18n import Translator, msg
from asf_core.model import Aircraft
from asf_core.standing import Standing
from asf_core.standing.exchange import PASSING_COLUMNS
from asf_core.standing.fleet import name_key
from asf_core.views.vocabulary import loading_texts
from pages.common.cells import Record
from pages.common.grid import Layout
from pages.parts.fleet.editing import Edit, records_of, show_editor

_BALANCE = "flown_earlier_days_min"
_FIRST_COLUMNS = {
    **{name: FLEET.named[name] for name in ("name", "type", "base")},
    "left_out": replace(FLEET.named["left_out"], label=msg("Grounded"), help=msg("No new plan uses it.")),
    # In hours, as crews count it.
    _BALANCE: Column(
        _BALANCE,
        "number",
        msg("Opening balance (h)"),
        msg("Hours flown before today that count against the limit over several days."),
    ),
    "cost_per_hour": replace(FLEET.named["cost_per_hour"], help=msg("If empty, the typical cost of its type.")),
}
_MORE_COLUMNS = {name: each for name, each in FLEET.named.items() if name not in (*_FIRST_COLUMNS, *PASSING_COLUMNS)}


def show_aircraft(fleet: Standing, tr: Translator) -> None:
    st.caption(tr("A name, a type and a base are enough. The bases come from Places."))
    more = st.toggle(tr("More columns"), key="fleet-more-columns", persist_state="session")
    in_use = {
        name for name in aircraft_rows(fleet.aircraft)[0] if any(getattr(each, name, None) for each in fleet.aircraft)
    }
    columns = _FIRST_COLUMNS | {name: each for name, each in _MORE_COLUMNS.items() if more or name in in_use}
    types = {each.name: each.name for each in fleet.types}
    bases = {name: name for name in sorted(each.name for each in fleet.bases)}
    choices = {"type": types, "base": bases, "rests_at": bases, "loads_by": loading_texts(tr)}

    def save(edit: Edit[tuple[Aircraft, ...]]) -> tuple[Aircraft, ...]:
        rows = [_with_balance(each, 60) for each in edit.cells]
        aircraft = records_from_rows(FLEET, rows) if any(rows) else ()
        return standing.save(replace(fleet, aircraft=edit.stored), edit.renamed(), aircraft=aircraft).aircraft

    show_editor(
        "fleet-aircraft",
        Layout(columns, choices, currency=fleet.currency),
        fleet.aircraft,
        lambda: [
            _with_balance(each, 1 / 60)
            for each in records_of(aircraft_rows(map(fleet.without_spent_balance, fleet.aircraft)))
        ],
        save,
        tr,
        version=(more, tuple(types), tuple(bases)),
    )


def show_types(fleet: Standing, tr: Translator) -> None:
    st.caption(
        tr(
            "These figures are typical, not those of your aircraft, and the costs are in euros. "
            "Correct them, or add your own types."
        )
    )

    def save(edit: Edit[tuple[AircraftType, ...]]) -> tuple[AircraftType, ...]:
        types = records_from_rows(TYPES, edit.cells) if any(edit.cells) else ()
        return standing.save(replace(fleet, types=edit.stored), types=types).types

    layout = Layout(TYPES.named, {"loads_by": loading_texts(tr)}, currency=fleet.currency)
    show_editor("fleet-types", layout, fleet.types, lambda: records_of(type_rows(fleet.types)), save, tr)
    if not set(CATALOGUE) <= set(fleet.types) and st.button(
        tr("Restore the typical figures"), type="tertiary", icon=":material/undo:"
    ):
        typical = {name_key(each.name) for each in CATALOGUE}
        standing.save(fleet, types=[*CATALOGUE, *(each for each in fleet.types if name_key(each.name) not in typical)])
        st.rerun()


def _with_balance(record: Record, factor: float) -> Record:
    """Text such as `72:30` is left for the reader of minutes."""
    balance = record.get(_BALANCE)
    if not isinstance(balance, float):
        return record
    others = {name: cell for name, cell in record.items() if name != _BALANCE}
    return others | {_BALANCE: round(balance * factor, 6 if factor < 1 else 3)} if balance else others
