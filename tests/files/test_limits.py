from io import BytesIO
from zipfile import ZIP_BZIP2, ZIP_DEFLATED, ZipFile

import pytest

from asf_core import InputError
from asf_core.files.sources.archives import MAX_UNPACKED_BYTES, unzip
from asf_core.files.sources.upload import MAX_FILE_BYTES, load
from asf_core.files.tables.parsed import MAX_PROBLEMS
from tests.files.tables import AIRCRAFT, HEADER, cells, incident, problems, read, upload, with_xml, workbook


def fleet(count, cost="1"):
    return HEADER + "".join(f"\na{index},{cost},1,5" for index in range(count))


def fire(count):
    return "period,SP,NVC" + "".join(f"\n{period + 1},1,1" for period in range(count))


def test_the_largest_incident_is_read_and_one_more_is_refused():
    largest = incident(fleet(500), fire(1000))
    assert (len(largest.aircraft), largest.periods) == (500, 1000)
    assert problems(aircraft=fleet(501), fire=fire(1001)) == [
        "fleet.csv: There are more than 500 resources. Remove some.",
        "fire.csv: There are more than 1000 periods. Use longer periods.",
    ]


def test_file_size(tmp_path):
    (path := tmp_path / "big.csv").write_bytes(b" " * MAX_FILE_BYTES)
    assert len(load(path).data) == MAX_FILE_BYTES
    path.write_bytes(b" " * (MAX_FILE_BYTES + 1))
    with pytest.raises(InputError, match="larger than 5 MB"):
        read(path.read_bytes())
    with pytest.raises(InputError, match="larger than 5 MB"):
        load(path)


@pytest.mark.parametrize("text", ["a," * 1_000_000, "a,b\n" * 20_001], ids=["columns", "rows"])
def test_too_many_cells(text):
    with pytest.raises(InputError, match="more than 20,000 rows, 2,000 columns"):
        read(text)


def test_the_list_of_errors_is_capped():
    found = problems(aircraft=fleet(400, cost="x"))
    assert (len(found), found[-1]) == (MAX_PROBLEMS + 1, "There are more errors. Correct these first.")


@pytest.mark.parametrize(
    ("xml", "says"),
    [
        (b" " * MAX_UNPACKED_BYTES, "Unpacked, the file is larger than 25 MB"),
        (b"<row/>" * 100_001, "too many cells or formats"),
        (b"<row>" + b"<c/>" * 100_001 + b"</row>", "too many cells or formats"),
        (b'<row><c r="XFD9"/></row>' * 200, "more than 20,000 rows"),
    ],
    ids=["bomb", "rows", "long row", "far columns"],
)
def test_a_small_workbook_that_unpacks_to_a_huge_one(xml, says):
    with pytest.raises(InputError, match=says):
        read(with_xml(workbook({"a": cells(AIRCRAFT)}), b"</sheetData>", xml + b"</sheetData>"))


def test_too_many_sheets():
    with pytest.raises(InputError, match="more than 30 sheets"):
        read(workbook({f"s{index}": [] for index in range(31)}))


def packed(method):
    with ZipFile(data := BytesIO(), "w", method) as archive:
        archive.writestr("a", b"x" * 70_000)
    return data.getvalue()


def test_an_archive_that_understates_its_size_or_cannot_be_bounded_is_refused():
    assert unzip(upload(packed(ZIP_DEFLATED))) == {"a": b"x" * 70_000}
    lying = packed(ZIP_DEFLATED).replace((70_000).to_bytes(4, "little"), (10).to_bytes(4, "little"))
    for data in (lying, packed(ZIP_BZIP2)):
        with pytest.raises(InputError, match="damaged"):
            unzip(upload(data))
