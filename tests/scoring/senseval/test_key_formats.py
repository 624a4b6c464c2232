import pytest
from pytest import approx

from panacea_lmf.errors import UsageError
from panacea_lmf.scoring.senseval.score import score_senseval
from tests.scoring.support import noticed, refusal, stream, table

SAMPLES = "samples/scoring/senseval/unified-key.txt", "samples/scoring/senseval/unified-run.txt"


def score(key, answers, **options):
    return score_senseval(stream(key), stream(answers), **options)


def sums(scores):
    return scores["correct"], scores["attempted"], scores["total"]


@pytest.mark.parametrize("compat", [False, True])
@pytest.mark.parametrize(
    ("key", "answers"),
    [("w 1 a\nw 2 b", "w 1 a\nw 2"), ("w w.1 a\nv v.1 b", "w w.1 a\nv v.1 !! unsure"), ("i1 a\ni2 b", "i1 a\ni2 ")],
)
def test_a_line_with_no_tag_is_not_attempted(key, answers, compat):
    result = score(key, answers, compat=compat)
    assert sums(result.scores) == (1, 1, 2) and noticed(result, "the line has no tag (line 2)")


def test_unified_keys_are_broken_down():
    result = score_senseval(*SAMPLES)
    assert result.scores["f1"] == approx(2 * 2.5 / (4 + 5))
    assert {name: sums(row) for name, row in table(result, "dataset").items()} == {
        "letters": (2, 3, 3),
        "news": (0.5, 1, 2),
    }
    assert {name: sums(row) for name, row in table(result, "pos").items()} == {
        "noun": (1.5, 2, 2),
        "verb": (1, 1, 1),
        "adjective": (0, 1, 1),
        "adverb": (0, 0, 1),
    }
    assert sums(table(result, "word")["ferry"]) == (0.5, 1, 1)
    assert "verb" not in table(score_senseval(*SAMPLES, minimal=True), "pos")


@pytest.mark.parametrize(
    ("identifier", "first", "second", "part_of_speech"),
    [
        ("t1", "mend%2:30:00::", "mend%2:29:00::", "verb"),
        ("t1", "bn:00000001r", "bn:00000002r", "adverb"),
        ("t1", "00000001-s", "00000002-s", "adjective"),
        ("t1", "oewn-00000001-n", "oewn-00000002-n", "noun"),
        ("d000.s000.t000", "a", "b", "unknown"),
    ],
)
def test_several_keys_on_every_line_are_not_a_word_and_an_instance(identifier, first, second, part_of_speech):
    result = score(f"{identifier} {first} {second}", f"{identifier} {first} other")
    assert sums(table(result, "pos")[part_of_speech]) == (0.5, 1, 1)


def test_a_key_that_reads_both_ways_needs_its_format_named():
    key = "i1 a b\ni2 c d"
    assert "--key-format" in refusal(score, key, "i1 a b\ni2 c").remedy
    assert noticed(score(key, key), "--key-format unified")
    assert sums(score(key, "i1 a b\ni2 c", key_format="unified").scores) == (2, 2, 2)
    assert sums(score(key, "i1 a b\ni2 c", key_format="senseval").scores) == (1, 1, 2)
    with pytest.raises(UsageError, match="key format"):
        score(key, key, key_format="new")


@pytest.mark.parametrize("key", ["w 1 a\nw 2\nw 3 a", "w w.1 a\nv v.1", "d0.s0.t0 a\nd0.s0.t1"])
def test_a_key_line_with_no_tag_is_refused(key):
    error = refusal(score, key, key)
    assert error.line == 2 and "lacks a sense tag" in error.cause


@pytest.mark.parametrize(
    ("key", "answers"),
    [("d0.s0.t0 a", "d0 d0.s0.t0 a"), ("d0 d0.s0.t0 a", "d0.s0.t0 a b"), ("w w.1 a", "w.1 a")],
)
def test_answers_in_the_other_format_are_refused(key, answers):
    assert "but the key has" in refusal(score, key, answers).cause


@pytest.mark.parametrize(
    "key",
    ["w w.1 a\nw w.2 a\nd0.s0.t0 w%1:01:00:: w%1:02:00::", "d0.s0.t0 w%1:01:00::\nd0.s0.t1 w%1:01:00::\nw w.1 a"],
)
def test_a_key_in_both_formats_is_refused(key):
    error = refusal(score, key, key)
    assert error.line == 3 and "other format" in error.cause


def test_one_short_line_makes_a_key_unified_only_with_a_notice():
    key = "bank b1 x\ndog d1\ncat c1 z"
    assert noticed(score(key, key), "--key-format senseval")
    assert not score(key, key, key_format="unified").notices


@pytest.mark.parametrize(
    ("tags", "correct", "words"),
    [
        ("w%1:01:00:: 0.93", 0.5, "neither a sense key nor a synset's id ('0.93')"),
        ("bn:00000001n", 0, "the same inventory"),
        ("W%1:01:00::", 0, "in another case"),
    ],
)
def test_tags_that_cannot_be_right_get_a_notice(tags, correct, words):
    result = score("d0.s0.t0 w%1:01:00::", f"d0.s0.t0 {tags}")
    assert result.scores["correct"] == correct and noticed(result, words)


def test_a_wrong_sense_gets_no_notice_and_a_prefix_is_not_part_of_the_word():
    result = score("d0.s0.t0 wn:w%1:01:00::", "d0.s0.t0 wn:w%1:01:00:: wn:w%1:02:00::")
    assert not result.notices and sums(table(result, "word")["w"]) == (0.5, 1, 1)
