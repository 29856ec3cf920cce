"""Help with a front's figure: what the fleet could sustain there, and what one helicopter gives."""

from dataclasses import replace

import streamlit as st

from asf_core.decisions.flows import sustainable_flow
from asf_core.errors import InputError
from asf_core.i18n import Translator
from asf_core.model import Operation
from asf_core.views.analyses.common.flows import flow_lines
from pages.common.draft import Draft
from pages.common.text import escape
from pages.parts.fronts.cards import Filled
from pages.parts.fronts.needs import Need, Step, with_fronts


def show_advice(draft: Draft, fire: str, filled: list[Filled], tr: Translator) -> None:
    operation = _any_operation(draft, fire, [each.need for each in filled])
    for each in filled:
        with each.advice:
            if operation is None:
                st.caption(tr("Once every aircraft has its figures, this says what flow the fleet could keep up."))
                continue
            flow = sustainable_flow(operation, operation.fire_named[each.need.name], each.need.helicopters_only)
            *figures, caution = flow_lines(flow, tr)
            st.markdown("  \n".join(map(escape, figures)))
            st.caption(escape(caution))


def _any_operation(draft: Draft, fire: str, needs: list[Need]) -> Operation | None:
    """The day with these fronts. What the fleet could give does not depend on the flows or the transfers."""
    try:
        trial = with_fronts(draft, fire, [replace(each, steps=(Step(1, 1.0),)) for each in needs])
    except InputError:
        return None
    return trial.with_values({"transfer_min": trial.regulation.get("transfer_min", 1.0)}).incident
