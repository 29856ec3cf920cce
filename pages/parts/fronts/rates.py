"""What the fronts need to know of the fleet, and cannot derive: litres an hour, and who is a helicopter."""

import streamlit as st

from asf_core.decisions.flows import is_helicopter
from asf_core.files import COLUMNS, Column
from asf_core.i18n import Translator, msg
from asf_core.model import Aircraft
from pages.common.cells import Record, record_of
from pages.common.draft import Draft
from pages.common.grid import Layout, show_grid
from pages.common.workspace import workspace
from pages.parts.fronts.needs import FLOW, fleet_of

_HELICOPTER = Column("helicopter", "flag", msg("Helicopter"), msg("Leave it off for an aeroplane."))


def has_derived_rate(aircraft: Aircraft, draft: Draft, fire: str) -> bool:
    position = any(draft.position_of(each.name) for each in draft.sheets.values() if each.whole == fire)
    return bool(aircraft.tank_l and aircraft.cruise_km_per_hour and aircraft.loads_by and position and draft.places)


def ask_for_rates(day: Draft, fire: str, tr: Translator) -> None:
    """What is typed goes into the open incident's aircraft table at once."""
    space = workspace()
    asked = {
        each.name: each
        for each in fleet_of(day)
        if not each.is_ground and not has_derived_rate(each, day, fire) and not any(each.water_l_per_hour_of.values())
    }
    if not asked:
        return
    st.subheader(tr("What each aircraft drops"))
    st.caption(
        tr(
            "Litres an hour while it works: its tank times its drops an hour, so 1,200 L dropped 10 times is 12000. "
            "Enter 0 for one that drops no water."
        )
    )
    typed = {each.get("name"): each.get(FLOW) for each in day.aircraft}
    records = [
        record_of({"name": name, FLOW: typed[name], "helicopter": is_helicopter(each)}) for name, each in asked.items()
    ]
    columns = {"name": COLUMNS["aircraft"]["name"], FLOW: COLUMNS["aircraft"][FLOW], "helicopter": _HELICOPTER}
    with st.container(width=560, key="rates"):
        layout = Layout(columns, locked=("name",), adds_rows=False)
        show_grid(
            "rates", layout, records, lambda edited: space.edit(with_rates(space.draft, edited)), tr, space.generation
        )


def with_rates(draft: Draft, rows: list[Record]) -> Draft:
    typed = {each["name"]: each for each in rows}
    helicopters = {each.name for each in fleet_of(draft) if is_helicopter(each)}

    def changed(record: Record) -> Record:
        if (row := typed.get(record.get("name", ""))) is None:
            return record
        changes = {FLOW: row.get(FLOW)}
        if row["helicopter"] != (row["name"] in helicopters):
            changes["loads_by"] = "bucket" if row["helicopter"] else "land"
        return record_of({**record, **changes})

    return draft.with_records("aircraft", map(changed, draft.aircraft))


def with_groups_by_kind(draft: Draft, tr: Translator) -> Draft:
    """Groups cannot be kept apart where there are none, so helicopters and aeroplanes each become one."""
    flying = [each for each in fleet_of(draft) if not each.is_ground]
    if any(each.group for each in flying):
        return draft
    groups = {each.name: tr("helicopters") if is_helicopter(each) else tr("aeroplanes") for each in flying}
    grouped = (
        record_of({**each, "group": groups.get(str(each.get("name")), each.get("group"))}) for each in draft.aircraft
    )
    return draft.with_records("aircraft", grouped)
