"""The preview of a forecast, and the button that makes it the incident's fire table."""

import streamlit as st

from asf_core.files import fire_rows, to_csv
from asf_core.forecast import Forecast
from asf_core.i18n import Translator
from asf_core.views.forecast_preview import curves_chart, outlines_chart, preview_table
from pages.common.text import bullets, decimal_mark, escape
from pages.common.widgets import download, named, show_chart, show_table
from pages.common.workspace import go_to, workspace
from pages.parts.forecast.target import consequences, mismatch, use_forecast


def show_forecast(forecast: Forecast | None, tr: Translator, *, estimated: bool) -> None:
    st.header(tr("Estimate") if estimated else tr("Preview"))
    if forecast is None:
        st.info(tr("When the form is complete, the fire's outlines and curves appear here."), icon=":material/info:")
        return
    st.markdown(f"**{escape(tr(forecast.summary))}**")
    if warnings := list(filter(None, [mismatch(forecast, tr), *map(tr, forecast.warnings)])):
        st.warning(bullets(warnings), icon=":material/warning:")
    _show_buttons(forecast, tr)
    setting = workspace().draft.rules[1]
    if outlines := outlines_chart(forecast, tr):
        show_chart(outlines, tr, "forecast-outlines")
    show_chart(curves_chart(forecast, setting, tr), tr, "forecast-curves")
    st.caption(bullets(map(tr, forecast.growth.notes)))
    with st.expander(tr("Fire table"), icon=":material/table:"):
        show_table(preview_table(forecast, setting.currency, tr), tr)


def _show_buttons(forecast: Forecast, tr: Translator) -> None:
    mark = decimal_mark(tr)
    with st.container(horizontal=True):
        if st.button(tr("Use this forecast"), key="use-forecast", type="primary", icon=":material/check:"):
            use_forecast(forecast)
            go_to("inputs")
        download(tr("This table (CSV)"), lambda: to_csv(fire_rows(forecast.fire), mark), named("fire", ".csv"))
    st.caption(escape(" ".join([*consequences(forecast, tr), tr("You can edit the table afterwards.")])))
