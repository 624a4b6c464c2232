import pytest

from panacea_lmf.scoring import score_lexicon
from tests.merging.support import (
    argument,
    behaviour,
    by_id,
    changes,
    defined,
    entry,
    file,
    frame,
    lemma_of,
    lemmas,
    lexicon,
    merged,
    multiword,
    noun,
    tag,
    values,
)

ENGLISH = {"languageID": "en", "languageName": "English"}


def spelt(*forms, **features):
    return tag("LexicalEntry", tag("Lemma", *[tag("FormRepresentation", writtenForm=f, **features) for f in forms]))


@pytest.mark.parametrize(
    ("first", "second", "count"),
    [
        (spelt("run", partOfSpeech="v"), spelt("run", partOfSpeech="n"), 2),
        (spelt("run", partOfSpeech="v"), entry("run"), 1),
        (spelt("colour", "color"), spelt("color", "colour"), 1),
        (spelt("colour", "color"), entry("colour", pos=None), 1),
        (entry("band", grammaticalGender="n"), entry("band", grammaticalGender="masculine"), 2),
        (entry("band", grammaticalGender="m"), spelt("band", grammaticalGender="masculine"), 1),
        (entry("band", grammaticalGender="m"), entry("band"), 1),
        (entry("band", homonym_number=1), entry("band", homographNumber=2), 2),
        (entry("band", homonym_number=2), entry("band", homographNumber=2), 1),
        (entry("wet", pos="s"), entry("wet", pos="n"), 2),
        (entry("wet"), entry("wet", pos=None), 1),
        (entry("", defined("one")), entry("", defined("other")), 2),
    ],
)
def test_which_entries_are_one(first, second, count):
    for pair in ((first, second), (second, first)):
        root, report = merged(*[lexicon(one, **ENGLISH) for one in pair])
        assert (len(root.findall(".//LexicalEntry")), report.conflicts) == (count, ())


def test_s_is_a_noun_in_italian():
    assert lemmas(merged(lexicon(entry("casa", pos="s")), lexicon(entry("casa", pos="noun")))[0]) == ["casa"]


def test_no_part_of_speech_beside_two_is_an_ambiguity():
    root, report = merged(lexicon(entry("x", pos=None)), lexicon(entry("x"), entry("x", pos="n")))
    assert (len(lemmas(root)), len(report.ambiguities)) == (3, 1)


def test_a_multiword_need_not_list_its_components():
    listed = lexicon(multiword("x y", "x", "y", absoluteFrequency=2), entry("x", id="x"), entry("y", id="y"))
    root, _ = merged(lexicon(entry("x y", pos=None, MWEPattern="v+v", pmi=3)), listed)
    assert [len(root.xpath(path)) for path in ("//LexicalEntry", "//Component", "//feat[@att='pmi']")] == [3, 2, 1]


def test_one_word_in_two_lexica_of_a_file_is_one_entry():
    law, art = (lexicon(noun("x", hum=score), domain=domain) for score, domain in ((1, "law"), (-1, "art")))
    both = law.replace("</Lexicon>", "</Lexicon>" + art[art.index("<Lexicon>") : art.index("</LexicalResource>")])
    root, report = merged(both, law)
    assert (lemmas(root), report.ambiguities, changes(both, root)) == (["x"], (), ())


def optionalities(root):
    ids = by_id(root)
    return {
        lemma_of(one): ids[one.get("subcategorizationFrames")].xpath(".//feat[@att='optionality' or @att='note']/@val")
        for one in root.iter("SyntacticBehaviour")
    }


@pytest.mark.parametrize("detail", [{"optionality": "yes"}, {"note": "yes"}])
def test_a_verb_gets_a_detail_of_a_frame_only_from_an_input_that_gave_it(detail):
    def verbs(*names, **details):
        return lexicon(*[entry(name, behaviour("f")) for name in names], frame("f", argument("obj", **details)))

    root, report = merged(verbs("a", "b"), verbs("b", "c", **detail))
    assert optionalities(root) == {"a": [], "b": ["yes"], "c": ["yes"]}
    assert (len(root.findall(".//SyntacticBehaviour")), report.frames) == (3, 2)


def net(*synsets):
    """Each synset is a definition, its words, and any features."""
    words = [entry(w, tag("Sense", attrs={"synset": f"s{n}"})) for n, one in enumerate(synsets) for w in one[1]]
    sets = [
        tag("Synset", tag("Definition", text=text), id=f"s{n}", **dict(*rest))
        for n, (text, _, *rest) in enumerate(synsets)
    ]
    return lexicon(*words, *sets)


@pytest.mark.parametrize(
    ("first", "second", "count", "doubts"),
    [
        ([("quick", "ab")], [("quick", "bc")], 1, 0),
        ([("quick", "a")], [("quick", "c")], 2, 1),
        ([("n/a", "ab")], [("n/a", "bc")], 2, 1),
        ([("-", "ab")], [("-", "ab")], 1, 0),
        ([("see notes", "ab"), ("see notes", "d")], [("see notes", "bc")], 3, 1),
        ([("quick", "a", {"ili": "i7"})], [("fast", "c", {"ili": "i7"})], 1, 0),
        ([("quick", "a", {"ili": "in"})], [("fast", "c", {"ili": "in"})], 2, 0),
    ],
)
def test_synsets_join_only_on_evidence(first, second, count, doubts):
    root, report = merged(net(*first), net(*second))
    assert (len(root.findall(".//Synset")), sum(one.element == "Synset" for one in report.ambiguities)) == (
        count,
        doubts,
    )


def pointed_at(word, target, *ids):
    relation = tag("Sense", tag("SenseRelation", attrs={"targets": target}))
    return lexicon(entry("pen", *[tag("Sense", id=own) for own in ids]), entry(word, relation))


def test_bare_senses_go_by_their_ids_and_never_by_their_order():
    root, report = merged(pointed_at("quill", "tool", "tool", "yard"), pointed_at("coop", "yard", "yard", "tool"))
    assert (root.xpath("//@targets"), len(root.find(".//LexicalEntry").findall("Sense"))) == (["tool", "yard"], 2)
    root, report = merged(pointed_at("quill", "s1", "s1"), pointed_at("coop", "p9", "p9"))
    assert (root.xpath("//@targets"), len(report.ambiguities)) == (["s1", "p9"], 1)


@pytest.mark.parametrize(
    ("first", "second", "count"),
    [
        (defined("a tool"), defined("a tool", register="rare"), 1),
        (defined("TODO", register="plain"), defined("TODO", register="rare"), 2),
        (tag("Sense", senseKey="pen%1", register="plain"), defined("a tool", senseKey="pen%1"), 1),
        (tag("Sense", hum="no"), defined("a tool", hum="no"), 1),
        (tag("Sense", hum="yes"), defined("a tool", hum="no"), 2),
        (defined("a yard", hum="no"), defined("a tool", hum="no"), 2),
    ],
)
def test_senses_join_only_on_evidence(first, second, count):
    root, _ = merged(lexicon(entry("pen", first)), lexicon(entry("pen", second)))
    assert len(root.findall(".//Sense")) == count


def test_thousands_of_senses_find_their_matches():
    def senses(numbers, **more):
        return lexicon(entry("set", *[defined(f"meaning {number}", **more) for number in numbers]))

    root, _ = merged(senses(range(2000)), senses(range(2999, 999, -1), register="rare"))
    assert [values(one, "register") for one in root.iter("Sense")] == [[]] * 1000 + [["rare"]] * 2000


def test_a_scorer_reads_identity_as_a_merge_does():
    gold = lexicon(spelt("b", "a").replace("</Lemma>", "</Lemma>" + tag("Sense", hum="yes")), noun("c", hum="no"))
    run = lexicon(
        entry("b", tag("Sense", hum=0.9), pos=None), entry("c", tag("Sense", hum=-0.8), tag("Sense", hum=0.2), pos="n")
    )
    scores = score_lexicon(file(gold, "gold.xml"), file(run, "run.xml"), threshold=0.5).scores
    assert (scores["f1"], scores["accuracy"], scores["unknown"]) == (1, 1, 0)
