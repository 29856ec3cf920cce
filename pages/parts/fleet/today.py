"""Each aircraft as it is now, the orders under way, and the log of a day."""

from dataclasses import replace
from datetime import date, datetime

import streamlit as st

from asf_core import standing, store
from asf_core.errors import InputError
from asf_core.files import Column
from asf_core.files.fleet import FLIGHTS, records_from_rows
from asf_core.files.write import cell_text
from asf_core.i18n import Translator, msg
from asf_core.standing import Flight, Standing
from asf_core.standing.exchange import as_logged, flight_from
from asf_core.views.fleet import fleet_table
from pages.common.cells import Record, record_of
from pages.common.grid import Layout
from pages.common.runs import show_run
from pages.common.text import escape
from pages.common.widgets import button_group, show_table
from pages.parts.fleet.editing import ROW, Edit, show_editor
from pages.parts.fleet.issuing import confirm_withdrawal

_TYPED = ("aircraft", "take_off", "landing", "landed_at")
_COLUMNS = {
    **{name: FLIGHTS.named[name] for name in _TYPED},
    "fire": Column("fire", "text", msg("Fire"), msg("The fire whose orders it belongs to.")),
    "times": Column("times", "text", msg("Times"), msg("Ordered times count as flown until you correct them.")),
}


def chosen_day(fleet: Standing) -> date:
    return st.session_state.get("fleet-day") or fleet.today()


def show_today(fleet: Standing, tr: Translator) -> None:
    if not fleet.aircraft:
        st.caption(tr("No aircraft yet"))
        return
    now = standing.now()
    at = tr("At {time} ({zone}).", time=f"{now.astimezone(fleet.zone):%H:%M}", zone=str(fleet.zone))
    st.caption(escape(f"{at} {tr('Place and hours are as they will be once all orders are flown.')}"))
    show_table(fleet_table(standing.fleet_at(now), fleet, tr), tr)
    with st.container():
        for issue in standing.orders_under_way():
            _show_orders(issue, tr)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        st.subheader(tr("The day's log"), width="stretch")
        st.date_input(
            tr("Day"), fleet.today(), format="YYYY-MM-DD", key="fleet-day", label_visibility="collapsed", width=130
        )
    st.caption(tr("Correct a time, delete a flight that was not flown, or add one. You can also upload them."))
    _show_log(fleet, chosen_day(fleet), tr)


def _show_orders(issue: standing.Issue, tr: Translator) -> None:
    name = store.get_incident(issue.incident_id).name
    with st.container(border=True, horizontal=True, vertical_alignment="center"):
        st.markdown(f":material/campaign: {escape(tr('Orders under way: {name}', name=name))}", width="stretch")
        with button_group():
            if st.button(tr("Open"), key=f"open-{issue.run_id}"):
                show_run(issue.run_id)
            if st.button(
                tr("Withdraw the orders"), key=f"withdraw-{issue.run_id}", type="tertiary", icon=":material/undo:"
            ):
                confirm_withdrawal(issue.incident_id, tr)


def _show_log(fleet: Standing, day: date, tr: Translator) -> None:
    flights = standing.flights_on(day)
    choices = {
        "aircraft": {each.name: each.name for each in fleet.aircraft},
        "landed_at": {each.name: each.name for each in fleet.bases},
        "times": {"ordered": tr("Ordered"), "recorded": tr("Recorded")},
    }

    def save(edit: Edit[list[Flight]]) -> list[Flight]:
        rows = [index for index, each in enumerate(edit.records) if _typed(each)]
        typed = records_from_rows(FLIGHTS, list(map(_typed, edit.records)), day) if rows else ()
        corrected = [
            _corrected(edit.records[row], flight_from(each, fleet.zone), edit.first, fleet, day)
            for row, each in zip(rows, typed, strict=True)
        ]
        try:
            return sorted(standing.correct(edit.stored, corrected), key=lambda each: (each.take_off, each.aircraft))
        except InputError as error:
            raise InputError(replace(each, index=rows[each.index or 0]) for each in error.problems) from None

    layout = Layout(_COLUMNS, choices, locked=("fire", "times"))
    names = (*choices["aircraft"], *choices["landed_at"])
    show_editor(
        "fleet-today",
        layout,
        flights,
        lambda: [_record(each, fleet, day) for each in flights],
        save,
        tr,
        names,
        subset=day,
    )


def _record(flight: Flight, fleet: Standing, day: date) -> Record:
    def text(moment: datetime | None) -> str:
        return cell_text(moment.time() if moment and moment.date() == day else moment)

    logged = as_logged(flight, fleet.zone)
    times = {"take_off": text(logged.take_off), "landing": text(logged.landing)}
    return record_of(
        {**logged._asdict(), **times, "fire": flight.fire, "times": "ordered" if flight.ordered else "recorded"}
    )


def _typed(record: Record) -> Record:
    return {name: cell for name, cell in record.items() if name in _TYPED}


def _corrected(record: Record, typed: Flight, first: list[Flight], fleet: Standing, day: date) -> Flight:
    """A row of the log keeps its orders, and stays exactly as it was unless it has been edited."""
    if ROW not in record:
        return typed
    flight = first[int(record[ROW])]
    if _typed(record) == _typed(_record(flight, fleet, day)):
        return flight
    return replace(flight, **{name: getattr(typed, name) for name in _TYPED}, ordered=False)
