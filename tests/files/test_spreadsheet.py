import datetime
import gzip
import io
import zipfile

import openpyxl
import pytest

from panacea_lmf.errors import DataError
from panacea_lmf.files.spreadsheet import ErrorValue, column_letters, is_spreadsheet, read_sheets


def xlsx(path, cells):
    book = openpyxl.Workbook()
    book.active.title = "one"
    for place, value in cells.items():
        book.active[place] = value
    book.create_sheet("empty").sheet_state = "hidden"
    book.save(path)
    return path


def ods(path, rows):
    names = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"' for name in ("office", "table", "text")
    )
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr(
            "content.xml",
            f'<office:document-content {names} xmlns:calcext="urn:x"><office:body><office:spreadsheet>'
            f'<table:table table:name="one">{rows}</table:table>'
            "</office:spreadsheet></office:body></office:document-content>",
        )
    return path


def test_cells_keep_their_type_and_place(tmp_path):
    day = datetime.date(2020, 9, 2)
    cells = {"B2": "007", "C2": 7, "D2": True, "B3": day, "C3": " a\nb ", "D3": "=1+1", "E4": "#NAME?"}
    one, empty = read_sheets(xlsx(tmp_path / "a.xlsx", cells))
    assert (one.name, one.hidden, empty.name, empty.hidden, empty.rows) == ("one", False, "empty", True, [])
    assert one.rows == [
        ["", "", "", "", ""],
        ["", "007", 7.0, True, ""],
        ["", day, " a\nb ", ErrorValue("a formula with no result"), ""],
        ["", "", "", "", ErrorValue("#NAME?")],
    ]
    assert [type(cell) for cell in one.rows[1][1:4]] == [str, float, bool]


def test_ods_with_repeats_and_an_error(tmp_path):
    rows = (
        '<table:table-row table:number-rows-repeated="2"><table:table-cell/></table:table-row><table:table-row>'
        "<table:table-cell/>"
        '<table:table-cell office:value-type="float" office:value="2" table:number-columns-repeated="2"/>'
        '<table:table-cell office:value-type="string" office:string-value="" calcext:value-type="error">'
        '<text:p>#NAME?</text:p></table:table-cell><table:table-cell table:number-columns-repeated="16000"/>'
        '</table:table-row><table:table-row table:number-rows-repeated="1048000">'
        '<table:table-cell table:number-columns-repeated="16384"/></table:table-row>'
    )
    assert read_sheets(ods(tmp_path / "a.ods", rows))[0].rows == [[""] * 4, [""] * 4, ["", 2, 2, ErrorValue("#NAME?")]]


def test_goes_by_content(tmp_path):
    content = xlsx(tmp_path / "a.xlsx", {"A1": "x"}).read_bytes()
    (tmp_path / "b").write_bytes(gzip.compress(content))
    assert is_spreadsheet(tmp_path / "b")
    assert not is_spreadsheet(io.BytesIO(b"PKW\tnoun\n"))
    assert not is_spreadsheet(io.BytesIO())
    assert read_sheets(tmp_path / "b")[0].rows == read_sheets(io.BytesIO(content))[0].rows == [["x"]]


def test_a_far_cell_is_refused(tmp_path):
    with pytest.raises(DataError, match="'one' spans 1,048,576 rows by 16,384 columns"):
        read_sheets(xlsx(tmp_path / "a.xlsx", {"A1": "x", "XFD1048576": "y"}))


@pytest.mark.parametrize(
    "cell",
    [
        '<table:table-cell office:value-type="float" office:value="2" table:number-columns-repeated="16000"/>',
        '<table:table-cell office:value-type="string"><text:p><text:s text:c="99999"/></text:p></table:table-cell>',
    ],
)
def test_vast_repeats_are_refused(tmp_path, cell):
    rows = f'<table:table-row table:number-rows-repeated="1000000">{cell}</table:table-row>'
    with pytest.raises(DataError, match="too much to read"):
        read_sheets(ods(tmp_path / "a.ods", rows))


def test_a_zip_bomb_is_refused(tmp_path):
    path = xlsx(tmp_path / "a.xlsx", {"A1": "x"})
    with zipfile.ZipFile(path, "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/filler.xml", b" " * 20_000_000)
    with pytest.raises(DataError, match="unpacks from"):
        read_sheets(path)


def test_what_is_no_workbook(tmp_path):
    with pytest.raises(DataError, match="cut short"):
        read_sheets(io.BytesIO(xlsx(tmp_path / "a.xlsx", {"A1": "x"}).read_bytes()[:900]))
    with pytest.raises(DataError, match="password"):
        read_sheets(io.BytesIO(b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"))
    with zipfile.ZipFile(tmp_path / "a.zip", "w") as archive:
        archive.writestr("verbs.xml", "<a/>")
    with pytest.raises(DataError, match="no xlsx or ods"):
        read_sheets(tmp_path / "a.zip")


def test_column_letters():
    assert [column_letters(n) for n in range(800)] == [openpyxl.utils.get_column_letter(n + 1) for n in range(800)]
