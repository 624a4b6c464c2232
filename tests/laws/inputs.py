"""The lexica on which the laws are tested: generated from a seed, or read from the reference folder."""

import os
from random import Random

from lxml import etree

from tests.conftest import SHARED, need
from tests.lexicon.generator import draw, written

SEEDS = range(1, 1 + max(2, int(os.environ.get("PANACEA_LMF_SEEDS", "25")) // 2))
TABLES = ("entries", "senses", "classes", "subcat", "multiword", "forms", "translations")
# Small files in revision 16, each with the tables that have rows for that file.
REFERENCE_TABLES = {
    "lirics-EnglishLMFTestSuites3.xml": ("entries", "senses", "forms"),
    "lirics-FrenchLMFTestSuites1.xml": ("entries", "senses", "subcat"),
    "lirics-SpanishLMFTestSuites.xml": ("entries", "forms"),
    "merger-02-tranlational-merged_correct.xml": ("entries", "senses", "translations"),
    "merger-03-synset-merged_correct.xml": ("entries", "senses"),
}
SOURCES = [*SEEDS, *REFERENCE_TABLES]
# All entries of this file have one lemma, so nothing would remain without that lemma.
SOURCES_WITH_SEVERAL_LEMMAS = [source for source in SOURCES if source != "merger-02-tranlational-merged_correct.xml"]
ENTRY_ORDER = ("feat", "Lemma", "WordForm", "ListOfComponents", "RelatedForm", "Sense", "SyntacticBehaviour")
LEXICON_ORDER = ("feat", "LexicalEntry", "SubcategorizationFrame", "SubcategorizationFrameSet", "Synset")


def sources_with(*tables):
    """List each pair of a source and one of these tables, if the table has rows for that source."""
    return [(source, table) for source in SOURCES for table in tables if table in REFERENCE_TABLES.get(source, TABLES)]


def lexicon_from(source):
    """Return the XML for a seed or for the name of a reference file."""
    if source not in REFERENCE_TABLES:
        return generated(source)
    need((SHARED / "reference").is_dir(), "../shared/reference is absent")
    return (SHARED / "reference" / "lmf" / "lexica" / source).read_bytes()


def add(parent, tag, attributes=None, **features):
    element = etree.SubElement(parent, tag, attributes)
    for name, value in features.items():
        etree.SubElement(element, "feat", att=name, val=value)
    return element


def add_feature(element, name, value):
    element.insert(len(element.findall("feat")), etree.Element("feat", att=name, val=value))


def some(random, items, most=2):
    return random.sample(items, random.randint(1, min(most, len(items))))


def some_ids(random, elements):
    return " ".join(element.get("id") for element in some(random, elements))


def generated(seed):
    """Take a lexicon with languages, domains and feature groups, and add every common kind of reference to it."""
    random, root = Random(seed), etree.fromstring(written(draw(seed), seed))
    for number, lexicon in enumerate(root.findall("Lexicon")):
        entries, frames = lexicon.findall("LexicalEntry"), lexicon.findall("SubcategorizationFrame")
        verbs, nouns = lexicon.xpath("*[SyntacticBehaviour]"), lexicon.xpath("*[Sense]")
        for frame in frames:
            add_feature(frame, "scf-type", f"type-{frame.get('id')}")
        frame_set = {"id": f"set{number}", "subcategorizationFrames": some_ids(random, frames)}
        add(lexicon, "SubcategorizationFrameSet", frame_set)
        add(random.choice(verbs), "SyntacticBehaviour", {"subcategorizationFrameSets": frame_set["id"]}, aux="get")
        for verb in some(random, verbs):
            senses = [add(verb, "Sense", {"id": f"{verb.get('id')}-{letter}"}) for letter in "abc"]
            for sense in senses:
                add(sense, "Definition", text=f"meaning {sense.get('id')}, as in a café")
            for behaviour in some(random, verb.findall("SyntacticBehaviour"), 4):
                behaviour.set("senses", some_ids(random, senses))
        for noun in some(random, nouns):
            add(noun, "WordForm", writtenForm=random.choice(("007", "null", "naïve")), grammaticalNumber="plural")
            sense = noun.find("Sense")
            sense.insert(len(sense.findall("feat")), add(sense, "Equivalent", language="fr", writtenForm="l'été"))
        for word in some(random, verbs + nouns, 3):
            related = add(word, "RelatedForm", {"targets": some_ids(random, [e for e in entries if e is not word])})
            add_feature(related, *random.choice([("type", "derived"), ("writtenForm", "kin")]))
        if random.random() < 0.5:
            add_feature(lexicon, "size", str(len(entries)))
            add_feature(lexicon, "sizeUnit", "entry")
        for parent, order in [(lexicon, LEXICON_ORDER), *((entry, ENTRY_ORDER) for entry in entries)]:
            parent[:] = sorted(parent, key=lambda child: order.index(child.tag))
    root = etree.fromstring(labelled(etree.tostring(root)))
    for number in range(3):
        linked = random.sample(root.xpath("//Sense/@id"), random.choice((2, 3)))
        add(root, "SenseAxis", {"id": f"axis{number}", "senses": " ".join(linked)})
    etree.indent(root)
    return etree.tostring(root, encoding="UTF-8")


def labelled(data):
    """Give each entry, sense and behaviour an id. Tables hide the last two ids, so repeat those in a `note`."""
    root = etree.fromstring(data)
    for number, element in enumerate(root.xpath("//LexicalEntry | //Sense | //SyntacticBehaviour")):
        element.set("id", element.get("id", f"item{number}"))
        if element.tag != "LexicalEntry" and not element.xpath("feat[@att='note']"):
            add_feature(element, "note", element.get("id"))
    return etree.tostring(root, encoding="UTF-8")


def with_errors(data, seed):
    """Add errors that `fix` can repair: illegal ids, children in the wrong order and empty lists of components."""
    random, root = Random(seed), etree.fromstring(data)
    for number, entry in enumerate(some(random, root.xpath("//LexicalEntry[@id]"), 3)):
        old_id = entry.get("id")
        for element in root.iter():
            for name in {"id", "entry", "targets"} & set(element.attrib):
                element.set(name, " ".join(str(number) if id == old_id else id for id in element.get(name).split()))
    for entry in some(random, root.xpath("//LexicalEntry[Sense]")):
        entry.append(entry.find("Lemma"))
    for entry in some(random, root.xpath("//LexicalEntry[SyntacticBehaviour]")):
        entry.find("Lemma").addnext(etree.Element("ListOfComponents"))
    return etree.tostring(root, encoding="UTF-8")
