import csv

import pytest
from pytest import approx

from panacea_lmf.errors import UsageError
from panacea_lmf.scoring.senseval.score import score_senseval
from tests.scoring.support import noticed, refusal, stream, table

# Unsorted, as real maps are: top has the children a and b, and a has a1, a2 and a3.
MAP = "!! note\na1 3 a 2 top\nb 2 top !! note\ntop\na 2 top\na3 3 a 2 top\na2 3 a 2 top\nb 5 other\n"


def score(key, answers, sensemap=None, **options):
    return score_senseval(stream(key), stream(answers), sensemap=sensemap and stream(sensemap), **options)


def test_precision_is_over_attempts_and_recall_over_the_key():
    result = score("w 1 a\nw 2 a b\nw 3 c\nv 1 a\nv 2 a", "v 1 b\nw 2 b\nw 1 a/3 b/1\nw 9 a\nx 1 a")
    assert result.scores == approx(
        {
            "precision": 1.75 / 3,
            "recall": 1.75 / 5,
            "f1": 3.5 / 8,
            "correct": 1.75,
            "attempted": 3,
            "total": 5,
        }
    )
    words = table(result, "word")
    assert (words["w"]["precision"], words["w"]["recall"], words["v"]["f1"]) == approx((1.75 / 2, 1.75 / 3, 0))
    assert noticed(result, "1 answer ignored, as the key lacks the instance (line 4, 'w 9')")
    assert noticed(result, "1 answer ignored, as the key lacks the word (line 5, 'x 1')")


@pytest.mark.parametrize(
    ("tags", "correct"),
    [
        ("a", 1),
        ("a x y", 1 / 3),
        ("a b", 1),
        ("a a x", 2 / 3),
        ("a/94 x/87", 94 / 181),
        ("a/0.1 x/.3", 0.25),
        ("a/1e-3 x/3E-3", 0.25),
        ("a/0 x/1", 0),
        ("a/9 x", 0.5),
        ("a x !! b b/-1", 0.5),
        ("a!!x", 1),
        ("c/d", 1),
        ("c/d/1 x/3", 0.25),
        ("a km/h%1:28:00::", 0.5),
    ],
)
def test_an_answer_earns_its_weight_on_right_tags(tags, correct):
    scores = score("d00 d00.s1.t2 a b c/d", f"d00 d00.s1.t2 {tags}").scores
    assert (scores["correct"], scores["attempted"]) == approx((correct, 1))


def test_compat_leaves_missing_weight_unattempted():
    scores = score("w 1 a\nw 2 a", "w 1 a/0.2 b/0.3\nw 2 a/3 b/1", compat=True).scores
    assert (scores["correct"], scores["attempted"]) == approx((0.95, 1.5))


def test_the_first_line_for_an_instance_counts():
    result = score("w 1 a\nw 2 a\nw 2 b", "w 1 b\nw 1 a\nw 1 a\nw 2 a")
    assert (result.scores["correct"], result.scores["total"]) == (1, 2)
    assert noticed(result, "2 repeated lines ignored") and noticed(result, "1 repeated line ignored")


@pytest.mark.parametrize(
    ("key", "answer", "coarse", "mixed"),
    [
        ("a", "a1", 1, 1),
        ("top", "a1", 1, 1),
        ("a1", "a", 1, 1 / 3),
        ("a1", "top", 1, 1 / 6),
        ("a1", "a2", 1, 0),
        ("a1 b", "top", 1, 2 / 3),
        ("a a1 b", "top", 1, 1),
        ("a1", "a/3 z/1", 0.75, 0.25),
        ("b", "other", 0, 0),
        ("z", "z", 1, 1),
    ],
)
def test_grains(key, answer, coarse, mixed):
    for grain, expected in (("coarse", coarse), ("mixed", mixed)):
        assert score(f"w 1 {key}", f"w 1 {answer}", MAP, grain=grain).scores["correct"] == approx(expected)


@pytest.mark.parametrize(("grain", "total"), [("fine", 1), ("mixed", 1), ("coarse", 2)])
def test_minimal_leaves_out_instances_with_several_tags_after_merging(grain, total):
    result = score("w 1 a a\nw 2 a b\nw 3 a z", "w 1 a\nw 2 a\nw 3 a", MAP, grain=grain, minimal=True)
    assert [result.scores[name] for name in ("correct", "attempted", "total")] == [total] * 3
    assert noticed(result, "with several tags left out") and not noticed(result, "lacks")


@pytest.mark.parametrize(("answers", "minimal"), [("", False), ("w 1 a/0", False), ("w 1 a", True)])
def test_nothing_attempted_scores_zero(answers, minimal):
    result = score("w 1 a b", answers, minimal=minimal, bootstrap=5)
    assert [result.scores[name] for name in ("precision", "recall", "f1")] == [0, 0, 0]
    assert noticed(result, "nothing in the gold data is attempted")


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("w", "lacks"),
        ("w !! 1 a", "lacks"),
        ("w 1 a/-1", "negative"),
        ("w 1 a/much", "not a number"),
        ("w 1 a/0,5", "not a number"),
        ("w 1 a/1_2", "not a number"),
        ("w 1 a/nan", "not a number"),
        ("w 1 a/", "not a number"),
        ("w 1 a /1", "no tag"),
        ("w 1 a/1e308 b/1e308", "too large"),
        ("unknown 1 a/-1", "negative"),
    ],
)
def test_a_malformed_answer_is_refused(line, cause):
    error = refusal(score, "w 1 a", f"\nw 2 a\n{line}")
    assert error.line == 3 and cause in error.cause


def test_lines_are_numbered_rightly_in_a_long_file():
    assert refusal(score, "w 1 a", "w 1 a\n\n" * 20_000 + "w").line == 40_001


@pytest.mark.parametrize(("key", "cause"), [("!! empty", "no instances"), ("w 1 a/0.5", "has a weight")])
def test_a_malformed_key_is_refused(key, cause):
    assert cause in refusal(score, key, "w 1 a").cause


@pytest.mark.parametrize("line", ["a top", "a 0 top", "a two top", "a 2", "a 2 b 2 b"])
def test_a_malformed_sense_map_is_refused(line):
    assert refusal(score, "w 1 a", "w 1 a", f"top\n{line}", grain="mixed").line == 2


def test_a_sense_map_that_does_nothing_is_noticed():
    assert noticed(score("w 1 a", "w 1 a", MAP), "no effect")
    assert noticed(score("w 1 z", "w 1 z", MAP, grain="coarse"), "no tag of the key")


@pytest.mark.parametrize("grain", ["coarse", "rough"])
def test_a_grain_must_be_known_and_have_its_map(grain):
    with pytest.raises(UsageError, match=grain):
        score("w 1 a", "w 1 a", grain=grain)


def test_the_official_swedish_totals_are_reproduced(reference):
    folder = reference / "senseval" / "swedish"
    with (folder / "official-scores.tsv").open(encoding="utf-8") as file:
        official = list(csv.DictReader(file, delimiter="\t"))
    assert len(official) == 18
    for row in official:
        answers = folder / "answers" / row["system"]
        options = {"sensemap": folder / "sensemap", "grain": row["grain"], "compat": True}
        scores = score_senseval(folder / "key", answers, **options).scores
        for name in ("correct", "attempted", "total"):
            assert scores[name] == approx(float(row[name]), abs=0.05), row


def test_the_published_word_expert_scores_are_reproduced(reference):
    folder = reference / "senseval" / "swedish"
    runs = [folder / "answers" / name for name in ("lager3-PWE_vote", "lager1-PWE_smpl")]
    systems = score_senseval(folder / "key", *runs).systems
    assert [f"{system.scores['precision']:.1%}" for system in systems] == ["63.0%", "61.1%"]


@pytest.mark.parametrize("grain", ["fine", "coarse", "mixed"])
def test_the_english_key_is_a_perfect_answer(reference, grain):
    key, sensemap = (reference / "senseval" / "english" / name for name in ("key", "sensemap"))
    assert score_senseval(key, key, sensemap=sensemap, grain=grain).scores["correct"] == 4328
