"""The working of the derived figures, as a table."""

import pandas as pd

from asf_core.i18n import Translator
from asf_core.model import Operation, Visits
from asf_core.views.fires import FireChoice
from asf_core.views.tables.common import Columns, fire_columns, resource_heading
from asf_core.views.workings import working_texts


def working_table(
    operation: Operation, tr: Translator, fire: FireChoice = None, visits: Visits | None = None
) -> pd.DataFrame:
    """One row for each aircraft and fire with a derived figure. Show `working_note` beside it.

    With a plan's `visits`, an aircraft has rows only for the fires that it works.
    """
    rows = working_texts(operation, tr, fire)
    if visits is not None:
        rows = [row for row in rows if any(each.fire == row.fire for each in visits[row.aircraft])]
    columns: Columns = {resource_heading(operation, tr): [each.aircraft for each in rows]}
    columns |= fire_columns(operation, [each.fire for each in rows], tr)
    columns[tr("Arrival")] = [each.arrival for each in rows]
    columns[tr("Loading and rate")] = [each.loading for each in rows]
    columns[tr("Base transit")] = [each.base_transit for each in rows]
    columns[tr("Based on")] = [tr("typical figures") if each.typical else tr("its own figures") for each in rows]
    return pd.DataFrame(columns)
