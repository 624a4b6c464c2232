import pytest

from panacea_lmf import MultiwordReader, diff, stats
from tests.lexica import components, entry, lexicon, stream

NO_LANGUAGE = {"languageID": None, "languageName": None}


@pytest.mark.parametrize(
    ("written", "tags"),
    [
        ("zh-yue", ["yue"]),
        ("zh-min-nan", ["nan"]),
        ("no-bok", ["nb"]),
        ("sgn-US", ["ase"]),
        ("tl-PH", ["tl-PH"]),
        ("por_br", ["pt-BR"]),
        ("na", ["na"]),
        ("Deutsch", ["de"]),
        ("ISO-639-3", []),
        ("slang", []),
        ("NA", []),
        ("-", []),
    ],
)
def test_a_language_is_a_whole_tag_or_a_name(written, tags):
    assert stats(stream(lexicon(languageCode=written, **NO_LANGUAGE))).languages == tags


def test_cantonese_is_not_mandarin():
    cantonese, mandarin = (stream(lexicon(languageID=tag, languageName=None)) for tag in ("zh-yue", "zh-cmn"))
    assert diff(cantonese, mandarin).changes


@pytest.mark.parametrize("placeholder", ["-", "n/a", "TODO"])
def test_a_placeholder_is_no_domain(placeholder):
    def multiword(on_entry=None, on_lexicon=None):
        whole = entry("a b", components(("a", {}), ("b", {})), absoluteFrequency=3, domain=on_entry)
        return stream(lexicon(entry("a", id="a"), entry("b", id="b"), whole, domain=on_lexicon))

    for place in ("on_entry", "on_lexicon"):
        assert diff(multiword(**{place: placeholder}), multiword()).changes == ()
        assert not stats(multiword(**{place: placeholder})).domains
        assert [record.domain for record in MultiwordReader(multiword(**{place: placeholder}))][-1] is None
