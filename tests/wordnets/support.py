"""A small made-up wordnet, and independent readers of WN-LMF."""

import gzip
import re
from difflib import ndiff

from lxml import etree

DOCTYPE = '<!DOCTYPE LexicalResource SYSTEM "http://globalwordnet.github.io/schemas/WN-LMF-{}.dtd">'
ORCHARD = f"""<?xml version="1.0" encoding="UTF-8"?>
{DOCTYPE.format("1.3")}
<LexicalResource xmlns:dc="https://globalwordnet.github.io/schemas/dc/">
  <Lexicon id="o" label="Orchard" language="en" email="fruit@example.org"
           license="https://example.org/licence" version="1">
    <LexicalEntry id="o-fruit">
      <Lemma writtenForm="fruit" partOfSpeech="n"/>
      <Sense id="o-fruit-1" synset="o-1"/>
    </LexicalEntry>
    <LexicalEntry id="o-pear">
      <Lemma writtenForm="pear" partOfSpeech="n">
        <Pronunciation variety="GB">pea</Pronunciation>
        <Pronunciation variety="US">per</Pronunciation>
      </Lemma>
      <Sense id="o-pear-1" synset="o-2"/>
    </LexicalEntry>
    <LexicalEntry id="o-plum">
      <Lemma writtenForm="plum" partOfSpeech="n"/>
      <Sense id="o-plum-1" synset="o-3">
        <SenseRelation relType="derivation" target="o-ripen-1"/>
      </Sense>
    </LexicalEntry>
    <LexicalEntry id="o-damson">
      <Lemma writtenForm="damson" partOfSpeech="n"/>
      <Sense id="o-damson-1" synset="o-3"/>
    </LexicalEntry>
    <LexicalEntry id="o-ripen">
      <Lemma writtenForm="ripen" partOfSpeech="v"/>
      <Sense id="o-ripen-1" synset="o-4" subcat="o-it">
        <SenseRelation relType="derivation" target="o-plum-1"/>
      </Sense>
    </LexicalEntry>
    <Synset id="o-1" ili="i1" partOfSpeech="n" members="o-fruit-1" lexfile="noun.food">
      <Definition>what a tree bears</Definition>
      <SynsetRelation relType="hyponym" target="o-2"/>
      <SynsetRelation relType="hyponym" target="o-3"/>
    </Synset>
    <!-- The second example is Italian. -->
    <Synset id="o-2" ili="i2" partOfSpeech="n" members="o-pear-1" lexfile="noun.food">
      <Definition sourceSense="o-pear-1">a sweet green fruit</Definition>
      <!-- checked in May -->
      <SynsetRelation relType="hypernym" target="o-1"/>
      <Example>A ripe pear.</Example>
      <Example language="it">Una pera.</Example>
    </Synset>
    <Synset id="o-3" ili="" partOfSpeech="n" members="o-damson-1 o-plum-1">
      <Definition>a fruit with a stone</Definition>
      <SynsetRelation relType="hypernym" target="o-1"/>
    </Synset>
    <Synset id="o-4" ili="i4" partOfSpeech="v" members="o-ripen-1">
      <Definition>to become ready to eat</Definition>
    </Synset>
    <SyntacticBehaviour id="o-it" subcategorizationFrame="Something ----s"/>
  </Lexicon>
</LexicalResource>
"""
REAL = (
    "wordnets/kurdnet.xml.gz",
    "lmf/real/wn-abui.xml.gz",
    "lmf/real/wn-english-weather.xml",
    "lmf/real/wn-example.xml",
    "lmf/other-dialects/wn-mini-lmf-1.0.xml",
)


def orchard(*replacements):
    """Return the wordnet with the first `old` of each pair replaced by `new`."""
    text = ORCHARD
    for old, new in replacements:
        assert old in text
        text = text.replace(old, new, 1)
    return text


def saved(folder, text, name="wordnet.xml"):
    (folder / name).write_text(text, encoding="utf-8")
    return folder / name


def text_of(path):
    data = path.read_bytes()
    return (gzip.decompress(data) if path.suffix == ".gz" else data).decode("utf-8-sig")


def version_in(text):
    return re.search(r"WN-LMF-((?:relaxed-)?1\.\d)\.dtd", text)[1]


def official_errors(reference, text, version=None):
    """Return what libxml2 finds with the official DTD."""
    dtd = etree.DTD(str(reference / f"standards/wn-lmf/WN-LMF-{version or version_in(text)}.dtd"))
    dtd.validate(etree.fromstring(text.encode()))
    return [error.message for error in dtd.error_log]


def content(text):
    """Return the elements, attributes and texts, without layout and comments."""

    def of(element):
        own = "".join(element.xpath("text()"))
        return (
            element.tag,
            dict(element.attrib),
            own if own.strip() else "",
            [of(child) for child in element.iterfind("*")],
        )

    return of(etree.fromstring(text.encode()))


def changed_lines(before, after):
    lines = ndiff(before.splitlines(), after.splitlines())
    return [f"{line[0]} {line[1:].strip()}" for line in lines if line[0] in "+-"]
