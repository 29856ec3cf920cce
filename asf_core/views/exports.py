"""The schedule as CSV and Excel files."""

import pandas as pd
from babel.numbers import get_decimal_symbol

from asf_core.files.write import Rows, to_csv, to_xlsx
from asf_core.i18n import Translator
from asf_core.plan import Plan
from asf_core.views import tables
from asf_core.views.answer import headline
from asf_core.views.summary import key_figures


def schedule_csv(plan: Plan, tr: Translator) -> bytes:
    """One row for each stretch, with the separators that a spreadsheet in the reader's language expects."""
    return to_csv(
        _rows(tables.schedule_table(plan, tr)), "comma" if get_decimal_symbol(tr.language) == "," else "point"
    )


def schedule_xlsx(plan: Plan, tr: Translator) -> bytes:
    """A workbook with the schedule first, and then the other tables of the plan."""
    sheets = {
        tr("Schedule"): tables.schedule_table(plan, tr),
        tr("Timetable"): tables.timetable(plan, tr),
        tr("Orders"): tables.orders_table(plan, tr),
        tr("Compliance"): tables.compliance_table(plan, tr),
        tr("Line built"): tables.line_table(plan, tr),
        tr("At work"): tables.at_work_table(plan, tr),
    }
    return to_xlsx({name: _rows(table) for name, table in sheets.items()} | {tr("Summary"): _summary(plan, tr)})


def _rows(table: pd.DataFrame) -> Rows:
    return [list(table.columns), *table.astype(object).to_numpy().tolist()]


def _summary(plan: Plan, tr: Translator) -> Rows:
    return [
        (tr("Result"), headline(plan, tr)),
        *(field for field in tables.air_operations_fields(plan, tr) if field[1]),
        *((figure.label, figure.value, figure.note) for figure in key_figures(plan, tr)),
        *((tr("Warning"), tr(warning)) for warning in plan.warnings),
    ]
