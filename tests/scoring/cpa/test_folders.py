import pytest
from pytest import approx

from panacea_lmf.errors import FileError
from panacea_lmf.scoring.cpa.cluster import score_cpa_cluster
from panacea_lmf.scoring.cpa.parse import score_cpa_parse
from panacea_lmf.scoring.cpa.pattern import score_cpa_pattern
from tests.scoring.support import noticed, refusal, table

TASKS = [
    (score_cpa_parse, "task1", ".parse", "1|a|subj|Human"),
    (score_cpa_cluster, "task2", ".clust", "1|1"),
    (score_cpa_pattern, "task3", ".pat", "Human|Food"),
]
pytestmark = pytest.mark.parametrize(("score", "level", "suffix", "content"), TASKS)


def test_verbs_are_averaged_and_a_missing_one_scores_zero(tmp_path, write, score, level, suffix, content):
    for verb in ("sauté", "mend", "pour"):
        write(f"gold/{level}/{verb}{suffix}", content)
    for name in (f"saute\u0301{suffix}", f"extra{suffix}", f"._mend{suffix}", f"mend{suffix}.txt"):
        write(f"run/{name}", content)
    result = score(tmp_path / "gold", tmp_path / "run")
    assert (result.scores["score"], result.scores["verbs"]) == approx((1 / 3, 3))
    assert {verb: row["score"] for verb, row in table(result, "verb").items()} == {
        "mend": 0,
        "pour": 0,
        "sauté": 1,
    }
    assert noticed(result, "2 verbs missing, and scored 0 (first: 'mend')")
    assert noticed(result, "1 verb ignored") and noticed(result, "1 file ignored")


def test_files_pair_with_each_other_and_with_folders(write, score, level, suffix, content):
    gold, run = write(f"gold/mend{suffix}", content), write(f"run/mend{suffix}", content)
    for pair in ((gold, write("any name", content)), (gold.parent, run), (gold, run.parent)):
        assert score(*pair).scores["score"] == 1


def test_an_empty_run_scores_zero_and_empty_gold_is_refused(write, score, level, suffix, content):
    full, empty = write(f"a/mend{suffix}", content), write(f"b/mend{suffix}", "\n")
    result = score(full, empty)
    assert result.scores["score"] == 0 and noticed(result, "nothing in the gold data is attempted")
    assert "nothing to score" in refusal(score, empty, full).cause
    assert f"no {suffix} file" in refusal(score, write("c/notes", "").parent, full).cause


def test_cells_may_be_quoted(write, score, level, suffix, content):
    run = write("run", "|".join(f'"{cell}"' for cell in content.split("|")))
    assert score(write("gold", content), run).scores["score"] == 1


def test_a_mistyped_run_is_an_error_and_not_a_score_of_zero(tmp_path, write, score, level, suffix, content):
    with pytest.raises(FileError, match="absent: cannot open"):
        score(write(f"gold/mend{suffix}", content).parent, tmp_path / "absent")
