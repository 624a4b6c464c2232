import datetime

import pytest

from panacea_lmf.files.spreadsheet import ErrorValue
from panacea_lmf.formats.tables.damage import EDITED, SAME, Origin, verdict_on
from tests.editing.sheets import applied, entry, exported, feats, lexicon, markup


def verdict(old, cell, is_number):
    return verdict_on(old, cell, is_number, Origin(is_workbook=not isinstance(cell, str)))


@pytest.mark.parametrize(
    ("old", "cell"),
    [
        ("0.50", "0.5"), ("0.50", 0.5), ("0.00001", "1E-05"), ("0.00001", "1,00E-05"), ("0.25", "0,25"),
        (".0357", 0.0357), ("0.5", "50%"),
        ("1234", "1,234"), ("1.234", "1,234"), ("true", True), ("a", " a "),
        ("0.12345678901234568", 0.123456789012346), ("2012-07-15", datetime.date(2012, 7, 15)), ("a\r\nb", "a\nb"),
    ],
)  # fmt: skip
def test_another_spelling_is_no_edit(old, cell):
    assert verdict(old, cell, True) == SAME


@pytest.mark.parametrize(
    ("old", "cell", "is_number"),
    [
        ("007", "7", False), ("007", 7.0, False), ("1e5", "1.00E+05", False), ("=1+1", "2", False),
        ("-ing", "#NAME?", False), ("-ing", ErrorValue("#NAME?"), False), ("SEPT2", "2-Sep", False),
        ("SEPT2", "09/02/26", False), ("1-2", "02. Jan", False), ("1-2", datetime.date(2026, 1, 2), False),
        ("1-2", "46024", False), ("1.5", "01.05.26", True), ("0.125", "125", True), ("1.234", 1234.0, True),
        ("12.3456", "123.456", True), ("čaj", "?aj", False), ("2012-07-15", "07/15/12", False),
        ("true", "TRUE", False), ("false", "FALSCH", False), ("sand", "SAND", False), ("null", "", False),
        ("miód", "miÃ³d", False), ("słodki", "sÅ‚odki", False), ("13", "13.0", False), ("1.10", 1.1, False),
    ],
)  # fmt: skip
def test_a_mangled_value_is_told_from_an_edit(old, cell, is_number):
    assert verdict(old, cell, is_number) not in (SAME, EDITED)


@pytest.mark.parametrize(
    ("old", "cell", "is_number"),
    [
        ("0.81", "0.8", True), ("0.94", 1.0, True), ("0.5", "5", True), ("120", "121", True), ("7", "007", False),
        ("1-2", "1-3", False), ("may", "might", False), ("2012-07-15", "2012-07-16", False), ("yes", "no", False),
        ("2012-07-15", datetime.date(2012, 7, 16), False), ("0.003", "0.000", True), ("true", "FALSE", True),
        ("0.504", 0.5, True), ("1234.56", 1235.0, True), ("bank ", "bank", False), ("e\u0301", "é", False),
        ("1.2", "1.20", False), ("1", "1,2", False), ("miÃ³d", "miód", False), ("miód", "mid", False),
        ("1-2", datetime.date(2026, 5, 6), False), ("007", ErrorValue("#NAME?"), False), ("1-2", "46100", False),
    ],
)  # fmt: skip
def test_what_no_spreadsheet_does_is_an_edit(old, cell, is_number):
    assert verdict(old, cell, is_number) == EDITED


def test_text_typed_into_a_workbook_is_meant():
    assert verdict_on("007", "7", False, Origin(is_workbook=True)) == EDITED
    assert verdict_on("0.125", 125.0, True, Origin(is_workbook=True, was_never_text=True)) == EDITED


@pytest.mark.parametrize("keys", [True, False])
def test_mangled_lemmas_find_their_entries_and_are_kept(tmp_path, keys):
    mangled = {"007": "7", "SEPT2": "2-Sep", "-ing": "#NAME?", "true": "TRUE"}
    path = lexicon(tmp_path, *[entry(lemma, f"<Sense>{feats(loc=0.125)}</Sense>", tag="n") for lemma in mangled])
    rows = [{**row, "lemma": mangled[row["lemma"]], "loc": "125"} for row in exported(path, "classes", keys)]
    result, target = applied(path, rows)
    assert (result.changes, markup(target)) == ([], markup(path))
    assert {value.original for value in result.kept} == {*mangled, "0.125"}
    assert any("row 2, column A (lemma): kept '007'" in notice for notice in result.notices)


def test_a_column_saved_with_one_decimal_is_no_edit_but_one_such_cell_is(tmp_path):
    scores = ("0.81", "0.07", "0.92", "0.46", "0.38", "0.74")
    path = lexicon(tmp_path, *[entry(f"w{score}", f"<Sense>{feats(loc=score)}</Sense>", tag="n") for score in scores])
    rows = exported(path, "classes")
    shown = [{**row, "loc": f"{float(row['loc']):.1f}"} for row in rows]
    result, _ = applied(path, [*shown[:-1], {**rows[-1], "loc": "0.2"}])
    assert [(change.old, change.new) for change in result.changes] == [("0.74", "0.2")]
    assert [value.original for value in result.kept] == list(scores[:-1])
    assert [change.new for change in applied(path, [shown[0], *rows[1:]])[0].changes] == ["0.8"]


def test_a_figure_set_to_the_end_of_its_scale_is_an_edit_unless_its_column_is_rounded(tmp_path):
    scores = ("0.003", "0.997", "-0.996", "0.456")
    path = lexicon(tmp_path, *[entry(f"w{score}", f"<Sense>{feats(loc=score)}</Sense>", tag="n") for score in scores])

    def new_values(*cells):
        rows = [{**row, "loc": cell} for row, cell in zip(exported(path, "classes"), cells, strict=True)]
        return [change.new for change in applied(path, rows)[0].changes]

    assert new_values("0", "1", "-1", "0.456") == ["0", "1", "-1"]
    assert new_values("0", "1", "-1", "0.46") == []
