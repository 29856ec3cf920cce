"""The look that all charts share. Text colour and background are left to the page, so light and dark both work."""

import html
from typing import Any

import plotly.graph_objects as go
from babel.numbers import get_decimal_symbol, get_group_symbol

from asf_core.i18n import Translator

# Okabe and Ito's palette, which stays distinct under colour blindness. Patterns and dashes do the same in grey.
BLUE = "#0072B2"
ORANGE = "#E69F00"
VERMILION = "#D55E00"
GREEN = "#009E73"
PURPLE = "#CC79A7"
GREY = "#858585"
# Tints, to lie under a pattern.
LIGHT_BLUE = "#A5D8F5"
LIGHT_ORANGE = "#FAD27D"
LIGHT_PURPLE = "#EDC6DC"
LIGHT_GREEN = "#B8F0D8"
LIGHT_GREY = "#EEEEEE"
# See-through, for any background.
GRID = "rgba(128,128,128,0.25)"
FAINT = "rgba(128,128,128,0.6)"
SHADE = "rgba(128,128,128,0.16)"
ALERT_SHADE = "rgba(213,94,0,0.18)"
INK = "#333333"
_CLEAR = "rgba(0,0,0,0)"
_AXIS = {"gridcolor": GRID, "zeroline": False, "automargin": True, "exponentformat": "none", "ticklabelstandoff": 5}

WIDE = "wide"  # the `meta` of a figure that has no room for its names on a phone, and scrolls sideways there
FRAME_PX = 86  # about what the legend above a plot and the time axis below it take
_TITLE_PX = 30
_LONGEST_LABEL = 24


def chart_text(text: str) -> str:
    """A user's text, safe in any label: Plotly would read tags, `%{x}` and `$TeX$` in it."""
    return html.escape(text, quote=False).replace("$", "&#36;").replace("%{", "&#37;{")


def short_label(text: str) -> str:
    """Like `chart_text`, for an axis. It cuts the middle, since names in a fleet tend to differ at the end."""
    text = " ".join(text.split())
    return chart_text(text if len(text) <= _LONGEST_LABEL else f"{text[: _LONGEST_LABEL - 9]}…{text[-8:]}")


def bar_fill(colour: str, pattern: str = "") -> dict[str, Any]:
    """A bar's `marker`. The patterns are Plotly's: `/`, `\\`, `x`, `.` and so on."""
    marker: dict[str, Any] = {"color": colour, "line": {"color": GREY if pattern else colour, "width": 0.6}}
    if pattern:
        solidity = 0.08 if pattern == "." else 0.16
        marker["pattern"] = {"shape": pattern, "bgcolor": colour, "fgcolor": INK, "size": 7, "solidity": solidity}
    return marker


def hover(lines: list[str]) -> dict[str, Any]:
    """A trace's hover labels, one for each point, from text that is already formatted and escaped."""
    return {"hovertext": lines, "hoverinfo": "text"}


def new_figure(tr: Translator, height: int = 340) -> go.Figure:
    """An empty figure with the shared look and the reader's number format."""
    return go.Figure(
        layout={
            "template": {
                "layout": {
                    "colorway": [BLUE, VERMILION, GREEN, ORANGE, PURPLE, GREY],
                    "xaxis": _AXIS,
                    "yaxis": {**_AXIS, "separatethousands": True},
                }
            },
            "height": height,
            "separators": get_decimal_symbol(tr.language) + get_group_symbol(tr.language),
            "paper_bgcolor": _CLEAR,
            "plot_bgcolor": _CLEAR,
            "margin": {"l": 10, "r": 36, "t": 36, "b": 44},
            "legend": {"orientation": "h", "traceorder": "normal", "x": 0, "y": 1, "yanchor": "bottom"},
            "showlegend": True,
            # A touch screen always shows the toolbar, so it stands in the right margin, clear of the legend.
            "modebar": {"orientation": "v", "bgcolor": _CLEAR, "color": GREY, "activecolor": BLUE},
            "hovermode": "closest",
            "dragmode": False,  # on a tablet a drag must scroll the page; the toolbar turns zooming on
        }
    )


def plot_height(figure: go.Figure) -> int:
    return figure.layout.height - FRAME_PX


def stack_panels(figure: go.Figure, titles: list[str], top_px: int = 0) -> list[str]:
    """Split a figure into titled panels over one time axis, below `top_px`. Returns their y axes, top first."""
    gap = _TITLE_PX / plot_height(figure) if any(titles) else 0
    first = 1 - top_px / plot_height(figure)
    share = first / len(titles)
    axes = [panel_axis(index) for index in range(len(titles))]
    layout: dict[str, Any] = {"xaxis": {"anchor": axes[-1]}, "annotations": []}
    for index, (axis, title) in enumerate(zip(axes, titles, strict=True)):
        top = first - index * share - gap
        layout[axis_key(axis)] = {"domain": [max(0, top + gap - share), top], "rangemode": "tozero", "anchor": "x"}
        place = {"x": 0, "y": top, "xref": "paper", "yref": "paper", "xanchor": "left", "yanchor": "bottom"}
        layout["annotations"].append({"text": f"<b>{title}</b>", "showarrow": False, **place})
    figure.update_layout(layout)
    return axes


def panel_axis(index: int) -> str:
    """The y axis of a panel, counted from 0 at the top."""
    return "y" if index == 0 else f"y{index + 1}"


def axis_key(axis: str) -> str:
    """The layout's name for the axis that traces call `y2`."""
    return f"{axis[0]}axis{axis[1:]}"


def chart_config(tr: Translator) -> dict[str, Any]:
    """Plotly's `config`: no button that leaves the page, and the toolbar in the reader's language."""
    toolbar = {
        "Download plot as a PNG": tr("Download the chart as an image"),
        "Zoom": tr("Zoom in on an area"),
        "Pan": tr("Move the view"),
        "Reset axes": tr("Reset the view"),
    }
    return {
        "displaylogo": False,
        "showSendToCloud": False,
        "showTips": False,
        "typesetMath": False,
        "responsive": True,
        "modeBarButtons": [["toImage", "zoom2d", "pan2d", "resetScale2d"]],
        "locale": tr.language,
        "locales": {tr.language: {"dictionary": toolbar}},
    }
