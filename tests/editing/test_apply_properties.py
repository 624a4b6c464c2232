import io
import os
import random
import shutil

import pytest
from lxml import etree

from panacea_lmf.editing.applying.apply import apply
from panacea_lmf.errors import DataError
from panacea_lmf.formats.tables.export import TableExport
from panacea_lmf.formats.tables.specs import TABLES
from tests.conftest import ROOT, SAMPLES, scanned
from tests.editing.sheets import applied, exported, filled, markup
from tests.lexicon.generator import draw, written
from tests.lexicon.oracle import FIGURES

LEXICA = [path for path in sorted(SAMPLES.rglob("*.xml")) if b"<LexicalEntry" in path.read_bytes()]
LEXICA.append(ROOT / "tests/stored/merge-runs-v1.xml")
DTD = etree.DTD(str(ROOT / "schemas/lmf-16.dtd"))
EDITED = [
    ("samples/subcat-it.xml", "subcat"),
    ("samples/subcat-es.xml", "subcat"),
    ("samples/multiword-it.xml", "multiword"),
    ("samples/multiword-it.xml", "entries"),
    ("samples/classes-scored.xml", "classes"),
    ("samples/classes-scored.xml", "senses"),
    ("samples/multilevel-it.xml", "subcat"),
    ("samples/multilevel-it.xml", "classes"),
    ("tests/stored/merge-runs-v1.xml", "multiword"),
]


def assert_untouched_tables_change_nothing(path, ways=((True, "\t"), (False, ","))):
    lexicon, text = scanned(path), path.read_bytes()
    for table in TABLES:
        for keys, separator in ways:
            if table == "subcat" and not lexicon.document.dialect and names_a_missing_frame(path):
                with pytest.raises(DataError, match="has that id"):
                    TableExport(lexicon, table, keys)
                continue
            export = TableExport(lexicon, table, keys)
            if export.row_count:
                export.write(sheet := io.BytesIO(), separator, guard=separator == ",")
                result = apply(path, io.BytesIO(sheet.getvalue()), after := io.BytesIO())
                assert (result.changes, result.kept, result.missing) == ([], [], 0), (path, table, keys)
                if not lexicon.document.dialect and etree.parse(str(path)).docinfo.encoding.upper() == "UTF-8":
                    assert after.getvalue() == text, path


def names_a_missing_frame(path):
    tree = etree.parse(str(path))
    named = " ".join(tree.xpath("//SyntacticBehaviour/@subcategorizationFrames")).split()
    return not set(named) <= set(tree.xpath("//SubcategorizationFrame/@id"))


@pytest.mark.parametrize("path", LEXICA, ids=lambda path: path.name)
def test_untouched_tables_change_no_sample(path):
    assert_untouched_tables_change_nothing(path)


def test_untouched_tables_change_no_small_reference_lexicon(reference):
    paths = [path for path in sorted(reference.glob("lmf/*/*.xml")) if path.stat().st_size < 60_000]
    paths = [path for path in paths if is_well_formed(path)]
    assert len(paths) > 10
    for path in paths:
        assert_untouched_tables_change_nothing(path)


def is_well_formed(path):
    try:
        etree.parse(str(path))
    except etree.XMLSyntaxError:
        return False
    return True


def editable(rows):
    """Columns whose cells belong to one row alone."""
    fixed = ("lemma", "partOfSpeech", "id", "languageID", "key", "synset", "entryType", "MWEPattern", "lemmaPair")
    return [name for name in rows[0] if name not in fixed and not name.startswith(("entry.", "lemma.", "component"))]


def new_value(chance, name, old):
    if name.endswith("optionality"):
        return {"yes": "no"}.get(old, "yes")
    if name.endswith("position"):
        return str(chance.randrange(10, 99))
    if name in ("domain", "source"):
        return f"field{chance.randrange(10**6)}"
    return f"0.{chance.randrange(1000, 9999)}7" if chance.random() < 0.8 else ""


@pytest.mark.parametrize(("name", "table"), EDITED)
@pytest.mark.parametrize("seed", range(12))
def test_random_edits_in_shuffled_rows_give_exactly_those_changes(tmp_path, name, table, seed):
    chance, path = random.Random(seed), shutil.copy(ROOT / name, tmp_path / "lexicon.xml")
    rows, edits = exported(path, table), set()
    for _ in range(chance.randrange(1, 7)):
        number = chance.randrange(len(rows))
        row = rows[number]
        column = chance.choice([name for name in editable(rows) if row[name]] or ["lemma"])
        if column == "lemma" or (number, column) in edits:
            continue
        if (new := new_value(chance, column, row[column])) or (table == "subcat" and column != "scf-type"):
            row[column] = new
            edits.add((number, column))
    result, target = applied(path, chance.sample(rows, len(rows)))
    assert filled(exported(target, table)) == filled(rows)
    assert len([change for change in result.changes if change.row]) == len(edits)
    assert DTD.validate(etree.parse(str(target)))


@pytest.mark.parametrize(("name", "table"), EDITED[:6])
@pytest.mark.parametrize("keys", [True, False])
@pytest.mark.parametrize("seed", range(4))
def test_changed_figures_leave_all_other_markup_as_it_was(tmp_path, name, table, keys, seed):
    chance, path = random.Random(seed), shutil.copy(ROOT / name, tmp_path / "lexicon.xml")
    rows, wanted = exported(path, table, keys), []
    cells = [(row, name) for row in rows for name in ("freq", "absoluteFrequency", "loc") if row.get(name)]
    for row, column in chance.sample(cells, 3):
        new = f"0.{chance.randrange(1000, 9999)}7"
        wanted.append((column, row[column], new))
        row[column] = new
    _, target = applied(path, chance.sample(rows, len(rows)))
    pairs = zip(markup(path), markup(target), strict=True)
    assert sorted((old[1]["att"], old[1]["val"], new[1]["val"]) for old, new in pairs if old != new) == sorted(wanted)


@pytest.mark.parametrize(("name", "table"), [EDITED[0], EDITED[1], EDITED[2], EDITED[4], EDITED[5]])
@pytest.mark.parametrize("seed", range(4))
def test_rows_that_are_deleted_and_added_again_make_the_same_table(tmp_path, name, table, seed):
    chance, path = random.Random(seed), shutil.copy(ROOT / name, tmp_path / "lexicon.xml")
    rows = exported(path, table)
    gone = chance.sample(rows, 2)
    _, target = applied(path, [{**row, "delete": "x" if row in gone else ""} for row in rows])
    left = exported(target, table)
    assert [row for row in filled(left) if len(row) > 4] == filled(row for row in rows if row not in gone)
    _, target = applied(target.rename(path), [*left, *({**row, "key": ""} for row in gone)])
    assert sorted(map(sorted, map(dict.items, filled(exported(target, table))))) == sorted(
        map(sorted, map(dict.items, filled(rows)))
    )
    assert DTD.validate(etree.parse(str(target)))


@pytest.mark.parametrize("table", ["subcat", "classes", "multiword"])
@pytest.mark.parametrize("seed", range(1, 1 + int(os.environ.get("PANACEA_LMF_SEEDS", "15"))))
def test_an_edit_changes_one_scope_wherever_that_is_written(tmp_path, table, seed):
    chance, path = random.Random(seed), tmp_path / "lexicon.xml"
    path.write_bytes(written(draw(seed), seed))
    rows, wanted = exported(path, table), []
    for row in rows:
        figures = [name for name in row if name.split(".")[-1] in FIGURES and row[name] and "entry." not in name]
        action = chance.choice(["stay", "figure", "figure", "domain", "delete"]) if figures else "stay"
        if action == "figure":
            row[chance.choice(figures)] = f"0.{chance.randrange(1000, 9999)}7"
        elif action == "domain":
            row["domain"] = f"field{chance.randrange(10**6)}"
        row["delete"] = "x" if action == "delete" and wanted and wanted[-1]["lemma"] == row["lemma"] else ""
        wanted += [] if row["delete"] else [row]
    if rows:
        _, target = applied(path, chance.sample(rows, len(rows)))
        assert said_in(exported(target, table)) == said_in(wanted)


def said_in(rows):
    """The rows that have figures, in any order."""
    rows = [row for row in filled(rows) if any(name.split(".")[-1] in FIGURES for name in row)]
    return sorted(sorted(pair for pair in row.items() if pair[0] != "id") for row in rows)
