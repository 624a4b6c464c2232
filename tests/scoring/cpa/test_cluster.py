import pytest
from hypothesis import given, strategies as st
from pytest import approx

from panacea_lmf.scoring.cpa.cluster import score_cpa_cluster
from tests.scoring.support import noticed, refusal, stream


def score(gold, run):
    return score_cpa_cluster(stream(gold), stream(run))


def test_b_cubed():
    scores = score("a|1\nb|1\nc|1\nd|2", "a|7\nb|7\nc|8\nd|8").scores
    assert scores == approx({"precision": 3 / 4, "recall": 2 / 3, "score": 12 / 17, "verbs": 1})


def test_unmatched_instances_score_zero_on_their_own_side():
    result = score("a|1\nb|1\nc|2\nd|x", "a|1\nb|01\nd|1\ne|2\na|2\nf")
    assert (result.scores["precision"], result.scores["recall"]) == approx((1 / 3, 2 / 3))
    assert noticed(result, "1 instance missing, with recall 0 ('c')")
    assert noticed(result, "2 instances not in gold, with precision 0 (first: 'd')")
    assert noticed(result, "1 repeated instance")
    for line in (4, 6):
        assert noticed(result, f"1 row left out, as the cluster is not an integer (line {line})")


clusterings = st.dictionaries(st.integers(0, 12), st.integers(-1, 3), min_size=1)


@given(clusterings, clusterings)
def test_the_table_agrees_with_counting_pairs(gold, run):
    def by_pairs(own, other):
        shares = []
        for instance, cluster in own.items():
            mates = [mate for mate in own if own[mate] == cluster]
            found = [mate for mate in mates if instance in other and other.get(mate) == other[instance]]
            shares.append(len(found) / len(mates))
        return sum(shares) / len(shares)

    scores = score(*("\n".join(f"{a}|{b}" for a, b in side.items()) for side in (gold, run))).scores
    assert (scores["precision"], scores["recall"]) == approx((by_pairs(run, gold), by_pairs(gold, run)))


@pytest.mark.parametrize("line", ["b|1|2", "b,1", "b;1", "b c d"])
def test_a_malformed_row_is_refused(line):
    assert refusal(score, "a|1", f"a|1\n{line}").line == 2
