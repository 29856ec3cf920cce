"""The next step for a fire that cannot be contained."""

import streamlit as st

from asf_core.i18n import Translator
from asf_core.plan import Plan
from asf_core.views.fires import uncontained_fires
from pages.common.draft import Draft
from pages.common.text import escape
from pages.common.workspace import go_to, workspace
from pages.parts.fronts.under_way import under_way


def offer_fronts(plan: Plan, tr: Translator) -> None:
    """One button if the plan leaves a fire burning. It leads to the first such fire, where another can be chosen."""
    burning = [each.whole for each in uncontained_fires(plan)]
    label = tr("Hold {name} with water", name=burning[0]) if burning and burning[0] else tr("Hold it with water")
    help = tr("Split it into fronts, and plan an unbroken flow of water on each.")
    if burning and st.button(escape(label), "offer-fronts", help, icon=":material/water_drop:"):
        _open_fronts(plan, burning[0])


def _open_fronts(plan: Plan, fire: str) -> None:
    space = workspace()
    parts = [each.name for each in space.draft.sheets.values() if each.whole == fire]
    # A fire that was added or named in a replan is not among the inputs.
    if not parts and (fire or space.draft.missing) and not under_way():
        space.begin(Draft.of(plan.operation))
    space.chosen_fire = parts[0] if parts else fire
    go_to("fronts")
