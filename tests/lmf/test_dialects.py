"""Every command reads a dialect, and the names of national lexica."""

import pytest
from lxml import etree

from panacea_lmf import convert, fix, stats
from panacea_lmf.errors import UsageError
from panacea_lmf.lexicon.identity import headword_of
from panacea_lmf.lexicon.languages import language_tag
from panacea_lmf.lmf.dialects.signs import with_plain_containers
from panacea_lmf.lmf.node import element
from panacea_lmf.lmf.reader import Document, read_entries

WORDS = ["plain", "a&b", 'say "so"', "100%", "x<y", "é"] * 3


@pytest.fixture
def wordnet(tmp_path):
    root = etree.Element("LexicalResource")
    lexicon = etree.SubElement(root, "Lexicon", id="w", label="W", language="en", version="1")
    for number, word in enumerate(WORDS):
        entry = etree.SubElement(lexicon, "LexicalEntry", id=f"e{number}")
        etree.SubElement(entry, "Sense", id=f"s{number}", n=str(number))
        etree.SubElement(entry, "Lemma", partOfSpeech="v", writtenForm=word)
    path = tmp_path / "wordnet.xml"
    path.write_bytes(etree.tostring(root, pretty_print=True))
    return path


def test_entries_that_look_alike_keep_their_own_values_and_lines(wordnet, tmp_path):
    lines = [node.sourceline for node in etree.parse(wordnet).iter("Lemma")]
    assert [entry.children[0].line for entry in read_entries(Document(wordnet))] == lines
    fix(wordnet, tmp_path / "out.xml", profile="lmf")
    tree = etree.parse(tmp_path / "out.xml")
    assert tree.xpath("//Lemma/feat[@att='writtenForm']/@val") == WORDS
    assert tree.xpath("//Sense/feat[@att='n']/@val") == list(map(str, range(len(WORDS))))


def test_a_dialect_is_copied_as_it_is(wordnet, tmp_path):
    convert(wordnet, tmp_path / "copy.xml")
    assert etree.parse(tmp_path / "copy.xml").xpath("//Lemma/@writtenForm") == WORDS


def test_a_mapping_applies_to_what_were_attributes(wordnet, tmp_path):
    (tmp_path / "names.toml").write_text('[values.partOfSpeech]\nv = "verb"')
    assert stats(wordnet, mapping=tmp_path / "names.toml").parts_of_speech == {"verb": len(WORDS)}


def test_fix_does_not_put_a_translation_in_the_place_of_a_dialect(reference, tmp_path):
    before = (reference / "lmf/real/uby-test.xml").read_bytes()
    (path := tmp_path / "uby.xml").write_bytes(before)
    with pytest.raises(UsageError, match="another dialect"):
        fix(path, path)
    assert path.read_bytes() == before


def test_a_prefixed_lexicon_is_found_wherever_the_text_is_cut():
    text = "<l:LexicalResource><l:Lexicon><l:LexiconX/></l:Lexicon></l:LexicalResource>"
    for size in range(1, 20):
        chunks = [text[at : at + size] for at in range(0, len(text), size)]
        assert "".join(with_plain_containers(text, chunks)) == text.replace("l:Lexicon>", "Lexicon>")


@pytest.mark.parametrize(
    ("name", "language", "headword"),
    [
        ("sloleks-entry.xml", "sl", (("Pierre",), "noun", "masculine", "")),
        ("krdict-excerpt.xml", "ko", (("가",), "noun", "", "1")),
        ("saldo-morphology.xml.gz", "sv", (("dväljas",), "verb", "", "1")),
        ("relish-fulfulde.xml", "fuh-Latn", (("aadaade",), "verb", "", "")),
        ("prolmf-arabic.xml", "arb", (("مارتينيك",), "adjective", "", "")),
    ],
)
def test_the_first_word_of_a_real_lexicon(name, language, headword, reference):
    path = reference / "lmf" / "real" / name
    assert stats(path).languages == [language]
    assert headword_of(next(read_entries(Document(path))), language) == headword
    assert not stats(path).notices


def test_korean_names_of_languages():
    assert [language_tag(name) for name in ("영어", "일본어", "중국어")] == ["en", "ja", "zh"]


def test_r_is_an_adverb_only_in_a_wordnet():
    lemma = element("Lemma", [("writtenForm", "la"), ("partOfSpeech", "r")])
    sense = element("Sense", attrs={"synset": "y"})
    kinds = [headword_of(element("LexicalEntry", (), inside), "it").word_class for inside in ([lemma], [lemma, sense])]
    assert kinds == ["r", "adverb"]


def test_the_mapping_that_the_notice_shows_does_help(tmp_path):
    entries = "".join(
        f'<LexicalEntry><feat att="sõnaliik" val="{tag}"/><Lemma><feat att="vorm" val="{word}"/></Lemma></LexicalEntry>'
        for word, tag in (("maja", "n"), ("puu", "n"), ("olema", "v"))
    )
    path, mapping = tmp_path / "own.xml", tmp_path / "names.toml"
    path.write_text(f"<LexicalResource><Lexicon>{entries}</Lexicon></LexicalResource>", encoding="utf-8")
    (notice,) = stats(path).notices
    mapping.write_text(notice.partition("--mapping: ")[2], encoding="utf-8")
    result = stats(path, mapping=mapping)
    assert result.parts_of_speech == {"n": 2, "v": 1} and not result.notices


@pytest.mark.parametrize("count", [1, 50, 120])
def test_json_is_read_whole_and_gets_the_same_notice(count, tmp_path):
    entries = "".join(
        f'<LexicalEntry><Lemma><feat att="vorm" val="w{n}"/></Lemma></LexicalEntry>' for n in range(count)
    )
    text = f'<LexicalResource dtdVersion="16"><GlobalInformation/><Lexicon>{entries}</Lexicon></LexicalResource>'
    (tmp_path / "a.xml").write_text(text, encoding="utf-8")
    convert(tmp_path / "a.xml", tmp_path / "a.json")
    (notice,) = convert(tmp_path / "a.json", tmp_path / "b.xml").notices
    assert '"vorm" = "writtenForm"' in notice
    assert etree.parse(tmp_path / "b.xml").xpath("//@val") == [f"w{n}" for n in range(count)]
