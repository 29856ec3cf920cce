"""One fire or front among several: choosing it, and its name, priority, position and fuel."""

from contextlib import suppress
from typing import Any

import streamlit as st

from asf_core.files import COLUMNS
from asf_core.files.values import CellError, read_position
from asf_core.i18n import Translator
from asf_core.model.fire import DEFAULT_FUEL
from asf_core.views.vocabulary import fuel_texts
from pages.common.changes import on_change
from pages.common.choices import priority_texts
from pages.common.day import with_fire_renamed, without_fire
from pages.common.draft import Draft
from pages.common.fields import read_field
from pages.common.fire_sheets import Sheet
from pages.common.text import escape
from pages.common.workspace import workspace


def choose_fire(where: str, tr: Translator) -> None:
    """Every tab that has this choice shows the same fire."""
    space = workspace()
    sheets = space.draft.sheets
    if len(sheets) == 1:
        return

    def choose(name: str) -> None:
        space.chosen_fire = name

    st.pills(
        tr("Fire"),
        list(sheets),
        default=space.fire,
        required=True,
        format_func=lambda name: escape(f"{sheets[name].whole} · {name}" if sheets[name].is_front else name),
        label_visibility="collapsed",
        **on_change(f"choose-{where}-{space.generation}-{space.fire}", choose),
    )


def show_details(tr: Translator) -> None:
    space = workspace()
    sheet = space.draft.sheets[space.fire]
    with st.container(border=True):
        name, priority, position, fuel = st.columns([3, 2, 3, 3])
        with name:
            st.text_input(tr("Name"), sheet.name, **on_change(_key("name", tr), lambda new: _rename(sheet.name, new)))
        with priority:
            present = _shared(space.draft, sheet, "priority", 1)
            present = int(present) if isinstance(present, float) else present
            _show_choice("priority", priority_texts(tr), present, sheet, tr)
        with position:
            _show_position(sheet, tr)
        with fuel:
            _show_choice("fuel", fuel_texts(tr), _shared(space.draft, sheet, "fuel", DEFAULT_FUEL), sheet, tr)
        if len(space.draft.sheets) > 1:
            with st.container(horizontal=True, vertical_alignment="center"):
                _show_no_divert(sheet, tr)
                st.space("stretch")
                _show_removal(sheet, tr)


def _key(field: str, tr: Translator) -> str:
    space = workspace()
    return f"fire-{field}-{space.generation}-{space.fire}-{tr.language}"


def _shared(draft: Draft, sheet: Sheet, column: str, default: Any) -> Any:
    """A front without a value of its own has its fire's."""
    same_fire = (each.details for each in (sheet, *draft.sheets.values()) if each.whole == sheet.whole)
    return next((details[column] for details in same_fire if column in details), default)


def _setter(name: str, column: str) -> Any:
    space = workspace()

    def save(value: Any) -> None:
        if name in space.draft.sheets:
            space.edit(space.draft.with_details(name, **{column: value}))

    return save


def _show_choice(column: str, texts: dict[Any, str], present: Any, sheet: Sheet, tr: Translator) -> None:
    declared = COLUMNS["fire"][column]
    texts = (
        texts if present in texts else texts | {present: f"{present:g}" if isinstance(present, float) else str(present)}
    )
    st.selectbox(
        tr(declared.label),
        list(texts),
        list(texts).index(present),
        texts.__getitem__,
        help=tr(declared.help),
        **on_change(_key(column, tr), _setter(sheet.name, column)),
    )


def _show_no_divert(sheet: Sheet, tr: Translator) -> None:
    declared = COLUMNS["fire"]["no_divert"]
    save = on_change(_key("no_divert", tr), _setter(sheet.name, "no_divert"))
    st.checkbox(tr(declared.label), sheet.details.get("no_divert") is True, help=tr(declared.help), **save)


def _show_position(sheet: Sheet, tr: Translator) -> None:
    """A text that is no position is not saved, and stays in the field with its message."""
    space = workspace()
    present = ", ".join(f"{sheet.details[name]}" for name in ("latitude", "longitude") if name in sheet.details)

    def save(text: str) -> None:
        with suppress(CellError):
            latitude, longitude = read_position(text) if text.strip() else (None, None)
            space.edit(space.draft.with_details(sheet.name, latitude=latitude, longitude=longitude))

    hint = tr("That of its fire") if sheet.is_front and space.draft.position_of(sheet.name) else "42.35, -7.86"
    text = st.text_input(tr("Position"), present, placeholder=hint, **on_change(_key("position", tr), save))
    read_field(text, read_position, tr)


def _rename(old: str, new: str) -> None:
    space = workspace()
    if old in space.draft.sheets:
        draft = with_fire_renamed(space.draft, old, new)
        space.chosen_fire = draft.fire_names[space.draft.fire_names.index(old)]
        space.replace_draft(draft)


def _show_removal(sheet: Sheet, tr: Translator) -> None:
    space = workspace()
    label = tr("Remove this front") if sheet.is_front else tr("Remove this fire")
    with st.popover(label, icon=":material/delete:", type="tertiary", key=_key("removal", tr)):
        st.write(escape(tr("{name} is removed, with its forecast and the figures typed for it.", name=sheet.name)))
        if st.button(tr("Remove it"), key="remove-fire", type="primary"):
            space.replace_draft(without_fire(space.draft, sheet.name))
            st.rerun()
