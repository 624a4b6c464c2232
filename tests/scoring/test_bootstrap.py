from math import sqrt

import pytest
from pytest import approx

from panacea_lmf.scoring.bootstrap import paired_p_values
from panacea_lmf.scoring.senseval.score import score_senseval
from tests.scoring.support import stream


def score(size, *right, **options):
    """Systems that are right on the instances in their ranges."""
    files = [
        "".join(f"w {number} {'a' if number in numbers else 'b'}\n" for number in range(size))
        for numbers in (range(size), *right)
    ]
    return score_senseval(*map(stream, files), **options).systems


# The smaller size is resampled unit by unit, and the larger by kinds of unit.
@pytest.mark.parametrize("size", [200, 10_000])
def test_an_interval_agrees_with_the_normal_approximation(size):
    (system,) = score(size, range(size * 3 // 10), bootstrap=2000)
    error = sqrt(0.3 * 0.7 / size)
    assert system.intervals["recall"] == approx((0.3 - 1.96 * error, 0.3 + 1.96 * error), abs=0.2 * error)


def test_the_paired_test_agrees_with_mcnemars():
    # 220 instances gained and 180 lost give z = 2, where an unpaired test would see z = 0.57.
    first, second = score(10_000, range(5000), range(180, 5220), bootstrap=4000)
    assert first.p_values == {}
    assert second.p_values["recall"] == approx(0.0455, abs=0.012)


def test_equal_systems_have_p_of_1_and_far_apart_ones_the_least_p():
    _, same, worse = score(100, range(90), range(90), range(5), bootstrap=99)
    assert (same.p_values["f1"], worse.p_values["f1"]) == (1, 0.01)


def test_an_interval_depends_on_the_seed_and_not_on_other_systems():
    alone = score(1000, range(500), bootstrap=50)[0].intervals
    assert alone == score(1000, range(70), range(500), bootstrap=50)[1].intervals
    assert alone != score(1000, range(500), bootstrap=50, seed=1)[0].intervals


def test_a_unit_that_one_system_lacks_counts_as_zeros():
    def summarise(sums):
        return {"sum": sums[0]}

    other = {"a": (1,), "b": (2,), "c": (1,)}
    padded = paired_p_values({"a": (3,), "b": (0,), "c": (0,)}, other, summarise, 50, 0)
    assert paired_p_values({"a": (3,)}, other, summarise, 50, 0) == padded
