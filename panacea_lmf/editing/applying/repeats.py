"""Finds the rows of an entry that edits have made rivals: one frame, or one set of classes, twice in a scope."""

from collections import Counter
from collections.abc import Collection, Iterator

from panacea_lmf.lexicon.features import value_of
from panacea_lmf.lexicon.scope import by_scope, domain_key, inner_domain
from panacea_lmf.lmf.node import Node


def repeats_in(entry: Node, inherited: str, classes: Collection[str]) -> int:
    return sum(count - 1 for count in Counter(_subjects(entry, inner_domain(entry, inherited), classes)).values())


def _subjects(entry: Node, domain: str, classes: Collection[str]) -> Iterator[tuple[object, ...]]:
    for behaviour in entry.find_all("SyntacticBehaviour"):
        for one in by_scope(behaviour, domain):
            for frame in one.attrs.get("subcategorizationFrames", "").split():
                yield frame, one.attrs.get("senses"), value_of(one, "aux"), *_scope(one)
    for sense in entry.find_all("Sense"):
        if not sense.children and "synset" not in sense.attrs:  # else something tells it from the others
            yield from (_scope(one) for one in by_scope(sense, domain) if any(name in classes for name in one.names))


def _scope(node: Node) -> tuple[str, str | None]:
    return domain_key(node.get("domain") or ""), node.get("source")
