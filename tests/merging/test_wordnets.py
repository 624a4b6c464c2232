"""Comparing and merging wordnets: lists of ids, texts with details, the order of senses, and repeated ILIs."""

import pytest

from tests.merging.support import by_id, changes, entry, lemma_of, lexicon, merged, pairs, tag, values


def word(lemma, prefix, *synsets, **features):
    senses = [tag("Sense", id=f"{prefix}-{lemma}-{n}", attrs={"synset": f"{prefix}-{n}"}, **features) for n in synsets]
    return entry(lemma, *senses, pos="noun", id=f"{prefix}-{lemma}")


def synset(prefix, number, *children, **features):
    return tag("Synset", *children, id=f"{prefix}-{number}", **{"ili": f"i{number}"} | features)


def harbour(prefix, lemmas, members="", source=None, framed=""):
    """One synset. The lists are given without the prefix of their ids."""

    def ids(names):
        return " ".join(f"{prefix}-{name}" for name in (names or "").split()) or None

    return lexicon(
        *(word(lemma, prefix, 1) for lemma in lemmas.split()),
        tag("SubcategorizationFrame", id=f"{prefix}-f", senses=ids(framed), **{"scf-type": "at the ----"}),
        synset(prefix, 1, tag("Definition", text="a landing", sourceSense=ids(source)), members=ids(members)),
    )


def listed(root, name):
    """The tag and the lemma of each target, in the only feature of this name."""
    (value,) = root.xpath("//feat[@att=$name]/@val", name=name)
    return [(by_id(root)[target].tag, lemma_of(by_id(root)[target])) for target in value.split()]


def senses(*lemmas):
    return [("Sense", lemma) for lemma in lemmas]


@pytest.mark.parametrize("members", ["pier-1 dock-1", "pier dock"])
def test_renamed_ids_change_nothing(members):
    a, b = (harbour(prefix, "dock pier", members, "dock-1", "pier-1") for prefix in "ab")
    assert changes(a, b) == ()
    root, report = merged(a, b)
    assert report.conflicts == report.ambiguities == ()
    assert changes(a, root) == ()
    assert [lemma for _, lemma in listed(root, "members")] == ["pier", "dock"]
    assert listed(root, "sourceSense") == senses("dock")


def test_the_same_ids_may_point_at_other_words():
    old = harbour("a", "dock pier", "dock-1", "dock-1", "dock-1")
    new = old.replace('val="dock"', 'val="x"').replace('val="pier"', 'val="dock"').replace('val="x"', 'val="pier"')
    assert {(change.feature, change.old, change.new) for change in changes(old, new)} == {
        (name, "dock (a-dock-1)", "pier (a-dock-1)") for name in ("members", "sourceSense", "senses")
    }


@pytest.mark.parametrize(
    ("first", "second", "kind", "expected"),
    [
        ("pier-1 dock-1", "mole-1 dock-1", "Sense", "pier mole dock"),
        ("pier-1 dock-1", "dock mole", "Sense", "pier dock mole"),
        ("pier dock", "dock-1 mole-1", "LexicalEntry", "pier dock mole"),
        ("", "mole-1 dock-1", "Sense", "mole dock pier"),
        ("pier pier", "", "LexicalEntry", "pier dock mole"),
    ],
)
def test_members_are_complete_and_of_one_kind(first, second, kind, expected):
    root, report = merged(harbour("a", "dock pier", first), harbour("b", "dock mole", second))
    assert listed(root, "members") == [(kind, lemma) for lemma in expected.split()]
    assert report.conflicts == ()


def test_an_unknown_member_is_removed_with_a_notice():
    root, report = merged(harbour("a", "dock", "gone-1 dock-1"), harbour("b", "mole"))
    assert listed(root, "members") == senses("dock", "mole")
    assert any("'a-gone-1'" in notice for notice in report.notices)


def test_lists_follow_ids_that_clash():
    other = harbour("a", "dock", "dock-1", "dock-1").replace('val="dock"', 'val="tide"').replace("i1", "i2")
    root, _ = merged(harbour("a", "dock"), other.replace("a landing", "a flow"))
    assert listed(root, "members") == listed(root, "sourceSense") == senses("tide")


def test_a_frame_gets_all_senses_and_a_definition_one():
    root, report = merged(
        harbour("a", "dock pier", "", "pier-1", "pier-1"), harbour("b", "dock", "", "dock-1", "dock-1")
    )
    assert listed(root, "senses") == senses("pier", "dock")
    assert listed(root, "sourceSense") == senses("pier")
    assert [conflict.feature for conflict in report.conflicts] == ["sourceSense"]


def test_an_intersection_lists_only_what_it_keeps():
    a = harbour("a", "dock pier", "pier-1 dock-1", "pier-1", "pier-1 dock-1")
    root, _ = merged(a, harbour("b", "dock mole", "dock-1 mole-1"), mode="intersection")
    assert listed(root, "members") == listed(root, "senses") == senses("dock")
    assert not root.xpath("//feat[@att='sourceSense']")


def with_examples(features):
    return lexicon(word("dock", "a", 1), synset("a", 1, **features))


def test_an_example_is_compared_with_its_details():
    old = with_examples({"example": "Al molo.", "example2": "At the dock.", "example2.language": "en"})
    reordered = with_examples({"example": "At the dock.", "example.language": "en", "example2": "Al molo."})
    swapped = with_examples({"example": "At the dock.", "example2": "Al molo.", "example2.language": "en"})
    assert changes(old, reordered) == ()
    (change,) = changes(old, swapped)
    assert (change.old, change.new) == ("Al molo., At the dock. (language=en)", "At the dock., Al molo. (language=en)")


def test_a_merged_example_keeps_its_details():
    a = with_examples({"example": ["Uno.", "Due."], "example3": "Three.", "example3.language": "en"})
    b = with_examples({"example": "Vier.", "example.language": "de", "example2": "Uno."})
    root, report = merged(a, b, a)
    assert pairs(root.find(".//Synset"))[1:] == [
        ("example", "Uno."),
        ("example2", "Due."),
        ("example3", "Three."),
        ("example3.language", "en"),
        ("example4", "Vier."),
        ("example4.language", "de"),
    ]
    assert report.conflicts == ()


def test_pronunciations_of_two_varieties_do_not_conflict():
    def spoken(text, variety):
        lemma = tag("Lemma", writtenForm="dock", pronunciation=text, **{"pronunciation.variety": variety})
        return lexicon(tag("LexicalEntry", lemma, partOfSpeech="noun"))

    root, report = merged(spoken("dok", "GB"), spoken("dak", "US"))
    assert [value for _, value in pairs(root.find(".//Lemma"))] == ["dock", "dok", "GB", "dak", "US"]
    assert report.conflicts == ()


@pytest.mark.parametrize("policy", ["keep", "first", "mean", "max", "sum"])
def test_a_count_keeps_its_note(policy):
    a, b = (lexicon(word("dock", "a", 1, count=n, **{"count.note": f"corpus {n}"}), synset("a", 1)) for n in (3, 5))
    root, _ = merged(a, b, on_conflict=policy)
    found = [(values(sense, "count"), values(sense, "count.note")) for sense in root.iter("Sense")]
    assert found == [([f"{n}"], [f"corpus {n}"]) for n in ((3,) if policy == "first" else (3, 5))]


def test_numbered_tags_without_details_are_different_features():
    old, new = (lexicon(entry("dry dock", tag1=one, tag2=two)) for one, two in ("AN", "NA"))
    assert [change.feature for change in changes(old, new)] == ["tag1", "tag2"]


def test_spelling_and_version_are_not_content():
    def spelt(padding, version):
        definition = tag("Definition", text="a landing", originalText=f"a landing{padding}")
        example = {"example": "Al molo.", "example.originalText": f"{padding}Al molo."}
        text = lexicon(word("dock", "a", 1), synset("a", 1, definition, **example))
        return text.replace("<GlobalInformation", f'<feat att="wnLmfVersion" val="{version}"/><GlobalInformation')

    a, b = spelt(" ", "1.3"), spelt("  ", "1.4")
    assert changes(a, b) == ()
    root, report = merged(a, b)
    assert root.xpath("//feat[contains(@att, 'originalText')]/@val") == [" Al molo.", "a landing "]
    assert (report.conflicts, pairs(root)) == ((), [])


@pytest.mark.parametrize(
    ("first", "second", "expected"), [("32", "132", "132"), ("31", "123", "231"), ("2", "21", "21")]
)
def test_senses_keep_their_order(first, second, expected):
    a, b = (lexicon(word("dock", p, *own), *(synset(p, n) for n in own)) for p, own in (("a", first), ("b", second)))
    root, _ = merged(a, b)
    assert "".join(sense.get("synset")[-1] for sense in root.iter("Sense")) == expected


def test_a_repeated_ili_is_an_ambiguity():
    a = lexicon(word("dock", "a", 1), word("pier", "a", 2), synset("a", 1), synset("a", 2, ili="i1"))
    root, report = merged(a, lexicon(word("mole", "b", 1), synset("b", 1)))
    assert len(root.findall(".//Synset")) == 3
    (ambiguity,) = report.ambiguities
    assert [place.path for place in ambiguity.places] == ["a.xml", "a.xml", "b.xml"]
    assert merged(a, a)[1].ambiguities == ()
