from io import BytesIO

import pytest
from lxml import etree

from panacea_lmf import LexicalClassesReader, MultiwordReader, SubCatReader
from panacea_lmf.errors import DataError
from panacea_lmf.merging import combine as combining
from tests.merging.support import (
    behaviour,
    changes,
    described,
    entry,
    frame,
    lexicon,
    merged,
    multiword,
    noun,
    pairs,
    tag,
)


def verb(header=None, **features):
    return lexicon(entry("dare", behaviour("f", **features)), frame("f", "subj"), domain=header)


def phrase(header=None, **features):
    return lexicon(multiword("x y", "x", "y", **features), entry("x", id="x"), entry("y", id="y"), domain=header)


def text_of(root):
    return etree.tostring(root, encoding="unicode")


def read(reader, root):
    return list(reader(BytesIO(etree.tostring(root))))


def test_domains_stand_side_by_side():
    root, report = merged(verb(freq=0.2, domain="labour"), verb(freq=0.6, domain="sport"))
    assert described(root, "SyntacticBehaviour") == [
        {"freq": "0.2", "domain": "labour"},
        {"freq": "0.6", "domain": "sport"},
    ]
    assert not report.conflicts


def test_a_figure_keeps_the_domain_of_its_lexicon():
    root, report = merged(verb("labour", freq=0.2), verb("sport", freq=0.6))
    assert described(root, "SyntacticBehaviour") == [
        {"freq": "0.2", "domain": "labour"},
        {"freq": "0.6", "domain": "sport"},
    ]
    assert not report.conflicts
    assert merged(verb("Labour", freq=0.2), verb("Labour", freq=0.6, domain="labour"))[1].conflicts


def test_equal_values_appear_once():
    root, report = merged(verb(freq="0.30"), verb(freq="3E-1", aux="avere"))
    assert described(root, "SyntacticBehaviour") == [{"freq": "0.30", "aux": "avere"}]
    assert not report.conflicts


def test_conflicts_are_kept_with_their_sources():
    texts = verb(freq=0.2, aux="avere"), verb(freq=0.6), verb(freq=0.2, source="parser")
    root, report = merged(*texts)
    assert [(one.freq, one.aux, one.features.get_all("source")) for one in read(SubCatReader, root)[0].behaviours] == [
        (0.2, "avere", ["a.xml"]),
        (0.6, None, ["b.xml"]),
        (0.2, None, ["parser"]),
    ]
    (conflict,) = report.conflicts
    assert (conflict.entry, conflict.feature, conflict.resolved) == ("dare", "freq", None)
    for claim, text, name in zip(conflict.values, texts, "abc", strict=True):
        assert claim.path == f"{name}.xml"
        assert f'"freq" val="{claim.value}"' in text.splitlines()[claim.line - 1]


def test_sources_with_one_name_are_told_apart():
    root, _ = merged(verb(freq=0.2), verb(freq=0.6), names=["/data/old/verbs", "/data/new/verbs"])
    assert [one["source"] for one in described(root, "SyntacticBehaviour")] == ["old/verbs.xml", "new/verbs.xml"]


@pytest.mark.parametrize(("policy", "value"), [("first", "0.1"), ("last", "0.2"), ("mean", "0.3"), ("max", "0.6")])
def test_policies_resolve_figures(policy, value):
    root, report = merged(verb(freq=0.1), verb(freq=0.6), verb(freq=0.2), on_conflict=policy)
    assert described(root, "SyntacticBehaviour") == [{"freq": value}]
    assert [conflict.resolved for conflict in report.conflicts] == [value]


@pytest.mark.parametrize(
    ("policy", "labels", "result"),
    [
        ("keep", "yes no", ["yes", "no"]),
        ("keep", "unknown no", ["no"]),
        ("fail", "yes unknown", ["yes"]),
        ("first", "unknown no yes", ["no"]),
        ("last", "yes unknown", ["yes"]),
        ("max", "no yes", ["yes"]),
        ("mean", "yes no", ["unknown"]),
        ("mean", "no yes no", ["no"]),
    ],
)
def test_labels(policy, labels, result):
    root, _ = merged(*[lexicon(noun("x", hum=label)) for label in labels.split()], on_conflict=policy)
    assert [sense.classes["hum"] for sense in read(LexicalClassesReader, root)[0].senses] == result


def test_a_rival_does_not_take_the_place_of_another_sources_unknown():
    root, _ = merged(lexicon(noun("x", hum="yes", loc="unknown")), lexicon(noun("x", hum="no", loc="yes")))
    assert [(one["hum"], one["loc"]) for one in described(root, "Sense")] == [("yes", "unknown"), ("no", "yes")]


def test_different_classes_share_one_sense():
    root, _ = merged(lexicon(noun("x", hum=0.5)), lexicon(noun("x", loc=-0.5)))
    assert described(root, "Sense") == [{"hum": "0.5", "loc": "-0.5"}]


@pytest.mark.parametrize(
    "make",
    [
        lambda hum, loc: lexicon(noun("x", hum=hum, loc=loc, domain="labour")),
        lambda one, other: phrase(domain="law", relativeFrequency=one, entryType="Multiword", pmi=other),
        lambda one, other: phrase("law", relativeFrequency=one, pmi=other),
    ],
)
def test_the_quick_way_with_figures_gives_what_the_general_way_does(monkeypatch, make):
    sides = [(0.5, 0.1), ("0.50", 0.2), (0.5, 0.2), (0.7, 0.3)]
    texts = [make(*figures) for figures in sides]
    quick = [merged(texts[0], other) for other in texts]
    monkeypatch.setattr(combining.Combiner, "_is_plain_conflict", lambda *_: None)
    for (root, report), other in zip(quick, texts, strict=True):
        general, general_report = merged(texts[0], other)
        assert (text_of(root), report) == (text_of(general), general_report)


def test_text_has_no_mean():
    root, report = merged(verb(register="formal"), verb(register="slang"), on_conflict="mean")
    assert [one["register"] for one in described(root, "SyntacticBehaviour")] == ["formal", "slang"]
    assert "text has no mean" in report.notices[0]


def test_a_verb_with_two_auxiliaries_matches_each():
    def both(freq):
        return lexicon(
            entry("x", behaviour("f", aux="avere", freq=0.1), behaviour("f", aux="essere", freq=freq)),
            frame("f", "subj"),
        )

    root, _ = merged(both(0.2), both(0.4), on_conflict="max")
    assert described(root, "SyntacticBehaviour") == [{"aux": "avere", "freq": "0.1"}, {"aux": "essere", "freq": "0.4"}]


def test_scored_with_filtered_is_refused():
    with pytest.raises(DataError, match=r"panacea-lmf classes filter b\.xml.*panacea-lmf classes score a\.xml"):
        merged(lexicon(noun("x", hum="yes")), lexicon(noun("y", hum=0.5)))


def test_a_multiword_has_a_run_for_each_domain_and_source():
    texts = [
        phrase(entryType="Multiword", frequency=count, domain=domain)
        for count, domain in ((1, "law"), (2, "art"), (3, "law"))
    ]
    root, report = merged(*texts)
    assert (
        " ".join(value for _, value in pairs(root.find(".//LexicalEntry"))) == "Multiword law a.xml 1 law c.xml 3 art 2"
    )
    assert [conflict.domain for conflict in report.conflicts] == ["law"]
    in_two_steps, _ = merged(text_of(merged(*texts[:2])[0]), texts[2], names="ac")
    assert changes(root, in_two_steps) == ()
    swapped = text_of(root).replace('"frequency" val="1"', "@").replace('"frequency" val="2"', '"frequency" val="1"')
    assert len(changes(root, swapped.replace("@", '"frequency" val="2"'))) == 2


@pytest.mark.parametrize("order", [1, -1])
def test_a_reader_finds_a_frequency_with_its_own_domain(order):
    root, _ = merged(*[phrase(absoluteFrequency=1), phrase("law", absoluteFrequency=2)][::order])
    (found,) = read(MultiwordReader, root)
    assert (found.absolute_frequency, found.domain) == (2, "law")


def test_figures_below_an_entry_keep_its_domain():
    def inflected(domain, count):
        return lexicon(entry("x", tag("WordForm", writtenForm="xs", frequency=count), domain=domain))

    root, report = merged(inflected("law", 1), inflected("art", 2))
    assert [(one["frequency"], one["domain"]) for one in described(root, "WordForm")] == [("1", "law"), ("2", "art")]
    assert not report.conflicts


def test_merging_an_input_into_the_result_adds_nothing():
    for first, second in ((verb(freq=0.2), verb(freq=0.6)), (phrase(frequency=1), phrase(frequency=2))):
        once = text_of(merged(first, second)[0])
        assert changes(once, merged(once, second, names="mb")[0]) == ()
