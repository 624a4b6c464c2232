"""Robinson's four axioms of dependency. Real gold data breaks them, so they only warn."""

from collections.abc import Iterator

from panacea_lmf.log import Log
from panacea_lmf.scoring.dependency.conll import SEVERAL_HEADS, Treebank

_ONE_ROOT = "with no root or several, against axiom 1"
_ATTACHED = "with a cycle or a word that depends on no other, against axiom 2"
_ONE_HEAD = "with a word that has several heads, against axiom 3"
_PROJECTIVE = "with crossing arcs, against axiom 4"
_UNNUMBERED = "not checked against the axioms, as the tokens are not numbered 1, 2, 3..."


def check_axioms(bank: Treebank, log: Log) -> None:
    for start, end in bank.sentences():
        for breach in _breaches(bank.ids[start:end], bank.heads[start:end]):
            log.count(bank.path, "sentence", breach, f"line {bank.lines[start]}")


def _breaches(ids: list[int], heads: list[int]) -> Iterator[str]:
    if heads.count(0) != 1:
        yield _ONE_ROOT
    if SEVERAL_HEADS in heads or len(set(ids)) < len(ids):
        yield _ONE_HEAD
    elif ids != list(range(1, len(ids) + 1)):
        yield _UNNUMBERED
    elif min(heads) < 0 or max(heads) > len(heads) or _has_cycle(heads):
        yield _ATTACHED
    elif _has_crossing_arcs(heads):
        yield _PROJECTIVE


def _has_cycle(heads: list[int]) -> bool:
    """Climbs from each word until it meets an earlier climb, or its own."""
    reached_from = [-1] + [0] * len(heads)
    for start in range(1, len(heads) + 1):
        word = start
        while not reached_from[word]:
            reached_from[word] = start
            word = heads[word - 1]
        if reached_from[word] == start:
            return True
    return False


def _has_crossing_arcs(heads: list[int]) -> bool:
    """A tree has none just if it can be built from left to right by joining neighbours on a stack."""
    missing_children = [0] * (len(heads) + 1)
    for head in heads:
        missing_children[head] += 1
    head_of = [-1, *heads]
    stack = [0]
    for word in range(1, len(head_of)):
        while head_of[stack[-1]] == word:
            stack.pop()
            missing_children[word] -= 1
        while word and head_of[word] == stack[-1] and not missing_children[word]:
            word = stack.pop()
            missing_children[word] -= 1
        stack.append(word)
    return len(stack) > 1
