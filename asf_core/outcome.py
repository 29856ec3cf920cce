"""What a schedule achieves, under the module name that release 1.0.0 gave it. It lives in `asf_core.model`."""

from asf_core.model.outcome import LINE_TOLERANCE_KM, Cost, Outcome, evaluate
from asf_core.model.schedule import engagements

__all__ = ["LINE_TOLERANCE_KM", "Cost", "Outcome", "engagements", "evaluate"]
