"""The report's sections on the plan itself."""

import math
from collections.abc import Sequence

from asf_core.i18n import Translator
from asf_core.plan import Plan
from asf_core.views import charts, tables
from asf_core.views.report.section import Section
from asf_core.views.stretches import engaged_aircraft

# What fits on one A4 page under a heading.
GANTT_ROWS_PER_PAGE = 38
GROUPS_PER_PAGE = 4


def result_sections(plan: Plan, tr: Translator) -> list[Section]:
    times = [] if plan.incident.setting.start else [tr("Times are hours and minutes from the start of the plan.")]
    return [
        _schedule(plan, tr),
        Section(tr("Orders"), times, [tables.orders_table(plan, tr)]),
        Section(
            tr("Air operations (ICS 220)"),
            facts=tables.air_operations_fields(plan, tr),
            tables=[tables.air_operations_table(plan, tr)],
        ),
        Section(tr("Compliance"), [tables.compliance_note(plan, tr)], [tables.compliance_table(plan, tr)]),
        Section(
            tr("Line built against perimeter"),
            [tr("The fire is contained when the line built reaches the perimeter.")],
            [tables.line_table(plan, tr)],
            [charts.line_chart(plan, tr)],
            folded=True,
        ),
        Section(
            tr("At work against the minimum and maximum"),
            tables=[tables.at_work_table(plan, tr)],
            figures=[charts.at_work_chart(plan, tr, page) for page in _pages(plan.incident.groups, GROUPS_PER_PAGE)],
            folded=True,
        ),
        Section(
            tr("Line built per period"),
            tables=[tables.line_per_period_table(plan, tr)],
            figures=[charts.line_per_period_chart(plan, tr)],
            folded=True,
        ),
    ]


def _schedule(plan: Plan, tr: Translator) -> Section:
    names = [each.name for each in engaged_aircraft(plan)]
    headings = len(plan.incident.groups) if len(plan.incident.groups) > 1 else 0
    # Each group's heading takes a row too, and at worst every resource has a group of its own.
    per_page = max(GANTT_ROWS_PER_PAGE // 2, GANTT_ROWS_PER_PAGE - headings)
    unused = [each.name for each in plan.incident.aircraft if each.name not in names and not each.left_out]
    return Section(
        tr("Schedule"),
        figures=[charts.gantt_chart(plan, tr, page) for page in _pages(names, per_page)],
        notes=[tr("Not used: {names}.", names=", ".join(unused))] if unused else [],
        tables=[tables.schedule_table(plan, tr)],
        folded=True,
    )


def _pages(items: Sequence[str], most: int) -> list[Sequence[str]]:
    """As few pages as will do, of even length. There is always one."""
    count = max(1, math.ceil(len(items) / most))
    return [items[page * len(items) // count : (page + 1) * len(items) // count] for page in range(count)]
