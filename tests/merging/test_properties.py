"""What must hold of every merge, on seeded random lexica. `merged` checks each result with libxml2 and `validate`."""

import os
from collections import Counter
from itertools import permutations
from random import Random

import pytest
from lxml import etree

from tests.merging.random_lexica import links_of, random_lexicon, renamed, shuffled
from tests.merging.support import assert_valid, by_id, changes, lemma_of, merged, pairs, values

pytestmark = pytest.mark.parametrize("seed", range(int(os.environ.get("PANACEA_LMF_SEEDS", "25")) // 4))

SAME = {"v": "verb", "V": "verb", "NP": "np", "0.50": "0.5"}
# What says which thing an element is. A merge may add to the rest.
TELLING = ("text", "function", "role", "label", "writtenForm")


def inputs(seed, count=2):
    random = Random(seed)
    return [random_lexicon(random, labels=seed % 3 == 0) for _ in range(count)]


def content(root):
    return [element for element in root.iter() if element.tag not in ("feat", "LexicalResource", "Lexicon")][1:]


def path_to(element):
    path = [one for one in (element, *element.iterancestors()) if one.tag not in ("LexicalResource", "Lexicon")]
    return *(one.tag for one in path), lemma_of(element) if path[-1].tag == "LexicalEntry" else ""


def marks_of(element):
    """Where an element is, and what tells it from others there."""
    telling = {(feat.get("att"), feat.get("val")) for feat in element.iter("feat") if feat.get("att") in TELLING}
    return {(path_to(element), mark) for mark in (None, *telling)}


def facts(root):
    """Each feature and reference, with the place, the domain and the frame for which it holds."""
    ids, found = by_id(root), set()
    for element in content(root):
        scopes = [None]
        if element.tag in ("Sense", "SyntacticBehaviour"):
            scopes += values(element, "domain")
            scopes += [frozenset(marks_of(ids[own])) for own in element.get("subcategorizationFrames", "").split()]
        said = [
            (name, SAME.get(value, value)) for name, value in pairs(element) if value != "unknown" and name != "domain"
        ]
        for name, kind in links_of(element).items():
            if kind != "ID":
                said += [(name, mark) for target in element.get(name).split() for mark in marks_of(ids[target])]
        found |= {(path_to(element), scope, fact) for scope in scopes for fact in (None, *said)}
    return found


def census(root):
    return Counter(path_to(element) for element in content(root))


def test_a_lexicon_merged_with_itself_is_itself(seed):
    (text,) = inputs(seed, 1)
    assert_valid(text.encode())
    root, report = merged(text, text, on_conflict="fail")
    before, after = (
        [(one.tag, dict(one.attrib), pairs(one)) for one in content(r)] for r in (etree.fromstring(text), root)
    )
    assert after == before
    assert not report.ambiguities


def test_a_copy_with_other_ids_adds_nothing(seed):
    (text,) = inputs(seed, 1)
    copy = renamed(text, Random(seed))
    root, report = merged(text, copy)
    assert census(root) == census(etree.fromstring(text))
    assert not report.conflicts
    assert changes(text, copy) == changes(text, root) == ()


def test_order_within_a_file_is_no_difference(seed):
    (text,) = inputs(seed, 1)
    assert changes(text, shuffled(renamed(text, Random(seed)), Random(seed))) == ()


@pytest.mark.parametrize(
    "options", [{}, {"mode": "intersection"}, {"on_conflict": "mean"}, {"on_conflict": "max"}], ids=str
)
def test_input_order_does_not_change_the_content(seed, options):
    texts = dict(zip("abc", inputs(seed, 2 + seed % 2), strict=False))
    # One entry for all, so that an intersection is never empty.
    common = '<LexicalEntry><Lemma><feat att="writtenForm" val="all"/></Lemma></LexicalEntry>'
    texts = {name: text.replace("<LexicalEntry", common + "<LexicalEntry", 1) for name, text in texts.items()}
    first, *others = [merged(*map(texts.get, names), names=names, **options)[0] for names in permutations(texts)]
    for other in others:
        assert facts(other) == facts(first)
        assert census(other) == census(first)
        assert changes(first, other) == ()


def test_renaming_ids_changes_nothing(seed):
    texts = inputs(seed)
    root, report = merged(*texts)
    other, other_report = merged(*[renamed(text, Random(seed)) for text in texts])

    def without_ids(tree):
        places = {own: place for place, own in enumerate(by_id(tree))}
        return [
            (one.tag, pairs(one), {name: [places[own] for own in one.get(name).split()] for name in links_of(one)})
            for one in tree.iter()
        ]

    assert without_ids(other) == without_ids(root)
    assert len(other_report.conflicts) == len(report.conflicts)


def test_every_fact_of_every_input_is_in_the_output(seed):
    texts = inputs(seed, 2 + seed % 2)
    kept = facts(merged(*texts)[0])
    for text in texts:
        assert facts(etree.fromstring(text)) - kept == set()


@pytest.mark.parametrize("policy", ["keep", "first", "last", "mean"])
def test_a_result_can_be_merged_again(seed, policy):
    first, second, third = inputs(seed, 3)
    once = etree.tostring(merged(first, second)[0], encoding="unicode")
    resolved = etree.tostring(merged(once, once, on_conflict=policy)[0], encoding="unicode")
    # A policy also resolves the conflicts inside an input. After that, it has nothing left to change.
    assert changes(once if policy == "keep" else resolved, merged(resolved, resolved, on_conflict=policy)[0]) == ()
    twice = merged(once, third, names="mc", on_conflict=policy)[0]
    assert policy != "keep" or facts(etree.fromstring(once)) <= facts(twice)


def test_diff_sees_any_one_changed_value(seed):
    (text,) = inputs(seed, 1)
    root = etree.fromstring(text)
    Random(seed).choice([feat for element in content(root) for feat in element.findall("feat")]).set("val", "0.75")
    assert changes(text, root)
