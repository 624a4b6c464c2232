"""Collects which features each kind of element has in a lexicon."""

from typing import NamedTuple

from panacea_lmf.lexicon.kinds import is_multiword
from panacea_lmf.lmf.node import ITEM, Node, Step
from panacea_lmf.lmf.speed.alike import FirstOfStructure


class NameList(NamedTuple):
    """The feature names of some element, in order and with repeats."""

    item_tag: str
    """Of the entry, frame or other item that the element is in."""
    parent_tag: str
    tag: str
    names: tuple[str, ...]


class FeatureNames:
    """A collector for `Lexicon.scan`."""

    def __init__(self) -> None:
        self._lists: dict[tuple[str, str, str, tuple[str, ...]], None] = {}
        self.of_multiwords: dict[tuple[str, ...], None] = {}
        """The names on the entries that are multiwords."""
        self.has_synset_links = False
        self._is_first_of_structure = FirstOfStructure()

    def observe(self, step: Step, item: Node) -> None:
        if step != ITEM or item.tag in ("feat", "GlobalInformation"):
            return
        if item.tag == "LexicalEntry" and item.names not in self.of_multiwords and is_multiword(item):
            self.of_multiwords[item.names] = None
        if not self._is_first_of_structure(item):
            return
        self._lists[item.tag, "", item.tag, item.names] = None
        for parent in item.walk():
            for node in parent.children:
                self._lists[item.tag, parent.tag, node.tag, node.names] = None
                if node.tag == "Sense" and "synset" in node.attrs:
                    self.has_synset_links = True

    def lists_in(self, *item_tags: str) -> list[NameList]:
        """Return the distinct lists of names in these kinds of item, or in all items."""
        return [NameList(*fields) for fields in self._lists if not item_tags or fields[0] in item_tags]
