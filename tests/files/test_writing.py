from io import BytesIO

import pytest
from openpyxl import load_workbook

from asf_core.files import COLUMNS, read_incident, safe_file_name, template_rows, to_csv, to_xlsx
from asf_core.files.write import short_template_rows
from tests.files.tables import upload

FORMULAS = ["=1+1", "+1", "-1", "@A1", "\t=1"]


def test_text_is_never_a_formula_and_numbers_stay_numbers():
    assert to_csv([[*FORMULAS, -1.5]]).decode("utf-8-sig") == "'=1+1,'+1,'-1,'@A1,'=1,-1.5\r\n"
    (row,) = load_workbook(BytesIO(to_xlsx({"a": [[*FORMULAS, -1.5]]})))["a"].iter_rows()
    assert [(cell.data_type, cell.quotePrefix) for cell in row] == [("s", True)] * 5 + [("n", False)]


def test_a_number_is_never_written_so_that_it_looks_like_thousands():
    assert to_csv([[1.125, 1125.0, 0.125]], "comma").decode("utf-8-sig") == "1,1250;1125;0,125\r\n"


def test_templates_have_every_column_and_read_without_a_remark():
    rows = template_rows()
    assert [*rows["aircraft"][0], *rows["fire"][0]] == [*COLUMNS["aircraft"], *COLUMNS["fire"]]
    assert {name for name, _ in rows["regulation"][1:]} == set(COLUMNS["regulation"])
    assert not read_incident(*(upload(to_csv(each)) for each in rows.values())).notices
    assert not read_incident(upload(to_xlsx(rows))).notices


@pytest.mark.parametrize(
    ("name", "safe"),
    [
        ("Peña Alta 2", "Peña-Alta-2"),
        ('../a\\b:"c"\r\n', "a-b-c"),
        ("...", "incident"),
        ("nul", "incident-nul"),
        ("x" * 99, "x" * 60),
    ],
)
def test_safe_file_name(name, safe):
    assert safe_file_name(name, ".csv") == f"{safe}.csv"


def test_the_templates_to_download_hold_only_what_one_fire_needs():
    rows = short_template_rows()
    assert (len(rows["aircraft"][0]), len(rows["fire"][0]), len(rows["regulation"][1:])) == (19, 6, 18)
    assert not {"type", "latitude", "fire", "front"} & {*rows["aircraft"][0], *rows["fire"][0]}
    assert read_incident(upload(to_xlsx(rows))) == read_incident(upload(to_xlsx(template_rows())))
