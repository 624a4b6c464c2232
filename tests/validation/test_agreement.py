"""libxml2 is the oracle for the xml and dtd layers."""

import copy
import csv
import os
import random
import subprocess
import sys

import pytest
from lxml import etree

from panacea_lmf import fix, validate
from panacea_lmf.lmf.grammar import lmf_grammar
from tests.conftest import SAMPLES, SHARED, need
from tests.lexica import OUR_DTD, codes, entry, lexicon, run, stream, tree

SEEDS = int(os.environ.get("PANACEA_LMF_SEEDS") or 25)
BASES = [(SAMPLES / name).read_text(encoding="utf-8") for name in ("multilevel-it.xml", "classes-scored.xml")]
VALUES = [
    "le_1",
    "scf_1",
    "new",
    "1",
    "",
    " le_1",
    "le_1 ",
    "le_1 le_2",
    "le_1  scf_1",
    "le_1\tle_2",
    "é:·",
    "a×",
    "16",
]
ATTRIBUTES = ["id", "entry", "targets", "synset", "subcategorizationFrames", "att", "val", "dtdVersion", "other"]
SNIPPETS = [
    "&",
    "&amp;",
    "&x;",
    "&#0;",
    "<",
    ">",
    '"',
    "'",
    "\x0b",
    "<!--",
    "-->",
    "<!-- -->",
    "]]>",
    " a:b='c'",
    " ",
    "x",
    "",
]


def our_verdict(source):
    errors = [finding for finding in validate(source, select=["xml", "dtd"]).findings if finding.severity == "error"]
    if ill_formed := [finding for finding in errors if finding.layer == "xml"]:
        return "not-well-formed", ill_formed[0].line
    return "invalid" if errors else "valid", None


def their_verdict(text):
    try:
        return "valid" if OUR_DTD.validate(tree(text)) else "invalid"
    except etree.XMLSyntaxError:
        return "not-well-formed"


def mutated(seed):
    rng = random.Random(seed)
    root = tree(rng.choice(BASES)).getroot()
    for _ in range(rng.randint(1, 2)):
        pool = [
            node for node in root.iter(etree.Element) if node is not root and (node.tag != "feat" or rng.random() < 0.2)
        ]
        node, other = rng.choice(pool or [root[0]]), rng.choice([*pool, root])
        place = rng.randint(0, len(other))
        match rng.randrange(8):
            case 0 if node.tag != "Lexicon":
                node.getparent().remove(node)
            case 1:
                node.addnext(copy.deepcopy(node))
            case 2:
                node.getparent().insert(rng.randrange(len(node.getparent())), node)
            case 3:
                other.insert(place, copy.deepcopy(node))
            case 4:
                other.insert(
                    place,
                    etree.Element(
                        rng.choice([*(lmf_grammar()[other.tag].ranks if other.tag in lmf_grammar() else ()), "Odd"])
                    ),
                )
            case 5:
                other.set(rng.choice([*other.attrib, *other.attrib, rng.choice(ATTRIBUTES)]), rng.choice(VALUES))
            case 6 if node.attrib:
                del node.attrib[rng.choice(node.keys())]
            case _:
                node.text = rng.choice([" ", "text", None])
    text = etree.tostring(root, encoding="unicode")
    if seed % 3 == 0:
        at = rng.randrange(40, len(text))
        text = text[:at] + rng.choice(SNIPPETS) + text[at + rng.randint(0, 1) :]
    return text


def test_reference_lexica_get_libxml2s_verdict(reference):
    with (reference / "lmf" / "verdicts.tsv").open() as table:
        rows = list(csv.DictReader(table, delimiter="\t"))
    assert len(rows) == len(list((reference / "lmf" / "lexica").iterdir()))
    for row in rows:
        line = int(row["first_error_line"]) if row["first_error_line"] else None
        assert our_verdict(reference / "lmf" / row["file"]) == (row["verdict"], line), row["file"]


def test_mutated_lexica_get_libxml2s_verdict():
    verdicts = []
    for seed in range(16 * max(SEEDS, 25)):
        text = mutated(seed)
        verdicts.append(their_verdict(text))
        assert our_verdict(stream(text))[0] == verdicts[-1], seed
    assert min(map(verdicts.count, ("valid", "invalid", "not-well-formed"))) > len(verdicts) / 15


def test_fix_mends_what_is_marked_and_settles_at_once():
    tried, seeds = 0, range(5 * max(SEEDS, 25))
    for seed in seeds:
        text = mutated(seed)
        if their_verdict(text) == "not-well-formed" or any(
            len(node.xpath(".//Lexicon")) for node in tree(text).iter("Lexicon")
        ):
            continue
        tried += 1
        once, result = run(fix, text)
        twice, second = run(fix, once)
        assert (twice, second.changes, second.metadata) == (once, {}, []), seed
        after = validate(stream(once))
        assert not [finding for finding in after.findings if finding.fixable], seed
        assert after.errors == result.remaining.errors, seed
        assert len(tree(once).xpath("//feat")) >= len(tree(text).xpath("//feat")), seed
        if all(finding.fixable for finding in validate(stream(text), select=["dtd"]).findings):
            assert their_verdict(once) == "valid", seed
    assert tried > len(seeds) * 2 / 3


def test_fix_mends_an_id_that_stands_in_a_header():
    text = lexicon(entry(id="a")).replace('val="Italian"/>', f'val="Italian">{entry("b", id="a")}</feat>')
    assert "duplicate-id" in codes(text) - codes(run(fix, text)[0])


def test_other_dialects_get_one_message(reference):
    for path in (reference / "lmf/other-dialects/relish-F-2-2.xml", reference / "lmf/real/uby-test.xml"):
        (finding,) = validate(path, select="dtd").findings
        assert finding.code == "other-dialect" and "convert --to lmf" in finding.message


@pytest.mark.parametrize("kind", ["subcat", "multiword", "classes"])
def test_generated_lexica_are_valid(kind):
    generator = SHARED / "tools" / "make_lexicon.py"
    need(generator.is_file(), "../shared/tools is absent")
    made = subprocess.run([sys.executable, generator, kind, "500"], capture_output=True, check=True).stdout
    report = validate(stream(made))
    assert (report.errors, report.kinds) == (0, [kind])


def test_the_extractors_lexicon_is_explained_in_two_screens(cli, reference):
    outcome = cli("validate", reference / "lmf" / "lexica" / "mwextractor-full.xml.gz")
    assert outcome.code == 1
    assert len(outcome.out.splitlines()) < 80
    assert "id-syntax (25,170)" in outcome.out
    assert "and 25,167 more, the last at line 530521" in outcome.out
