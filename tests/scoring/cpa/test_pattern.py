import pytest
from pytest import approx

from panacea_lmf.scoring.cpa.pattern import score_cpa_pattern
from tests.scoring.support import noticed, refusal, stream, table

TREE = '[{"term": "Thing", "sub": [{"term": "Food", "sub": [{"term": "Cake"}]}, {"term": "Tool", "sub": []}]}]'
TABLE = "Cake|Food\nTool|Thing\nFood|Thing\nThing"


def score(gold, run, ontology=None, **options):
    return score_cpa_pattern(stream(gold), stream(run), ontology=ontology and stream(ontology), **options)


def test_slots_are_correct_substituted_inserted_or_deleted():
    result = score("Human|Food||||with|Tool", "Human|Stone|Dog")
    assert result.scores == approx({"precision": 1 / 3, "recall": 1 / 4, "score": 2 / 7, "verbs": 1})
    slots = table(result, "slot")
    assert slots["subject"]["correct"] == slots["object"]["substituted"] == 1
    assert slots["indirect_object"]["inserted"] == slots["preposition_1"]["deleted"] == 1


@pytest.mark.parametrize("ontology", [TREE, TABLE])
@pytest.mark.parametrize(
    ("gold", "run", "credit"),
    [("Food", "Cake", 0.5), ("Thing", "Cake", 0.5), ("Cake", "Thing", 0.25), ("Food", "Tool", 0)],
)
def test_hypernyms_earn_credit(ontology, gold, run, credit):
    result = score(gold, run, ontology)
    assert (result.scores["score"], table(result, "slot")["subject"]["substituted"]) == (credit, 1 - credit)


def test_no_credit_without_an_ontology_or_with_compat():
    for result in (score("Food", "Cake"), score("Food", "Cake", TREE, compat=True)):
        assert result.scores["score"] == 0 and noticed(result, "credit")


def test_the_signature_names_an_ontology_by_its_content():
    tree, same, other = (score("a", "a", ontology).signature for ontology in (TREE, TABLE, "a|b"))
    assert tree == same != other


def test_gold_patterns_choose_in_file_order_and_only_once():
    result = score("A|B\nA|C\n|D", "A|X\nA|C")
    assert [row["system_line"] for row in table(result, "pattern", "gold_line").values()] == [1, 2, None]
    assert result.scores["score"] == approx((1 / 2 + 1 + 0) / 3)
    assert score("A|B\nA|C", "A|C\nX|X").scores["score"] == approx(1 / 4)


@pytest.mark.parametrize(("patterns", "most"), [(1, 2), (2, 3), (3, 5), (7, 11)])
def test_only_half_as_many_patterns_again_count(patterns, most):
    assert score("A\n" * patterns, "X\n" * (most - 1) + "A").scores["score"] == approx(1 / patterns)
    late = score("A\n" * patterns, "X\n" * most + "A")
    assert late.scores["score"] == 0 and noticed(late, "1 pattern ignored")


def test_a_cycle_in_the_ontology_is_noticed():
    result = score("A", "B", "A|B\nB|A")
    assert result.scores["score"] == 0.5 and noticed(result, "its own hypernym")


@pytest.mark.parametrize("line", ["a|" * 10, "a,b,,,,,,,", "object|subject|indirect_object"])
def test_a_malformed_pattern_is_refused(line):
    assert refusal(score, "A", f"A\n{line}").line == 2


@pytest.mark.parametrize("ontology", ["[", "[]", "[1]", '[{"term": "A", "sub": 3}]', "[" * 9999, "a|b|c", "a,b"])
def test_a_malformed_ontology_is_refused(ontology):
    assert refusal(score, "A", "A", ontology).cause


def test_a_header_is_skipped_and_a_slip_of_case_is_noticed():
    header = "Subject|object|indirect_object|noun_adjective_complement|verb_complement|"
    header += "preposition_1|adverbial_complement_1|preposition_2|adverbial_complement_2"
    result = score(f"{header}\nHuman|Food", "Human|food")
    assert result.scores["score"] == 0.5 and noticed(result, "('food' for 'Food')")
