"""Weighted rules: what they mean, and that Prolog agrees."""

import gzip
import io
import random
import re
from collections import Counter

import pytest

from panacea_lmf import wsd
from panacea_lmf.errors import DataError, UsageError
from panacea_lmf.log import Log
from panacea_lmf.wsd.boosting import boost_rules
from panacea_lmf.wsd.rules import Expert
from panacea_lmf.wsd.templates import BOOSTED
from panacea_lmf.wsd.training import tagged_by_element
from tests.conftest import SAMPLES
from tests.wsd.helpers import WSD, corpus_of, expert_of, model_of, senses_in_prolog
from tests.wsd.reading import read_corpus

ADD = "sense:add a <- word:w@[0]"
CASES = [
    (["sense:b +0.1 <- word:x@[1]"], "w y", "a"),
    (["sense:b +0.1 <- word:x@[1]"], "w X", "b"),
    (["sense:a +0.3", "sense:b +0.1 <- word:x@[1]", "sense:b +0.2 <- inBag:x@[0]"], "w x", "a"),  # 0.1 + 0.2 ties
    (["sense:c +1 <- word:y@[1]", "sense:b +1", "sense:c +1"], "w x", "c"),
    (["sense:a +3", "sense:b +2 <- word:x@[1..3] & word:x@[1,2]"], "w x x", "a"),  # once, however many x
    (["sense:a +3", "sense:b +2 <- word:x@[1]", "sense:b +2 <- word:x@[1]"], "w x", "b"),
    (["sense:a -1", "sense:b -0.5 <- last2:xy@[1] & inBag:w@[0]", "sense:c -0.75"], "w axy", "b"),
    (["sense:a -1", "sense:c +1 <- word:z@[1]"], "w", "c"),  # 0 is more than -1
    (["sense:12 +0.000001 <- shape:capital@[1] & form:'É'@[1]"], "w É", "12"),
    (["sense:b +9", "sense:b>c <- word:x@[1]"], "w x", "c"),
]


@pytest.mark.parametrize(("rules", "text", "sense"), CASES)
def test_the_highest_total_wins(rules, text, sense):
    model = expert_of(ADD, *rules)
    assert wsd.tag_words(model, text.split()) == wsd.tag_words(model_of(str(model)), text.split()) == {1: (sense,)}


def test_prolog_adds_up_the_same(swipl):
    experts = (f"word_expert e{n} := {' o '.join([ADD, *rules])} end." for n, (rules, _, _) in enumerate(CASES))
    texts = [(text.split(), 1, f"e{n}") for n, (_, text, _) in enumerate(CASES)]
    found = senses_in_prolog(swipl, wsd.compile_model(model_of("\n".join(experts))), texts)
    assert found == [{1: (sense,)} for _, _, sense in CASES]


def test_prolog_agrees_with_a_boosted_model_on_running_text(swipl):
    model, chance = wsd.train(WSD / "train.xml", boost=True), random.Random(1)
    words = ["bank", "Banks", "runs", "river", "the", "of", "account", "a", "shop", "7", ",", "RIVERS"]
    texts = [chance.choices(words, k=12) for _ in range(30)]
    expected = [wsd.tag_words(model, text) for text in texts]
    assert len({senses for found in expected for senses in found.values()}) > 2
    assert senses_in_prolog(swipl, wsd.compile_model(model), [(text, None, None) for text in texts]) == expected


def test_an_answer_is_explained_by_totals_and_rules():
    model = expert_of(ADD, "sense:a +0.5", "sense:b +0.25 <- word:x@[1]", "sense:b +1 <- inBag:y@[0]")
    assert wsd.tag(model, corpus_of(("", "[w] x y"))).answers[0].explanation == (
        "b +1.250 against a +0.500: sense:add a <- word:w@[0] o sense:b +1.000 <- inBag:y@[0]"
        " o sense:b +0.250 <- word:x@[1] o sense:a +0.500",
    )


@pytest.mark.parametrize(
    ("rules", "cause"),
    [
        (["sense:b +1"], "never fire"),
        ([ADD, "sense:b +1", "sense:b>c <- word:x@[1]", "sense:d +1"], "has no weight, but the others"),
        ([ADD, "sense:b +1e3"], "expected a weight"),
        ([ADD, "sense:b +0.1234567"], "expected a weight"),
        ([ADD, "sense:b +0,5"], "decimal comma"),
        ([ADD, "sense:b 0.5 <- word:x@[1]"], "a weight with its sign"),
        ([ADD, "sense:b \u22121"], "a weight with its sign"),
        ([ADD, "sense:b-0.5 <- word:x@[1]"], "a weight with its sign"),
    ],
)
def test_a_faulty_weighted_rule_is_refused(rules, cause):
    with pytest.raises(DataError, match=cause):
        expert_of(*rules)


def test_boosting_adds_up_clues_that_decide_nothing_alone():
    """The sense is that of most of three neighbours."""
    rows = [
        ("yes" if (a + b + c).count("p") > 1 else "no", f"{a}1 {b}2 [w] {c}3") for a in "pq" for b in "pq" for c in "pq"
    ]
    model = wsd.train(corpus_of(*rows * 3), boost=True)
    assert str(model).startswith("% panacea-lmf word experts, format 2\n")
    assert [answer.senses[0] for answer in wsd.tag(model, corpus_of(*rows)).answers] == [row[0] for row in rows]


def test_with_no_clue_the_commonest_sense_wins():
    rows = [*(("usual", f"the [w] of it{n}") for n in range(9)), ("rare", "the [w] of gallery")]
    assert wsd.tag_words(wsd.train(corpus_of(*rows), boost=True), ["w"]) == {1: ("usual",)}


def test_own_templates_and_a_least_score():
    rows = [("a", "[w] x"), ("a", "[w] x"), ("a", "[w] y"), ("b", "[w] z"), ("b", "[w] z")]
    templates = io.BytesIO(b"sense:A>B <- word:C@[1].")
    text = str(wsd.train(corpus_of(*rows), boost=True, templates=templates, min_score=2))
    assert set(re.findall(r"sense:(\w) \+\S+ <- (\S+)", text)) == {("a", "word:x@[1]"), ("b", "word:z@[1]")}


@pytest.mark.parametrize("options", [{"committee": True}, {"min_accuracy": 0.8}, {"lexicon": WSD / "lexicon.xml"}])
def test_options_that_boosting_would_ignore_are_refused(options):
    with pytest.raises(UsageError):
        wsd.train(WSD / "train.xml", boost=True, **options)


def test_axioms_cannot_weigh():
    with pytest.raises(UsageError, match="weights"):
        wsd.compile_model(expert_of(ADD, "sense:b +1"), to="logic")


def test_a_stored_boosted_model():
    path = SAMPLES.parent / "tests" / "stored" / "experts-v2.rules"
    model = wsd.read_model(path)
    assert model.rule_count == path.read_text("utf-8").count("  sense:")
    senses = [answer.senses[0].partition("_")[2] for answer in wsd.tag(model, WSD / "test.xml").answers]
    assert senses == ["money", "shore", "shore", "money", "manage", "manage", "move"]  # as when it was stored


def test_boosting_beats_the_commonest_sense_on_held_out_english(english):
    """The first words of the training corpus, with every fifth instance held out."""
    corpus = gzip.decompress((english / "train.xml.gz").read_bytes())
    by_element = tagged_by_element(read_corpus(io.BytesIO(b"<lexelt".join(corpus.split(b"<lexelt")[:3]))), Log())
    boosted = commonest = 0
    for element, instances in by_element.items():
        kept = [one for number, one in enumerate(instances) if number % 5]
        expert = Expert(element, None, boost_rules(element, kept, BOOSTED))
        usual = Counter(sense for one in kept for sense in one.senses).most_common(1)[0][0]
        boosted += sum(expert.opinion(one.context).sense in one.senses for one in instances[::5])
        commonest += sum(usual in one.senses for one in instances[::5])
    assert boosted > 1.2 * commonest
