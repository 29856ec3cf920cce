"""A table of the standing fleet in a grid. It is saved after each edit that leaves it sound, and kept until then."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from itertools import count
from typing import Generic, TypeVar

import streamlit as st

from asf_core.errors import AsfError, Problem
from asf_core.files.write import Rows
from asf_core.i18n import Translator
from asf_core.standing import ChangedError
from asf_core.standing.fleet import name_key
from pages.common.cells import Record, record_of
from pages.common.failures import show_error, show_faults
from pages.common.grid import Layout, show_grid
from pages.common.text import bullets

T = TypeVar("T")

# A cell that the grid carries along unseen: the row's place when the grid was filled.
ROW = "#"
_versions = count()


@dataclass
class Edit(Generic[T]):
    """`first` is what the grid was filled from, and `stored` what the store held after the last edit that was saved."""

    first: T
    stored: T
    records: list[Record]
    saved_records: list[Record]
    subset: object
    error: AsfError | None = None
    version: int = field(default_factory=lambda: next(_versions))

    @property
    def cells(self) -> list[Record]:
        """The records as a reader takes them."""
        return [{name: cell for name, cell in each.items() if name != ROW} for each in self.records]

    def renamed(self) -> dict[str, str]:
        """Old name -> new, since the last edit that was saved. A name that another row has, or had, is no renaming."""

        def names(records: list[Record]) -> dict[object, str]:
            return {
                each.get(ROW, (number,)): str(each["name"]) for number, each in enumerate(records) if "name" in each
            }

        before = names(self.saved_records)
        after = names(self.records)
        had = set(map(name_key, before.values()))
        has = set(map(name_key, after.values()))
        changed = ((before[row], after[row]) for row in before.keys() & after.keys())
        return {old: new for old, new in changed if name_key(new) not in had and name_key(old) not in has}


def records_of(rows: Rows) -> list[Record]:
    names, *records = rows
    return [record_of(dict(zip(names, each, strict=True))) for each in records]


def is_unsaved(name: str) -> bool:
    edit = st.session_state.get(f"edit-{name}")
    return edit is not None and edit.error is not None


def show_editor(
    name: str,
    layout: Layout,
    stored: T,
    records: Callable[[], Sequence[Record]],
    save: Callable[[Edit[T]], T],
    tr: Translator,
    version: object = None,
    subset: object = None,
) -> None:
    """`save` stores an edit and returns what is then stored. The grid starts afresh if that changes from outside.

    `version` must change when the layout does, and `subset` when the grid is to hold other rows of the same table.
    """
    edit: Edit[T] | None = st.session_state.get(f"edit-{name}")
    overruled = edit.error if edit and isinstance(edit.error, ChangedError) else None
    if edit is None or overruled or (edit.stored, edit.subset) != (stored, subset):
        numbered = [{**each, ROW: float(number)} for number, each in enumerate(records())]
        edit = st.session_state[f"edit-{name}"] = Edit(stored, stored, numbered, numbered, subset)

    def keep(edited: list[Record]) -> None:
        edit.records = edited
        try:
            edit.stored = save(edit)
        except AsfError as error:
            edit.error = error
        else:
            edit.saved_records = edited
            edit.error = None

    show_grid(name, layout, edit.records, keep, tr, (edit.version, version))
    with st.container():
        if overruled:
            show_error(overruled, tr)
        elif edit.error:
            _show_unsaved(edit.error.problems, edit.records, layout, tr)


def _show_unsaved(problems: Sequence[Problem], records: list[Record], layout: Layout, tr: Translator) -> None:
    def line(problem: Problem) -> str:
        if problem.index is None:
            return tr(problem.message)
        column = layout.columns.get(problem.column or "")
        where = [tr("row {row}", row=problem.index + 1).capitalize(), *([tr(column.label)] if column else [])]
        return f"{', '.join(where)}: {tr(problem.message)}"

    def is_unfinished(problem: Problem) -> bool:
        record = records[problem.index] if problem.index is not None and problem.index < len(records) else None
        return record is not None and ROW not in record and problem.column not in record

    if all(map(is_unfinished, problems)):
        rows = sorted({each.index + 1 for each in problems if each.index is not None})
        st.info(
            bullets(tr("Finish row {row}, and this table is saved.", row=row) for row in rows), icon=":material/edit:"
        )
    else:
        show_faults([line(each) for each in problems], tr("This table is not saved until you correct this"))
