"""Issuing a plan's orders, which books its aircraft in the log, and withdrawing them."""

import sqlite3
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import datetime
from typing import NamedTuple

from asf_core import store
from asf_core.errors import InputError
from asf_core.i18n import Message, msg
from asf_core.model import Regulation
from asf_core.plan import Plan
from asf_core.standing import clock
from asf_core.standing.clashes import Booking, Clash, ClashError, find_clashes
from asf_core.standing.fleet import name_key, read_standing
from asf_core.standing.sorties import flights_in, start_of, superseded
from asf_core.standing.state import log_by_aircraft
from asf_core.store import flights
from asf_core.store.database import transaction
from asf_core.store.flights import Flight, Issue
from asf_core.store.incidents import select_incident
from asf_core.store.runs import select_job


class Withheld(NamedTuple):
    names: tuple[str, ...]
    notices: tuple[Message, ...]


def issue(run_id: str, despite: Collection[Clash] = ()) -> Issue:
    """Record a run's flights against the fleet, in place of what its incident's earlier orders had not yet flown.

    Raises `ClashError` unless each clash may be overruled, and is among those that the planner has seen (`despite`).
    Aircraft that are not in the fleet are not recorded.
    """
    plan = _final_plan(run_id)
    now = clock.now()
    with transaction(write=True) as connection:
        incident_id = select_job(connection, run_id).incident_id
        for in_force in flights.select_issues(connection, incident_id):
            if in_force.run_id == run_id:
                return in_force
        bookings = list(_bookings(connection, incident_id, plan, now))
        clashes = find_clashes(bookings, now)
        if any(each.refuses or each not in despite for each in clashes):
            raise ClashError(clashes)
        resulting = {name_key(each.kept.name): each.resulting for each in bookings}
        _supersede(connection, incident_id, resulting, now)
        issued = Issue(incident_id, run_id, now)
        flights.put_issue(connection, issued)
    return issued


def refusals(incident_id: str, plan: Plan) -> tuple[Clash, ...]:
    """What would keep a plan from being issued now. Nothing for one without clock times, or one that is over."""
    if plan.operation.setting.start is None:
        return ()
    now = clock.now()
    with transaction() as connection:
        bookings = list(_bookings(connection, incident_id, plan, now))
    ahead = [each for each in bookings if each.ordered and each.ordered[-1].end > now]
    return tuple(each for each in find_clashes(ahead, now) if each.refuses)


def withheld(incident_id: str, plan: Plan, after: int) -> Withheld:
    """The aircraft that a replan after that period must do without, since the fleet has changed behind the plan.

    One that still has work in the plan keeps it, unless it is grounded.
    """
    if plan.operation.setting.start is None:
        return Withheld((), ())
    with transaction() as connection:
        bookings = [each for each in _bookings(connection, incident_id, plan, clock.now()) if not each.planned.left_out]
    grounded = [each.planned.name for each in bookings if each.kept.left_out]
    idle = [each for each in bookings if not each.kept.left_out and "W" not in plan.schedule[each.planned.name][after:]]
    taken = [each.planned.name for each in idle if each.has_unknown_flights]
    notices = [msg("Grounded, and left out: {names}.", names=", ".join(grounded))] if grounded else []
    if taken:
        notices.append(
            msg("Left out, because of other flights since this plan was made: {names}.", names=", ".join(taken))
        )
    return Withheld((*grounded, *taken), tuple(notices))


def withdraw(incident_id: str) -> None:
    """Free an incident's aircraft from now on. What they have flown stays in the log, with their way home."""
    with transaction(write=True) as connection:
        _supersede(connection, incident_id, {}, clock.now())
        flights.delete_issue(connection, incident_id)


def issue_of(incident_id: str) -> Issue | None:
    with transaction() as connection:
        return next(iter(flights.select_issues(connection, incident_id)), None)


def issued_run(incident_id: str) -> str | None:
    """The run whose orders are in force."""
    in_force = issue_of(incident_id)
    return in_force.run_id if in_force else None


def is_issued(run_id: str) -> bool:
    return issued_run(store.get_job(run_id).incident_id) == run_id


def orders_under_way() -> list[Issue]:
    """The orders in force that still have an aircraft to land, the latest first."""
    with transaction() as connection:
        flying = {each.incident_id for each in flights.flights_since(connection, clock.now())}
        return [each for each in flights.select_issues(connection) if each.incident_id in flying]


def _final_plan(run_id: str) -> Plan:
    plan = None if store.get_job(run_id).active else store.load_plan(run_id)
    if plan is None:
        raise InputError(msg("Only a finished plan can be issued. Wait for the search, or stop it."))
    return plan


def _with_usual_limit(regulation: Regulation, usual: Regulation) -> Regulation:
    """A plan from files may know nothing of the limit over several days, which holds for the fleet all the same."""
    if regulation.max_rolling_min is not None:
        return regulation
    return replace(regulation, max_rolling_min=usual.max_rolling_min, rolling_days=usual.rolling_days)


def _bookings(connection: sqlite3.Connection, incident_id: str, plan: Plan, now: datetime) -> Iterator[Booking]:
    operation = plan.operation
    standing = read_standing(connection)
    start = start_of(operation, standing.zone)
    regulation = _with_usual_limit(operation.regulation, standing.regulation)
    after = operation.history.after
    fixed_until = start + after * operation.regulation.period_min * clock.MINUTE
    log = log_by_aircraft(connection, min(start, now), regulation)
    # The past of a replan is in the log already, where it may have been corrected.
    is_replan = after > 0 and bool(flights.flights_for(connection, incident_id))
    new_from = min(fixed_until if is_replan else start, now)
    incident_name = select_incident(connection, incident_id).name
    for planned in operation.aircraft:
        if (kept := standing.aircraft_named(planned.name)) is None:
            continue
        template = Flight(kept.name, start, None, incident_id=incident_id, fire=incident_name, ordered=True)
        ordered = list(flights_in(plan, planned, start, template))
        logged = log[name_key(kept.name)]
        earlier = [each for each in logged if each.incident_id == incident_id]
        yield Booking(
            kept=kept,
            planned=planned,
            regulation=regulation,
            standing=standing,
            ordered=ordered,
            earlier=earlier,
            # Without earlier flights in the log, the replan's word is all that there is.
            resulting=superseded(earlier, ordered, now, new_from if earlier else min(start, now)),
            others=[each for each in logged if each.incident_id != incident_id],
            start=start,
            fixed_until=fixed_until,
            works="W" in plan.schedule[planned.name][after:],
        )


def _supersede(
    connection: sqlite3.Connection, incident_id: str, resulting: Mapping[str, Sequence[Flight]], now: datetime
) -> None:
    """Give each aircraft its `resulting` flights. Any other that has orders for the incident is released."""
    earlier = flights.flights_for(connection, incident_id)
    for key in {name_key(each.aircraft) for each in earlier} | resulting.keys():
        own = [each for each in earlier if name_key(each.aircraft) == key]
        flights.replace_flights(connection, own, resulting[key] if key in resulting else superseded(own, [], now, now))
