"""Slips of the person at the spreadsheet, which `apply` must point out."""

import pytest
from lxml import etree

from panacea_lmf.errors import DataError
from tests.editing.sheets import applied, entry, exported, feats, lexicon, markup


@pytest.fixture
def path(tmp_path):
    scores = {"dog": "0.1", "cat": "0.2", "bat": "0.3", "catt": "0.4"}
    senses = {lemma: f"<Sense>{feats(hum=score, note='seen')}</Sense>" for lemma, score in scores.items()}
    return lexicon(tmp_path, *[entry(lemma, sense, tag="n") for lemma, sense in senses.items()])


def test_rows_sorted_without_their_keys_are_refused(path):
    rows = exported(path, "classes")
    in_order = sorted(rows, key=lambda row: row["lemma"])
    with pytest.raises(DataError, match=r"row 2, .*3 rows were sorted without their keys"):
        applied(path, [{**row, "key": old["key"]} for row, old in zip(in_order, rows, strict=True)])


def test_two_lemmas_may_be_swapped(path):
    rows = exported(path, "classes")
    rows[0]["lemma"], rows[1]["lemma"] = "cat", "dog"
    result, _ = applied(path, rows)
    assert (len(result.changes), result.notices) == (2, [])


def test_a_lemma_corrected_to_that_of_another_entry_is_pointed_out(path):
    rows = exported(path, "classes")
    rows[3]["lemma"] = "cat"
    assert "another entry has 'cat' too" in applied(path, rows)[0].notices[0]
    rows[1]["delete"] = "x"
    assert applied(path, rows)[0].notices == []


def test_a_removed_column_removes_nothing_and_says_so(path):
    rows = [{name: cell for name, cell in row.items() if name != "note"} for row in exported(path, "classes")]
    result, target = applied(path, rows)
    assert markup(target) == markup(path)
    assert "lacks 1 column, whose values are kept: note;" in result.notices[0]


def test_a_lemma_corrected_with_no_key_and_no_id_is_said_to_be_new(path):
    rows = exported(path, "classes", keys=False)
    rows[3]["lemma"] = "kitten"
    assert any("makes a new entry" in notice for notice in applied(path, rows)[0].notices)


@pytest.mark.parametrize(("domain", "is_repeated"), [("law", True), ("sport", False)])
def test_a_frame_corrected_to_one_that_the_verb_has_is_pointed_out(tmp_path, domain, is_repeated):
    uses = [
        f'<SyntacticBehaviour subcategorizationFrames="{frame}">{feats(freq=0.5, domain=own)}</SyntacticBehaviour>'
        for frame, own in (("a", "law"), ("b", domain))
    ]
    frames = [
        f'<SubcategorizationFrame id="{own}">{feats(**{"scf-type": own})}</SubcategorizationFrame>' for own in "ab"
    ]
    rows = exported(path := lexicon(tmp_path, entry("give", *uses), *frames), "subcat")
    rows[1]["scf-type"] = "a"
    assert any("two rows of 'give'" in notice for notice in applied(path, rows)[0].notices) == is_repeated


def test_a_new_entry_may_have_a_language_that_only_entries_name(tmp_path):
    path = lexicon(tmp_path, entry("chat", own=feats(languageID="fr")))
    rows = exported(path, "entries")
    new = {"lemma": "chien", "languageID": "fr"}
    tree = etree.parse(str(applied(path, [*rows, new])[1]))
    assert tree.xpath("//LexicalEntry[Lemma/feat/@val='chien']/feat[@att='languageID']/@val") == ["fr"]
    with pytest.raises(DataError, match="no Lexicon is in 'de'"):
        applied(path, [*rows, {**new, "languageID": "de"}])
