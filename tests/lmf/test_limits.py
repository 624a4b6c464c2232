"""The limits count characters, hold for JSON as for XML, and stop the reading before all is in memory."""

import json

import pytest

from panacea_lmf import convert, validate
from panacea_lmf.files import source
from panacea_lmf.lmf import json_reader, json_scanner, parser
from panacea_lmf.lmf.syntax import MAX_DEPTH
from panacea_lmf.log import listening
from tests.lexica import codes, entry, lexicon, run

LIMIT = 100_000
JSON = run(convert, lexicon(), to="json")[0]


@pytest.fixture(autouse=True)
def _small_limits(monkeypatch):
    for module in (parser, json_reader, json_scanner):
        monkeypatch.setattr(module, "MAX_VALUE_LENGTH", LIMIT)
    monkeypatch.setattr(json_scanner, "_LONGEST_ITEM", 7 * LIMIT)
    monkeypatch.setattr(source, "BLOCK_SIZE", 1 << 13)


@pytest.mark.parametrize("text", [lexicon(), JSON], ids=["xml", "json"])
@pytest.mark.parametrize("character", ["a", "語", "😀"])
def test_length_is_counted_in_characters(text, character):
    assert codes(text.replace("casa", character * LIMIT)) == set()
    assert codes(text.replace("casa", character * (LIMIT + 1))) == {"limit-exceeded"}


def test_a_character_that_is_spelt_out_counts_once():
    assert codes(JSON.replace("casa", "\\u8a9e" * LIMIT)) == set()
    assert codes(lexicon().replace("casa", "&#x8a9e;" * LIMIT)) == set()


@pytest.mark.parametrize(
    "start", ['<Lexicon><feat val="', "<Lexicon><!--", "<Lexicon>", "<Lexicon><feat><![CDATA[", '{"feat": {"a": "']
)
def test_an_endless_value_is_refused_early(start, tmp_path):
    (path := tmp_path / "a.xml").write_text(start + "a" * 50 * LIMIT)
    read = []
    with listening() as listener:
        listener.show_progress = lambda name, done, size: read.append(done)
        assert [finding.code for finding in validate(path).findings] == ["limit-exceeded"]
    assert max(read) < 15 * LIMIT


@pytest.mark.parametrize(("depth", "found"), [(MAX_DEPTH - 4, set()), (MAX_DEPTH - 3, {"limit-exceeded"})])
def test_json_nests_as_deep_as_xml(depth, found):
    sense = {"feat": {"a": "b"}}
    for _ in range(depth - 1):
        sense = {"Sense": [sense]}
    document = json.loads(JSON)
    document["LexicalResource"]["Lexicon"][0]["LexicalEntry"][0]["Sense"] = [sense]
    xml = lexicon(entry(body="<Sense>" * depth + '<feat att="a" val="b"/>' + "</Sense>" * depth))
    assert codes(json.dumps(document)) == codes(xml) == found
