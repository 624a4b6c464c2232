"""The synsets and relations tables, both ways."""

import csv
import random

import openpyxl
import pytest
from lxml import etree

from panacea_lmf import apply, convert, validate
from panacea_lmf.errors import DataError
from tests.wordnets.support import ORCHARD, REAL, changed_lines, official_errors, orchard, saved, text_of


@pytest.fixture
def wordnet(tmp_path):
    return saved(tmp_path, ORCHARD)


def exported(source, table, keys=True):
    path = source.with_name("exported.tsv")
    convert(source, path, table=table, keys=keys)
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file, delimiter="\t"))


def applied(wordnet, *tables, **options):
    """Apply the rows in place. Return the lines that have changed."""
    before, paths = text_of(wordnet), []
    for number, rows in enumerate(tables):
        paths.append(wordnet.with_name(f"edited{number}.tsv"))
        with paths[-1].open("w", encoding="utf-8", newline="") as file:
            writer = csv.DictWriter(file, list({name: None for row in rows for name in row}), delimiter="\t")
            writer.writeheader()
            writer.writerows(rows)
    applied.result = apply(wordnet, paths, wordnet, **options)
    return changed_lines(before, text_of(wordnet))


def relation_line(sign, name, target, tag="SynsetRelation"):
    return f'{sign} <{tag} relType="{name}" target="{target}"/>'


def row_of(rows, *cells):
    return next(row for row in rows if tuple(row.values())[: len(cells)] == cells)


def test_the_tables_show_what_the_file_has(wordnet):
    synsets, relations = exported(wordnet, "synsets", False), exported(wordnet, "relations", False)
    assert list(synsets[1].items()) == [
        ("synset", "o-2"), ("partOfSpeech", "n"), ("ili", "i2"), ("lexfile", "noun.food"), ("lemmas", "pear"),
        ("definition", "a sweet green fruit"), ("example", "A ripe pear."), ("example#2", "Una pera."),
    ]  # fmt: skip
    assert synsets[2]["lemmas"] == "damson; plum"
    assert list(relations[1].values()) == ["o-1", "hyponym", "o-3", "fruit", "damson; plum"]
    assert list(relations[-1].values()) == ["o-ripen-1", "derivation", "o-plum-1", "ripen", "plum"]
    assert (len(synsets), len(relations)) == (4, 6)


@pytest.mark.parametrize("name", REAL)
def test_an_unedited_workbook_changes_nothing(reference, tmp_path, name):
    path = saved(tmp_path, text_of(reference / name))
    convert(path, tmp_path / "book.xlsx")
    assert "synsets" in openpyxl.load_workbook(tmp_path / "book.xlsx", read_only=True).sheetnames
    result = apply(path, tmp_path / "book.xlsx", path, delete_missing=True)
    assert (result.changes, result.missing, text_of(path)) == ([], 0, text_of(reference / name))


@pytest.mark.parametrize("keys", [True, False])
def test_an_edit_changes_only_its_own_lines(wordnet, keys):
    rows = exported(wordnet, "synsets", keys)
    rows[1] |= {"definition": "a green fruit", "example": ""}
    rows[3]["ili"] = ""
    assert sorted(applied(wordnet, rows)) == [
        '+ <Definition sourceSense="o-pear-1">a green fruit</Definition>',
        '+ <Synset id="o-4" ili="" partOfSpeech="v" members="o-ripen-1">',
        '- <Definition sourceSense="o-pear-1">a sweet green fruit</Definition>',
        "- <Example>A ripe pear.</Example>",
        '- <Synset id="o-4" ili="i4" partOfSpeech="v" members="o-ripen-1">',
    ]
    assert applied(wordnet, rows) == []


def test_a_new_synset_gets_a_word_and_a_hypernym_in_one_run(reference, wordnet):
    synsets, relations, senses = (exported(wordnet, table) for table in ("synsets", "relations", "senses"))
    synsets.append({"synset": "o-5", "partOfSpeech": "n", "definition": "a small plum"})
    relations.append({"from": "o-5", "relType": "hypernym", "to": "o-3"})
    row_of(senses, "damson")["synset"] = "o-5"
    applied(wordnet, synsets, relations, senses)
    root = etree.parse(wordnet)
    assert root.xpath("//Synset[@id='o-5']/Definition/text()") == ["a small plum"]
    assert root.xpath("//Synset[@id='o-3']/SynsetRelation[@relType='hyponym']/@target") == ["o-5"]
    assert root.xpath("//Synset[@id='o-3']/@members") == ["o-plum-1"]
    assert official_errors(reference, text_of(wordnet)) == validate(wordnet).findings == []
    assert applied(wordnet, synsets, relations, senses) == []


@pytest.mark.parametrize("keys", [True, False])
def test_a_relation_is_added_and_deleted_with_its_reverse(wordnet, keys):
    rows = exported(wordnet, "relations", keys)
    row_of(rows, "o-2", "hypernym")["delete"] = "x"
    rows.append({"from": "o-pear-1", "relType": "antonym", "to": "o-damson-1"})
    lines = [line for line in applied(wordnet, rows) if "Relation" in line]
    assert lines == [
        relation_line("+", "antonym", "o-damson-1", "SenseRelation"),
        relation_line("+", "antonym", "o-pear-1", "SenseRelation"),
        relation_line("-", "hyponym", "o-2"),
        relation_line("-", "hypernym", "o-1"),
    ]
    assert applied(wordnet, rows) == []


@pytest.mark.parametrize("is_copy", [True, False])
def test_an_edited_relation_replaces_the_old_one_unless_it_is_a_copy(wordnet, is_copy):
    rows = exported(wordnet, "relations")
    row = row_of(rows, "o-2", "hypernym")
    rows += [dict(row)] * is_copy
    row["to"] = "o-3"
    removed = [relation_line("-", "hyponym", "o-2"), relation_line("-", "hypernym", "o-1")] * (not is_copy)
    expected = [*removed, relation_line("+", "hypernym", "o-3"), relation_line("+", "hyponym", "o-2")]
    assert sorted(applied(wordnet, rows)) == sorted(expected)
    assert applied(wordnet, rows) == []


def test_removed_rows_are_deleted_only_on_request_and_later_rows_never(wordnet):
    rows = exported(wordnet, "relations")
    applied(wordnet, [{"from": "o-2", "relType": "similar", "to": "o-3"}])
    rows.remove(row_of(rows, "o-3", "hypernym"))
    assert (applied(wordnet, rows), applied.result.missing) == ([], 1)
    assert applied(wordnet, rows, delete_missing=True) == [
        relation_line("-", "hyponym", "o-3"),
        relation_line("-", "hypernym", "o-1"),
    ]


def test_a_synset_is_deleted_with_the_relations_to_it(tmp_path):
    empty = '<Synset id="o-5" ili=""><SynsetRelation relType="causes" target="o-4"/></Synset>\n    <SyntacticBehaviour'
    back = 'eat</Definition>\n      <SynsetRelation relType="is_caused_by" target="o-5"/>'
    wordnet = saved(tmp_path, orchard(("<SyntacticBehaviour", empty), ("eat</Definition>", back)))
    rows = exported(wordnet, "synsets")
    rows[-1]["delete"] = "x"
    applied(wordnet, rows)
    assert text_of(wordnet) == ORCHARD


def test_two_editors_keep_each_others_changes(wordnet):
    first, second, third = (exported(wordnet, "synsets") for _ in range(3))
    first[0]["definition"], second[0]["lexfile"], third[0]["definition"] = "a seed case", "noun.plant", "a crop"
    applied(wordnet, first)
    assert [line[:9] for line in applied(wordnet, second)] == ["- <Synset", "+ <Synset"]
    with pytest.raises(DataError, match="both sides changed it: the table to 'a crop'"):
        applied(wordnet, third)


@pytest.mark.parametrize(
    ("table", "cells", "message"),
    [
        ("synsets", {"synset": "o-7"}, "id of a synset cannot be changed"),
        ("synsets", {"partOfSpeech": "noun"}, "cannot be the partOfSpeech"),
        ("synsets", {"delete": "x"}, r"fruit \(n\) has a sense"),
        ("synsets", {"synset": "o-pear", "key": ""}, "another element has the id"),
        ("synsets", {"synset": "1 a", "key": ""}, "cannot be an id"),
        ("synsets", {"members": "o-pear-1"}, "no such column"),
        ("relations", {"to": "o-9"}, "no synset or sense 'o-9'"),
        ("relations", {"to": "o-pear-1"}, "cannot have a relation to a Sense"),
        ("relations", {"relType": "hyponim"}, "did you mean 'hyponym'"),
        ("relations", {"relType": ""}, "has no type"),
    ],
)
def test_a_bad_edit_is_refused_with_its_row(wordnet, table, cells, message):
    rows = exported(wordnet, table)
    rows[0] |= cells
    with pytest.raises(DataError, match=f"row [12].*{message}"):
        applied(wordnet, rows)
    assert text_of(wordnet) == ORCHARD


def test_an_edit_of_the_lemmas_is_not_lost_silently(wordnet):
    rows = exported(wordnet, "synsets")
    rows[0]["lemmas"] = "fruit; crop"
    assert applied(wordnet, rows) == []
    assert any("for reading only" in notice for notice in applied.result.notices)


def test_such_a_table_is_no_lexicon(wordnet, tmp_path):
    exported(wordnet, "relations")
    with pytest.raises(DataError, match="panacea-lmf apply"):
        convert(tmp_path / "exported.tsv", tmp_path / "out.xml")


@pytest.mark.parametrize("seed", range(5))
def test_seeded_edits_of_a_real_wordnet(reference, tmp_path, seed):
    def relations():
        elements = etree.parse(wordnet).iter("SynsetRelation")
        return {(own.getparent().get("id"), own.get("relType"), own.get("target")) for own in elements}

    def both_ways(source, name, target):
        return {(source, name, target), (target, {"hypernym": "hyponym", "hyponym": "hypernym"}[name], source)}

    chance, wordnet = random.Random(seed), saved(tmp_path, text_of(reference / "lmf/real/wn-english-weather.xml"))
    expected, rows, ids = relations(), exported(wordnet, "relations"), etree.parse(wordnet).xpath("//Synset/@id")
    for row in chance.sample([row for row in rows if row["relType"] == "hypernym"], 10):
        row["delete"] = "x"
        expected -= both_ways(row["from"], "hypernym", row["to"])
    for _ in range(10):
        source, target = chance.sample(ids, 2)
        if (source, "hyponym", target) not in relations():
            rows.append({"from": source, "relType": "hyponym", "to": target})
            expected |= both_ways(source, "hyponym", target)
    chance.shuffle(rows)
    applied(wordnet, rows)
    assert relations() == expected


def test_a_table_without_types_finds_the_relation_that_has_one(tmp_path):
    typed = [(f'target="{target}"/>', f'target="{target}" dc:type="x"/>') for target in ("o-2", "o-1")]
    lines = applied(
        saved(tmp_path, orchard(*typed)), [{"from": "o-1", "relType": "hyponym", "to": "o-2", "delete": "x"}]
    )
    assert lines == [
        '- <SynsetRelation relType="hyponym" target="o-2" dc:type="x"/>',
        '- <SynsetRelation relType="hypernym" target="o-1" dc:type="x"/>',
    ]


def test_deleting_a_relation_that_is_not_there_gives_a_warning(wordnet):
    assert applied(wordnet, [{"from": "o-1", "relType": "hyponym", "to": "o-4", "delete": "x"}]) == []
    assert "is not in the lexicon" in applied.result.notices[0]


def test_a_pronunciation_in_the_entries_table_goes_into_the_lemma(wordnet):
    rows = exported(wordnet, "entries")
    row_of(rows, "plum")["pronunciation"] = "plam"
    applied(wordnet, rows)
    assert etree.parse(str(wordnet)).xpath("//Lemma[@writtenForm='plum']/Pronunciation/text()") == ["plam"]


def test_new_ids_begin_with_that_of_the_wordnet(wordnet):
    applied(wordnet, [*exported(wordnet, "senses"), {"lemma": "gage", "partOfSpeech": "n", "synset": "o-3"}])
    assert etree.parse(str(wordnet)).xpath("//Lemma[@writtenForm='gage']/../@id") == ["o-gage"]
