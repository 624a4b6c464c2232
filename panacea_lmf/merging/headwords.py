"""An entry may give its form and its part of speech in several places, which all mean the same."""

from panacea_lmf.lmf.node import Node, feat
from panacea_lmf.lmf.ordering import in_dtd_order
from panacea_lmf.meaning.features import lemma_of, normal, part_of_speech_of, value_of
from panacea_lmf.meaning.vocabulary import SPELLINGS

_USUAL = (False, True, False, False)


def is_placed_otherwise(entry: Node, other: Node) -> bool:
    if entry.names == other.names and entry.children and other.children:
        mine, theirs = entry.children[0], other.children[0]
        if mine.tag == theirs.tag == "Lemma" and mine.names == theirs.names and mine.children == theirs.children:
            return False
    return _placement(entry) != _placement(other)


def _placement(entry: Node) -> tuple[bool, bool, bool, bool]:
    """Whether the form is on the entry, on its Lemma or below that, and the part of speech on its Lemma."""
    on_entry = value_of(entry, "writtenForm") is not None
    lemma = entry.find("Lemma")
    if lemma is None:
        return on_entry, False, False, False
    has_tag = value_of(lemma, "partOfSpeech") is not None
    return on_entry, bool(value_of(lemma, "writtenForm")), bool(lemma.children), has_tag


def with_usual_headword(entry: Node) -> Node:
    """The entry with its form on its Lemma and its part of speech on itself, and nowhere else."""
    if _placement(entry) == _USUAL:
        return entry
    form, tag = lemma_of(entry), part_of_speech_of(entry)
    old = entry.find("Lemma")
    lemma = old or Node("Lemma", line=entry.line)
    inside = [node for node in lemma.content() if not _says(node, "partOfSpeech", tag) and not _only_says(node, form)]
    if form and not value_of(lemma, "writtenForm"):
        inside.insert(0, feat("writtenForm", form, lemma.line))
    content = [node for node in entry.content() if node is not old and not _says(node, "writtenForm", form)]
    if tag is not None and value_of(entry, "partOfSpeech") is None:
        content.insert(0, feat("partOfSpeech", tag, lemma.line))
    return entry.with_content(in_dtd_order(entry.tag, [lemma.with_content(inside), *content]))


def _says(node: Node, name: str, value: str | None) -> bool:
    is_plain = node.tag == "feat" and len(node.attrs) == 2 and node.attrs.get("att") in SPELLINGS[name]
    return is_plain and value is not None and normal(node.attrs.get("val", "")) == normal(value)


def _only_says(node: Node, form: str) -> bool:
    if node.tag != "FormRepresentation" or node.attrs or node.children or len(node.names) != 1:
        return False
    return _says(node.content()[0], "writtenForm", form)
