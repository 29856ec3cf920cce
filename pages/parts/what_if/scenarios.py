"""An analyst's run as a forecast for the periods of a plan."""

from asf_core.errors import InputError
from asf_core.forecast import Growth, Window, make_forecast
from asf_core.i18n import msg
from asf_core.model import Fire, FirePeriod, Operation


def forecast_for(
    growth: Growth, name: str, value_per_ha: float, operation: Operation, fire: Fire
) -> tuple[FirePeriod, ...]:
    """A run with clock times is cut to the fire's own, and any other is taken to start when the fire was reported.

    Raises `InputError` if it does not cover those periods.
    """
    period_min = operation.regulation.period_min
    start = operation.clock.at(fire.reported_after)
    window = Window(
        start=start if start and growth.timeline.origin else 0.0,
        duration_min=(len(fire.forecast) - fire.reported_after) * period_min,
        period_min=period_min,
    )
    try:
        return fire.forecast[: fire.reported_after] + make_forecast(growth, value_per_ha, window).fire
    except InputError:
        raise InputError(
            msg(
                "The scenario {name} runs from {first} to {last}, and does not cover the plan's {periods} periods of "
                "{minutes} min. Make it for the same periods.",
                name=name,
                first=growth.timeline.label(0),
                last=growth.timeline.label(growth.last_minute),
                periods=len(fire.forecast) - fire.reported_after,
                minutes=float(period_min),
            )
        ) from None
