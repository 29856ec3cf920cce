"""A fire's fronts: their flows, what the fleet could give, and the way to a plan."""

from dataclasses import dataclass, replace
from functools import partial
from itertools import combinations, count
from typing import Any

import streamlit as st

from asf_core.errors import InputError, Problem
from asf_core.i18n import Translator
from asf_core.model.clock import Clock
from asf_core.views.times import time_text
from pages.common.changes import on_change
from pages.common.choices import place_texts
from pages.common.day import lone_fire_name, names_taken, with_lone_fire_named
from pages.common.draft import Draft
from pages.common.failures import errors_shown, show_faults
from pages.common.fields import example, kept, number_field
from pages.common.solving import solve_now
from pages.common.text import escape
from pages.common.workspace import go_to, link_to, workspace
from pages.parts.fronts.advice import show_advice
from pages.parts.fronts.cards import Card, Filled, show_card
from pages.parts.fronts.needs import FLOW, Need, fleet_of, needs_of, parts_of, with_fronts, without_fronts
from pages.parts.fronts.rates import ask_for_rates, has_derived_rate, with_groups_by_kind
from pages.parts.fronts.under_way import UnderWay, under_way

_STATE = "fronts"


@dataclass(frozen=True)
class Form:
    fire: str
    fronts: list[Filled]
    transfer_min: float | None


def show_fronts(tr: Translator) -> None:
    space = workspace()
    if space.draft.missing or not _has_sound_fleet(space.draft):
        st.info(tr("Fronts need a fire forecast, and an aircraft table without errors."), icon=":material/info:")
        link_to("inputs", tr("Go to the inputs"), ":material/arrow_forward:")
        return
    flown = under_way()
    day = flown.draft(space.draft) if flown else space.draft
    fire = _choose_fire(day, tr)
    if flown and any(each.is_front or each.wants_water for each in parts_of(day, fire)):
        st.info(tr("These fronts are being flown. Change their flows in a replan."), icon=":material/info:")
        link_to("replan", icon=":material/update:")
        return
    ask_for_rates(day, fire, tr)
    draft = with_lone_fire_named(day, lone_fire_name(day, tr))
    name = fire or draft.fire_names[0]
    st.subheader(escape(tr("The fronts of {name}", name=name)))
    filled = _show_cards(draft, name, tr)
    form = Form(name, filled, _ask_transfer(draft, name, len(filled), tr))
    if flown:
        _offer_replan(flown, draft, form, tr)
    else:
        draft = _with_rules(draft, tr)
        _offer_solving(draft, form, tr)
    show_advice(draft, name, filled, tr)


def _offer_solving(draft: Draft, form: Form, tr: Translator) -> None:
    space = workspace()
    with st.container(horizontal=True, vertical_alignment="center"):
        solves = st.button(tr("Solve with these fronts"), "solve-fronts", type="primary", icon=":material/play_arrow:")
        saves = st.button(tr("Save them, and see the inputs"), "save-fronts", type="tertiary")
        if form.fire in draft.set_aside and st.button(tr("Go back to containing it"), "no-fronts", type="tertiary"):
            space.replace_draft(without_fronts(space.draft, form.fire))
            go_to("inputs")
    with st.container(), errors_shown(tr):
        if (solves or saves) and (changed := _filled_in(draft, form, tr, must_be_sound=solves)):
            space.replace_draft(changed)
            space.chosen_fire = form.fronts[0].need.name
            space.tab = "fire"
            if solves:
                solve_now()
            go_to("inputs")
    if not needs_of(draft, form.fire):
        st.caption(
            tr("The fire's forecast is set aside, so the cost leaves out its damage. You can go back to it here.")
        )


def _offer_replan(flown: UnderWay, draft: Draft, form: Form, tr: Translator) -> None:
    pressed = st.button(
        tr("Replan from now with these fronts"), "solve-fronts", type="primary", icon=":material/update:"
    )
    with st.container(), errors_shown(tr):
        if pressed and (changed := _filled_in(draft, form, tr, must_be_sound=True)) and changed.incident:
            flown.replan(changed.incident, form.fire, form.transfer_min, tr)
    st.caption(tr("Its orders have been issued, so what has been flown stays, and so do the day's rules."))


def _has_sound_fleet(draft: Draft) -> bool:
    try:
        return bool(fleet_of(draft))
    except InputError:
        return False


def _choose_fire(day: Draft, tr: Translator) -> str:
    space = workspace()
    sheets = day.sheets
    first_parts = {each.whole: each.name for each in reversed(sheets.values())}
    chosen = sheets.get(space.chosen_fire, sheets[day.fire_names[0]]).whole

    def choose(fire: str) -> None:
        space.chosen_fire = first_parts[fire]

    if len(first_parts) > 1:
        options: dict[str, Any] = {"default": chosen, "required": True, "format_func": escape}
        st.pills(tr("Fire"), list(first_parts)[::-1], **options, **on_change(f"fronts-of-{chosen}", choose))
    return chosen


def _show_cards(draft: Draft, fire: str, tr: Translator) -> list[Filled]:
    cards = _cards(draft, fire, tr)
    parts = {each.name: each for each in parts_of(draft, fire)}
    model = next(iter(parts.values()))
    regulation, setting = draft.rules
    clock = Clock(setting, regulation.period_min)
    water_points = place_texts(draft.places, ("water", "open_water"), draft.position_of(model.name), tr)
    filled = []
    for card in list(cards):
        periods = sum(map(bool, parts.get(card.first.was or "", model).periods))
        times = {period: time_text(clock, period - 1) for period in range(1, periods + 1)}
        filled.append(show_card(card, times, water_points, partial(cards.remove, card) if len(cards) > 1 else None, tr))
    taken = names_taken(draft) | {each.need.name for each in filled}
    another = Need(_free_name(taken, tr))
    st.button(tr("Add a front"), "add-front", on_click=lambda: cards.append(Card(another)), icon=":material/add:")
    return filled


def _cards(draft: Draft, fire: str, tr: Translator) -> list[Card]:
    """They start from the draft, and stay as they are typed until the draft is replaced."""
    space = workspace()
    made_for = (space.incident_id, space.generation, fire)
    if st.session_state.get(_STATE, (None,))[0] != made_for:
        name = _free_name(names_taken(draft), tr)
        needs = [replace(each, name=each.name or name) for each in needs_of(draft, fire)] or [Need(name)]
        st.session_state[_STATE] = (made_for, [Card(each) for each in needs])
    return st.session_state[_STATE][1]


def _free_name(taken: set[str], tr: Translator) -> str:
    names = (tr("Front {number}", number=number) for number in count(1))
    return next(each for each in names if each not in taken)


def _ask_transfer(draft: Draft, fire: str, fronts: int, tr: Translator) -> float | None:
    """Asked only where it is neither derived nor given for all fires."""
    flying = [each for each in fleet_of(draft) if not each.is_ground]
    if fronts < 2 or "transfer_min" in draft.regulation or all(has_derived_rate(each, draft, fire) for each in flying):
        return None
    help = tr("For the pairs of fronts that have no figure of their own under Times and rates.")
    label = tr("Flight from one front to another (min)")
    return number_field(
        label, f"front-transfer-{workspace().incident_id}", tr, help=help, placeholder=example(3, tr), width=320
    )


def _with_rules(draft: Draft, tr: Translator) -> Draft:
    space = workspace()
    rules = {
        "separate_groups": (
            tr("Keep helicopters and aeroplanes apart"),
            tr("Only one group works a front at a time. A fleet without groups is put in these two."),
        ),
        "whole_sorties": (
            tr("Whole sorties only"),
            tr("Every sortie has the full length and serves one front. It is simpler to run, and usually costs more."),
        ),
    }
    values = {}
    with st.container(horizontal=True):
        for name, (label, help) in rules.items():
            key = kept(f"{name}-{space.incident_id}-{space.generation}")
            values[name] = st.checkbox(label, draft.value(name) is True, help=help, **key)
    draft = draft.with_values(values)
    return with_groups_by_kind(draft, tr) if values["separate_groups"] else draft


def _with_transfer(draft: Draft, fire: str, minutes: float | None) -> Draft:
    pairs = combinations([each.name for each in parts_of(draft, fire)], 2)
    missing = [
        (a, b) for a, b in pairs if not draft.regulation.keys() & {f"transfer_min.{a}.{b}", f"transfer_min.{b}.{a}"}
    ]
    return draft.with_values({f"transfer_min.{here}.{there}": minutes for here, there in missing})


def _filled_in(draft: Draft, form: Form, tr: Translator, must_be_sound: bool) -> Draft | None:
    """The draft with the form's fronts. None, with what is missing or wrong on screen, if it cannot be used."""
    if unfinished := [each.need.name for each in form.fronts if not each.complete]:
        st.warning(
            escape(tr("Enter the water wanted for: {names}.", names=", ".join(unfinished))), icon=":material/edit:"
        )
        return None
    changed = with_fronts(draft, form.fire, [each.need for each in form.fronts])
    changed = _with_transfer(changed, form.fire, form.transfer_min)
    if must_be_sound and changed.problems:
        show_faults(list(dict.fromkeys(_in_this_pages_words(each, changed, tr) for each in changed.problems)))
        return None
    return changed


def _in_this_pages_words(problem: Problem, draft: Draft, tr: Translator) -> str:
    column = (problem.column or "").partition(".")[0]
    if column == "transfer_min" and problem.column not in draft.regulation:
        return tr("Enter the flight from one front to another.")
    if problem.table == "aircraft" and column == FLOW and problem.index is not None:
        record = draft.aircraft[problem.index]
        if FLOW not in record:
            return tr("Enter the litres an hour of {name}.", name=record.get("name", ""))
        return tr("{name}: {message}", name=record.get("name", ""), message=problem.message)
    return tr(problem.message)
