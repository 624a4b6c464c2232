"""Other people's lexica, read in place."""

import gzip
from io import BytesIO

import pytest
from lxml import etree

from panacea_lmf.errors import DataError
from panacea_lmf.merging.diff import diff
from panacea_lmf.merging.merge import merge
from tests.merging.support import assert_valid, by_id, lemma_of, lemmas, pairs, values

# The author's merger rewrites each language as an ISO 639-3 code. Ours keeps what the first input wrote.
CODES = {"cs": "ces", "cze": "ces"}


def entries_and_senses(root):
    def facts(sense):
        holders = [sense, *([by_id(root)[sense.get("synset")]] if sense.get("synset") else [])]
        return sorted(
            [(name, CODES.get(value, value)) for name, value in pairs(child)] for one in holders for child in one
        )

    return sorted(
        (lemma_of(entry), values(entry, "partOfSpeech"), sorted(map(facts, entry.findall("Sense"))))
        for entry in root.iter("LexicalEntry")
    )


def merged_bytes(*paths, **options):
    output = BytesIO()
    merge(paths, output, **options)
    return output.getvalue()


@pytest.mark.parametrize(("case", "stem"), [("01-pos", "pos"), ("02-tranlational", "lexicon"), ("03-synset", "pos")])
@pytest.mark.parametrize("order", ["12", "21"])
def test_the_pairs_of_another_merger(reference, case, stem, order):
    """We also differ in keeping the order of the inputs, and in completing the metadata."""
    folder = reference / "lmf" / "lexica"
    data = merged_bytes(*[folder / f"merger-{case}-{stem}{number}.xml" for number in order])
    expected = folder / f"merger-{case}-merged_correct.xml"
    assert_valid(data, "lmf")
    assert entries_and_senses(etree.fromstring(data)) == entries_and_senses(etree.parse(expected).getroot())
    assert diff(BytesIO(data), expected).same


def test_the_extractors_lexica_merge_once_fixed(reference, cli, tmp_path):
    raw = [reference / "lmf" / "lexica" / f"mwextractor-{name}.xml" for name in "ab"]
    with pytest.raises(DataError, match="panacea-lmf fix"):
        merged_bytes(*raw)
    fixed = [tmp_path / path.name for path in raw]
    for source, target in zip(raw, fixed, strict=True):
        assert cli("fix", source, "-o", target).code == 0
    first, second = (set(lemmas(etree.parse(path).getroot())) for path in fixed)
    for mode, expected in (("union", first | second), ("intersection", first & second)):
        data = merged_bytes(*fixed, mode=mode)
        assert_valid(data)
        assert set(lemmas(etree.fromstring(data))) == expected


@pytest.mark.parametrize(
    "name", ["apertium-faroese.xml.gz", "lirics-EnglishLMFTestSuites3.xml", "lirics-SpanishLMFTestSuites.xml"]
)
def test_real_lexica_merged_with_themselves(reference, name):
    path = reference / "lmf" / "lexica" / name
    data = merged_bytes(path, path, on_conflict="fail")
    assert_valid(data, "lmf")
    original = etree.fromstring(gzip.decompress(path.read_bytes()) if name.endswith(".gz") else path.read_bytes())
    before, after = (
        [(one.tag, dict(one.attrib)) for one in root.xpath("Lexicon/*[not(self::feat)]/descendant-or-self::*")]
        for root in (original, etree.fromstring(data))
    )
    assert after == before
