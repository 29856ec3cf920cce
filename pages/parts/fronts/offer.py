"""The next step for a fire that cannot be contained."""

import streamlit as st

from asf_core.i18n import Translator
from asf_core.plan import Plan
from pages.common.draft import Draft
from pages.common.text import escape
from pages.common.workspace import go_to, workspace


def offer_fronts(plan: Plan, tr: Translator) -> None:
    """A button for each fire that the plan does not contain. It draws nothing where there is none."""
    operation = plan.operation
    outcomes = zip(operation.fires, plan.outcome.fires, strict=True)
    burning = [
        fire for fire, outcome in outcomes if fire.to_be_contained and not fire.part_of and not outcome.contained
    ]
    help = tr("Split it into fronts, and plan an unbroken flow of water on each.")
    for fire in burning:
        label = tr("Hold {name} with water", name=fire.name) if len(operation.fires) > 1 else tr("Hold it with water")
        if st.button(escape(label), f"fronts-{fire.name}", help, icon=":material/water_drop:"):
            _open_fronts(plan, fire.name)


def _open_fronts(plan: Plan, fire: str) -> None:
    space = workspace()
    parts = [each.name for each in space.draft.sheets.values() if each.whole == fire]
    # A fire that was added or named in a replan is not among the inputs.
    if not parts and (fire or space.draft.missing):
        space.begin(Draft.of(plan.operation))
    space.chosen_fire = parts[0] if parts else fire
    go_to("fronts")
