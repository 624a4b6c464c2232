"""Tells a dialect from revision 16 by the start of a document.

A file is a dialect only on positive evidence: its DOCTYPE, its containers, or markup that its entries use throughout.
Anything else that revision 16 lacks is an error, in the first entry as in any other.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from panacea_lmf.lmf.dialects.departures import is_near_a_name
from panacea_lmf.lmf.grammar import lmf_grammar
from panacea_lmf.lmf.node import CONTAINERS, DOCTYPE, TEXT, Node
from panacea_lmf.lmf.wordnet.versions import LEXICON_ATTRIBUTES, Version, version_of
from panacea_lmf.wording import closest

EXTERNAL = "externalElement"
"""The feature of an element that only refers to an element in another file."""

EXTENSION = "LexiconExtension"

THROUGHOUT = 0.75
"""The fraction of the first entries that must use other markup."""

_PREFIXED_ROOT = re.compile(r"<([\w.-]+):LexicalResource[\s>]")
# In the name of the DTD or in its public identifier, and not in the name of a folder.
_WORDNET_DOCTYPE = re.compile(r"""WN-LMF[^/\\"']*["']|//DTD WN-LMF""")
_LOST_TAG = re.compile(r"=\s*[\"']|>|\.\.\.|…")


class Sign(NamedTuple):
    what: str
    line: int


def sign_in(node: Node) -> Sign | None:
    """Return the evidence in a DOCTYPE or a container."""
    tag = node.tag
    if is_wordnet_doctype(node):
        return Sign("its DOCTYPE is that of WN-LMF", node.line)
    if tag.endswith(":LexicalResource"):
        return Sign("it has a namespace of its own", node.line)
    if tag == "LexicalResource" and "lmfVersion" in node.attrs:
        return Sign("it has the lmfVersion attribute of RELISH", node.line)
    if tag == "Lexicon" and is_wordnet(node):
        return Sign("its Lexicon has the attributes of WN-LMF", node.line)
    if tag == EXTENSION:
        return Sign("it has the LexiconExtension of WN-LMF", node.line)
    return None


def is_wordnet_doctype(node: Node) -> bool:
    return node.tag == DOCTYPE and _WORDNET_DOCTYPE.search(node.text) is not None


def is_wordnet(lexicon: Node) -> bool:
    """Return whether a Lexicon has most of the attributes that WN-LMF requires."""
    return len(lexicon.attrs.keys() & LEXICON_ATTRIBUTES) > 3


def wordnet_version(start: Sequence[Node]) -> Version | None:
    """Return the version of WN-LMF that the first nodes of a dialect show, or None for any other dialect."""
    doctype = next((node.text for node in start if is_wordnet_doctype(node)), "")
    has_wordnet = any(node.tag == EXTENSION or (node.tag == "Lexicon" and is_wordnet(node)) for node in start)
    if not doctype and (not has_wordnet or any(node.tag in ("GlobalInformation", "feat") for node in start)):
        return None
    namespace = next((node.attrs.get("xmlns:dc", "") for node in start if node.tag == "LexicalResource"), "")
    bases = [inner for node in start for inner in (node, *node.children) if inner.tag in ("Requires", "Extends")]
    return version_of(doctype, namespace, any("id" in base.attrs for base in bases))


def may_be_renamed_root(tag: str, start_of_text: str) -> bool:
    """Whether a root with another name holds a Lexicon with entries. A name that is nearly ours is a typo."""
    has_lexicon = re.search(r"<Lexicon[\s>]", start_of_text) and "<LexicalEntry" in start_of_text
    return bool(has_lexicon) and "<LexicalResource" not in start_of_text and not closest(tag, CONTAINERS)


def has_lemma_in_feat(entry: Node) -> bool:
    """Whether it gives its lemma as revision 16 does."""
    if "att" in entry.attrs:
        return False
    lemma = entry.find("Lemma")
    return any(node.names or node.tag == "feat" for node in (lemma or entry).walk())


def sign_in_entries(entries: Sequence[Node]) -> Sign | None:
    """Return the evidence in the first entries of a file. An empty entry is no evidence either way."""
    plain_count = sum(map(has_lemma_in_feat, entries))
    signs = [sign for entry in entries if not has_lemma_in_feat(entry) and (sign := _sign_in_entry(entry))]
    is_throughout = len(signs) >= THROUGHOUT * (len(signs) + plain_count) and 2 * len(signs) > len(entries)
    return signs[0] if is_throughout else None


def has_lemma_in_other_markup(entry: Node) -> bool:
    lemma = entry.find("Lemma")
    return not has_lemma_in_feat(entry) and any(map(_holds_a_value, (lemma or entry).walk()))


def _sign_in_entry(entry: Node) -> Sign | None:
    nodes = entry.walk()
    if "att" in entry.attrs and "val" in entry.attrs:
        return Sign("its entries have att and val themselves, as those of KRDICT do", entry.line)
    if any("writtenForm" in node.attrs or "partOfSpeech" in node.attrs for node in nodes):
        return Sign("it uses attributes instead of feat elements, as WN-LMF and UBY do", entry.line)
    if has_lemma_in_other_markup(entry) and not any(map(_is_typo, (entry.find("Lemma") or entry).walk())):
        return Sign("its lemmas are not in feat elements", entry.line)
    return None


def _is_typo(node: Node) -> bool:
    """Whether the node looks like a `feat` with a typo in it."""
    if node.tag == TEXT:
        return _LOST_TAG.search(node.text) is not None
    if node.tag not in lmf_grammar() and ("att" in node.attrs or "val" in node.attrs):
        return is_near_a_name(node.tag, "")
    return any(closest(name, ["writtenForm"], 0.85) for name in node.attrs)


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
