"""Wrong encodings, invisible characters and a spreadsheet's errors."""

import pytest

from panacea_lmf import convert, fix
from panacea_lmf.files.garbling import ungarbled, without_invisible
from tests.lexica import codes, entry, lexicon, run, values

WORDS = [
    "café",
    "cœur",
    "l’organe",
    "città",
    "É",
    "Straße",
    "łódź",
    "țară",
    "слово",
    "λόγος",
    "词典",
    "水",
    "Việt",
    "كتاب",
]


def declared(text, label, codec):
    return text.replace('encoding="UTF-8"', f'encoding="{label}"').encode(codec)


@pytest.mark.parametrize(
    ("label", "codec", "word"),
    [
        ("latin-9", "iso8859-15", "cœur"),
        ("windows-874", "cp874", "คำ"),
        ("Windows-31J", "cp932", "辞書"),
        ("x-mac-roman", "mac-roman", "cœur"),
        ("ISO8859_2", "iso8859-2", "łódź"),
        ("IBM-850", "cp850", "café"),
    ],
)
def test_other_names_of_encodings(label, codec, word):
    data = declared(lexicon(entry(word)), label, codec)
    assert codes(data, profile="lmf") == set()
    assert values(run(convert, data, to="xml")[0], "writtenForm") == [word]


@pytest.mark.parametrize(
    ("label", "codec", "word"), [("ISO-8859-1", "cp1252", "cœur’é"), ("latin5", "cp1254", "dağ’ı")]
)
def test_windows_text_under_an_iso_name(label, codec, word):
    data = declared(lexicon(entry(word)), label, codec)
    assert codes(data, profile="lmf") == {"encoding-declaration"}
    assert values(run(fix, data)[0], "writtenForm") == values(run(convert, data, to="xml")[0], "writtenForm") == [word]


@pytest.mark.parametrize("word", WORDS)
@pytest.mark.parametrize("codec", ["latin-1", "cp1252"])
def test_utf8_that_was_encoded_twice(word, codec):
    def garbled(text):
        return "".join(bytes([byte]).decode(codec, "ignore") or chr(byte) for byte in text.encode())

    assert ungarbled(garbled(word)) == ungarbled(garbled(garbled(word))) == word
    assert "garbled-text" in codes(lexicon(entry(garbled(word))))
    assert values(run(fix, lexicon(entry(garbled(word))))[0], "writtenForm") == [word]


@pytest.mark.parametrize(
    "word",
    [
        *WORDS,
        *("IRMÃ…", "CAFÉ»", "Fuß“", "Úžas", "café\xa0»", "PÅ”", "NÃO", "Â", "É\xa0?", "C#", "#1", "#hashtag!"),
        *("می\u200cخواهم", "क्\u200dष", "അവന്\u200d", "ภาษา\u200bไทย", "👩\u200d🔬", "שלום\u200f!"),
    ],
)
def test_sound_text_is_left_alone(word):
    assert codes(lexicon(entry(word))) == set()
    assert ungarbled(word) == without_invisible(word) == word


@pytest.mark.parametrize("word", ["wa\u200bge", "\ufeffwage", "wa\xadge", "wa\u200dge", "wage\u200e"])
def test_invisible_characters(word):
    assert codes(lexicon(*(entry(f"w{i}") for i in range(5)), entry(word))) == {"invisible-character"}
    assert values(run(fix, lexicon(entry(word)))[0], "writtenForm") == [word]
    assert values(run(fix, lexicon(entry(word)), normalize=True)[0], "writtenForm") == ["wage"]


@pytest.mark.parametrize("value", ["#NAME?", "#N/A", "#DIV/0!", "#¡VALOR!", "#RIF!", "Err:502", "########"])
def test_a_spreadsheets_errors(value):
    assert codes(lexicon(entry(value))) == codes(lexicon(description=value)) == {"spreadsheet-error"}
