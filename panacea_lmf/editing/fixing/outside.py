"""Keeps as features the references that a DTD would refuse, since they point outside the file."""

from collections import Counter
from collections.abc import Collection

from panacea_lmf.editing.fixing.identifiers import IdCensus
from panacea_lmf.lmf.dialects.features import comments_in, flattened, is_complete
from panacea_lmf.lmf.links import expected_target, link_types
from panacea_lmf.lmf.node import Node, feat
from panacea_lmf.lmf.ordering import in_dtd_order

OUTSIDE_REFERENCES = "references to something outside the file kept as features"
_AMBIGUOUS = "references to an id that several elements have kept as features"


class OutsideReferences:
    """Must be made before the ids are planned, since duplicates that nothing names any longer can be renamed."""

    def __init__(self, census: IdCensus, changes: Counter[str], attributes: Collection[str] | None) -> None:
        """Only references in these `attributes` may point outside. None means all, and ambiguous ones too."""
        only_relations = attributes is not None
        self._census = census
        self._changes = changes
        self._faulty: dict[tuple[str, str], dict[str, str]] = {}
        for (tag, attribute), values in census.references.items():
            if attributes is not None and attribute not in attributes:
                continue
            faulty = {}
            for value in values:
                for target in census.targets(tag, attribute, value) or [""]:
                    holders = census.repeats.get(target)
                    if census.is_dangling(target):
                        faulty[target] = OUTSIDE_REFERENCES
                    elif holders and not only_relations and holders.count(expected_target(tag, attribute) or "") != 1:
                        faulty[target] = _AMBIGUOUS
            if faulty:
                self._faulty[tag, attribute] = faulty
                census.outside.update(faulty)
                sound = (self._split(tag, attribute, value)[0] for value in values)
                census.references[tag, attribute] = {" ".join(targets) for targets in sound if targets}
        self._tags = {tag for tag, _ in self._faulty}
        self.has_work = bool(self._faulty)

    def detached(self, node: Node) -> Node:
        """An element that is not valid without its reference becomes features of its parent."""
        if node.tag in self._tags:
            node = self._without_faulty(node)
        if not node.children:
            return node
        children = [self.detached(child) for child in node.children]
        if children == node.children:
            return node
        broken = [new for old, new in zip(node.children, children, strict=True) if new is not old and _is_broken(new)]
        node = node.with_children(children)
        if not broken or node.tag == "ListOfComponents":  # a list with a word missing would say something else
            return node
        content: list[Node] = []
        for child in node.content():
            if child in broken:
                if len(alike := node.find_all(child.tag)) > sum(other.tag == child.tag for other in broken):
                    # The others stay elements, so the order would be lost.
                    content.append(feat(f"{child.tag}.position", str(alike.index(child)), child.line))
                content += [feat(*pair, child.line) for pair in flattened(child, child.tag)] + comments_in(child)
            else:
                content.append(child)
        return node.with_content(in_dtd_order(node.tag, content))

    def _split(self, tag: str, attribute: str, value: str) -> tuple[list[str], list[str]]:
        faulty, targets = self._faulty[tag, attribute], self._census.targets(tag, attribute, value)
        return [one for one in targets if one not in faulty], [one for one in targets if one in faulty]

    def _without_faulty(self, node: Node) -> Node:
        for attribute in link_types()[node.tag]:
            if attribute not in node.attrs or (node.tag, attribute) not in self._faulty:
                continue
            attrs, value = dict(node.attrs), node.attrs[attribute]
            sound, faulty = self._split(node.tag, attribute, value)
            if sound and not faulty:
                continue
            self._changes.update(
                [self._faulty[node.tag, attribute][one] for one in faulty] or ["empty references removed"]
            )
            name = attribute[0].upper() + attribute[1:]
            if sound:
                attrs[attribute] = " ".join(sound)
                node = node.with_feature(f"original{name}", value)  # their order may mean something
            else:
                del attrs[attribute]
            node = node.with_attrs(attrs)
            if faulty:
                node = node.with_feature(f"external{name}", " ".join(faulty))
        return node


def _is_broken(node: Node) -> bool:
    if node.tag == "ListOfComponents":
        return not all(map(is_complete, node.find_all("Component")))
    return node.tag in link_types() and not is_complete(node)
