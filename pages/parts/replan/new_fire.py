"""Adding a fire in mid-plan: from a position, or from a table with typed figures."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations
from typing import NoReturn

import streamlit as st

from asf_core import jobs, standing
from asf_core.decisions import Changes, make_task
from asf_core.decisions.changes import TypedFigures, lone_fire_name
from asf_core.decisions.changes.fires import from_the_plans_start
from asf_core.decisions.changes.placing import FIGURES
from asf_core.errors import InputError
from asf_core.files import COLUMNS
from asf_core.i18n import Translator, msg
from asf_core.model import Fire, Operation
from asf_core.model.figures import route_key, typed_transfer_min
from asf_core.model.notices import about_forecast
from asf_core.model.operation import position_among
from asf_core.plan import Plan
from asf_core.store import Job
from pages.common.cells import Record, text_of
from pages.common.fields import choice_field
from pages.common.grid import Layout
from pages.common.text import escape
from pages.common.workspace import go_to, workspace
from pages.parts.new_fire.form import show_form
from pages.parts.new_fire.report import NewFire
from pages.parts.replan.forecast import FireTable, ask_fire_table
from pages.parts.replan.moment import present_period
from pages.parts.replan.steps import Step, completed, no_change, note_filled
from pages.parts.what_if.fields import kept_grid, optional_number, typed_number
from pages.parts.what_if.study import Study, usual_seconds


def add_fire_and_replan(run: Job, plan: Plan, new_fire: NewFire, tr: Translator) -> NoReturn:
    """Replan a run from the present time with one more fire, and show it. Raises `InputError`."""
    after = present_period(plan)
    if after is None:
        raise InputError(msg("That plan does not reach the present time. Plan this fire on its own."))
    notices = tuple(map(about_forecast, new_fire.notices))
    changes = Changes(
        after, notices=notices, fires=(new_fire.fire,), from_now=True, lone_fire=_first_name(plan.operation, tr)
    )
    _require_new_names(plan.operation, changes.fires, tr)
    jobs.submit_analysis(run.id, make_task(plan, completed(plan, changes), usual_seconds(plan)))
    workspace().open_run(run.id)
    go_to("replan")


def ask_new_fires(study: Study, after: int) -> Step:
    tr = study.tr
    operation = study.plan.operation
    ways = {"report": tr("From a first report"), "table": tr("From a fire table")}
    way = choice_field(
        st.segmented_control, tr("The new fire"), f"way-{study.run.id}", ways, None, label_visibility="collapsed"
    )
    note_filled(study, "adding-fire", way)
    if way is None:
        return no_change
    table = _ask_report(study, after) if way == "report" else _ask_table(study, after)
    old = [replace(fire, name=fire.name or _first_name(operation, tr)) for fire in operation.fires]
    given = table.fires if isinstance(table, FireTable) else ()
    # Beside new fires, a table may hold new forecasts for those that the plan has.
    added = [fire for fire in given if fire.name not in {each.name for each in old}]
    if len(given) > 1:
        st.caption(escape(tr("New to this plan: {names}.", names=", ".join(fire.name for fire in added) or "—")))
    read_transfers = _ask_transfers(study, old, added)
    read_figures = _ask_figures(study, added)

    def read(changes: Changes) -> Changes:
        if isinstance(table, InputError):
            raise table
        _require_new_names(operation, added or given, tr)
        # One replan has one start for all its forecasts.
        from_now = changes.from_now if changes.fires or changes.fire else table.from_now
        fires = given
        if table.from_now and not from_now:
            fires = tuple(from_the_plans_start(fire, after) for fire in given)
        elif from_now and not table.from_now:
            fires = tuple(replace(fire, forecast=fire.forecast[after:]) for fire in given)
        changes = replace(
            changes,
            fires=(*changes.fires, *fires),
            from_now=from_now,
            lone_fire=old[0].name,
            notices=(*changes.notices, *table.notices),
        )
        return read_figures(read_transfers(changes))

    return read


def _ask_report(study: Study, after: int) -> FireTable | InputError:
    operation = study.plan.operation
    saved = standing.load()
    answers = show_form(
        study.tr,
        f"added-fire-{study.run.id}",
        period_min=operation.regulation.period_min,
        start=operation.clock.at(after),
        places=saved.places or operation.places,
        currency=operation.setting.currency,
        value_per_ha=saved.value_per_ha if saved.currency == operation.setting.currency else None,
        taken=[name or _first_name(operation, study.tr) for name in operation.fire_named],
        needs_position=False,
    )
    if answers.new_fire is None:
        missing = ", ".join(answers.missing)
        return InputError(msg("Still needed: {fields}.", fields=missing) if missing else msg("Correct the new fire."))
    return FireTable((answers.new_fire.fire,), True, tuple(map(about_forecast, answers.new_fire.notices)))


def _ask_table(study: Study, after: int) -> FireTable | InputError:
    tr = study.tr
    table = ask_fire_table(study, "added-table", after, usually_from_now=True)
    if table is None:
        return InputError(msg("Upload the new fire's table."))
    if isinstance(table, InputError) or table.fires[0].name:
        return table
    suggested = tr("Fire {number}", number=len(study.plan.operation.fires) + 1)
    name = st.text_input(tr("Name"), max_chars=60, placeholder=suggested, width=320, **study.kept("added-name"))
    return replace(table, fires=(replace(table.fires[0], name=" ".join(name.split()) or suggested),))


def _ask_transfers(study: Study, old: Sequence[Fire], added: Sequence[Fire]) -> Step:
    tr = study.tr
    labels = {
        route_key(origin, destination): tr(
            "Minutes of flight from {origin} to {destination}", origin=origin, destination=destination
        )
        for origin, destination in _unknown_flights(study.plan.operation, old, added)
    }
    with st.container(horizontal=True):
        typed = {
            key: st.text_input(escape(label), width=320, **study.kept(f"transfer-{key}"))
            for key, label in labels.items()
        }

    def read(changes: Changes) -> Changes:
        column = COLUMNS["aircraft"]["arrival_min"]
        return replace(
            changes, transfers={key: typed_number(text, labels[key], column, tr) for key, text in typed.items()}
        )

    return read


def _unknown_flights(operation: Operation, old: Sequence[Fire], added: Sequence[Fire]) -> Iterator[tuple[str, str]]:
    """Those to a new fire that neither the regulation nor positions give. One serves all the fronts of two fires."""
    fires = (*old, *added)
    speeds_known = all(each.cruise_km_per_hour or each.is_ground for each in operation.aircraft)
    for here, there in combinations(fires, 2):
        derivable = speeds_known and position_among(here, fires) and position_among(there, fires)
        if there in added and not derivable and typed_transfer_min(operation.regulation, here, there) is None:
            yield (here.name, there.name) if here.whole == there.whole else (here.whole, there.whole)


def _ask_figures(study: Study, added: Sequence[Fire]) -> Step:
    """A table of each aircraft's own figures for the new fires, all optional."""
    tr = study.tr
    if not added or not st.toggle(tr("Type each aircraft's figures for it"), **study.kept("typing-figures")):
        return no_change
    aircraft = COLUMNS["aircraft"]
    columns = {"name": aircraft["name"]}
    for fire in added:
        unused = "line_km_per_hour" if fire.wants_water else "water_l_per_hour"
        columns |= {f"{name}.{fire.name}": aircraft[name] for name in FIGURES if name != unused}
    st.caption(tr("Arrival is from where the aircraft began the day. An empty cell is worked out, on the safe side."))
    first: list[Record] = [{"name": name} for name in study.plan.operation.by_name]
    layout = Layout(columns, locked=("name",), adds_rows=False)
    records = kept_grid(f"figures-{study.run.id}", layout, tr, first, version=tuple(columns))

    def figures_of(record: Record, fire: Fire) -> TypedFigures:
        name = str(record["name"])
        values = {}
        for column in FIGURES:
            cell = record.get(f"{column}.{fire.name}")
            label = f"{name}, {tr(aircraft[column].label)}"
            values[column] = (
                cell if isinstance(cell, float) else optional_number(text_of(cell, tr), label, aircraft[column], tr)
            )
        return TypedFigures(name, fire.name, **values)

    def read(changes: Changes) -> Changes:
        return replace(changes, figures=tuple(figures_of(record, fire) for record in records for fire in added))

    return read


def _first_name(operation: Operation, tr: Translator) -> str:
    return operation.fires[0].name or lone_fire_name(operation, tr)


def _require_new_names(operation: Operation, added: Sequence[Fire], tr: Translator) -> None:
    """A known name would replace that fire's forecast."""
    for fire in added:
        if fire.name in {*operation.fire_named, _first_name(operation, tr)}:
            raise InputError(
                msg("There is already a fire named {name}. Give the new one another name.", name=fire.name)
            )
