import gzip
import os
import random

import pytest

from panacea_lmf import DataError, convert
from panacea_lmf.files import source
from panacea_lmf.lmf.parser import Parser
from panacea_lmf.lmf.reader import Document, read_entries
from panacea_lmf.lmf.speed import shape_cache
from panacea_lmf.lmf.syntax import MAX_DEPTH, MAX_VALUE_LENGTH
from tests.lexica import behaviour, codes, content, entry, findings, frame, lexicon, line_of, run, stream, values

CLEAN = lexicon(entry("città"), entry("perché"))
ODD = """<?xml version='1.0'?>
<!-- before --><?style sheet?>
<!DOCTYPE LexicalResource [ <!-- inside --> <!ENTITY co "Example &#38;#38; Co"> ]>
<LexicalResource xmlns:x="https://example.org/x">stray
<Lexicon><feat att="d" val="1"/><feat att="e" val="&co;"/><feat att="d" val="2&#10;&#9;"/>
<LexicalEntry x:a="1" feat="2" Lemma="3"><Lemma/><!-- late -->
<feat att="" val="" x:cat="c"> </feat><feat val="no name"/>
<Sense>text <x:b>bold</x:b> <x:i><x:u>deep</x:u></x:i><![CDATA[ <&> ]]></Sense><?pi?></LexicalEntry>
<GlobalInformation/><x:Speaker/><feat att="last" val="3"/></Lexicon></LexicalResource><!-- after -->"""


def declared(encoding):
    return CLEAN.replace('encoding="UTF-8"', f'encoding="{encoding}"')


@pytest.mark.parametrize(
    "data",
    [
        CLEAN.encode("utf-8-sig"),
        CLEAN.encode("utf-16"),
        CLEAN.replace("\n", "\r\n").encode(),
        CLEAN.replace("\n", "\r").encode(),
        CLEAN.partition("\n")[2].encode(),
        CLEAN.replace('"', "'").encode(),
        gzip.compress(CLEAN.encode()),
        *(declared(name).encode(name) for name in ("UTF-16", "UTF-32", "ISO-8859-1", "windows-1252", "cp037")),
        *(declared(name).encode(name) for name in ("GB18030", "macintosh", "EUC-JP")),
        declared("UTF-16").encode("utf-16-be"),
    ],
)
@pytest.mark.parametrize("block_size", [1, 1 << 18])
def test_every_spelling_of_a_file_reads_the_same(data, block_size, monkeypatch):
    monkeypatch.setattr(source, "BLOCK_SIZE", block_size)
    assert run(convert, data, to="xml")[0] == run(convert, CLEAN, to="xml")[0]


@pytest.mark.parametrize("between", ["xml", "json"])
def test_whatever_is_well_formed_survives(between):
    written = run(convert, run(convert, ODD, to=between)[0], to="xml")[0]
    assert content(written) == content(ODD)
    assert "<x:i><x:u>deep</x:u></x:i>" in written
    assert '[ <!-- inside --> <!ENTITY co "Example &#38;#38; Co"> ]' in written
    assert run(convert, written, to="xml")[0] == written


def test_a_space_between_unknown_elements_is_text():
    text = lexicon(entry(body="<ex><w>a</w> <w>b</w></ex>"))
    assert "<ex><w>a</w> <w>b</w></ex>" in run(convert, text, to="xml")[0]


SUBSET = '<!DOCTYPE r [<!ENTITY co "A &#34;B"><!ATTLIST feat val NMTOKENS #IMPLIED>]><LexicalResource'
IRREGULARITIES = [
    ('"', "'"),
    ('att="freq"', "att = 'freq'"),
    ('val="w', "val=\"&lt;&#233;&amp;l'w"),
    ("<Lemma>", '<Lemma><!-- it\'s "so" -->'),
    ("</Lemma>", "</Lemma><!-- two\nlines --><feat att='late' val='\"'/>"),
    ("<LexicalEntry", "<!-- one --> <!--\ntwo--><LexicalEntry"),
    ("</Lemma>", '<feat x:a="1" val="2" att="3"></feat><feat val="4"/></Lemma>'),
    ("</Lemma>", '</Lemma><Odd a="1">\n<Odder/>\n</Odd>'),
    ("<LexicalResource", SUBSET),
]


@pytest.mark.parametrize(("old", "new"), IRREGULARITIES)
def test_irregular_entries_are_read_by_shape_and_written_whole(old, new):
    text = lexicon(*(entry(f"w{i}", behaviour(freq=i)) for i in range(6))).replace(old, new)
    text = text.replace("<Lexicon>", '<Lexicon xmlns:x="https://example.org/x">')
    assert list(read_entries(Document(stream(text))))[-1].look is not None
    assert content(run(convert, text, to="xml")[0]) == content(text)


def test_what_a_doctype_declares_holds_in_every_entry():
    text = lexicon(*(entry(f"w{i}&co;" if i % 2 else f" w{i}  x") for i in range(8))).replace(
        "<LexicalResource", SUBSET
    )
    assert values(run(convert, text, to="xml")[0], "writtenForm") == values(text, "writtenForm")


def described(events):
    return [
        (step, [(n.tag, dict(n.attrs), n.features(), n.text, n.line, len(n.children)) for n in node.walk()])
        for step, node in events
    ]


def outcome(read):
    try:
        return described(read())
    except DataError as error:
        return error.line, error.column


@pytest.mark.parametrize("seed", range(8 * int(os.environ.get("PANACEA_LMF_SEEDS", "25"))))
def test_reading_by_shape_gives_what_expat_gives(seed, monkeypatch):
    monkeypatch.setattr(shape_cache, "_RUN_WORTH_A_PATTERN", 1 if seed % 2 else 99)
    monkeypatch.setattr(source, "BLOCK_SIZE", 500 if seed % 5 == 0 else 1 << 18)
    rng = random.Random(seed)
    text = lexicon(*(entry(f"w{i}", behaviour(freq=i), id=f"e{i}") for i in range(9)), frame())
    for old, new in rng.sample(IRREGULARITIES, rng.randint(0, 3)):
        text = text.replace(old, new)
    if seed % 3 == 0:
        text = text.replace("\n", "")
    snippets = [
        '"',
        "'",
        "&",
        "&amp;",
        "<",
        "\n",
        "\t",
        "\x01",
        "é",
        "<!--",
        "-->",
        "<!-- c -->",
        "</LexicalEntry>",
        "%s",
        "",
    ]
    snippets += [
        "<![CDATA[",
        "]]>",
        " x='1'",
        "\ufffe",
        "\u00a0",
        "--",
        "\0",
        " ",
        "&#0;",
        "&#x41;",
        "&#9999999;",
        "&co;",
        "&no;",
    ]
    for _ in range(rng.randint(0, 3)):
        at = rng.randrange(len(text) // 2, len(text))
        text = text[:at] + rng.choice(snippets) + text[at + rng.choice([0, 0, 1]) :]
    assert outcome(lambda: Document(stream(text))) == outcome(lambda: Parser("x").feed(text, final=True))


def test_repeated_entries_are_read_by_shape():
    text = lexicon(*(entry(f"w{i}") for i in range(6)))
    assert [node.look is not None for node in read_entries(Document(stream(text)))] == [False] * 2 + [True] * 4


def test_a_run_of_entries_may_change_its_names():
    text = lexicon(*(entry(f"w{i}", **{f"f{max(i, 50) % 7}": i}) for i in range(150)))
    assert described(Document(stream(text))) == described(Parser("x").feed(text, final=True))


def test_an_entry_in_a_comment_is_no_entry():
    entries = [entry(f"w{i}") for i in range(9)]
    text = lexicon(*entries[:5], "<!--", *entries[5:8], "-->", entries[8])
    assert values(run(convert, text, to="xml")[0], "writtenForm") == ["w0", "w1", "w2", "w3", "w4", "w8"]


@pytest.mark.parametrize("fault", ['id="1st"', "& "])
def test_lines_are_exact_past_65535(fault):
    text = lexicon(*(entry(f"w{i}") for i in range(14_000)), entry().replace("Entry>", f"Entry {fault}>", 1))
    [finding] = findings(text)
    assert finding.line == line_of(text, fault) > 70_000


def test_nothing_that_a_document_names_is_loaded(tmp_path):
    (tmp_path / "secret.txt").write_text("secret")
    (tmp_path / "broken.dtd").write_text("<!oops")
    uri = (tmp_path / "secret.txt").as_uri()
    start = "<LexicalResource"
    with_dtd = CLEAN.replace(start, f'<!DOCTYPE LexicalResource SYSTEM "{tmp_path}/broken.dtd">{start}', 1)
    assert codes(with_dtd) == set()
    with_entity = CLEAN.replace(start, f'<!DOCTYPE LexicalResource [<!ENTITY s SYSTEM "{uri}">]>{start}', 1)
    assert codes(with_entity.replace("</Lexicon>", "&s;</Lexicon>")) == {"external-entity"}
    # expat would drop this entity without a word, since the DTD that it does not load might declare it.
    assert codes(with_dtd.replace("città", "citt&agrave;")) == {"undefined-entity"}


def test_limits():
    def nested(depth):
        return lexicon(entry(body="<Sense>" * depth + "</Sense>" * depth))

    assert codes(nested(MAX_DEPTH - 3)) == set()
    assert content(run(convert, run(convert, nested(MAX_DEPTH - 3), to="json")[0], to="xml")[0]) == content(
        nested(MAX_DEPTH - 3)
    )
    assert codes(nested(MAX_DEPTH - 2)) == {"limit-exceeded"}
    assert codes(lexicon(entry("a" * MAX_VALUE_LENGTH))) == set()
    assert codes(lexicon(entry("a" * (MAX_VALUE_LENGTH + 1)))) == {"limit-exceeded"}
    laughs = "".join(f'<!ENTITY e{i} "{f"&e{i - 1};" * 10 if i else "ha"}">' for i in range(12))
    assert codes(f'<!DOCTYPE r [{laughs}]><LexicalResource a="&e11;"/>') == {"limit-exceeded"}
