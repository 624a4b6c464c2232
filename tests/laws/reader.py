"""Reads lexica and tables with lxml, csv and openpyxl, so that the package never judges itself."""

import csv
import io
from collections import Counter
from copy import deepcopy
from itertools import combinations

import openpyxl
from lxml import etree

from panacea_lmf import convert
from tests.lexicon.oracle import FIGURES, domain_of, figures, first, headword, pairs, statements

# The reference files name their languages in ways that the reader of statements does not know.
REFERENCE_LANGUAGES = {"eng": "en", "fra": "fr", "spa": "es"}


def output_of(function, *inputs, **options):
    """Call a public function on bytes. Return the bytes that it writes, and its result."""
    target = io.BytesIO()
    result = function(*map(io.BytesIO, inputs), target, **options)
    return target.getvalue(), result


def read_rows(data, format="tsv", sheet=None):
    if format == "xlsx":
        header, *rows = openpyxl.load_workbook(io.BytesIO(data))[sheet].values
        return [dict(zip(header, ("" if cell is None else str(cell) for cell in row), strict=True)) for row in rows]
    text = io.StringIO(data.decode("utf-8-sig"), newline="")
    return list(csv.DictReader(text, delimiter="\t" if format == "tsv" else ","))


def exported_rows(lexicon, table):
    return read_rows(output_of(convert, lexicon, to="tsv", table=table, keys=True)[0])


def as_tsv(rows):
    text = io.StringIO()
    writer = csv.DictWriter(text, list(dict.fromkeys(name for row in rows for name in row)), delimiter="\t")
    writer.writeheader()
    writer.writerows(rows)
    return text.getvalue().encode()


def lemmas_of(entry):
    return entry.xpath("Lemma//feat[@att='writtenForm']/@val")


def linked(element, attribute):
    """List the elements that an attribute refers to. A dangling reference raises ValueError."""
    targets = []
    for target_id in element.get(attribute, "").split():
        (target,) = element.xpath("//*[@id=$id]", id=target_id)
        targets.append(target)
    return targets


def frames_of(behaviour):
    holders = [behaviour, *linked(behaviour, "subcategorizationFrameSets")]
    return list(dict.fromkeys(frame for holder in holders for frame in linked(holder, "subcategorizationFrames")))


def facts(data):
    """Return the statements of a labelled lexicon, and what its references say."""
    root, found = etree.fromstring(data), set()
    for related in root.iter("RelatedForm"):
        found |= {("related", related.getparent().get("id"), word.get("id")) for word in linked(related, "targets")}
    for axis in root.iter("SenseAxis"):
        found |= {("axis", *pair) for pair in combinations(sorted(s.get("id") for s in linked(axis, "senses")), 2)}
    for behaviour in root.findall(".//SyntacticBehaviour"):
        entry = behaviour.getparent()
        # A behaviour that names no sense holds for every sense of its entry.
        senses = linked(behaviour, "senses") or entry.findall("Sense")
        for frame in frames_of(behaviour):
            found |= {("holds for", behaviour.get("id"), frame.get("id"), sense.get("id")) for sense in senses}
            # The reader of statements expects one frame in each behaviour.
            entry.append(deepcopy(behaviour))
            entry[-1].set("subcategorizationFrames", frame.get("id"))
        entry.remove(behaviour)
    return found | statements(etree.tostring(root))


def features(element):
    """Return the features as a set, with 0.50 equal to 0.5. Leave out the two that may be written elsewhere."""
    return frozenset(
        (name, float(value) if name in FIGURES and not value.isalpha() else value)
        for name, value in pairs(element)
        if name not in ("domain", "definition")
    )


def values_in_entry(entry, table):
    """List what a table must hold of this entry. Each item is one row, or one entry with all its feature groups."""
    senses = list(entry.iter("Sense"))
    if table == "entries":
        return [(first("register", entry), frozenset(figures(entry)))]
    if table == "multiword" and first("MWEPattern", entry):
        components = [lemmas_of(linked(component, "entry")[0])[0] for component in entry.iter("Component")]
        # If a table lists no components, they are the words of the lemma.
        return [(first("MWEPattern", entry), frozenset(figures(entry)), *(components or lemmas_of(entry)[0].split()))]
    if table == "classes" and entry.xpath("Sense/feat[@att='hum']"):
        return [(features(sense), domain_of(sense)) for sense in senses]
    if table == "senses":
        return [(features(sense), domain_of(sense), definition_of(sense)) for sense in senses]
    if table == "subcat":
        return [
            (
                features(behaviour),
                domain_of(behaviour),
                features(frame),
                *map(features, frame.iter("SyntacticArgument")),
            )
            for behaviour in entry.iter("SyntacticBehaviour")
            for frame in frames_of(behaviour)
        ]
    tag = {"forms": "WordForm", "translations": "Equivalent"}.get(table)
    return [features(element) for element in entry.iter(tag)] if tag else []


def definition_of(sense):
    holders = [sense, *linked(sense, "synset")]
    definitions = [definition for holder in holders for definition in holder.findall("Definition")]
    return first("definition", *holders) or first("text", *definitions)


def table_values(data, table):
    found = Counter()
    for entry in etree.fromstring(data).iter("LexicalEntry"):
        (language, spellings), grammar = headword(entry)
        language = language or first("lang", entry.getparent())
        word = REFERENCE_LANGUAGES.get(language, language), spellings, grammar
        found.update((word, item) for item in values_in_entry(entry, table))
    return found
