"""The components of a multiword from a table: those that it lists, or else the words of its lemma."""

import re
from collections.abc import Sequence

from panacea_lmf.lexicon.ids import IdMaker
from panacea_lmf.lmf.node import NO_ATTRIBUTES, Node


def words_in(lemma: str, pattern: str) -> list[str]:
    """Split at spaces. Split at underscores, hyphens and apostrophes if there is no space or the pattern needs that."""
    ways = [lemma.split(), lemma.replace("_", " ").split(), re.findall(r"[^\s_'’-]+['’]?", lemma)]
    size = len(pattern.split("+")) if pattern else 0
    several = [words for words in ways if len(words) > 1]
    return next((words for words in several if len(words) == size), several[0] if several else [lemma])


def made_components(words: Sequence[str], pattern: str, line: int) -> Node:
    """Their parts of speech come from the pattern, if it has one for each."""
    tags = [tag.strip() for tag in pattern.split("+")]
    if len(tags) == len(words) and all(tags):
        names = ("lemma", "partOfSpeech")
        components = [Node("Component", NO_ATTRIBUTES, names, pair, (), line) for pair in zip(words, tags, strict=True)]
    else:
        components = [Node("Component", NO_ATTRIBUTES, ("lemma",), (word,), (), line) for word in words]
    return Node("ListOfComponents", NO_ATTRIBUTES, (), (), components, line)


def linked(components: Sequence[Node], ids: IdMaker) -> list[Node]:
    found = []
    for rank, node in enumerate(components):
        target = ids.word_id(node.get("lemma") or "", node.get("partOfSpeech"), node.line)
        ranked = (
            (node.names, node.values) if "rank" in node.names else (("rank", *node.names), (str(rank), *node.values))
        )
        found.append(Node(node.tag, {"entry": target}, *ranked, (), node.line))
    return found
