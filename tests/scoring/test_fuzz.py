"""Damaged files give a sound score or one of our own errors, and nothing else."""

import json
import os
from io import BytesIO
from random import Random

import pytest

from panacea_lmf import scoring
from panacea_lmf.errors import DataError
from tests.conftest import SAMPLES

CASES = [
    (
        scoring.score_senseval,
        ["senseval/key.txt", "senseval/tagger.txt", "senseval/sensemap.txt"],
        "sensemap",
        {"grain": grain, "compat": compat},
    )
    for grain, compat in (("coarse", False), ("mixed", True))
] + [
    (
        scoring.score_dependency,
        ["dependency/gold.conll", "dependency/demo_2_THU.conll"],
        None,
        {"inventory": "hit"},
    ),
    (scoring.score_cpa_parse, ["cpa/gold/task1/pour.parse", "cpa/run/task1/pour.parse"], None, {}),
    (scoring.score_cpa_cluster, ["cpa/gold/task2/pour.clust", "cpa/run/task2/pour.clust"], None, {}),
    (
        scoring.score_cpa_pattern,
        ["cpa/gold/task3/pour.pat", "cpa/run/task3/pour.pat", "cpa/ontology.json"],
        "ontology",
        {},
    ),
]
ROUNDS = 8 * int(os.environ.get("PANACEA_LMF_SEEDS") or 25)
SPLINTERS = [
    *(text.encode() for text in '\t\n\r /-.,_#"[]{}019v²٣\0\x85\ufeff'),
    *(b"", b"\xff", b"\x81", b"!!", b"nan", b"/inf", b"e999", b"/1e-320", b"null", b"\\ud800", b"9" * 5000),
]


def damaged(data, random):
    for _ in range(random.randint(1, 3)):
        start = random.randint(0, len(data))
        data = data[:start] + random.choice(SPLINTERS) + data[start + random.choice((0, 1, 1, 5, 999)) :]
    return data


@pytest.mark.parametrize(("score", "names", "resource", "options"), CASES)
def test_damaged_files(score, names, resource, options):
    random = Random(0)
    originals = [(SAMPLES / "scoring" / name).read_bytes() for name in names]
    scored = refused = 0
    for _ in range(ROUNDS):
        contents = originals.copy()
        victim = random.randrange(len(contents))
        contents[victim] = damaged(contents[victim], random)
        if victim == 0 and random.random() < 0.5:  # the same damage in both keeps the tokens aligned
            contents[1] = contents[0]
        gold, run, *extra = map(BytesIO, contents)
        try:
            result = score(gold, run, **options, **({resource: extra[0]} if extra else {}), bootstrap=2)
        except DataError as error:
            assert error.path and error.remedy
            refused += 1
        else:
            json.dumps(result.to_dict(), allow_nan=False)
            assert all(0 <= result.scores.get(name, 0) <= 1 for name in result.fractions)
            scored += 1
    assert min(scored, refused) > ROUNDS / 20
