import random

import pytest
from lxml import etree

from panacea_lmf import DataError, fix, validate
from panacea_lmf.files import source
from tests.conftest import SAMPLES
from tests.lexica import (
    OUR_DTD,
    behaviour,
    codes,
    components,
    content,
    entry,
    feats,
    frame,
    lexicon,
    run,
    sense,
    tree,
    unpacked,
    values,
)

LANGUAGE = {"languageID": "it", "creationMode": "manual"}


def fixed(text, **options):
    """The repaired text, once it is sure that repairing it again changes nothing."""
    output, _ = run(fix, text, **options)
    again, result = run(fix, output, **options)
    assert (again, result.changes, result.metadata) == (output, {}, [])
    return output


def pointed_at(text, path):
    document = tree(text)
    return [document.xpath("//*[@id=$id]//feat/@val", id=target) for target in document.xpath(path)]


@pytest.mark.parametrize("name", sorted({path.name for path in SAMPLES.glob("*.xml")} - {"faulty.xml"}))
def test_samples_have_no_finding_and_need_no_repair(name):
    assert validate(SAMPLES / name).findings == []
    assert fixed((SAMPLES / name).read_bytes()) == (SAMPLES / name).read_text(encoding="utf-8")


@pytest.mark.parametrize(
    "shape",
    [
        "<Lexicon>{}</Lexicon>",
        "<Lexicon><LexicalResource>{}</LexicalResource></Lexicon>",
        "<LexicalResource>{}</LexicalResource>",
        "<LexicalResource><Lexicon>{}<GlobalInformation/><SenseAxis/></Lexicon></LexicalResource>",
    ],
)
def test_roots_and_order(shape):
    body = f"<!--frame-->{frame()}<!--entry-->{entry(body=behaviour() + '<!--late-->' + feats(gender='f'))}<!--end-->"
    output = fixed(shape.format(body), metadata=LANGUAGE)
    assert OUR_DTD.validate(tree(output))
    assert codes(output) == {"recommended-metadata"}
    following = {c.text: getattr(c.getnext(), "tag", None) for c in tree(output).iter(etree.Comment) if c.text != "end"}
    assert following == {"frame": "SubcategorizationFrame", "entry": "LexicalEntry", "late": "feat"}
    assert "<!--end-->" in output


def test_an_entry_outside_the_lexicon_is_left_for_a_person():
    text = lexicon(size=2).replace("<Lexicon>", entry("stray") + "<Lexicon>")
    assert content(fixed(text)) == content(text)
    assert codes(text) == {"misplaced-element"}


def test_different_ids_never_become_one_and_references_follow():
    ids = ["a'", "a[", "a_", "1", "le_1", "le 1"]
    words = [entry(f"w{number}", id=own_id) for number, own_id in enumerate(ids)]
    output = fixed(lexicon(entry("m", components(*((own_id, {}) for own_id in ids))), *words))
    assert pointed_at(output, "//Component/@entry") == [[f"w{number}"] for number in range(6)]
    assert codes(output) == set()


def test_a_new_id_does_not_capture_a_dangling_reference():
    output = fixed(lexicon(entry(body=behaviour("scf_1")), frame("1")))
    assert "dangling-reference" in codes(output)


def test_a_shared_id_is_told_apart_by_the_kind_of_reference():
    output = fixed(lexicon(entry(body=behaviour("x"), id="x"), frame("x", {"function": "subj"})))
    assert pointed_at(output, "//@subcategorizationFrames") == [["subj"]]


def test_an_ambiguous_reference_is_reported_and_left(cli, tmp_path):
    text = lexicon(entry(body=behaviour()), frame("f", {"function": "a"}), frame("f", {"function": "b"}))
    (tmp_path / "in.xml").write_text(text)
    outcome = cli("fix", tmp_path / "in.xml", "-o", tmp_path / "out.xml")
    assert outcome.code == 1
    assert "references to it are ambiguous" in outcome.out
    assert content((tmp_path / "out.xml").read_bytes()) == content(text)


def test_dangling_components_get_one_entry_for_each_lemma_and_part_of_speech():
    parts = [("x", "porta", "s"), ("y", "porta", "s"), ("x", "porta", "v"), ("z", "casa", "s")]
    listing = components(*((target, {"lemma": lemma, "pos": tag}) for target, lemma, tag in parts))
    output = fixed(lexicon(entry("m", listing), entry("casa", partOfSpeech="noun")))
    made = [["Singleword", "s", "porta"], ["Singleword", "v", "porta"]]
    assert pointed_at(output, "//Component/@entry") == [made[0], made[0], made[1], ["noun", "casa"]]
    assert values(output, "size") == ["4"]


def test_spelling_variants():
    frames = frame("f", {"realisation": "NP"}, {"realization": "np"}, {"realization": "NP"})
    output = fixed(lexicon(*(entry(f"w{i}", behaviour(), pos="pos") for i in range(6)), frames))
    assert values(output, "partOfSpeech") == ["pos"] * 6
    assert values(output, "realization") == ["NP"] * 3
    assert values(fixed(lexicon(entry(), frame("f", {"realization": "np"}))), "realization") == ["np"]


@pytest.mark.parametrize(
    ("given", "settings", "name", "expected"),
    [
        ({"languageID": None, "languageName": "Spanish"}, {}, "languageID", ["es"]),
        ({"languageID": None, "languageName": None, "language": "eng"}, {}, "languageName", ["English"]),
        ({"languageID": "el", "languageName": None}, {}, "languageName", ["Modern Greek"]),
        ({}, {"languageID": "fr"}, "languageName", ["French"]),
        ({}, {"languageID": ["it", "de"]}, "lingualityType", ["bilingual"]),
        ({"size": 20, "sizeUnit": "words"}, {}, "size", ["20"]),
        ({"size": None, "sizeUnit": None}, {}, "size", ["1"]),
        ({"description": "old"}, {"description": ["one", "two"]}, "description", ["one", "two"]),
    ],
)
def test_metadata(given, settings, name, expected):
    assert values(fixed(lexicon(**given), metadata=settings), name) == expected


@pytest.mark.parametrize("block_size", [7, 1 << 18])
def test_text_is_repaired_but_not_inside_comments(block_size, monkeypatch):
    monkeypatch.setattr(source, "BLOCK_SIZE", block_size)
    text = lexicon(entry("X", "<!-- a > b & c -->")).replace('"X"', '"R&D &amp; caf&eacute;\x01\x0b&#2;&#233;&u;"')
    output = fixed(text)
    assert values(output, "writtenForm") == ["R&D & café é&u;"]
    assert "<!-- a > b & c -->" in output


CITTA = lexicon(entry("città"))


@pytest.mark.parametrize(
    ("data", "encoding"),
    [
        (CITTA.encode("cp1252"), "windows-1252"),
        (CITTA.replace('g="UTF-8"', 'g="ISO-8859-1"').encode(), None),
        (CITTA.replace('g="UTF-8"', 'g="US-ASCII"').encode(), None),
        (CITTA.replace('g="UTF-8"', 'g="UTF-16"').encode(), None),
        (CITTA.replace('l="UTF-8"', 'l="ISO-8859-1"').encode("latin-1"), None),
        (CITTA.encode("utf-16"), None),
    ],
)
def test_encodings(data, encoding):
    assert content(fixed(data, encoding=encoding)) == content(CITTA)


def test_an_encoding_is_never_guessed():
    with pytest.raises(DataError, match=r"byte 0xE0 .* --encoding"):
        run(fix, CITTA.encode("cp1252"))


def test_values_are_normalised_only_on_request():
    text = lexicon(entry(" citta\u0300", sense(gloss="town ")))
    assert content(fixed(text)) == content(text)
    assert content(fixed(text, normalize=True)) == content(lexicon(entry("città", sense(gloss="town"))))


def test_the_lmf_profile_adds_no_metadata():
    assert tree(fixed(f"<Lexicon>{entry()}</Lexicon>", profile="lmf")).xpath("//feat/@att") == ["writtenForm"]


def test_a_dry_run_says_the_same_and_writes_nothing(cli, tmp_path):
    dry = cli("fix", SAMPLES / "faulty.xml", "-o", tmp_path / "out.xml", "--dry-run")
    assert list(tmp_path.iterdir()) == []
    real = cli("fix", SAMPLES / "faulty.xml", "-o", tmp_path / "out.xml")
    assert (dry.code, dry.out) == (real.code, real.out) == (1, real.out)
    assert "Lexicon lacks creationMode" in real.out
    assert cli("fix", tmp_path / "out.xml", "-o", tmp_path / "out.xml", "--set", "creationMode=manual").code == 0


def test_the_extractors_lexicon(cli, reference, tmp_path):
    raw = reference / "lmf" / "lexica" / "mwextractor-full.xml.gz"
    (tmp_path / "about.toml").write_text('email = "lexica@example.org"\n')
    assert cli("fix", raw, "-o", tmp_path / "out.xml", "--metadata", tmp_path / "about.toml").code == 0
    before, after = tree(unpacked(raw)), tree(unpacked(tmp_path / "out.xml"))
    assert etree.DTD(str(reference / "lmf" / "DTD_LMF_REV_16.dtd")).validate(after)

    def figures(document):
        entries = (node for node in document.iter("LexicalEntry") if node[0].get("val") != "Singleword")
        names = ("relativeFrequency", "logLikelihood", "frequency")
        return [[f.get("val") for f in node.iter("feat") if f.get("att") in names] for node in entries]

    assert figures(after) == figures(before)
    assert len(figures(after)) == 25_170
    assert cli("validate", tmp_path / "out.xml").code == 0


def test_broken_text_gives_a_repair_or_our_own_error():
    base, repaired = (SAMPLES / "faulty.xml").read_bytes(), 0
    pieces = [
        b"&",
        b"&#",
        b"&#x110000;",
        b"\x00",
        b"\xff",
        b"<!--",
        b"<![CDATA[",
        b"<?",
        b"<",
        b'"',
        b"<Lexicon>",
        b"</Lexicon>",
        b"",
    ]
    for seed in range(500):
        rng, data = random.Random(seed), base
        for _ in range(rng.randint(1, 3)):
            at = rng.randrange(len(data))
            data = data[:at] + rng.choice(pieces) + data[at + rng.choice([0, 0, 1, 30]) :]
        try:
            output, _ = run(fix, data)
        except DataError as error:
            assert error.remedy
        else:
            repaired += 1
            assert tree(output).getroot().tag == "LexicalResource"
    assert repaired > 50
