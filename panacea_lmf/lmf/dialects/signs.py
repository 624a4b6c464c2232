"""Tells a dialect from revision 16 by the start of a document."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from panacea_lmf.lmf.grammar import lmf_grammar
from panacea_lmf.lmf.node import DOCTYPE, TEXT, Node

EXTERNAL = "externalElement"
"""The feature of an element that only stands for one in another file."""
_PREFIXED_ROOT = re.compile(r"<([\w.-]+):LexicalResource[\s>]")


class Sign(NamedTuple):
    what: str
    line: int
    is_foreign: bool = True
    """False for a file that is meant as revision 16, whose faults are worth listing."""


def sign_in(node: Node) -> Sign | None:
    tag = node.tag
    if tag == DOCTYPE and "WN-LMF" in node.text:
        return Sign("its DOCTYPE is that of WN-LMF", node.line)
    if tag.endswith(":LexicalResource"):
        return Sign("it has a namespace of its own", node.line)
    if tag == "LexicalResource" and "lmfVersion" in node.attrs:
        return Sign("it has the lmfVersion attribute of RELISH", node.line)
    if tag == "Lexicon" and is_wordnet(node):
        return Sign("its Lexicon has the attributes of WN-LMF", node.line)
    if tag == "LexiconExtension":
        return Sign("it has the LexiconExtension of WN-LMF", node.line)
    return _sign_in_entry(node) if tag == "LexicalEntry" else None


def is_wordnet(lexicon: Node) -> bool:
    """By the attributes that WN-LMF demands of a Lexicon, most of which will do."""
    return len(lexicon.attrs.keys() & {"id", "label", "language", "email", "license", "version"}) > 3


def _sign_in_entry(entry: Node) -> Sign | None:
    nodes = entry.walk()
    is_foreign = not any(node.names for node in nodes)
    if any("writtenForm" in node.attrs or "partOfSpeech" in node.attrs for node in nodes) and is_foreign:
        return Sign("it uses attributes instead of feat elements, as WN-LMF and UBY do", entry.line)
    if "att" in entry.attrs and "val" in entry.attrs:
        return Sign("its entries have att and val themselves, as those of KRDICT do", entry.line, False)
    lemma = entry.find("Lemma")
    inside = lemma.walk() if lemma else nodes
    if any(node.names or node.tag == "feat" for node in inside) or not any(map(_holds_a_value, inside)):
        return None
    return Sign("its lemmas are not in feat elements", entry.line, is_foreign and lemma is not None)


def _holds_a_value(node: Node) -> bool:
    """Other than in the ways of revision 16."""
    if node.tag == TEXT:
        return not node.text.isspace()
    rule = lmf_grammar().get(node.tag)
    return any(not name.startswith("xml") and not (rule and name in rule.attributes) for name in node.attrs)


def with_plain_containers(start: str, chunks: Iterable[str]) -> Iterable[str]:
    """Takes the prefix off each `lmf:Lexicon`, which the parser would otherwise hold whole."""
    root = _PREFIXED_ROOT.search(start, 0, 1 << 14)
    return _without_prefix(root[1], chunks) if root else chunks


def _without_prefix(prefix: str, chunks: Iterable[str]) -> Iterator[str]:
    tags = re.compile(rf"(</?){re.escape(prefix)}:(Lexicon)(?=[\s/>])")
    rest = ""
    for chunk in chunks:
        text = rest + chunk
        cut = text.rfind("<", -len(prefix) - len("</:Lexicon"))
        text, rest = (text, "") if cut < 0 else (text[:cut], text[cut:])
        if text:
            yield tags.sub(r"\1\2", text)
    yield tags.sub(r"\1\2", rest)
