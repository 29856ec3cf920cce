"""The fire table, made from what planners have: a rate of spread and a wind, timed perimeters, or a sparse table."""

from asf_core.forecast.estimate.ellipse import Ellipse, quick_estimate
from asf_core.forecast.estimate.first_report import FirstReport
from asf_core.forecast.growth import Growth, Sample
from asf_core.forecast.questions import Answers, Question
from asf_core.forecast.read import read_growth, read_scenarios
from asf_core.forecast.table import Forecast, Window, make_forecast

__all__ = [
    "Answers",
    "Ellipse",
    "FirstReport",
    "Forecast",
    "Growth",
    "Question",
    "Sample",
    "Window",
    "make_forecast",
    "quick_estimate",
    "read_growth",
    "read_scenarios",
]
