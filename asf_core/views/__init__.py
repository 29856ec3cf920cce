"""How a plan is shown.

This module holds the words and the data, and imports neither pandas nor Plotly. Those come with the subpackages
`charts`, `tables` and `report`, and with `exports`.
"""

from asf_core.model.itinerary import Activity
from asf_core.views.answer import headline, outcome_text, resources_text, tone
from asf_core.views.fires import Tone
from asf_core.views.orders import Order, OrderKind, order_text, plan_orders
from asf_core.views.proof import proof_text
from asf_core.views.stretches import Periods, Stretch, activity_name, plan_stretches
from asf_core.views.summary import KeyFigure, key_figures, method_name, shortfall_text
from asf_core.views.times import duration_text, period_end_text, span_text, time_text

__all__ = [
    "Activity",
    "KeyFigure",
    "Order",
    "OrderKind",
    "Periods",
    "Stretch",
    "Tone",
    "activity_name",
    "duration_text",
    "headline",
    "key_figures",
    "method_name",
    "order_text",
    "outcome_text",
    "period_end_text",
    "plan_orders",
    "plan_stretches",
    "proof_text",
    "resources_text",
    "shortfall_text",
    "span_text",
    "time_text",
    "tone",
]
