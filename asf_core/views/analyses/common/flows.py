"""The help beside the field for a front's flow."""

from asf_core.decisions.flows import Flow
from asf_core.i18n import Translator, plural


def flow_lines(flow: Flow, tr: Translator) -> list[str]:
    """What the fleet could sustain, what one helicopter gives, and how sure that is."""
    if not flow.aircraft:
        return [tr("No aircraft has a known water rate and time to fly here, so the flow cannot be estimated.")]
    fleet = plural(
        "With {count} aircraft on this front alone, about {flow} L/h could be kept up on average.",
        "With all {count} aircraft on this front alone, about {flow} L/h could be kept up on average.",
        flow.aircraft,
        flow=_roughly(flow.l_per_hour, tr),
    )
    lines = [tr(fleet)]
    if one := flow.one_helicopter:
        lines.append(
            tr(
                "One helicopter ({name}) gives about {flow} L/h while it works, and {average} L/h with its rests.",
                name=one.name,
                flow=_roughly(one.l_per_hour, tr),
                average=_roughly(one.l_per_hour * one.share, tr),
            )
        )
    caution = tr(
        "These are estimates from the water rates and the rest rules. An unbroken flow is usually lower, and only "
        "a plan shows the gaps."
    )
    return [*lines, caution]


def _roughly(l_per_hour: float, tr: Translator) -> str:
    """Two significant figures."""
    return tr.number(float(f"{l_per_hour:.2g}"))
