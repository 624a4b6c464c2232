"""Files that users stored with a release open, whole, in every later one. Never rewrite those in `stored/`."""

import pytest

from panacea_lmf import LexicalClassesReader, MultiwordReader, SubCatReader, convert, wsd
from tests.conftest import ROOT, SAMPLES
from tests.lexica import content, run, stream, values
from tests.lmf.test_reading import ODD

STORED = ROOT / "tests" / "stored"


def test_lossless_json():
    assert content(run(convert, (STORED / "lexicon-v1.json").read_bytes(), to="xml")[0]) == content(ODD)


@pytest.mark.parametrize(
    ("name", "reader"),
    [("subcat-es", SubCatReader), ("multiword-it", MultiwordReader), ("classes-scored", LexicalClassesReader)],
)
def test_tables(name, reader):
    back = run(convert, (STORED / f"{name}-v1.csv").read_bytes(), to="xml")[0]
    assert list(reader(stream(back))) == list(reader(SAMPLES / f"{name}.xml"))


def test_metadata(cli):
    outcome = cli("fix", SAMPLES / "faulty.xml", "--metadata", STORED / "metadata-v1.toml")
    assert outcome.code == 0
    assert [values(outcome.out, name) for name in ("license", "contactSurname")] == [["CC-BY-3.0"], ["Lexicon Desk"]]


def test_word_experts():
    model = wsd.read_model(STORED / "experts-v1.rules")
    assert model.rule_count == (STORED / "experts-v1.rules").read_text(encoding="utf-8").count(" <- ")
    assert wsd.tag_words(model, ["on", "the", "river", "bank"]) == {4: ("bank_shore",)}
