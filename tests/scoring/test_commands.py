import gzip
import unicodedata

import pytest
from pytest import approx

from tests.conftest import SAMPLES

# The gold file, the system's, and a score worked out on paper.
CASES = {
    "senseval": ("senseval/key.txt", "senseval/tagger.txt", "f1", 2 / 3),
    "dependency": ("dependency/gold.conll", "dependency/demo_1_THU.conll", "las", 3 / 4),
    "cpa-parse": ("cpa/gold/task1/pour.parse", "cpa/run/task1/pour.parse", "score", 5 / 9),
    "cpa-cluster": ("cpa/gold/task2/pour.clust", "cpa/run/task2/pour.clust", "score", 11 / 15),
    "cpa-pattern": ("cpa/gold/task3/pour.pat", "cpa/run/task3/pour.pat", "score", 1 / 2),
}
WAYS_TO_SAVE = {
    "as it is": str.encode,
    "mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "code page": lambda text: text.encode("gb18030" if "猫" in text else "windows-1252"),
    "CRLF": lambda text: text.replace("\n", "\r\n").encode(),
    "CR": lambda text: text.replace("\n", "\r").encode(),
    "NFD": lambda text: unicodedata.normalize("NFD", text).encode(),
    "spaces": lambda text: (" " + text.replace("\t", " \t\xa0").replace("\n", " \t\n ")).encode(),
    "no last newline": lambda text: text.rstrip().encode(),
    "gzip": lambda text: gzip.compress(text.encode()),
}
KEY, TAGGER, BASELINE = (SAMPLES / "scoring/senseval" / f"{name}.txt" for name in ("key", "tagger", "baseline"))


@pytest.mark.parametrize("way", WAYS_TO_SAVE)
@pytest.mark.parametrize("scorer", CASES)
def test_how_a_file_is_saved_does_not_change_its_score(cli, tmp_path, scorer, way):
    *names, measure, expected = CASES[scorer]
    for changed in (0, 1):
        files = [SAMPLES / "scoring" / name for name in names]
        copy = tmp_path / "mes données"
        copy.write_bytes(WAYS_TO_SAVE[way](files[changed].read_text(encoding="utf-8")))
        files[changed] = copy
        outcome = cli("score", scorer, "--gold", files[0], "--system", files[1], "--format", "json")
        assert outcome.json["systems"][0]["scores"][measure] == approx(expected)


def test_a_named_encoding_leaves_utf8_files_alone(cli, write):
    key, run = write("key", "ключ 1 а"), write("run", "ключ 1 а", "koi8-r")
    outcome = cli("score", "senseval", "--gold", key, "--system", run, "--encoding", "koi8-r")
    assert "100.00%" in outcome.out and outcome.err == ""


def test_json_keeps_the_given_order_and_text_ranks(cli):
    call = ["score", "senseval", "--gold", KEY, "--system", BASELINE, "--system", TAGGER, "--bootstrap", 20]
    report = cli(*call, "--format", "json").json
    assert [(system["path"], system["rank"]) for system in report["systems"]] == [
        (str(BASELINE), 2),
        (str(TAGGER), 1),
    ]
    assert report["signature"].startswith(
        "scorer:senseval|grain:fine|sensemap:none|minimal:no|compat:no|bootstrap:20|seed:0|"
    )
    text = cli(*call, "--by", "word").out
    assert text.splitlines()[2].split()[-6:] == ["75.00%", "60.00%", "66.67%", "6", "8", "10"]
    assert f"paired tests against {BASELINE}" in text and "café" in text and report["signature"] in text


@pytest.mark.parametrize(
    ("scorer", "by", "cell"),
    [
        ("cpa-parse", "layer", "83.33%"),
        ("cpa-parse", "category", "Body Part"),
        ("cpa-cluster", "verb", "76.92%"),
        ("cpa-pattern", "pattern", "gold_line"),
        ("cpa-pattern", "slot", "preposition_1"),
    ],
)
def test_a_breakdown_is_printed_on_request(cli, scorer, by, cell):
    call = ["score", scorer, "--gold", SAMPLES / "scoring/cpa/gold", "--system", SAMPLES / "scoring/cpa/run"]
    assert cell in cli(*call, "--by", by).out and cell not in cli(*call).out


def test_text_from_a_file_is_neither_markup_nor_control(cli, write):
    key = write("key", "[red]\x1b[2J 1 a")
    assert "[red]\\u001b[2J" in cli("score", "senseval", "--gold", key, "--system", key, "--by", "word").out


def test_a_fault_in_any_system_gives_no_score(cli, write):
    bad = write("bad", "\nbank bank.1 a/-1")
    outcome = cli("score", "senseval", "--gold", KEY, "--system", TAGGER, "--system", bad)
    assert (outcome.code, outcome.out) == (1, "")
    assert f"{bad}:2: the weight in 'a/-1' is negative" in outcome.err


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["--system", "absent"], "no such file"),
        (["--grain", "mixed"], "needs a sense map"),
        (["--encoding", "runic"], "unknown encoding"),
        (["--bootstrap", "-1"], "negative"),
        (["--system", "-", "--system", "-"], "only once"),
    ],
)
def test_a_wrong_call_exits_with_2(cli, arguments, cause):
    outcome = cli("score", "senseval", "--gold", KEY, "--system", TAGGER, *arguments)
    assert outcome.code == 2 and cause in outcome.err


@pytest.mark.parametrize("scorer", CASES)
def test_help_has_an_example(cli, scorer):
    assert f"  panacea-lmf score {scorer} --gold" in cli("score", scorer, "--help").out
