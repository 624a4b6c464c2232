"""Our grammar against the official DTDs, and our findings against libxml2 and `wn validate` on damaged wordnets."""

import copy
import csv
import os
import random
from collections import Counter

import pytest
import wn.lmf
import wn.validate
from lxml import etree

from panacea_lmf import validate
from panacea_lmf.lmf.wordnet.relations import reverse_types
from panacea_lmf.lmf.wordnet.versions import version_named, wordnet_grammar
from tests.wordnets.support import DOCTYPE, ORCHARD, official_errors, saved, text_of, version_in

VERSIONS = [f"{kind}1.{number}" for kind in ("", "relaxed-") for number in range(5)]
SEEDS = range(int(os.environ.get("PANACEA_LMF_SEEDS", "25")))
OUR_CODES = {
    "E101": {"duplicate-id"},
    "W201": {"no-senses"},
    "W202": {"repeated-sense"},
    "W203": {"repeated-sense"},
    "E204": {"dangling-reference", "wrong-target"},
    "W301": {"empty-synset"},
    "W302": {"repeated-ili"},
    "W303": {"ili-definition"},
    "W304": {"ili-definition"},
    "W305": {"blank-text"},
    "W306": {"blank-text"},
    "W307": {"repeated-definition", "blank-text"},
    "E401": {"dangling-reference", "wrong-target"},
    "W402": {"relation-type", "attribute-value"},
    "W403": {"repeated-relation"},
    "W404": {"missing-reverse", "self-relation"},  # a loop is to be removed, and needs no reverse
    "W501": {"part-of-speech-mismatch"},
    "W502": {"self-relation"},
}


def children_in(model):
    if model is None or model.type == "pcdata":
        return set()
    return {model.name} if model.type == "element" else children_in(model.left) | children_in(model.right)


@pytest.mark.parametrize("version", VERSIONS)
def test_elements_and_attributes_are_those_of_the_official_dtd(reference, version):
    ours = wordnet_grammar(version_named(version))
    official = {
        own.name: own for own in etree.DTD(str(reference / f"standards/wn-lmf/WN-LMF-{version}.dtd")).elements()
    }
    assert set(ours) == set(official)
    for tag, element in official.items():
        assert set(ours[tag].ranks) - {"#PCDATA"} == children_in(element.content), tag
        expected = {
            ":".join(filter(None, (own.prefix, own.name))): (
                own.default == "required",
                set(own.values()),
                own.type == "id",
            )
            for own in element.attributes()
        }
        rules = ours[tag].attributes.items()
        assert {name: (rule.required, set(rule.choices), rule.type == "ID") for name, rule in rules} == expected, tag


def test_reverses_are_those_of_the_standard(reference):
    with (reference / "standards/wn-lmf/relations.tsv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader((line for line in file if line[0] != "#"), delimiter="\t"))
    stated = {next(iter(row.values())): row["reverse"] for row in rows}
    for tag in ("SynsetRelation", "SenseRelation"):
        assert len(reverse_types(tag)) > 10
        assert reverse_types(tag).items() <= stated.items()


@pytest.fixture(scope="module")
def wordnets(reference):
    """Real wordnets, each cut down to its first words and to the relations among those."""
    texts = [ORCHARD]
    for name in ("wordnets/kurdnet.xml.gz", "lmf/real/wn-abui.xml.gz", "lmf/real/wn-english-weather.xml"):
        text = text_of(reference / name)
        root = etree.fromstring(text.encode())
        for entry in root.xpath("//LexicalEntry[position() > 25]"):
            entry.getparent().remove(entry)
        used = set(root.xpath("//Sense/@synset"))
        for synset in [synset for synset in root.iter("Synset") if synset.get("id") not in used]:
            synset.getparent().remove(synset)
        ids = set(root.xpath("//@id"))
        for relation in [own for own in root.xpath("//*[@target]") if own.get("target") not in ids]:
            relation.getparent().remove(relation)
        for synset in root.xpath("//Synset[@members]"):
            synset.set("members", " ".join(member for member in synset.get("members").split() if member in ids))
        texts.append(written(root, version_in(text).removeprefix("relaxed-")))
    return texts


def written(root, version):
    return (
        f'<?xml version="1.0" encoding="UTF-8"?>\n{DOCTYPE.format(version)}\n{etree.tostring(root, encoding="unicode")}'
    )


def mutated(text, chance):
    root = etree.fromstring(text.encode())
    by_tag = {}
    for element in root.xpath("//Lexicon//*"):
        by_tag.setdefault(element.tag, []).append(element)
    element = chance.choice(by_tag[chance.choice(sorted(by_tag))])
    other = chance.choice(by_tag[chance.choice([element.tag, chance.choice(sorted(by_tag))])])
    name = chance.choice(element.keys() or ["note"])
    match chance.randrange(10):
        case 0:
            element.getparent().remove(element)
        case 1:
            element.addnext(copy.deepcopy(element))
        case 2:
            other.addprevious(copy.deepcopy(element))
        case 3:
            element.attrib.pop(name, None)
        case 4:
            element.set(name, chance.choice(["", "in", "v", "hypernym", "antonym", "two words", "9"]))
        case 5:
            element.set(name, other.get(name) or other.get("id") or "x")
        case 6:
            element.set(chance.choice(["lexfile", "n", "index", "status", "colour", "lexicalized"]), "1")
        case 7:
            element.text = chance.choice(["", " ", other.text or "words"])
        case 8:
            element.tag = other.tag
        case 9:
            source, target = chance.choices(by_tag["Synset"], k=2)
            relation = etree.Element("SynsetRelation", relType=chance.choice(["hypernym", "also"]))
            relation.set("target", chance.choice([source, target]).get("id"))
            source.insert(len(source.xpath("Definition | ILIDefinition")), relation)
    return written(root, version_in(text))


@pytest.mark.parametrize("seed", SEEDS)
def test_our_verdict_on_the_grammar_is_that_of_libxml2(reference, wordnets, tmp_path, seed):
    chance, verdicts = random.Random(seed), Counter()
    for text in wordnets * 6:
        version = chance.choice([version_in(text)] * 10 + VERSIONS)
        text = mutated(text, chance).replace(DOCTYPE.format(version_in(text)), DOCTYPE.format(version))
        theirs = official_errors(reference, text)
        findings = validate(saved(tmp_path, text), select="dtd").findings
        # We also check the references that a DTD leaves unchecked, and what kind of element they name.
        ours = [own.message for own in findings if own.severity == "error"]
        beyond = [own.message for own in findings if own.code in ("dangling-reference", "wrong-target")]
        assert bool(ours) == bool(theirs) or (ours and ours == beyond and is_beyond_the_dtd(version, findings)), theirs
        verdicts[bool(theirs)] += 1
    assert len(verdicts) == 2


def is_beyond_the_dtd(version, findings):
    unchecked = ("sourceSense=", *(["synset=", "members=", "subcat=", "senses=", "target="] * ("relaxed" in version)))
    return all(own.code == "wrong-target" or own.message.startswith(unchecked) for own in findings)


@pytest.mark.parametrize("seed", SEEDS)
def test_we_report_all_that_wn_reports(wordnets, tmp_path, seed):
    chance, compared = random.Random(seed), 0
    for text in wordnets * 6:
        path = saved(tmp_path, mutated(text, chance))
        report = validate(path)
        try:
            lexica = wn.lmf.load(path, progress_handler=None)["lexicons"]
            results = [wn.validate.validate(lexicon, progress_handler=None) for lexicon in lexica]
        except Exception:  # `wn` cannot read the file
            assert not report.valid
            continue
        ours = {finding.code for finding in report.findings}
        for code in {code for result in results for code, check in result.items() if check["items"]}:
            # An element in a wrong place is reported as that, and its content is not checked.
            assert OUR_CODES[code] & ours or any(own.layer == "dtd" for own in report.findings), code
            compared += 1
    assert compared
