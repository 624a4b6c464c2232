"""Rows that are made in batches and in two processes must be those that one plain pass would give."""

import csv
import io

import openpyxl
import pytest

from panacea_lmf import DataError, convert, validate
from panacea_lmf.formats.tables import gathering, row_store, sheet, workbook_layout
from tests.lexica import entry, lexicon, run, stream


@pytest.fixture(params=[False, True], ids=["one process", "two processes"])
def in_small_batches(request, monkeypatch):
    monkeypatch.setattr(row_store, "_ROWS_IN_A_BATCH", 2)
    monkeypatch.setattr(gathering, "is_large", lambda source: request.param)


def rows_of(text, **options):
    return list(csv.DictReader(io.StringIO(run(convert, text, to="tsv", **options)[0]), delimiter="\t"))


def test_columns_that_appear_late(in_small_batches):
    words = [entry(f"w{number}", id=f"e{number}", **{f"f{number // 3}": number}) for number in range(10)]
    rows = rows_of(lexicon(*words))
    assert list(rows[0]) == ["lemma", "partOfSpeech", "f0", "f1", "f2", "f3", "id", "languageID"]
    filled = [{name: cell for name, cell in row.items() if cell} for row in rows]
    assert filled == [{"lemma": f"w{n}", f"f{n // 3}": str(n), "id": f"e{n}", "languageID": "it"} for n in range(10)]


@pytest.mark.parametrize("lemmas", ["abcdeaa", "aabcdef", "abcdeff"])
def test_homographs_are_numbered_across_the_whole_lexicon(in_small_batches, lemmas):
    expected = [f"#{lemmas[: n + 1].count(word)}" if lemmas.count(word) > 1 else "" for n, word in enumerate(lemmas)]
    assert [row["id"] for row in rows_of(lexicon(*map(entry, lemmas)))] == expected


@pytest.mark.parametrize("value", [" a", "a ", "a\u00a0", 'say "a"', "a\tb", "e\u0301", "'=a"])
def test_a_cell_that_reading_would_change_is_quoted(in_small_batches, value):
    table = run(convert, lexicon(entry("a", id="a", note=value), entry("b", id="b")), to="tsv")[0]
    assert '\t"' + value.replace('"', '""') + '"\t' in table


MIXED = "collocation,count\nred tape,5\ntape,9\ngate,2\nnight shift,3\n"


def test_rows_that_a_table_cannot_hold_are_named_in_a_warning(cli, tmp_path):
    (path := tmp_path / "terms.csv").write_text(MIXED)
    (warning,) = cli("-q", "convert", path, "--to", "tsv").err.splitlines()
    assert warning.startswith("warning: ") and warning.endswith("lines 3 and 4")


def test_a_workbook_holds_them_in_a_further_sheet():
    result = convert(stream(MIXED), book := io.BytesIO(), to="xlsx")
    assert {"tape", "gate"} <= {row[0] for row in openpyxl.load_workbook(book)["entries"].values}
    assert not any("left out" in notice for notice in result.notices)


def test_a_list_of_collocations_without_spaces_is_written_as_entries():
    assert [row["absoluteFrequency"] for row in rows_of("collocation,count\n红茶,5\n湖水,9\n")] == ["5", "9"]


def test_a_workbook_that_could_not_be_read_back_is_refused(monkeypatch):
    monkeypatch.setattr(workbook_layout, "MOST_CELLS", 100)
    with pytest.raises(DataError, match="cannot be read back"):
        run(convert, lexicon(*(entry(f"w{number}") for number in range(30))), to="xlsx")


def test_a_cell_has_the_same_limit_as_any_value(monkeypatch):
    monkeypatch.setattr(sheet, "MAX_VALUE_LENGTH", 20)
    (finding,) = validate(stream("lemma\tnote\na\tb\nc\t" + "x" * 21)).findings
    assert (finding.code, finding.line) == ("limit-exceeded", 3)


def test_each_error_of_a_table_is_a_finding():
    findings = validate(stream("lemma\tscf-type\tfreq\na\tf\tone\nb\tf\ttwo\n")).findings
    assert [(finding.line, "\n" in finding.message) for finding in findings] == [(2, False), (3, False)]


def test_convert_and_apply_read_the_delete_column_alike():
    table = "lemma\tpartOfSpeech\tid\tlanguageID\tdelete\na\t\t\tit\tkeep\nb\t\t\tit\tx\n"
    assert [row["lemma"] for row in rows_of(table)] == ["a"]
    with pytest.raises(DataError, match="whether to delete the row"):
        rows_of(table.replace("keep", "maybe"))
