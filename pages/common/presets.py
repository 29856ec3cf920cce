"""Choosing the flight rules from a preset, with its source."""

from collections.abc import Callable, Collection
from dataclasses import replace
from functools import cache
from typing import Any

import streamlit as st

from asf_core.examples import PRESET_CAUTION, PRESETS
from asf_core.i18n import Translator
from asf_core.model import Regulation
from pages.common.changes import on_change
from pages.common.text import escape


def show_presets(
    regulation: Regulation, rules: Collection[str], apply: Callable[[dict[str, Any]], object], key: str, tr: Translator
) -> None:
    """`rules` names the fields that a preset sets. `apply` gets their values, and must be safe to repeat."""

    def values(of: Regulation) -> dict[str, Any]:
        return {name: getattr(of, name) for name in rules}

    # A new fire allows early rests under any preset, and is still under that preset.
    alike = (values(regulation), values(replace(regulation, early_rest=False)))
    current = next((name for name in PRESETS if values(_loaded(name)) in alike), None)
    st.selectbox(
        f"**{tr('Flight rules')}**",
        list(PRESETS),
        list(PRESETS).index(current) if current else None,
        lambda each: tr(PRESETS[each].title),
        **on_change(f"{key}-{current}-{tr.language}", lambda chosen: chosen and apply(values(_loaded(chosen)))),
        placeholder=tr("Your own values. Choose a preset to replace them."),
        width=480,
    )
    source = f"{tr(PRESETS[current].description)} {tr(PRESETS[current].source)}" if current else ""
    st.caption(f"{escape(source)}  \n:material/warning: {escape(tr(PRESET_CAUTION))}".strip())


@cache
def _loaded(preset: str) -> Regulation:
    return PRESETS[preset].load()
