from io import BytesIO
from random import Random

import pytest
from pytest import approx

from panacea_lmf.errors import UsageError
from panacea_lmf.scoring import score_lexicon
from tests.conftest import SAMPLES
from tests.merging.support import argument, behaviour, entry, file, frame, lexicon, multiword, noun, tag
from tests.scoring.support import noticed, refusal, table

FOLDER = SAMPLES / "scoring" / "lexicon"


def score(gold, *systems, **options):
    return score_lexicon(file(gold, "gold"), *[file(text, f"run{n}") for n, text in enumerate(systems)], **options)


def figures(scores, *names):
    return [scores[name] for name in names or ("precision", "recall", "f1")]


def nouns(**values):
    return lexicon(*[noun(lemma, hum=value) for lemma, value in values.items()])


def phrases(**counts):
    words = [entry(word, id=word) for word in "wxyz"]
    return lexicon(*words, *[multiword(form, *form, **own) for form, own in counts.items()])


GOLD_VERBS = lexicon(
    entry("eat", behaviour("1"), behaviour("2")),
    entry("go", behaviour("1"), behaviour("3")),
    entry("be", behaviour("1")),
    frame("1", argument("subj", position=0)),
    frame("2", "subj", "obj"),
    frame("3", "comp"),
)
RUN_VERBS = lexicon(
    entry(
        "eat", behaviour("2", freq=0.5), behaviour("2", freq=0.1, domain="art"), behaviour("1", freq=0.3), pos="VERB"
    ),
    entry("go", behaviour("2", freq=0.2), behaviour("1", freq=0.05)),
    entry("sit", behaviour("1", freq=1)),
    frame("1", "obj", "subj"),
    frame("2", argument("subj", "NP")),
)


def test_frames_count_by_type_for_the_verbs_in_gold():
    evaluation = score(GOLD_VERBS, RUN_VERBS)
    assert figures(evaluation.scores) == approx([3 / 4, 3 / 5, 2 / 3])
    assert figures(table(evaluation, "verb")["go"], "correct", "in_system", "in_gold") == [1, 2, 2]
    assert noticed(evaluation, "1 verb ignored") and noticed(evaluation, "1 verb of gold missing")


def test_the_best_frequency_gives_the_score_that_the_sweep_promised():
    system = score(GOLD_VERBS, RUN_VERBS, sweep=True).systems[0]
    assert system.details == {"best_frame_frequency": 0.2}
    assert [row["threshold"] for row in system.breakdowns["threshold"]] == [0.05, 0.2, 0.3, 0.5]
    for row in system.breakdowns["threshold"]:
        assert figures(score(GOLD_VERBS, RUN_VERBS, min_frequency=row["threshold"]).scores) == figures(row)
        assert (row["best"] == "best") == (row["f1"] == 0.75)


def test_multiwords():
    gold = phrases(wx={}, xy={}, yz={})
    run = phrases(wx={"absoluteFrequency": 9, "logLikelihood": 2}, xw={"absoluteFrequency": 4, "logLikelihood": 7})
    evaluation = score(gold, run, sweep=True)
    assert figures(evaluation.scores) == approx([1 / 2, 1 / 3, 2 / 5])
    assert evaluation.systems[0].details == {"best_multiword_frequency": 9}
    assert score(gold, run, sweep=True, measure="logLikelihood").systems[0].details == {"best_multiword_frequency": 2}
    assert noticed(score(gold, run, measure="dice"), "has the measure 'dice'")


def test_classes_with_accuracy_and_the_share_left_unknown():
    gold = nouns(a="yes", b="yes", c="yes", d="no", e="no", f="no", g="unknown", h="yes")
    evaluation = score(gold, nouns(a="yes", b="no", c="unknown", d="yes", e="no", f="no", g="yes", z="yes"))
    expected = approx([1 / 2, 1 / 4, 3 / 5, 2 / 7])
    assert figures(evaluation.scores, "precision", "recall", "accuracy", "unknown") == expected
    assert figures(table(evaluation, "class")["hum"], "precision", "recall", "accuracy", "unknown") == expected
    assert noticed(evaluation, "1 class value left out") and noticed(evaluation, "1 noun ignored")


def test_thresholds_are_strict():
    gold, run = nouns(a="yes", b="no"), nouns(a=0.5, b=-0.5)
    assert figures(score(gold, run).scores, "f1", "unknown") == [1, 0]
    assert figures(score(gold, run, threshold=0.5).scores, "f1", "unknown") == [0, 1]


@pytest.mark.parametrize("seed", range(4))
def test_a_swept_threshold_means_the_same_to_classes_filter(cli, tmp_path, seed):
    random = Random(seed)
    truth = {f"w{number}": random.random() < 0.4 for number in range(40)}
    gold = nouns(**{word: "yes" if is_member else "no" for word, is_member in truth.items()})
    run = nouns(**{word: round(random.uniform(-0.5, 0.6) + 0.4 * is_member, 2) for word, is_member in truth.items()})
    (tmp_path / "run.xml").write_text(run)
    system = score(gold, run, sweep=True).systems[0]
    for row in system.breakdowns["threshold"]:
        cli("classes", "filter", tmp_path / "run.xml", "-o", tmp_path / "cut.xml", "--threshold", row["threshold"])
        scores = score(gold, (tmp_path / "cut.xml").read_text()).scores
        assert scores == {name: row[name] for name in scores}
    by_hand = [score(gold, run, threshold=step / 100).scores["f1"] for step in range(100)]
    assert system.details["best_threshold"] == by_hand.index(max(by_hand)) / 100


def test_homographs_and_senses_are_one_type():
    gold = lexicon(noun("bank", hum="no"), noun("bank", hum="yes"))
    evaluation = score(gold, lexicon(entry("bank", tag("Sense", hum=-0.9), tag("Sense", hum=0.2), pos="n")))
    assert figures(evaluation.scores, "f1", "in_gold") == [1, 1]
    assert noticed(evaluation, "1 homograph")


def test_levels_are_pooled_and_a_lexicon_scores_1_against_itself():
    evaluation = score_lexicon(SAMPLES / "multilevel-it.xml", SAMPLES / "multilevel-it.xml")
    levels = table(evaluation, "level")
    assert [row["f1"] for row in levels.values()] == [1, 1, 1]
    assert evaluation.scores["correct"] == sum(row["correct"] for row in levels.values())


def test_nothing_attempted_is_0_with_a_notice():
    evaluation = score(GOLD_VERBS, nouns(a="yes"), sweep=True)
    assert figures(evaluation.scores) == [0, 0, 0]
    assert noticed(evaluation, "nothing in the gold data is attempted")


def test_systems_are_ranked_with_a_bootstrap():
    first, second = score(GOLD_VERBS, RUN_VERBS, GOLD_VERBS, bootstrap=50).systems
    assert (first.rank, second.rank) == (2, 1)
    assert first.intervals["f1"][0] < first.scores["f1"] < first.intervals["f1"][1]
    assert second.intervals["f1"] == (1, 1) and 0 < second.p_values["f1"] <= 1


def test_a_mapping_applies_and_is_signed():
    run = nouns(a="yes").replace('"hum"', '"human"')
    evaluation = score(nouns(a="yes"), run, mapping=BytesIO(b'[names]\nhuman = "hum"'))
    assert evaluation.scores["f1"] == 1
    assert "mapping:none" not in evaluation.signature


def test_faults_give_no_score():
    run = nouns(a="maybe", b="yes")
    error = refusal(score, nouns(a="yes"), run)
    assert "maybe" in run.splitlines()[error.line - 1]
    assert "not a number" in refusal(score, GOLD_VERBS, RUN_VERBS.replace("0.3", "0,3")).cause
    assert refusal(score, lexicon(entry("x")), RUN_VERBS).path == "gold"
    for options in ({"threshold": -0.1}, {"threshold": float("nan")}, {"min_frequency": float("inf")}):
        with pytest.raises(UsageError):
            score(GOLD_VERBS, RUN_VERBS, **options)


def test_the_command_names_the_best_threshold_unrounded(cli):
    arguments = ["score", "lexicon", "--gold", FOLDER / "gold-nouns.xml", "--system", FOLDER / "nouns.xml", "--sweep"]
    assert cli(*arguments, "--format", "json").json["systems"][0]["details"] == {"best_threshold": 0.325}
    outcome = cli(*arguments)
    assert "0.325" in outcome.out and "--threshold 0.325" in outcome.err
