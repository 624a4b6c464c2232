"""Each code is raised by its own fault and by nothing else, at the right line, and is marked fixable truly."""

import gzip

import pytest

from panacea_lmf import DataError, checks, fix, validate
from panacea_lmf.validation.codes import PUBLICATION_CODES
from tests.lexica import (
    behaviour,
    codes,
    components,
    entry,
    feats,
    findings,
    frame,
    lexicon,
    line_of,
    run,
    sense,
    stream,
)
from tests.wordnets.test_checks import CODES as WORDNET_CODES

CLEAN = lexicon()
WORDS = entry("a", id="a") + entry("b", id="b")
NOUNS = entry("a", sense(event=0.1, animate=-0.2), pos="n") + entry("b", sense(event=1, animate=-1), pos="n")


def verb(*arguments, **features):
    return lexicon(entry(body=behaviour(**features)), frame("f", *arguments))


def multiword(first=None, second=None, **features):
    return lexicon(entry("a b", components(("a", first or {}), ("b", second or {})), **features), WORDS)


def noun(**features):
    return lexicon(NOUNS, entry("c", sense(**features), pos="n"))


# The code, a lexicon that has only that fault, and some text on the line of the fault.
CASES = [
    ("empty-file", " \n", None),
    ("not-xml", b"PK\x03\x04\x00\x00", None),
    ("not-xml", "lemma\tfreq\n", None),
    ("truncated", CLEAN[: CLEAN.index("</Lemma>") + 4], None),
    ("truncated", gzip.compress(CLEAN.encode())[:-20], None),
    ("bad-encoding", lexicon(entry("città")).encode("latin-1"), None),
    ("bad-encoding", CLEAN.replace('g="UTF-8"', 'g="UTF-16"'), "UTF-16"),
    ("bad-encoding", CLEAN.replace('g="UTF-8"', 'g="ANSI-ish"'), "ANSI"),
    ("encoding-declaration", CLEAN.replace('g="UTF-8"', 'g="ISO-8859-1"').encode("utf-8-sig"), None),
    ("bare-ampersand", CLEAN.replace("casa", "R&D"), "R&D"),
    ("bare-ampersand", CLEAN.replace("casa", "a & b"), "a & b"),
    ("control-character", CLEAN.replace("casa", "ca\x01sa"), "\x01"),
    ("control-character", CLEAN.replace("casa", "ca&#27;sa"), "&#27;"),
    ("undefined-entity", CLEAN.replace("casa", "caf&eacute;"), "caf"),
    ("external-entity", '<!DOCTYPE a [<!ENTITY e SYSTEM "e.txt">]>\n<Lexicon>&e;</Lexicon>', "&e;"),
    ("xml-syntax", CLEAN.replace('"casa"', "casa"), "casa"),
    ("bad-json", '{"format": "panacea-lmf",\n oops}', "oops"),
    ("limit-exceeded", "<Lexicon>" + "<a>" * 200, "<a>"),
    ("not-lmf", "<html/>", "<html"),
    ("not-lmf", '{"a": 1}', None),
    ("other-dialect", lexicon('<LexicalEntry>\n<Lemma writtenForm="a"/></LexicalEntry>'), "<LexicalEntry"),
    ("dtd-version", CLEAN.replace('"16"', '"14"'), '"14"'),
    ("unknown-element", lexicon(entry(body="<Sence><x/></Sence>")), "Sence"),
    ("misplaced-element", lexicon(entry(body="<Synset/>")), "Synset"),
    ("element-order", lexicon(entry(body=feats(gender="f"))), "gender"),
    ("element-order", lexicon("<Synset/>\n", entry(), entry("b")), "<LexicalEntry"),
    ("missing-element", lexicon(entry(body="<ListOfComponents/>")), "ListOf"),
    ("missing-element", lexicon(entry(body=f"<ListOfComponents>{feats(a=1)}</ListOfComponents>")), "ListOf"),
    ("repeated-element", lexicon(entry(body="<Lemma />")), "<Lemma />"),
    ("repeated-element", CLEAN.replace("<Lexicon>", "<GlobalInformation/><Lexicon>"), "<Lexicon>"),
    ("unexpected-text", lexicon(entry(body="<Sense>a house</Sense>")), "a house"),
    ("unexpected-text", CLEAN.replace('"casa"/>', '"casa"> </feat>'), "casa"),
    ("unknown-attribute", lexicon(entry(body='<Sense xml:lang="it"/>')), "Sense"),
    ("missing-attribute", lexicon(entry(body='<Sense><feat att="x"/></Sense>')), "Sense"),
    ("id-syntax", lexicon(entry(id="1")), 'id="1"'),
    ("id-syntax", lexicon(entry(id="a[1]")), "a[1]"),
    ("id-syntax", lexicon(entry(id="")), 'id=""'),
    ("duplicate-id", lexicon(entry("a", id="x"), entry("b", '<Sense id="x"/>')), "Sense"),
    (
        "duplicate-id",
        lexicon(entry("a b", components(("a", {}), ("b", {})) + "<!-- -->"), WORDS, entry("c", id="a", z=1)),
        None,
    ),
    ("reference-syntax", verb(frames=" f"), '" f"'),
    ("dangling-reference", lexicon(entry(body=behaviour("g"))), '"g"'),
    ("dangling-reference", lexicon(entry("a c", components(("a", {}), ("c", {"lemma": "c"}))), WORDS), 'y="c"'),
    ("missing-metadata", lexicon(mimeType=None), "<Global"),
    ("missing-metadata", lexicon(creationMode=None), "<Lexicon>"),
    ("missing-metadata", lexicon(languageID=None), "<Lexicon>"),
    ("missing-metadata", lexicon(languageName=None), "<Lexicon>"),
    ("missing-metadata", lexicon(sizeUnit=None, size=370), "<Lexicon>"),
    ("recommended-metadata", lexicon(email=None), "<Global"),
    ("fixed-value", lexicon(mediaType="audio"), "audio"),
    ("value-not-allowed", lexicon(lingualityType="mono"), '"mono"'),
    ("unusual-value", lexicon(creationMode="magic"), "magic"),
    ("conflicting-metadata", lexicon(feats(creationMode="mixed"), entry()), "mixed"),
    ("bad-number", lexicon(size="1,000"), "1,000"),
    ("bad-number", lexicon(version="first"), "first"),
    ("bad-date", lexicon(creationDate="20120231"), "2012"),
    ("bad-email", lexicon(email="lexica at example.org"), "lexica at"),
    ("unknown-language", lexicon(languageID="Italian"), "Italian"),
    ("language-mismatch", lexicon(languageName="Spanish"), "Spanish"),
    ("linguality-mismatch", lexicon(lingualityType="bilingual"), "bilingual"),
    ("linguality-mismatch", lexicon(feats(languageID="es"), entry()), "monolingual"),
    ("size-mismatch", lexicon(size=370, sizeUnit="SyntacticBehaviour"), "370"),
    ("encoding-mismatch", CLEAN.replace('g="UTF-8"', 'g="ISO-8859-1"'), "characterEncoding"),
    ("misspelt-feature", lexicon(licence="CC-BY-3.0"), "licence"),
    ("wrong-target", lexicon(entry(body=behaviour("e"), id="e")), 'Frames="e"'),
    ("empty-argument", verb({"position": 0}), "<SyntacticArgument"),
    ("bad-position", verb({"function": "subj", "position": "first"}), "first"),
    ("repeated-position", verb({"function": "a", "position": 1}, {"function": "b", "position": "01"}), "01"),
    ("bad-optionality", verb({"realisation": "NP", "optionality": "maybe"}), "maybe"),
    ("bad-frequency", verb(freq="0,3"), "0,3"),
    ("bad-frequency", verb(freq="-0.3"), "-0.3"),
    ("bad-frequency", verb(freq="nan"), "nan"),
    ("bad-frequency", multiword(absoluteFrequency="many"), "many"),
    (
        "frequency-sum",
        lexicon(entry(body=behaviour(freq=0.6) + behaviour("g", freq=0.5)), frame(), frame("g")),
        "<LexicalEntry",
    ),
    ("repeated-frame", lexicon(entry(body=behaviour() + behaviour(freq=1)), frame()), '">\n<feat att="freq'),
    ("no-frame", lexicon(entry(body=behaviour() + "<SyntacticBehaviour/>"), frame()), "<SyntacticBehaviour/>"),
    ("conflicting-values", lexicon(entry(body=f"<Sense>{feats(('hum', 'yes'), ('hum', 'no'))}</Sense>")), '"no"'),
    ("conflicting-values", lexicon(entry(frequency=3).replace("<Lemma>", feats(frequency=44) + "<Lemma>")), '"44"'),
    ("no-part-of-speech", lexicon(entry("a", partOfSpeech="v"), entry("b", id="b")), 'id="b"'),
    ("misspelt-entry-type", multiword(entryType="Multiwrod"), "Multiwrod"),
    ("misspelt-feature", lexicon(lisence="CC0-1.0"), "lisence"),
    ("single-word-components", multiword(entryType="Singleword"), "Singleword"),
    ("misspelt-feature", verb({"function": "subj"}, frq=1), "frq"),
    ("several-frames", lexicon(entry(body=behaviour("f g")), frame("f"), frame("g")), "f g"),
    ("unused-frame", lexicon(entry(), frame()), "<Subcat"),
    (
        "duplicate-frame",
        lexicon(
            entry(body=behaviour() + behaviour("g")),
            frame("f", {"realization": "NP"}),
            frame("g", {"realisation": "np"}),
        ),
        'id="g"',
    ),
    ("inheritance-cycle", lexicon(entry(), frame("f", inherit="g"), frame("g", inherit="f")), 'id="f"'),
    ("too-few-components", lexicon(entry("x", components(("a", {}))), WORDS), "<LexicalEntry"),
    ("too-few-components", lexicon(entry("a b", entryType="Multiword")), "<LexicalEntry"),
    ("bad-rank", multiword({"rank": 0}, {"rank": "00"}), '"00"'),
    ("rank-order", multiword({"rank": 0}, {"rank": 7}), '"7"'),
    ("pattern-mismatch", multiword(MWEPattern="s+e+s"), "s+e+s"),
    ("pattern-mismatch", multiword({"pos": "s"}, {"pos": "a"}, POS_Pattern="s+s"), "s+s"),
    ("component-lemma", multiword({"lemma": "other"}), "other"),
    (
        "component-cycle",
        lexicon(
            WORDS,
            entry("m", components(("a", {}), ("n", {})), id="m"),
            entry("n", components(("a", {}), ("m", {})), id="n"),
        ),
        'id="m"',
    ),
    ("component-cycle", lexicon(WORDS, entry("m", components(("a", {}), ("m", {})), id="m")), 'id="m"'),
    ("bad-score", noun(event=0, animate=1.5), "1.5"),
    ("bad-score", noun(event="NaN", animate=0), "NaN"),
    ("bad-score", noun(event="high", animate=0), "high"),
    ("bad-score", lexicon(entry(body=sense(hum=7))), '"7"'),
    ("bad-label", lexicon(entry("a", sense(animate="yes")), entry("b", sense(animate="maybe"))), "maybe"),
    ("bad-label", lexicon(entry("a", sense(animate="Yes"))), "Yes"),
    ("mixed-classes", noun(event="yes", animate=0), "yes"),
    ("missing-class", lexicon(NOUNS, entry("c", sense(event=0), id="c", pos="adj")), 'id="c"'),
    ("missing-class", lexicon(NOUNS, entry("c", id="c", pos="noun")), 'id="c"'),
    ("no-written-form", lexicon("<LexicalEntry><Lemma/></LexicalEntry>"), "<LexicalEntry"),
    ("duplicate-entry", lexicon(entry(pos="v"), entry(id="again", partOfSpeech="verb")), "again"),
    ("empty-value", lexicon(entry(gender="")), "gender"),
    ("padded-value", lexicon(entry("casa ")), "casa"),
    ("not-nfc", lexicon(entry("citta\u0300")), "citta"),
    ("garbled-text", lexicon(entry("cafÃ©")), "caf"),
    ("bad-table", "lemma,hum\na,9\n", "a,9"),
    ("garbled-text", lexicon(entry("c\x9cur")), "\x9cur"),
    ("garbled-text", lexicon(description="cafÃ©"), "caf"),
    ("invisible-character", lexicon(entry("ca\u200bsa")), "\u200b"),
    ("spreadsheet-error", lexicon(entry("#NAME?")), "#NAME?"),
    ("doctype-root", CLEAN.replace("<LexicalResource", "<!DOCTYPE Lexicon>\n<LexicalResource"), "DOCTYPE"),
    ("doctype-root", CLEAN.replace("<LexicalResource", "<!DOCTYPE lmf>\n<LexicalResource"), "DOCTYPE"),
    ("unexpected-text", CLEAN.replace("<Lemma>", "<Lemma><![CDATA[ ]]>"), "CDATA"),
]
# These come with other findings, or need options; each has a test of its own.
ELSEWHERE = {"unreadable", "unbound-prefix", "wrong-root", "content-model", "attribute-value"}
every_case = pytest.mark.parametrize(("code", "text", "needle"), CASES, ids=[case[0] for case in CASES])


@every_case
def test_a_fault_raises_its_code(code, text, needle):
    [finding] = findings(text)
    assert finding.code == code
    assert needle is None or finding.line == line_of(text, needle)


@every_case
def test_fixable_means_that_fix_repairs_it(code, text, needle):
    try:
        mended = code not in codes(run(fix, text)[0])
    except DataError:
        mended = False
    assert findings(text)[0].fixable == mended


def test_every_code_has_a_case():
    assert {check.code for check in checks()} - PUBLICATION_CODES == {
        case[0] for case in CASES
    } | ELSEWHERE | WORDNET_CODES


def test_an_unbound_prefix_is_reported_once():
    found = findings(lexicon(entry("a", '<Sense dcr:datcat="x"/>'), entry("b", '<Sense dcr:datcat="y"/>')))
    assert [finding.code for finding in found] == ["unbound-prefix", "unknown-attribute", "unknown-attribute"]


@pytest.mark.parametrize("shape", ["<Lexicon>{}</Lexicon>", "<Lexicon><LexicalResource>{}</LexicalResource></Lexicon>"])
def test_a_bare_or_inverted_root_is_one_fault(shape):
    [finding] = findings(shape.format(entry() + frame()), select=["dtd"])
    assert (finding.code, finding.fixable) == ("wrong-root", True)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (lexicon(entry(body=feats(a=1))), "feat must come before Lemma"),
        (lexicon(entry(body=behaviour("scf_12") + behaviour("scf_1")), frame("scf_1")), "(did you mean 'scf_1'?)"),
        (lexicon(entry("a", id="x"), entry("b", id="x")), "already used at line 19"),
        (lexicon(entry(body="<Sence/>")), "(did you mean 'Sense'?)"),
        (lexicon(licence="x"), "(did you mean 'license'?)"),
        (CLEAN.replace("<Lemma>", "<-- note --><Lemma>"), "a comment opens with '<--'"),
        (CLEAN.replace("<Lemma>", "<!-- a -- b --><Lemma>"), "a comment holds '--'"),
        (CLEAN.replace('"casa"', "casa"), "a value is not in quotes"),
        (CLEAN.replace('"casa"', "“casa”"), "curly quotes"),
        (CLEAN.replace("casa", "a<b"), "a value holds '<'"),
        (CLEAN.replace("casa", 'a "b" c'), "text follows a value's closing quote"),
        (CLEAN.replace("<Lemma>", "<Lemma"), "a tag is not closed"),
        (CLEAN.replace("</Lemma>", ""), "</LexicalEntry> comes while Lemma (opened at line 20) is still open"),
        (CLEAN + CLEAN.partition("\n")[2], "something follows the end of the root"),
    ],
)
def test_messages_are_plain(text, message):
    [finding] = findings(text)
    assert message in finding.message


@pytest.mark.parametrize("fault", ["&", "\x02", "&nbsp;"])
@pytest.mark.parametrize("one_line", [False, True])
def test_the_column_is_that_of_the_fault(fault, one_line):
    text = lexicon(*(entry(f"é{i}") for i in range(6)), entry("città").replace("città", f"città{fault}x"))
    text = text.replace("\n", "") if one_line else text
    [finding] = findings(text)
    assert text.split("\n")[finding.line - 1][finding.column - 1 :].startswith(fault)


@pytest.mark.parametrize(
    "text",
    [
        lexicon(modalityType="written language", size=20, sizeUnit="words", sizeUnitMultiplier="million"),
        lexicon(languageID="ita", description="one", creationDate="20120715"),
        lexicon(entry(body=behaviour(freq=0.9, domain="a") + behaviour(freq=0.9, domain="b")), frame()),
        lexicon(entry(body=behaviour(freq=12) + behaviour("g", freq=30)), frame(), frame("g")),
        lexicon(
            entry(body=sense(senseNumber=1, gloss="no", frequency=0.5)),
            entry("b", sense(senseNumber=2)) + entry("c", sense(gloss="x")) + entry("d", sense(gloss="y")),
        ),
        lexicon(
            f"<LexicalEntry><Lemma><FormRepresentation>{feats(writtenform='a')}</FormRepresentation></Lemma></LexicalEntry>"
        ),
        lexicon(entry(id="città:1"), entry(homographNumber=2)),
        lexicon(size=None, languageID=None).replace("</Global", feats(size=1, languageID="it") + "</Global"),
    ],
)
def test_what_is_allowed_raises_nothing(text):
    assert findings(text) == []


def test_named_classes_are_classes_whatever_they_hold():
    text = lexicon(entry(body=sense(artifact="85")))
    assert codes(text) == set()
    assert codes(text, classes=["artifact"]) == {"bad-score"}


def test_a_limit_keeps_the_first_findings_and_exact_counts():
    text = lexicon(*(entry(f"w{i}", behaviour(f"g{i % 3}"), id=str(i)) for i in range(50)))
    full, limited = validate(stream(text)), validate(stream(text), limit=2)
    assert [(g.code, g.count, g.fixable, g.last_line, g.findings[:2]) for g in full.groups] == [
        (g.code, g.count, g.fixable, g.last_line, g.findings) for g in limited.groups
    ]
    assert limited.errors == len(full.findings) == 100
