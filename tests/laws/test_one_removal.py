"""A law: deleting rows with `apply` gives the same lexicon as `select`, and what remains never says more."""

from random import Random

import pytest
from lxml import etree

from panacea_lmf import DataError, apply, select
from tests.laws.inputs import SEEDS, SOURCES_WITH_SEVERAL_LEMMAS, add, labelled, lexicon_from, some, sources_with
from tests.laws.reader import as_tsv, exported_rows, facts, frames_of, lemmas_of, linked, output_of
from tests.lexica import values
from tests.lexicon.oracle import first, pairs


def deleted(lexicon, table, column, unwanted):
    rows = [row | {"delete": "x" if row[column] in unwanted else ""} for row in exported_rows(lexicon, table)]
    return output_of(apply, lexicon, as_tsv(rows))[0]


def left_out(lexicon, column, unwanted):
    return output_of(select, lexicon, where=[f"{column}!={value}" for value in sorted(unwanted)])[0]


def ids(lexicon, tag):
    return {element.get("id") for element in etree.fromstring(lexicon).iter(tag)}


def holds_more_than(entry, tag):
    return any(child.tag not in ("feat", "Lemma", tag) for child in entry.iterchildren("*"))


def elements(lexicon):
    """List all elements with their features. Domain and source can be written in several ways: `facts` has them."""
    return [
        (
            element.tag,
            dict(element.attrib),
            sorted(pair for pair in pairs(element) if pair[0] not in ("domain", "source")),
        )
        for element in etree.fromstring(lexicon).xpath("//*[not(self::feat)]")
    ]


def assert_one_removal(lexicon, by_apply, by_select):
    assert facts(by_select) - facts(lexicon) == set()
    assert facts(by_apply) - facts(lexicon) == set()
    assert facts(by_apply) == facts(by_select)
    assert elements(by_apply) == elements(by_select)


@pytest.mark.parametrize("source", SOURCES_WITH_SEVERAL_LEMMAS)
def test_removing_entries(source):
    lexicon = labelled(lexicon_from(source))
    entries = etree.fromstring(lexicon).findall(".//LexicalEntry")
    lemmas = sorted({lemmas_of(entry)[0] for entry in entries})
    chosen = some(Random(source), lemmas, min(3, len(lemmas) - 1))
    removed = [entry for entry in entries if set(lemmas_of(entry)) & set(chosen)]
    remaining = [entry for entry in entries if entry not in removed]
    needed = {component.get("entry") for entry in remaining for component in entry.iter("Component")}
    removed_ids = {entry.get("id") for entry in removed}
    unwanted = {lemma for entry in removed for lemma in lemmas_of(entry)}
    by_select = output_of(select, lexicon, without_lemmas=chosen)[0]
    # A word that was only a component is removed with its last multiword.
    unneeded = {component.get("entry") for entry in removed for component in entry.iter("Component")}
    assert ids(by_select, "LexicalEntry") == (ids(lexicon, "LexicalEntry") - removed_ids - unneeded) | needed
    if removed_ids & needed:  # an intended difference: `select` keeps such a word, and `apply` refuses
        with pytest.raises(DataError, match="component"):
            deleted(lexicon, "entries", "lemma", unwanted)
    else:
        assert_one_removal(lexicon, deleted(lexicon, "entries", "lemma", unwanted), by_select)


@pytest.mark.parametrize(("source", "table"), sources_with("senses", "classes", "subcat"))
def test_removing_senses_or_behaviours(source, table):
    random, lexicon = Random(source), labelled(lexicon_from(source))
    tag, column = ("SyntacticBehaviour", "behaviour.note") if table == "subcat" else ("Sense", "sense.note")
    candidates = []
    entries = etree.fromstring(lexicon).xpath("//*[Sense/feat/@att='hum']" if table == "classes" else f"//*[{tag}]")
    for entry in entries:
        # An entry with other content keeps one row, because there the commands differ on purpose.
        # So does the first entry, because a lexicon cannot be empty.
        keeps_a_row = holds_more_than(entry, tag) or entry is entries[0]
        candidates += [element.get("id") for element in entry.findall(tag)][int(keeps_a_row) :]
    unwanted = set(random.sample(candidates, (2 * len(candidates) + 2) // 3))
    by_apply, by_select = deleted(lexicon, table, "note", unwanted), left_out(lexicon, column, unwanted)
    assert ids(by_apply, tag) == ids(by_select, tag) == ids(lexicon, tag) - unwanted
    assert_one_removal(lexicon, by_apply, by_select)


def verb_frame_pairs(lexicon):
    behaviours = etree.fromstring(lexicon).iter("SyntacticBehaviour")
    return {
        (behaviour.get("id"), first("scf-type", frame)) for behaviour in behaviours for frame in frames_of(behaviour)
    }


@pytest.mark.parametrize("seed", SEEDS)
def test_removing_a_frame_that_a_verb_has_through_a_frame_set(seed):
    lexicon = lexicon_from(seed)
    frame_set = etree.fromstring(lexicon).find(".//SubcategorizationFrameSet")
    label = first("scf-type", linked(frame_set, "subcategorizationFrames")[0])
    by_apply, by_select = deleted(lexicon, "subcat", "scf-type", {label}), left_out(lexicon, "scf-type", {label})
    expected = {(behaviour, frame) for behaviour, frame in verb_frame_pairs(lexicon) if frame != label}
    assert verb_frame_pairs(by_apply) == verb_frame_pairs(by_select) == expected
    assert_one_removal(lexicon, by_apply, by_select)


@pytest.mark.parametrize("seed", SEEDS)
def test_removing_feature_groups_of_multiwords(seed):
    lexicon = lexicon_from(seed)
    counts = values(lexicon, "absoluteFrequency")
    by_apply = deleted(lexicon, "multiword", "absoluteFrequency", counts[:1])
    by_select = left_out(lexicon, "absoluteFrequency", counts[:1])
    assert sorted(values(by_select, "absoluteFrequency")) == sorted(count for count in counts if count != counts[0])
    assert_one_removal(lexicon, by_apply, by_select)


@pytest.mark.parametrize("seed", SEEDS)
def test_only_apply_keeps_an_entry_that_loses_its_last_row_and_has_other_content(seed):
    lexicon = lexicon_from(seed)
    verb = etree.fromstring(lexicon).xpath("//LexicalEntry[Sense and SyntacticBehaviour]")[0]
    unwanted = set(verb.xpath("SyntacticBehaviour/@id"))
    by_apply = deleted(lexicon, "subcat", "note", unwanted)
    assert ids(by_apply, "Sense") == ids(lexicon, "Sense")
    assert facts(by_apply) - facts(lexicon) == set()
    assert verb.get("id") not in ids(left_out(lexicon, "behaviour.note", unwanted), "LexicalEntry")


@pytest.mark.parametrize("seed", SEEDS[:2])
def test_removing_a_behaviour_that_a_transfer_axis_tests(seed):
    root = etree.fromstring(lexicon_from(seed))
    removed, kept = root.xpath("//LexicalEntry[SyntacticBehaviour[2]][1]/SyntacticBehaviour/@id")[:2]
    axis = add(root, "TransferAxis")
    add(axis, "SourceTest", {"syntacticBehaviours": removed})
    add(axis, "TargetTest", {"syntacticBehaviours": kept})
    lexicon = etree.tostring(root)
    for output in (deleted(lexicon, "subcat", "note", {removed}), left_out(lexicon, "behaviour.note", {removed})):
        assert etree.fromstring(output).xpath("//@syntacticBehaviours") == [kept]
