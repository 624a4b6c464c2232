import os
import random
import subprocess
import sys
from itertools import product

import pytest

from panacea_lmf import wsd
from panacea_lmf.errors import DataError, UsageError
from panacea_lmf.wsd.learner import Thresholds, learn_rules
from panacea_lmf.wsd.model import committees
from panacea_lmf.wsd.rules import Condition, Expert, Rule
from panacea_lmf.wsd.templates import MEMBERS, SEVEN
from tests.wsd.helpers import WSD, corpus_of, file_of, learned
from tests.wsd.reading import read_corpus

ROWS = [
    *[("money", "the [bank] pays")] * 6,
    *[("shore", "river [bank] slopes")] * 3,
    ("money", "river [bank] slopes"),
    ("row", "oar [bank] dips"),
]
RIVER = "sense:money>shore <- word:river@[-1]"
OAR = "sense:money>row <- word:oar@[-1]"


@pytest.mark.parametrize(
    ("options", "rules"),
    [
        ({}, [RIVER, OAR]),
        ({"min_score": 2}, [RIVER]),
        ({"min_score": 3}, []),
        ({"min_accuracy": 0.75}, [RIVER, OAR]),
        ({"min_accuracy": 0.76}, [OAR]),
    ],
)
def test_thresholds(options, rules):
    assert learned(wsd.train(corpus_of(*ROWS), **options)) == rules


def test_a_form_gets_its_own_default_and_an_unseen_form_the_commonest():
    model = wsd.train(corpus_of(*[("one", "[bank]")] * 3, *[("many", "[banks]")] * 2))
    answers = wsd.tag(model, corpus_of(("", "[Banks]"), ("", "[banking]"))).answers
    assert [answer.senses for answer in answers] == [("many",), ("one",)]


def gain(rule, senses, instances):
    changed = [pair for pair in zip(senses, instances, strict=True) if rule.changes(pair[0], pair[1].context)]
    return sum((rule.new in instance.senses) - (sense in instance.senses) for sense, instance in changed)


def every_rule(templates, instances):
    for template, instance in product(templates, instances):
        slots = template.conditions
        for values in product(*(instance.context.values(slot.feature, slot.offsets) for slot in slots)):
            filled = (Condition(s.feature, value, s.offsets) for s, value in zip(slots, values, strict=True))
            conditions = tuple(filled)
            for old, new in product([None] if template.from_any_sense else "123", instance.senses):
                yield Rule(old, new, conditions)


@pytest.mark.parametrize("templates", [SEVEN, MEMBERS["forward"]], ids=["seven", "forward"])
@pytest.mark.parametrize("seed", range(3))
def test_each_rule_is_as_good_as_a_full_rescan_finds(seed, templates):
    chance = random.Random(seed)
    rows = [
        (chance.choice(["1", "1", "2", "3", "2 3"]), "{} {} [w] {} {}".format(*chance.choices("abcd", k=4)))
        for _ in range(30)
    ]
    instances = read_corpus(corpus_of(*rows)).instances
    rules = learn_rules("bank", instances, templates, Thresholds(1, 0.5))
    possible = set(every_rule(templates, instances))
    assert len(rules) > 3
    for done in range(sum(rule.adds for rule in rules), len(rules) + 1):
        so_far = Expert("bank", None, rules[:done])
        senses = [so_far.opinion(instance.context).sense for instance in instances]
        best = max(gain(rule, senses, instances) for rule in possible)
        if done == len(rules):
            assert best < 1
        else:
            assert gain(rules[done], senses, instances) == sum(map(int, rules[done].evidence.split())) == best


@pytest.mark.parametrize(
    ("template", "rule"),
    [
        ("sense:A>B <- inBag:W1@[0] & inBag:W2@[0].", "sense:1>2 <- inBag:x@[0] & inBag:y@[0]"),
        ("sense:_>B <- word:y@[1] & word:C@[-1].", "sense:_>2 <- word:y@[1] & word:x@[-1]"),
        ("sense:A>B <- word:C@[-1] & word:C@[2].", "sense:1>2 <- word:x@[-1] & word:x@[2]"),
    ],
)
def test_own_templates(template, rule):
    rows = [("1", "x [w] z z"), ("1", "z [w] y y")] * 2 + [("2", "x [w] y x")] * 2
    assert learned(wsd.train(corpus_of(*rows), templates=file_of(template))) == [rule]


def test_a_faulty_template_is_located():
    with pytest.raises(DataError, match=":2:7: expected a variable"):
        wsd.train(corpus_of(*ROWS), templates=file_of("% mine\nsense:6>B <- word:C@[1]."))


def test_the_members_look_where_their_names_say():
    members = committees(wsd.train(WSD / "train.xml", committee=True))["bank.n"]
    conditions = {one.member: [c for rule in one.rules for c in rule.conditions] for one in members}
    assert list(conditions) == ["both_ways", "forward", "backward", "bag", "lexicon"]
    assert {min(c.offsets) >= 0 for c in conditions["forward"]} == {True}
    assert {max(c.offsets) <= 0 for c in conditions["backward"]} == {True}
    assert "inBag" in {c.feature for c in conditions["bag"]}


def test_a_lexicon_teaches_the_fifth_member_alone():
    without, informed = (
        committees(wsd.train(WSD / "train.xml", committee=True, lexicon=lexicon))["bank.n"]
        for lexicon in (None, WSD / "lexicon.xml")
    )
    river = Rule(None, "bank_shore", (Condition("inBag", "river", (0,)),))
    assert informed[:4] == without[:4]
    assert river not in without[4].rules
    # Two instances of the corpus and two examples.
    assert [rule.evidence for rule in informed[4].rules if rule == river] == ["+4 -0"]


def test_examples_of_unknown_senses_lend_only_their_words():
    far = "word " * 12
    rows = [("1", f"{far}[bank]")] * 3 + [("2", f"otter river {far}[bank]")] * 2
    model = wsd.train(corpus_of(*rows), committee=True, lexicon=WSD / "lexicon.xml")
    assert learned(model) == ["sense:_>2 <- inBag:otter@[0]", "sense:_>2 <- inBag:river@[0]"]
    assert "3 examples; 0 with a sense tag" in model.notices[0]


def test_a_lexicon_without_the_word_is_told():
    model = wsd.train(corpus_of(*ROWS, item="shoal"), committee=True, lexicon=WSD / "lexicon.xml")
    assert model.notices[-1].endswith("no sense example for 'shoal'")


def test_untagged_instances_are_told_and_a_test_file_is_refused():
    assert wsd.train(corpus_of(("1", "[a]"), ("", "[a]"))).notices == (
        "<stream>: skipped 1 instance with no answer ('i1')",
    )
    with pytest.raises(DataError, match="no instance has a sense"):
        wsd.train(WSD / "test.xml")


@pytest.mark.parametrize(
    "options", [{"min_score": 0}, {"min_accuracy": 80}, {"min_accuracy": float("nan")}, {"lexicon": "a.xml"}]
)
def test_wrong_calls(options):
    with pytest.raises(UsageError):
        wsd.train(WSD / "train.xml", **options)


def test_progress():
    calls = []
    wsd.train(WSD / "train.xml", progress=lambda *call: calls.append(call))
    assert calls == [("bank.n", 0, 2), ("run.v", 1, 2)]


def test_the_model_does_not_depend_on_the_hash_seed():
    command = [sys.executable, "-m", "panacea_lmf", "wsd", "train", WSD / "train.xml", "-o", "-", "--committee"]
    outputs = {
        subprocess.run(command, env=os.environ | {"PYTHONHASHSEED": seed}, capture_output=True, check=True).stdout
        for seed in "12"
    }
    assert outputs == {str(wsd.train(WSD / "train.xml", committee=True)).encode()}
