"""Where on the Inputs page a draft's problem is, and whether it is only a cell that is still to be typed."""

from typing import Literal

from asf_core.errors import Problem
from asf_core.files.tables.columns import SETTING_COLUMNS
from asf_core.i18n import Message, msg
from pages.common.draft import GRIDS, Draft

Section = Literal["aircraft", "fire", "figures", "places", "regulation", "setting"]

SECTIONS: dict[Section, Message] = {
    "aircraft": msg("Aircraft and crews"),
    "fire": msg("Fire forecast"),
    "figures": msg("Times and rates"),
    "places": msg("Places"),
    "regulation": msg("Regulation"),
    "setting": msg("Name, time and place"),
}
_SETTINGS = {column.name for column in SETTING_COLUMNS}
_CHOSEN_PLACES = ("loads_at", "rests_at")


def section_of(problem: Problem, draft: Draft) -> Section | None:
    """None for a problem that belongs to no table or field."""
    column = problem.column or ""
    if problem.table == "regulation":
        if column.startswith("transfer_min"):
            return "figures"
        return "setting" if column in _SETTINGS else "regulation" if column else None
    if problem.table == "aircraft" and draft.is_figure_by_fire(column):
        return "figures"
    return problem.table


def is_unfinished(problem: Problem, draft: Draft) -> bool:
    """An empty cell in a table's last row, or among a new fire's figures, is no mistake: it is still to be typed."""
    if section_of(problem, draft) == "figures" and problem.table == "regulation":
        return problem.column not in draft.regulation
    if problem.table not in GRIDS or problem.index is None or problem.column in (None, *_CHOSEN_PLACES):
        return False
    record, *below = draft.records(problem.table)[problem.index :]
    if problem.column in record:
        return False
    same_fire = [
        each for each in below if (each.get("fire"), each.get("front")) == (record.get("fire"), record.get("front"))
    ]
    return not any(same_fire) or section_of(problem, draft) == "figures"


def errors_of(draft: Draft) -> list[Problem]:
    return [problem for problem in draft.problems if not is_unfinished(problem, draft)]
