"""The first pass of `select`: which features each kind of element has, and what refers to what."""

from collections import defaultdict
from collections.abc import Iterable
from functools import cached_property

from panacea_lmf.lexicon.class_values import ClassChoice
from panacea_lmf.lexicon.kinds import is_multiword
from panacea_lmf.lexicon.lexicon import Survey
from panacea_lmf.lexicon.roles import meant_name
from panacea_lmf.lmf.node import Node
from panacea_lmf.lmf.reader import Document
from panacea_lmf.lmf.speed.alike import OnceForAlike

MULTIWORD = "multiword"
"""Stands beside the tags of elements, for the entries that are multiwords."""
_HOLDERS = ("Lemma", "WordForm", "Equivalent")  # the features of their representations count as their own


class SelectionSurvey(Survey):
    def __init__(self, document: Document, classes: ClassChoice) -> None:
        self._layouts: dict[tuple[str, tuple[str, ...]], None] = {}
        self._places = OnceForAlike(_places_in)
        self.named_synsets: set[str] = set()
        self.most_components = 0
        super().__init__(document, classes)

    def observe_entry(self, entry: Node) -> None:
        """Learns only what a selection needs, since every pass counts."""
        nodes, layouts = entry.walk(), self._layouts
        tags, senses, components = self._places(entry)
        layouts.update(dict.fromkeys(zip(tags, [node.names for node in nodes], strict=True)))
        if is_multiword(entry):
            self.multiwords += 1
            layouts[MULTIWORD, entry.names] = None
            self.most_components = max(self.most_components, len(components))
        for place in senses:
            self.census.add(nodes[place])
            if "synset" in nodes[place].attrs:
                self.named_synsets.add(nodes[place].attrs["synset"].strip())
        for place in components:
            self.component_targets.add(nodes[place].attrs.get("entry", "").strip())

    @cached_property
    def layouts(self) -> dict[str, list[tuple[str, ...]]]:
        """For each tag, the lists of names that such elements have."""
        found = defaultdict(list)
        of_frames = {(node.tag, node.names): None for frame in self.frames for node in frame.walk()}
        for tag, names in (*self._layouts, *of_frames):
            found[tag].append(names)
        return dict(found)

    def names_in(self, tags: Iterable[str]) -> list[str]:
        """The features that these elements have, under their right names."""
        layouts = [names for tag in tags for names in self.layouts.get(tag, ())]
        return list(dict.fromkeys(meant_name(name) for names in layouts for name in names))


def _places_in(entry: Node) -> tuple[list[str], list[int], list[int]]:
    """In the order of `walk`: whose features each node holds, and which nodes are senses and components."""
    nodes = entry.walk()
    holders = {child: node.tag for node in nodes if node.tag in _HOLDERS for child in node.children}
    tags = [holders.get(node, node.tag) if node.tag.endswith("Representation") else node.tag for node in nodes]
    senses, components = ([at for at, own in enumerate(tags) if own == tag] for tag in ("Sense", "Component"))
    return tags, senses, components
