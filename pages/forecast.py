"""The fire table, made from a rate of spread and a wind, from a simulator's perimeters or from a sparse table."""

import streamlit as st

from pages.common.failures import errors_shown
from pages.common.fields import choice_field
from pages.common.page import page
from pages.parts.forecast.estimate import ask_for_estimate
from pages.parts.forecast.from_files import ask_for_file
from pages.parts.forecast.result import show_forecast
from pages.parts.forecast.target import ask_which_fire

with page("forecast") as tr:
    sources = {"estimate": tr("Quick estimate"), "file": tr("Perimeters or a table")}
    form, preview = st.columns([2, 3], gap="medium")
    forecast = None
    with form, errors_shown(tr):
        st.header(title := tr("Make a forecast"))
        ask_which_fire(tr)
        source = choice_field(
            st.segmented_control, title, "source", sources, "estimate", required=True, label_visibility="collapsed"
        )
        forecast = ask_for_estimate(tr) if source == "estimate" else ask_for_file(tr)
    with preview:
        show_forecast(forecast, tr, estimated=source == "estimate")
