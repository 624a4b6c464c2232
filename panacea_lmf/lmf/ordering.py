"""Puts content in the order of the DTD."""

from collections.abc import Sequence

from panacea_lmf.lmf.grammar import lmf_grammar
from panacea_lmf.lmf.node import COMMENT, INSTRUCTION, TEXT, Node


def in_dtd_order(tag: str, content: Sequence[Node]) -> list[Node]:
    """The content of an element, sorted.

    A comment moves with the element after it, and an unknown element with the one before it.
    Mixed text is left alone, since its order is its meaning.
    """
    rule = lmf_grammar().get(tag)
    if rule is None or any(node.tag == TEXT for node in content):
        return list(content)
    sections: dict[int, list[Node]] = {}
    waiting: list[Node] = []
    rank = 0
    for node in content:
        waiting.append(node)
        if node.tag not in (COMMENT, INSTRUCTION):
            rank = rule.ranks.get(node.tag, rank)
            sections.setdefault(rank, []).extend(waiting)
            waiting.clear()
    return [node for rank in sorted(sections) for node in sections[rank]] + waiting
