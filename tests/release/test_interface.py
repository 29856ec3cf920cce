"""Everything that release 1.0.0 offered still works where it was."""

import json
from pathlib import Path

import pytest

from asf_core.files import COLUMNS
from pages.common.navigation import TITLES, script_of
from tests.release.interface import breaks, describe
from tests.shared_files import SHARED, needs_shared

RELEASE = Path(__file__).parent / "1.0.0"
INTERFACE = json.loads((RELEASE / "interface.json").read_text(encoding="utf-8"))
FACTS = json.loads((RELEASE / "facts.json").read_text(encoding="utf-8"))


def broken(interface):
    for key, then in interface.items():
        try:
            yield from (f"{key}: {fault}" for fault in breaks(then, describe(key)))
        except (ImportError, AttributeError):
            yield f"{key} is gone"


def test_every_name_parameter_member_and_flag_is_still_there():
    assert list(broken(INTERFACE)) == []


@needs_shared
def test_the_reference_list_of_the_interface_holds_too():
    reference = json.loads((SHARED / "interface-1.0.0.json").read_text(encoding="utf-8"))
    for entry in reference.values():
        if "qualname" in [name for name, _, _ in entry["parameters"]]:
            entry["parameters"] = []  # an enumeration's are Python's own
    assert list(broken(reference)) == []


def test_every_page_keeps_its_address():
    assert [page for page in FACTS["pages"] if page not in TITLES or not script_of(page).is_file()] == []


def test_every_column_keeps_its_name_and_its_aliases():
    for table, columns in FACTS["columns"].items():
        assert set(columns) <= set(COLUMNS[table])
        assert [alias for name in columns for alias in columns[name] if alias not in COLUMNS[table][name].aliases] == []


A, B = ["a", "POSITIONAL_OR_KEYWORD", True], ["b", "POSITIONAL_OR_KEYWORD", False]


@pytest.mark.parametrize(
    ("parameters", "members", "fault"),
    [
        ([A, B, ["c", "KEYWORD_ONLY", False]], ["size", "more"], None),
        ([A, B], [], "size is gone"),
        ([A], ["size"], "the parameter b is gone"),
        ([A, ["c", B[1], False], B], ["size"], "the parameter b has moved"),
        ([A, ["b", "KEYWORD_ONLY", False]], ["size"], "the parameter b is passed in another way"),
        ([A, ["b", B[1], True]], ["size"], "the parameter b is now required"),
        ([A, B, ["c", "KEYWORD_ONLY", True]], ["size"], "the new parameter c is required"),
    ],
)
def test_each_kind_of_break_is_found(parameters, members, fault):
    found = breaks({"parameters": [A, B], "members": ["size"]}, {"parameters": parameters, "members": members})
    assert list(found) == ([fault] if fault else [])
