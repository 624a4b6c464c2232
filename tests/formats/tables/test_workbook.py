"""openpyxl is the independent reader."""

import io
import time
from xml.sax.saxutils import quoteattr

import openpyxl
import pytest

from panacea_lmf import convert
from panacea_lmf.editing.applying.apply import apply
from panacea_lmf.errors import DataError
from panacea_lmf.files.spreadsheet import read_sheets
from panacea_lmf.formats.tables import workbook_layout
from panacea_lmf.formats.tables.workbook import write_workbook
from tests.conftest import SAMPLES, scanned

AWKWARD = [
    *("007", "=1+1", "SEPT2", "1-2", "TRUE", "1e5", "+39", "-ismo", "@home", "#NAME?", "'s", "1,5", "1.000", "50%"),
    *("{=A1}", "https://example.org/a", "<r>a&b</r>", " padded ", "two\nlines", "a\tb", "e\u0301", "語", "_x0041_"),
]


def feats(**pairs):
    return "".join(f"<feat att={quoteattr(name)} val={quoteattr(value)}/>" for name, value in pairs.items())


def entry(lemma, inner="", **own):
    return f"<LexicalEntry>{feats(**own)}<Lemma>{feats(writtenForm=lemma)}</Lemma>{inner}</LexicalEntry>"


def lexicon(*items, **header):
    body = f"<GlobalInformation/><Lexicon>{feats(**header)}{''.join(items)}</Lexicon>"
    return f'<LexicalResource dtdVersion="16">{body}</LexicalResource>'


@pytest.fixture
def written(tmp_path):
    def write(source, table=None):
        if isinstance(source, str):
            (tmp_path / "in.xml").write_text(source, encoding="utf-8")
            source = tmp_path / "in.xml"
        write_workbook(scanned(source), tmp_path / "out.xlsx", table)
        return openpyxl.load_workbook(tmp_path / "out.xlsx")

    return write


def columns(sheet):
    return {name: list(cells) for name, *cells in zip(*sheet.values, strict=True)}


def test_a_sheet_for_each_kind(written):
    book = written(SAMPLES / "multilevel-it.xml")
    assert book.sheetnames == ["subcat", "multiword", "classes", "metadata"]
    assert columns(book["subcat"])["freq"] == [0.81, 0.07, 0.46, 0.38, 0.14]
    assert columns(book["multiword"])["logLikelihood"] == [4410.6]
    assert columns(book["classes"])["hum"] == [0.89, -0.71, -0.58, -0.75]
    metadata = columns(book["metadata"])
    assert metadata["value"][metadata["feature"].index("version")] == "1.0"
    for sheet in book:
        assert list(columns(sheet))[-3:] == ["#remarks", "delete", "key"]
        assert len(set(columns(sheet)["key"])) == sheet.max_row - 1
        assert (sheet.freeze_panes[1:], sheet.auto_filter.ref) == ("2", sheet.dimensions)
    assert book["multiword"].column_dimensions["A"].width > len("luogo di lavoro")
    assert written(SAMPLES / "multilevel-it.xml", "entries").sheetnames == ["entries", "metadata"]


def test_sheets_of_plain_lmf(written):
    inner = f"<WordForm>{feats(writtenForm='as')}</WordForm>"
    inner += f"<Sense><Equivalent>{feats(writtenForm='b')}</Equivalent></Sense>"
    assert written(lexicon(entry("a", inner))).sheetnames == ["entries", "forms", "senses", "translations", "metadata"]
    assert written(lexicon(entry("a"))).sheetnames == ["entries", "metadata"]


def test_text_stays_text(written, tmp_path):
    sheet = written(lexicon(*map(entry, AWKWARD)))["entries"]
    assert {(cell.data_type, cell.number_format) for cell in sheet["A"]} == {("s", "@")}
    assert columns(sheet)["lemma"][:-1] == AWKWARD[:-1]  # openpyxl does not undo the escape of the last
    assert [row[0] for row in read_sheets(tmp_path / "out.xlsx")[0].rows[1:]] == AWKWARD


def test_only_known_measures_are_numbers(written):
    figures = ["0.50", "1E-05", "007", "12345678901234567890", "1e-999", "many", "0"]
    found = columns(written(lexicon(*(entry("a", freq=one, code="12", mine="1.5") for one in figures)))["entries"])
    assert found["freq"] == [0.5, 1e-5, "007", "12345678901234567890", "1e-999", "many", 0]
    assert (found["code"][0], found["mine"][0]) == ("12", "1.5")


def test_text_that_looks_like_the_markup_of_a_workbook_is_kept(written, tmp_path):
    written(lexicon(entry("<r><t>a & b</t></r>")))
    assert read_sheets(tmp_path / "out.xlsx")[0].rows[1][0] == "<r><t>a & b</t></r>"


def test_repeated_columns_are_side_by_side_long_texts_wrap_and_shared_cells_are_shaded(written):
    def text(tag, words):
        return f"<{tag}>{feats(text=words)}</{tag}>"

    own = f"<Sense>{feats(note='n')}{text('SenseExample', 'e')}{text('Definition', 'long ' * 30)}</Sense>"
    twice = f"<Sense>{text('Definition', 'one')}{text('Definition', 'two')}</Sense>"
    synset = f'<Synset id="y">{text("Definition", "shared")}</Synset>'
    sheet = written(lexicon(entry("a", own + twice), entry("b", '<Sense synset="y"/>'), synset))["senses"]
    assert list(columns(sheet))[:5] == ["lemma", "partOfSpeech", "definition", "definition#2", "example"]
    assert sheet["C2"].alignment.wrap_text
    shaded = {cell.coordinate for row in sheet.iter_rows(min_row=2) for cell in row if cell.fill.patternType}
    assert shaded == {"A2", "A3", "C4"}


def test_labels_have_a_list_and_scores_none(written):
    def offered(name):
        sheet = written(SAMPLES / name)["classes"]
        rules = [rule for rule in sheet.data_validations.dataValidation if rule.formula1 == '"yes,no,unknown"']
        return {sheet.cell(1, area.min_col).value for rule in rules for area in rule.sqref}

    assert (offered("classes-filtered.xml"), offered("classes-scored.xml")) == ({"event", "hum", "loc"}, set())


def test_equal_input_gives_equal_bytes(written, tmp_path, monkeypatch):
    book = written(SAMPLES / "subcat-it.xml")
    later = time.time() + 86400
    monkeypatch.setattr(time, "time", lambda: later)
    write_workbook(scanned(SAMPLES / "subcat-it.xml"), again := io.BytesIO())
    assert again.getvalue() == (tmp_path / "out.xlsx").read_bytes()
    assert book.properties.created.year == book.properties.modified.year == 1980


def test_too_many_rows_are_refused(written, tmp_path, monkeypatch):
    monkeypatch.setattr(workbook_layout, "MOST_ROWS", 3)
    with pytest.raises(DataError, match="sheet entries: the table has 3 rows, and a sheet holds 2"):
        written(lexicon(*map(entry, "abc")))
    assert not (tmp_path / "out.xlsx").exists()


def test_a_text_too_long_for_a_cell_is_named_and_survives(written, tmp_path):
    book = written(lexicon(entry("a", note="x" * 32767), entry("b", note="x" * 32768)))
    assert columns(book["entries"])["note"] == ["x" * 32767, "=NA()"]
    assert "sheet entries, cell C3 (note)" in convert(tmp_path / "in.xml", io.BytesIO(), to="xlsx").notices[-1]
    assert apply(tmp_path / "in.xml", tmp_path / "out.xlsx").changes == []
