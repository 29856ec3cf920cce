"""A draft's errors and warnings, in the words of the tables on screen."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace

import streamlit as st

from asf_core.errors import Problem
from asf_core.files import column_of
from asf_core.files.tables.cells import EMPTY_CELL
from asf_core.i18n import Translator, plural
from asf_core.model.notices import cautions, is_routine, listed, remarks
from pages.common.cells import label_of
from pages.common.draft import Draft
from pages.common.failures import show_faults
from pages.common.faults import Section, is_unfinished, section_of
from pages.common.origin import notices_of
from pages.common.solving import next_step
from pages.common.text import bullets, escape
from pages.common.workspace import workspace


def step_with_tabs(tabs: Mapping[Section, str], tr: Translator) -> str:
    """The next step, naming the tabs that hold problems, since only one is in view."""
    draft = workspace().draft
    wrong = {section_of(problem, draft) for problem in draft.problems}
    names = [name for tab, name in tabs.items() if tab in wrong]
    return tr("{step} See: {tabs}.", step=next_step(tr), tabs="; ".join(names)) if names else next_step(tr)


def show_notices(tr: Translator) -> None:
    """The warnings that need action, and the errors that belong to no table or field."""
    draft = workspace().draft
    show_faults([each.describe(tr) for each in draft.problems if section_of(each, draft) is None])
    from_files = [each for each in notices_of(draft.origins, draft.currency) if not is_routine(each)]
    if notices := cautions(draft.incident) if draft.incident else from_files:
        title = tr(plural("{count} thing to check", "{count} things to check", len(notices)))
        st.warning(bullets(map(tr, notices)), icon=":material/warning:", title=title)
    # An edit cannot tell us which of a file's warnings it has dealt with, so the planner says when all are.
    if files := dict.fromkeys(each.file for each in draft.origins.values() if each.needs_checking):
        label = escape(tr("I have checked {files}: clear the warnings from reading", files=", ".join(files)))
        if st.button(label, key="files-checked", type="tertiary", icon=":material/check:"):
            workspace().edit(replace(draft, origins={table: each.checked() for table, each in draft.origins.items()}))
            st.rerun()


def show_remarks(tr: Translator) -> None:
    """Routine notes, folded away so that they do not crowd out the warnings."""
    draft = workspace().draft
    from_files = list(filter(is_routine, notices_of(draft.origins, draft.currency)))
    if notes := remarks(draft.incident) if draft.incident else from_files:
        with st.expander(tr(plural("{count} routine note", "{count} routine notes", len(notes)))):
            st.caption(bullets(map(tr, notes)))


@contextmanager
def problems_around(section: Section, tr: Translator) -> Iterator[None]:
    """Errors go above a grid. What concerns its last row goes below, so that it stays still while a row is typed."""
    draft = workspace().draft
    problems = [each for each in draft.problems if section_of(each, draft) == section]
    unfinished = [each for each in problems if is_unfinished(each, draft)]
    errors = [each for each in problems if each not in unfinished]
    below = [each for each in errors if section == "figures" or _is_in_last_row(each, draft)]
    with st.container():
        show_faults([_describe(each, draft, tr) for each in errors if each not in below])
    yield
    with st.container():
        show_faults([_describe(each, draft, tr) for each in below])
        if unfinished:
            st.info(bullets(_still_to_type(unfinished, draft, tr)), icon=":material/edit:")


def _is_in_last_row(problem: Problem, draft: Draft) -> bool:
    return problem.table in ("aircraft", "fire") and problem.index == len(draft.records(problem.table)) - 1


def _still_to_type(problems: Sequence[Problem], draft: Draft, tr: Translator) -> list[str]:
    by_row = defaultdict(list)
    by_figure = defaultdict(list)
    routes = []
    others = []
    for problem in problems:
        if problem.table == "regulation":
            routes.append((problem.column or "").partition(".")[2].replace(".", " ↔ ", 1))
        elif section_of(problem, draft) == "figures":
            by_figure[_label(problem, draft, tr)].append(_owner(problem, draft, tr))
        elif problem.message == EMPTY_CELL:
            by_row[_owner(problem, draft, tr) or tr("The last row")].append(_label(problem, draft, tr))
        else:
            others.append(tr(problem.message))
    rows = [tr("{name} still needs: {cells}.", name=name, cells=", ".join(cells)) for name, cells in by_row.items()]
    figures = [
        tr("“{figure}” is still to be entered for: {names}.", figure=figure, names=listed(names))
        for figure, names in by_figure.items()
    ]
    if routes:
        others.append(tr("Enter the flight between the fires below: {routes}.", routes=listed(routes)))
    return [*rows, *figures, *others]


def _describe(problem: Problem, draft: Draft, tr: Translator) -> str:
    """The grids have labels, and no row numbers but the periods."""
    owner = _owner(problem, draft, tr)
    index = None if problem.table == "fire" and owner else problem.index
    text = replace(problem, table=None, index=index, column=_label(problem, draft, tr)).describe(tr)
    return f"{owner}, {text}" if owner else text[0].upper() + text[1:]


def _label(problem: Problem, draft: Draft, tr: Translator) -> str:
    if problem.table is None or not problem.column:
        return ""
    return label_of(problem.column, column_of(problem.table, problem.column), draft.currency, tr)


def _owner(problem: Problem, draft: Draft, tr: Translator) -> str:
    """The aircraft, or the fire and period, of a problem's row."""
    if problem.index is None or problem.table not in ("aircraft", "fire"):
        return ""
    record = draft.records(problem.table)[problem.index]
    if problem.table == "aircraft":
        return str(record.get("name", ""))
    fire = record.get("front") or record.get("fire")
    return f"{fire}, {tr('period {period}', period=record.get('period', 1))}" if fire else ""
