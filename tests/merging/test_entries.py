from io import BytesIO

import pytest

from panacea_lmf.errors import DataError
from tests.merging.support import (
    by_id,
    changes,
    defined,
    described,
    entry,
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


def words(*ids):
    return [entry(lemma, pos="s", id=own) for lemma, own in zip(("casa", "mare"), ids, strict=True)]


@pytest.mark.parametrize(
    ("first", "second", "count"),
    [
        (entry("città"), entry(" citta\u0300"), 1),
        (entry("roma"), entry("Roma"), 2),
        (entry("x", pos="v"), entry("x", pos="V"), 1),
        (entry("x", pos="v"), entry("x", pos="verb"), 1),
        (entry("x", pos="v"), entry("x", pos="noun"), 2),
        (entry("x"), tag("LexicalEntry", tag("Lemma"), pos="V", writtenform="x"), 1),
        (entry("x"), tag("LexicalEntry", tag("Lemma", tag("FormRepresentation", writtenForm="x"), pos="v")), 1),
    ],
)
def test_entries_match_on_lemma_and_part_of_speech(first, second, count):
    for one, other in ((first, second), (second, first)):
        root, report = merged(lexicon(one), lexicon(other))
        assert len(root.findall(".//LexicalEntry")) == count
        assert not report.conflicts
        assert bool(changes(lexicon(one), lexicon(other))) == (count == 2)
        assert count == 2 or len(root.xpath("//LexicalEntry//feat")) == 2


@pytest.mark.parametrize("spelling", [{"languageID": "eng"}, {"language": "English"}, {"languageName": "English"}])
def test_one_language_however_it_is_spelt(spelling):
    other = lexicon(entry("go"), **{"languageID": None, "languageName": None} | spelling)
    root, _ = merged(lexicon(entry("go"), **ENGLISH), other)
    assert lemmas(root) == ["go"]
    assert values(root.find("Lexicon"), "languageID") == ["en"]


def test_languages_become_separate_lexica():
    root, _ = merged(lexicon(entry("fare", id="le_1")), lexicon(entry("fare", id="le_1"), entry("go"), **ENGLISH))
    assert [(one["languageID"], one["size"], one["lingualityType"]) for one in described(root, "Lexicon")] == [
        ("it", "1", "bilingual"),
        ("en", "2", "bilingual"),
    ]


def test_a_lexicon_without_a_language_takes_the_only_one():
    nameless = lexicon(entry("x"), languageID=None, languageName=None)
    root, report = merged(nameless, lexicon(entry("x")))
    assert lemmas(root) == ["x"]
    assert "taken to be in 'it'" in report.notices[0]
    assert (
        len(merged(nameless, lexicon(entry("x")), lexicon(entry("x"), **ENGLISH), check=False)[0].findall("Lexicon"))
        == 3
    )


def test_an_ambiguous_homograph_stays_apart_and_is_reported():
    first = lexicon(entry("bank", defined("of a river")), entry("bank", defined("for money")))
    root, report = merged(first, lexicon(entry("bank", defined("of switches"))))
    assert [len(one.findall("Sense")) for one in root.iter("LexicalEntry")] == [1, 1, 1]
    (ambiguity,) = report.ambiguities
    assert ambiguity.entry == "bank"
    assert [place.path for place in ambiguity.places] == ["a.xml", "a.xml", "b.xml"]
    assert all(first.splitlines()[place.line - 1] == "<LexicalEntry>" for place in ambiguity.places[:2])


def test_an_identical_homograph_appears_once():
    money = entry("bank", defined("for money"))
    root, report = merged(lexicon(entry("bank", defined("of a river")), money), lexicon(money))
    assert [one["text"] for one in described(root, "Definition")] == ["of a river", "for money"]
    assert not report.ambiguities


def test_homographs_match_by_their_numbers():
    def numbered(*texts):
        return [entry("bank", defined(text), homographNumber=text[0]) for text in texts]

    root, report = merged(lexicon(*numbered("1a", "2a")), lexicon(*numbered("2b", "1b")))
    assert [one.xpath(".//Definition/feat/@val") for one in root.iter("LexicalEntry")] == [["1a", "1b"], ["2a", "2b"]]
    assert not report.ambiguities
    assert lemmas(merged(lexicon(*numbered("1a")), lexicon(*numbered("2a")))[0]) == ["bank", "bank"]


def test_multiwords_match_on_form_and_components():
    first = lexicon(*words("le_1", "le_2"), multiword("casa mare", "le_1", "le_2"))
    second = lexicon(
        *words("le_2", "le_1"), multiword("casa mare", "le_2", "le_1"), multiword("casa mare", "le_1", "le_2")
    )
    root, _ = merged(first, second)
    parts = [[lemma_of(by_id(root)[one.get("entry")]) for one in found] for found in root.iter("ListOfComponents")]
    assert parts == [["casa", "mare"], ["mare", "casa"]]


def test_a_multiword_may_hold_a_multiword_that_comes_later():
    def nested(inner):
        return lexicon(multiword("x y z", inner, "a"), multiword("x y", "a", "b", id=inner), *words("a", "b"))

    assert len(lemmas(merged(nested("m1"), nested("m2"))[0])) == 4


def test_entries_with_different_patterns_keep_their_own():
    def patterned(label):
        return lexicon(entry("x", attrs={"mwePattern": "p"}), tag("MWEPattern", id="p", label=label))

    root, report = merged(patterned("one"), patterned("two"))
    found = [values(by_id(root)[one.get("mwePattern")], "label") for one in root.iter("LexicalEntry")]
    assert found == [["one"], ["two"]]
    assert len(report.ambiguities) == 1


def test_senses_join_only_on_evidence():
    word = tag("Equivalent", language="de", writtenForm="Ufer")
    first = lexicon(entry("bank", tag("Sense", word, tag("Definition", text="shore")), defined("firm")))
    second = lexicon(
        entry("bank", tag("Sense", word, tag("Definition", text="slope")), defined("firm", register="formal"))
    )
    root, _ = merged(first, second)
    assert [(one.xpath("Definition/feat/@val"), values(one, "register")) for one in root.iter("Sense")] == [
        (["shore"], []),
        (["slope"], []),
        (["firm"], ["formal"]),
    ]


@pytest.mark.parametrize("copies", [1, 5], ids=["parsed", "shaped"])
def test_a_mapping_translates_names_and_values(copies):
    mapping = BytesIO(b'[names]\ncat = "partOfSpeech"\n[values.pos]\nVB = "verb"\nJJ = "adjective"\nXX = "a&b"')
    names = [f"w{number}" for number in range(copies)]
    other = lexicon(*[entry(name, pos=None, cat="VB") for name in names], entry("odd", pos=None, cat="XX"))
    root, report = merged(lexicon(*map(entry, names)), other, mapping=mapping)
    assert described(root, "LexicalEntry") == [{"partOfSpeech": "v"}] * copies + [{"partOfSpeech": "a&b"}]
    assert report.notices == ("<stream>: no input has partOfSpeech 'JJ'",)


@pytest.mark.parametrize(
    "text", ['VB = "verb"', '[values]\nVB = "verb"', "[names]\ncat = true", "[names", "values = 1"]
)
def test_a_faulty_mapping_is_refused(text):
    with pytest.raises(DataError) as caught:
        merged(lexicon(noun("x")), lexicon(noun("x")), mapping=BytesIO(text.encode()))
    assert caught.value.remedy


def test_comments_and_extensions_survive():
    def annotated(comment, extra):
        text = lexicon(f"<!--before {comment}-->", entry("x", f"<!--in {comment}-->", extra, gender="m"))
        return text.replace('val="m"', f'val="m" {comment}="1"')

    root, _ = merged(
        annotated("one", "<Note>some <b>text</b></Note>"), annotated("two", "<Note>more</Note>"), check=False
    )
    assert sorted(comment.text for comment in root.xpath("//comment()")) == [
        "before one",
        "before two",
        "in one",
        "in two",
    ]
    assert ["".join(note.itertext()) for note in root.iter("Note")] == ["some text", "more"]
    assert [dict(one.attrib) for one in root.xpath("//feat[@att='gender']")] == [
        {"att": "gender", "val": "m", "one": "1", "two": "1"}
    ]
