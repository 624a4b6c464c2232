"""The hierarchy of semantic types that earns a pattern partial credit."""

import json
from collections.abc import Iterator
from graphlib import CycleError, TopologicalSorter
from unicodedata import normalize

from panacea_lmf.errors import DataError
from panacea_lmf.files.text import Text
from panacea_lmf.log import Log
from panacea_lmf.scoring.cpa.files import rows
from panacea_lmf.wording import quoted

_FORMATS = 'Give a JSON tree, [{"term": ..., "sub": [...]}], or lines of CHILD, tab, PARENT.'


class Ontology:
    def __init__(self, parents: dict[str, list[str]]) -> None:
        self.parents = parents
        self._hypernyms: dict[str, set[str]] = {}

    def hypernyms(self, term: str) -> set[str]:
        """Every type above `term`, however far."""
        if term not in self._hypernyms:
            found = self._hypernyms[term] = set()
            waiting = [term]
            while waiting:
                new = set(self.parents.get(waiting.pop(), ())) - found
                found |= new
                waiting += new
        return self._hypernyms[term]


def parse_ontology(text: Text, log: Log) -> Ontology:
    is_json = text.content.lstrip().startswith(("[", "{"))
    parents: dict[str, set[str]] = {}
    for child, parent in _tree_links(text, log) if is_json else _table_links(text):
        if parent and parent != child:
            parents.setdefault(child, set()).add(parent)
    if not parents:
        raise DataError("the ontology gives no type a parent", path=text.name, remedy=_FORMATS)
    ontology = Ontology({child: sorted(above) for child, above in parents.items()})
    try:
        TopologicalSorter(ontology.parents).prepare()
    except CycleError as cycle:
        log.note(f"{text.name}: {quoted(cycle.args[1][0])} is its own hypernym, by way of other types")
    return ontology


def _table_links(text: Text) -> Iterator[tuple[str, str]]:
    for number, (child, parent) in rows(text, 2, _FORMATS):
        if not child:
            raise DataError("the line has a parent but no child", path=text.name, line=number, remedy=_FORMATS)
        yield child, parent


def _tree_links(text: Text, log: Log) -> Iterator[tuple[str, str]]:
    try:
        tree = json.loads(text.content, parse_int=float)
    except json.JSONDecodeError as error:
        cause = f"this is not valid JSON: {error.msg}"
        raise DataError(cause, path=text.name, line=error.lineno, column=error.colno, remedy=_FORMATS) from None
    except RecursionError:
        raise DataError("the JSON is nested too deeply", path=text.name, remedy=_FORMATS) from None
    if isinstance(tree, list) and tree:
        log.count(text.name, "item", "after the tree ignored", "item 2", len(tree) - 1)
        tree = tree[0]
    waiting = [(tree, "")]
    while waiting:
        node, parent = waiting.pop()
        term, children = (node.get("term"), node.get("sub") or []) if isinstance(node, dict) else (None, None)
        if not isinstance(term, str) or not isinstance(children, list):
            place = f"a node under {quoted(parent)}" if parent else "the top node"
            raise DataError(f"{place} is not a term with a list of subtypes", path=text.name, remedy=_FORMATS)
        term = normalize("NFC", term.strip())  # accents written as escapes are not yet composed
        yield term, parent
        waiting += ((child, term) for child in children)
