"""The schedule as CSV and Excel files."""

import pandas as pd
from babel.numbers import get_decimal_symbol

from asf_core.files.write import Rows, to_csv, to_xlsx
from asf_core.i18n import Translator
from asf_core.plan import Plan
from asf_core.views import tables
from asf_core.views.answer import headline
from asf_core.views.fires import fire_lines
from asf_core.views.summary import key_figures
from asf_core.views.unused import unused_lines


def schedule_csv(plan: Plan, tr: Translator) -> bytes:
    """One row for each stretch, with the separators that a spreadsheet in the reader's language expects."""
    return to_csv(
        _rows(tables.schedule_table(plan, tr)), "comma" if get_decimal_symbol(tr.language) == "," else "point"
    )


def schedule_xlsx(plan: Plan, tr: Translator) -> bytes:
    """A workbook with the schedule first, and then the other tables of the plan."""
    operation = plan.operation
    sheets = {
        tr("Schedule"): tables.schedule_table(plan, tr),
        tr("Timetable"): tables.timetable(plan, tr),
        tr("Orders"): tables.orders_table(plan, tr),
        tr("Compliance"): tables.compliance_table(plan, tr),
    }
    where_they_have_rows = {
        tr("Line built"): tables.line_table(plan, tr),
        tr("Water"): tables.water_table(plan, tr),
        tr("At work"): tables.at_work_table(plan, tr),
        "ICS 220": tables.air_operations_table(plan, tr),
        tr("Derived figures"): tables.working_table(operation, tr, visits=plan.visits),
    }
    sheets |= {name: table for name, table in where_they_have_rows.items() if len(table)}
    return to_xlsx({name: _rows(table) for name, table in sheets.items()} | {tr("Summary"): _summary(plan, tr)})


def _rows(table: pd.DataFrame) -> Rows:
    return [list(table.columns), *table.astype(object).to_numpy().tolist()]


def _summary(plan: Plan, tr: Translator) -> Rows:
    fires = fire_lines(plan, tr) if len(plan.operation.fires) > 1 else []
    return [
        (tr("Result"), headline(plan, tr)),
        *((each.fire, each.text, each.detail) for each in fires),
        *(field for field in tables.air_operations_fields(plan, tr) if field[1]),
        *((figure.label, figure.value, figure.note) for figure in key_figures(plan, tr)),
        *((tr("Warning"), tr(warning)) for warning in plan.warnings),
        *((tr("Not used"), line) for line in unused_lines(plan, tr)),
        (tr("Compliance"), tables.compliance_note(plan, tr)),
    ]
