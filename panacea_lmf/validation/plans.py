"""What the content checks of an entry have in common.

Most entries of a lexicon have the same structure: the same elements, with the same names of features. So each group of
checks looks at one entry of a structure, and says which of its checks can apply. Only those run on the other entries.
"""

from collections.abc import Callable, Iterator
from typing import NamedTuple, TypeAlias

from panacea_lmf.lexicon.identity import Headword
from panacea_lmf.lmf.node import Node

EntryCheck: TypeAlias = Callable[[Node, tuple[str, ...], str, Headword], None]
"""Takes an entry, its `all_values`, its lemma as it is written, and its headword."""


class Element(NamedTuple):
    """An element of the entry that represents a structure."""

    node: Node
    number: int
    """Its index in `entry.walk()`."""
    first_value: int
    """Where its values begin in `entry.all_values()`."""


def elements_of(entry: Node) -> Iterator[Element]:
    first_value = 0
    for number, node in enumerate(entry.walk()):
        yield Element(node, number, first_value)
        first_value += len(node.values)
