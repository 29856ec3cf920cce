"""Changes to the fleet: grounded aircraft, call-outs and added aircraft."""

from dataclasses import replace

import streamlit as st

from asf_core.decisions import Changes
from asf_core.decisions.changes import is_engaged
from asf_core.decisions.changes.call_outs import call_backs
from asf_core.errors import InputError
from asf_core.files import COLUMNS
from asf_core.files.editing import aircraft_from_rows
from asf_core.model import Operation
from pages.common.cells import label_of
from pages.common.grid import Layout
from pages.common.text import escape
from pages.parts.replan.steps import Step, note_filled
from pages.parts.what_if.fields import kept_grid, typed_number
from pages.parts.what_if.study import Study


def ask_grounded(study: Study) -> Step:
    tr = study.tr
    usable = [each.name for each in study.plan.operation.aircraft if not each.left_out]
    meaning = tr("A grounded aircraft works no more and flies home.")
    grounded = study.choose_aircraft(tr("Ground these aircraft"), usable, "grounded", help=meaning)
    return lambda changes: replace(changes, grounded=grounded)


def ask_call_outs(study: Study, after: int) -> Step:
    plan = study.plan
    tr = study.tr
    st.caption(
        tr("Each call-out pays the fixed cost, and what it has flown today still counts. It is sent only if it helps.")
    )
    call_back = True
    if known := [call.name for call in call_backs(plan, after, plan.operation)]:
        label = tr("These may be called back from where they landed: {names}", names=", ".join(known))
        call_back = st.checkbox(escape(label), True, **study.kept("call-back"))
    idle = [name for name in plan.schedule if not is_engaged(plan, name, after)]
    names = study.choose_aircraft(tr("Aircraft that can be called out"), idle, "called")

    def label_for(name: str) -> str:
        return tr("{name}: minutes to arrive", name=name)

    furthest = tr("To the furthest fire.") if len(plan.operation.fires) > 1 else None
    with st.container(horizontal=True):
        typed = {
            name: st.text_input(label_for(escape(name)), width=260, help=furthest, **study.kept(f"arrival-{name}"))
            for name in names
        }

    def read(changes: Changes) -> Changes:
        column = COLUMNS["aircraft"]["arrival_min"]
        minutes = {name: typed_number(text, label_for(name), column, tr) for name, text in typed.items()}
        return replace(changes, call_outs=minutes, call_back=call_back)

    return read


def ask_added(study: Study) -> Step:
    operation = study.plan.operation
    tr = study.tr
    currency = operation.setting.currency
    columns = {name: COLUMNS["aircraft"][name] for name in _added_columns(operation)}
    st.caption(tr("One row for each. Give the arrival time and the time flown as of now."))
    records = kept_grid(f"added-{study.run.id}", Layout(columns, currency=currency), tr)
    note_filled(study, "added-filled", any(records))

    def read(changes: Changes) -> Changes:
        if not any(records):
            return changes
        try:
            return replace(
                changes, added=aircraft_from_rows([{name: row.get(name) for name in columns} for row in records])
            )
        except InputError as error:
            labels = {name: label_of(name, column, currency, tr) for name, column in columns.items()}
            raise InputError(replace(each, column=labels.get(each.column or "")) for each in error.problems) from None

    return read


def _added_columns(operation: Operation) -> list[str]:
    """Only those that this day needs. With places, a type and a base can stand in for the figures."""
    names = ["name", *(("type", "base") if operation.places else ()), "cost_per_hour"]
    if not all(fire.wants_water for fire in operation.fires):
        names.append("line_km_per_hour")
    if any(fire.wants_water for fire in operation.fires):
        names.append("water_l_per_hour")
    names += ["arrival_min", "fixed_cost", "flown_since_rest_min", "flown_today_min"]
    return names + (["group", "rest_min"] if operation.groups != ("",) else [])
