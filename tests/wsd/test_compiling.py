import pytest

from panacea_lmf import wsd
from panacea_lmf.wsd.context import Context
from panacea_lmf.wsd.printer import in_quotes
from panacea_lmf.wsd.rules import Condition, Expert, Rule
from tests.wsd.helpers import SENTENCE, WSD, expert_of, senses_in_prolog
from tests.wsd.reading import read_corpus


def test_the_papers_rules(cli, swipl):
    program = cli("wsd", "compile", WSD / "interest.rules", "--to", "prolog", "-o", "-").out
    terms = [word if word == "7.25" else in_quotes(word) for word in SENTENCE]
    facts = "".join(f"w({position}, {term}).\n" for position, term in enumerate(terms, 1))
    assert swipl(program, facts, "findall(P-S, sense(P, S), All), writeq(All)") == "[4-1,12-5]"


def test_a_word_may_be_a_number_or_a_string(swipl):
    program = wsd.compile_model(expert_of("sense:add 1 <- word:7.25@[0] & word:a@[1]"))
    assert swipl(program, 'w(1, 7.25). w(2, "A").', "sense(1, S), writeq(S)") == "1"


@pytest.mark.parametrize(("kind", "combine"), [("simple", "vote"), ("committee", "vote"), ("committee", "union")])
def test_prolog_agrees_with_the_interpreter_on_learned_experts(swipl, english_sample, english_models, kind, combine):
    model, corpus = english_models[kind], english_sample
    instances = read_corpus(corpus).instances
    assert len(instances) == 217
    answers = wsd.tag(model, corpus, combine=combine).answers
    texts = [(one.context.words, one.context.position + 1, one.element) for one in instances]
    expected = [{text[1]: answer.senses} for text, answer in zip(texts, answers, strict=True)]
    assert senses_in_prolog(swipl, wsd.compile_model(model, combine=combine), texts) == expected


def test_prolog_agrees_on_running_text(swipl):
    model = wsd.train(WSD / "train.xml", committee=True)
    words = ["She", "runs", "a", "Bank", "account", "by", "the", "river", "bank"]
    expected = wsd.tag_words(model, words)
    assert list(expected) == [2, 4, 9]
    assert senses_in_prolog(swipl, wsd.compile_model(model), [(words, None, None)]) == [expected]


def test_text_stays_text_in_prolog(swipl):
    words = ["it's", "\\", "%", "').\n:-halt(3).%", "mod", "dynamic", "[]", ",", "|", "X", "_", "007", "12"]
    words += ["ÄMNE", "ΟΔΟΣ", "İz", "银行", "\x1b[0m", "end_of_file"]
    experts = []
    for word in words:
        sense = "".join(word.split())
        rules = [Rule(None, "z", (Condition("form", word, (0,)),), adds=True)]
        context = Context.of([word], 0)
        tests = [Condition(f, context.values(f, (0,))[0], (0,)) for f in ("word", "first2", "last2", "shape")]
        rules += [Rule("z", sense, tuple(tests)), Rule(sense, "wrong", (Condition("inBag", "absent", (0,)),))]
        experts.append(Expert(word, word, tuple(rules)))
    model = wsd.Model(experts)
    expected = {position: ("".join(word.split()),) for position, word in enumerate(words, 1)}
    assert wsd.tag_words(model, words) == expected
    assert senses_in_prolog(swipl, wsd.compile_model(model), [(words, None, None)]) == [expected]


def axioms(text):
    return [line for line in text.splitlines() if line.startswith("∀")]


def test_the_axioms_of_the_papers_rules(cli):
    assert axioms(cli("wsd", "compile", WSD / "interest.rules", "--to", "logic", "-o", "-").out) == [
        "∀p [w(p,interest) → S1(p,6)]",
        "∀p [S1(p,6) ∧ w(p+1,in) → S2(p,1)]",
        "∀p,x [S1(p,x) ∧ ¬(x=6 ∧ w(p+1,in)) → S2(p,x)]",
        "∀p [S2(p,1) ∧ w(p-1,'%') → S3(p,5)]",
        "∀p,x [S2(p,x) ∧ ¬(x=1 ∧ w(p-1,'%')) → S3(p,x)]",
        "∀p,x [S3(p,x) → S(p,x)]",
    ]


def test_the_axioms_of_the_other_kinds_of_rule():
    model = expert_of("sense:add 1 <- inBag:q@[0]", "sense:add x <- last1:s@[-1,1..3]", "sense:_>2 <- word:a@[1]")
    assert axioms(wsd.compile_model(model, to="logic")) == [
        "∀p [∃q w(q,'q') → S1(p,1)]",
        "∀p [¬∃x S1(p,x) ∧ (last1(p-1,s) ∨ ∃q (p+1≤q≤p+3 ∧ last1(q,s))) → S2(p,'x')]",
        "∀p,x [S1(p,x) → S2(p,x)]",
        "∀p,x [S2(p,x) ∧ w(p+1,a) → S3(p,2)]",
        "∀p,x [S2(p,x) ∧ ¬(w(p+1,a)) → S3(p,x)]",
        "∀p,x [S3(p,x) → S(p,x)]",
    ]


def test_axioms_cannot_vote(cli):
    outcome = cli("wsd", "compile", WSD / "interest.rules", "--to", "logic", "--combine", "vote", "-o", "-")
    assert (outcome.code, outcome.out) == (2, "")


def test_a_model_in_a_code_page(cli, tmp_path):
    (model := tmp_path / "old.rules").write_text("word_expert w := sense:add 1 <- word:řeka@[0] end.", "iso-8859-2")
    outcome = cli("wsd", "compile", model, "--to", "logic", "--encoding", "iso-8859-2", "-o", "-")
    assert axioms(outcome.out)[0] == "∀p [w(p,řeka) → S1(p,1)]"
