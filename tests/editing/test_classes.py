import re

import pytest

from panacea_lmf import DataError, LexicalClassesReader, UsageError, filter_classes, score_classes
from tests.conftest import SAMPLES, SHARED, need
from tests.lexica import behaviour, content, entry, frame, lexicon, line_of, run, sense, stream, values

SCORES = [0.51, 0.5, 0, -0.5, -0.51, 1]
SCORED = lexicon(*(entry(f"w{score}", sense(hum=score, loc=score)) for score in SCORES))


def test_the_specifications_example():
    specification = SHARED / "specs" / "panacea-lmf.md"
    need(specification.is_file(), "../shared/specs is absent")
    scored, filtered = re.split(r"\n## 6\.[12] .*\n", specification.read_text(encoding="utf-8"))[1:]
    output, _ = run(filter_classes, scored.replace("```", "").strip())
    expected = re.findall(r'att="(event|hum|loc)" val="(\w+)"', filtered)
    assert len(expected) == 9
    assert [
        pair for noun in LexicalClassesReader(stream(output)) for pair in noun.senses[0].classes.items()
    ] == expected


@pytest.mark.parametrize(
    ("options", "hum", "loc"),
    [
        ([], "y???ny", "y???ny"),
        (["--threshold", "0"], "yy?nny", "yy?nny"),
        (["--yes-above", "0.9"], "????ny", "????ny"),
        (["--threshold", "0.9", "--no-below", "0.1"], "??nnny", "??nnny"),
        (["--threshold", "hum=0.2"], "yy?nny", "y???ny"),
        (["--threshold", "1", "--yes-above", "loc=-0.5"], "??????", "yyy??y"),
    ],
)
def test_thresholds_are_strict(cli, tmp_path, options, hum, loc):
    (tmp_path / "in.xml").write_text(SCORED)
    outcome = cli("classes", "filter", tmp_path / "in.xml", "-o", "-", *options)
    for name, expected in (("hum", hum), ("loc", loc)):
        assert values(outcome.out, name) == [{"y": "yes", "n": "no", "?": "unknown"}[mark] for mark in expected]
    assert re.search(rf"hum +{hum.count('y')} +{hum.count('n')} +{hum.count('?')}", outcome.err)


def test_only_classes_change():
    def text(value):
        body = "<!--why-->" + sense(domain="0.9", frequency=0.7, senseNumber=1, artifact=value) + behaviour(freq=0.7)
        return lexicon(*(entry(f"w{i}", body, artifact=0.9) for i in range(5)), frame())

    assert content(run(filter_classes, text(0.9))[0]) == content(text("yes"))


def test_labels_become_scores_with_a_notice():
    output, result = run(score_classes, (SAMPLES / "classes-filtered.xml").read_bytes())
    assert values(output, "event") == ["-1", "-1", "0", "-1", "1", "-1", "1", "0"]
    assert "cannot be recovered" in result.notices[0]
    assert run(filter_classes, output)[0] == (SAMPLES / "classes-filtered.xml").read_text(encoding="utf-8")


def test_a_bad_score_is_placed_and_nothing_is_written(tmp_path):
    text = SCORED.replace('"loc" val="1"', '"loc" val="1.2"')
    with pytest.raises(DataError, match=rf":{line_of(text, '1.2')}: in 'w1', loc is '1.2'"):
        filter_classes(stream(text), tmp_path / "out.xml")
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"yes_above": -0.6}, "cross"),
        ({"threshold": -0.1}, "cross"),
        ({"threshold": float("nan")}, "out of range"),
        ({"per_class": {"hum": (0.1, 0.2)}}, "for 'hum', the thresholds cross"),
        ({"per_class": {"humm": 0.2}}, "did you mean 'hum'"),
    ],
)
def test_wrong_thresholds(options, message):
    with pytest.raises(UsageError, match=message):
        run(filter_classes, SCORED, **options)


def test_a_lexicon_without_classes_is_refused():
    with pytest.raises(DataError, match="no classes"):
        run(filter_classes, lexicon())
