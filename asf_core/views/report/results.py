"""The report's sections on the plan itself."""

import math
from collections.abc import Callable, Sequence
from typing import TypeVar

import plotly.graph_objects as go

from asf_core.i18n import Translator
from asf_core.model import Fire
from asf_core.plan import Plan
from asf_core.views import charts, tables
from asf_core.views.briefings import briefings
from asf_core.views.charts.gantt import gantt_order
from asf_core.views.directions import has_places
from asf_core.views.fires import fire_title, fires_in, perimeter_fires, water_fronts
from asf_core.views.report.section import Section
from asf_core.views.summary import groups_at
from asf_core.views.tables.formatting import split_wide
from asf_core.views.unused import unused_by_reason
from asf_core.views.workings import working_note

T = TypeVar("T")

# What fits on one A4 page under a heading.
GANTT_ROWS_PER_PAGE = 38
PANELS_PER_PAGE = 4
_COLUMNS_OF_PLACES = 5


def result_sections(plan: Plan, tr: Translator, fire: str | None = None) -> list[Section]:
    """A section that has nothing to show for this plan is left out."""
    compliance = tables.compliance_table(plan, tr, fire=fire)
    sections = [
        _schedule(plan, tr, fire),
        _water(plan, tr, fire),
        _map(plan, tr, fire),
        *_orders(plan, tr, fire),
        _air_operations(plan, tr, fire),
        Section(tr("Compliance"), [tables.compliance_note(plan, tr)], [compliance]),
        _line(plan, tr, fire),
        _at_work(plan, tr, fire),
        _line_per_period(plan, tr, fire),
        _workings(plan, tr, fire),
    ]
    return [each for each in sections if each is not None]


def _schedule(plan: Plan, tr: Translator, fire: str | None) -> Section:
    operation = plan.operation
    names = [each.name for each in gantt_order(plan, fire=fire)]
    # Each group's heading and each fire takes a row too, and at worst every resource has a group of its own.
    other_rows = sum(count for count in (len(operation.groups), len(fires_in(operation, fire))) if count > 1)
    per_page = max(GANTT_ROWS_PER_PAGE // 2, GANTT_ROWS_PER_PAGE - other_rows)
    unused = [
        f"{tr('Not used: {names}.', names=', '.join(names))} {reason[0].upper()}{reason[1:]}."
        for reason, names in unused_by_reason(plan, tr).items()
    ]
    return Section(
        tr("Schedule"),
        figures=[charts.gantt_chart(plan, tr, page, fire=fire) for page in _pages(names, per_page)],
        notes=unused if fire is None else [],
        tables=[tables.schedule_table(plan, tr, fire=fire)],
        folded=True,
    )


def _map(plan: Plan, tr: Translator, fire: str | None) -> Section | None:
    """Never with a background: a report is passed on, and must neither need a server nor give away its address."""
    if not charts.has_map(plan.operation, fire):
        return None
    views = [False, True] if charts.has_close_up(plan, fire) else [False]
    return Section(tr("Map"), figures=[charts.plan_map(plan, tr, fire, each, background=False) for each in views])


def _orders(plan: Plan, tr: Translator, fire: str | None) -> list[Section]:
    operation = plan.operation
    fires = fires_in(operation, fire)
    times = [] if operation.setting.start else [tr("Times are hours and minutes from the start of the plan.")]
    in_time_order = [tables.orders_table(plan, tr, fire=fire)]
    if len(operation.fires) == 1 and not has_places(operation):
        return [Section(tr("Orders"), times, in_time_order)]
    sections = [
        Section(tr("Orders by aircraft"), times, briefings=briefings(plan, tr, fire=fire)),
        Section(tr("Orders in time order"), times, in_time_order, folded=len(fires) > 1),
    ]
    if len(fires) > 1:
        parts = [
            Section(
                fire_title(operation, each, tr), tables=[tables.orders_table(plan, tr, fire=each.name)], folded=True
            )
            for each in fires
        ]
        sections.append(Section(tr("Orders by fire"), subsections=parts))
    return sections


def _air_operations(plan: Plan, tr: Translator, fire: str | None) -> Section:
    """The columns on places make a second table, since all would not fit across the page."""
    table = tables.air_operations_table(plan, tr, fire)
    naming = 1 + (len(plan.operation.fires) > 1)
    parts = [table]
    if has_places(plan.operation) and len(table):
        parts = split_wide(table, len(table.columns) - naming - _COLUMNS_OF_PLACES, naming)
    return Section(tr("Air operations (ICS 220)"), facts=tables.air_operations_fields(plan, tr, fire), tables=parts)


def _water(plan: Plan, tr: Translator, fire: str | None) -> Section | None:
    if not (fronts := water_fronts(plan.operation, fire)):
        return None
    return Section(
        tr("Water wanted and dropped"),
        [tr("A surplus in one period does not make up for a gap in another.")],
        [tables.water_table(plan, tr, fire)],
        _paged(fronts, lambda page: charts.water_chart(plan, tr, page)),
        folded=True,
    )


def _line(plan: Plan, tr: Translator, fire: str | None) -> Section | None:
    if not (fires := perimeter_fires(plan.operation, fire)):
        return None
    return Section(
        tr("Line built against perimeter"),
        [tr("The fire is contained when the line built reaches the perimeter.")],
        [tables.line_table(plan, tr, fire)],
        _paged(fires, lambda page: charts.line_chart(plan, tr, page)),
        folded=True,
    )


def _at_work(plan: Plan, tr: Translator, fire: str | None) -> Section:
    fires = [each for each in fires_in(plan.operation, fire) if groups_at(plan, each)]
    groups = max((len(groups_at(plan, each)) for each in fires), default=1)
    if len(fires) > 1:
        figures = _paged(fires, lambda page: charts.at_work_chart(plan, tr, fire=page), PANELS_PER_PAGE // groups)
    else:
        pages = [page for each in fires for page in _pages(groups_at(plan, each), PANELS_PER_PAGE)]
        figures = [charts.at_work_chart(plan, tr, page, fire) for page in pages]
    table = tables.at_work_table(plan, tr, fire)
    return Section(tr("At work against the minimum and maximum"), tables=[table], figures=figures, folded=True)


def _line_per_period(plan: Plan, tr: Translator, fire: str | None) -> Section | None:
    """For a lone fire. With several it would double the pages of charts, and each fire's own report has it."""
    if len(perimeter_fires(plan.operation, fire)) != 1:
        return None
    return Section(
        tr("Line built per period"),
        tables=[tables.line_per_period_table(plan, tr, fire)],
        figures=[charts.line_per_period_chart(plan, tr, fire)],
        folded=True,
    )


def _workings(plan: Plan, tr: Translator, fire: str | None) -> Section | None:
    table = tables.working_table(plan.operation, tr, fire, plan.visits)
    return Section(tr("Derived figures"), [working_note(plan.operation, tr)], [table]) if len(table) else None


def _paged(
    fires: Sequence[Fire], chart: Callable[[tuple[str, ...]], go.Figure], per_page: int = PANELS_PER_PAGE
) -> list[go.Figure]:
    return [chart(tuple(each.name for each in page)) for page in _pages(fires, max(1, per_page))]


def _pages(items: Sequence[T], most: int) -> list[Sequence[T]]:
    """As few pages as will do, of even length. There is always one."""
    count = max(1, math.ceil(len(items) / most))
    return [items[page * len(items) // count : (page + 1) * len(items) // count] for page in range(count)]
