"""The rows that `select` tests: an entry, a verb-frame pair, a sense or a word form, once for each scope."""

from collections.abc import Sequence
from typing import Final, NamedTuple, TypeAlias

from panacea_lmf.lexicon.features import value_of
from panacea_lmf.lexicon.lexicon import Lexicon
from panacea_lmf.lexicon.scope import Context, Scope, feature_groups_of, inner_domain, is_in_one_scope, pairs_at
from panacea_lmf.lmf.node import Node

ENTRY: Final = "LexicalEntry"
BEHAVIOUR: Final = "SyntacticBehaviour"
SENSE: Final = "Sense"
FORM: Final = "WordForm"
NOUNS: Final = {ENTRY: "entry", BEHAVIOUR: "verb-frame pair", SENSE: "sense", FORM: "word form"}

Path: TypeAlias = tuple[int, ...]
"""The numbers of the children that lead from an entry to an element."""


class Row(NamedTuple):
    node: Node
    """The element, with only the features that hold in this scope."""
    whole: Node
    path: Path
    inherited: str
    """The domain that is handed down to it."""
    group: int
    """Which of the element's scopes this is."""
    part: Node | None
    """One frame of a behaviour, one Equivalent of a sense, or one spelling of a word form."""
    context: Context

    @property
    def scope(self) -> Scope:
        return feature_groups_of(self.whole, self.inherited).scoped[self.group][0]


class RowFinder:
    """An element has a row for each of its parts only at the levels in `parted`, where a condition looks at them."""

    def __init__(self, lexicon: Lexicon, split: set[str]) -> None:
        self._lexicon = lexicon
        self._split = split

    def rows(self, entry: Node, context: Context, level: str) -> list[Row]:
        if level == ENTRY:
            if is_in_one_scope(entry.names, ENTRY):
                return [Row(entry, entry, (), context.domain, 0, None, context)]
            return self._of(entry, (), context.domain, context)
        return self._within(entry, (), context.domain, context, level)

    def parts_of(self, node: Node) -> Sequence[Node]:
        if node.tag == BEHAVIOUR:
            return self._lexicon.frames.frames_of(node)
        if node.tag == FORM:
            return node.find_all("FormRepresentation") if value_of(node, "writtenForm") is None else ()
        return node.find_all("Equivalent")

    def _within(self, node: Node, path: Path, inherited: str, context: Context, level: str) -> list[Row]:
        domain, rows, is_whole = inner_domain(node, inherited), list[Row](), level not in self._split
        for number, child in enumerate(node.children):
            if child.tag == level:
                if is_whole and is_in_one_scope(child.names, level):
                    rows.append(tuple.__new__(Row, (child, child, (*path, number), domain, 0, None, context)))
                else:
                    rows += self._of(child, (*path, number), domain, context)
                if child.children and level == SENSE:
                    rows += self._within(child, (*path, number), domain, context, level)
        return rows

    def _of(self, whole: Node, path: Path, inherited: str, context: Context) -> list[Row]:
        versions = [whole]
        if not is_in_one_scope(whole.names, whole.tag):
            common, scoped, _ = feature_groups_of(whole, inherited)
            versions = [whole.with_features(pairs_at(whole, sorted(common + places))) for _, places in scoped]
        parts = (whole.tag in self._split and self.parts_of(whole)) or (None,)
        return [
            Row(node, whole, path, inherited, group, part, context)
            for group, node in enumerate(versions)
            for part in parts
        ]
