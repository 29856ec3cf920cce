import re
from pathlib import Path

from asf_core.files import COLUMNS
from tests.files.tables import incident

PAGE = (Path(__file__).parents[2] / "docs/files.md").read_text("utf-8")


def test_every_column_has_a_row():
    documented = {name for first in re.findall(r"^\| (`.*?) \|", PAGE, re.MULTILINE) for name in first.split(", ")}
    assert {f"`{name}`" for columns in COLUMNS.values() for name in columns} <= documented


def test_the_sample_files_read_cleanly():
    read = incident(*re.findall(r"```csv\n(.*?)```", PAGE, re.DOTALL))
    assert (len(read.aircraft), read.periods, read.regulation.max_aircraft, read.notices) == (2, 3, 4, ())
