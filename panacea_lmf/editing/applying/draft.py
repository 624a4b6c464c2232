"""An element while it is being edited.

Its `view` is a node whose values know their locations. The rows that the export makes of a view therefore lead from
each cell back to its feature, and nothing here has to know how a table is laid out.
"""

from collections.abc import Iterator, Sequence
from itertools import islice

from panacea_lmf.editing.comparing.edited_table import GivenRow
from panacea_lmf.lexicon.features import right_names
from panacea_lmf.lexicon.scope import inner_domain, with_explicit_domain
from panacea_lmf.lmf.attached import attached_in
from panacea_lmf.lmf.grammar import lmf_grammar
from panacea_lmf.lmf.node import SLOT, Node, feat, feature_of


class Feat:
    """`name` and `value` are as the table shows them, which a mapping may make other than `node` has them."""

    def __init__(self, owner: "Draft", name: str, value: str, node: Node | None = None) -> None:
        self.owner = owner
        self.name = name
        self.value = value
        self.node = node or feat(name, value)

    def set(self, value: str) -> None:
        self.value = value
        self.node = self.node.with_attrs({**self.node.attrs, "val": value})

    def copy(self) -> "Feat":
        return Feat(self.owner, self.name, self.value, self.node)

    def traced(self) -> "Traced":
        value = Traced(self.value)
        value.feat = self
        return value


class Traced(str):
    __slots__ = ("feat",)
    feat: Feat


class _Attributes(dict[str, str]):
    draft: "Draft"


def draft_of(node: Node) -> "Draft | None":
    """The draft behind a view, or behind one scope of it."""
    return node.attrs.draft if isinstance(node.attrs, _Attributes) else None


class Draft:
    def __init__(
        self, node: Node, seen: Node | None = None, inherited: str = "", parent: "Draft | None" = None
    ) -> None:
        """`seen` is the node with the user's mapping applied, and `inherited` is the domain around it."""
        seen = seen or node
        self.tag, self.line = node.tag, node.line
        self.attrs = dict(node.attrs)
        self.parent = parent
        self.inherited = inherited
        self.domain = inner_domain(seen, inherited)
        """What it handed down before any edit."""
        self.is_removed = False
        self.edited_by: GivenRow | None = None
        self.content: list[Feat | Draft | Node] = []
        pairs = zip(seen.names, seen.values, strict=True)
        children = (child for child in seen.children if child.tag != SLOT)
        for item in node.content():
            if feature_of(item):
                self.content.append(Feat(self, *next(pairs), item))
            else:
                child = next(children)
                self.content.append(item if not item.is_element else Draft(item, child, self.domain, self))
        attrs = _Attributes(node.attrs)
        attrs.draft = self
        self.first_feats = self.feats()
        values = tuple([own.traced() for own in self.first_feats])
        self.view: Node = Node(self.tag, attrs, seen.names, values, [own.view for own in self.children()], self.line)

    def feats(self, name: str | None = None) -> list[Feat]:
        return [item for item in self.content if isinstance(item, Feat) and name in (None, item.name)]

    def nth(self, name: str, repeat: int) -> Feat | None:
        """Return the feature that a column such as `note#2` means."""
        feats = self.feats()
        names = right_names(tuple([own.name for own in feats]))
        return next(
            islice((own for own, right in zip(feats, names, strict=True) if right == name), repeat - 1, None), None
        )

    def children(self, tag: str | None = None) -> list["Draft"]:
        drafts = [item for item in self.content if isinstance(item, Draft)]
        return [draft for draft in drafts if tag in (None, draft.tag) and not draft.is_removed]

    def ancestors(self) -> Iterator["Draft"]:
        if self.parent:
            yield self.parent
            yield from self.parent.ancestors()

    def add(self, name: str, value: str) -> Feat:
        """Add a feature after the last, or fill an empty feature of that name."""
        if empty := [own for own in self.feats(name) if not own.value]:
            empty[0].set(value)
            return empty[0]
        place = max((at + 1 for at, item in enumerate(self.content) if isinstance(item, Feat)), default=0)
        self.content.insert(place, new := Feat(self, name, value))
        return new

    def reorder(self, items: Sequence["Feat | Draft"]) -> bool:
        """Put some items of the content in this order. Return False if they are not distinct items of one kind."""
        places = [at for at, item in enumerate(self.content) if item in items]
        if len(places) != len(items) or len({getattr(item, "tag", "feat") for item in items}) > 1:
            return False
        details = {item: self._details_of(item) for item in items if isinstance(item, Feat)}
        moved = {detail for own in details.values() for detail in own}
        content: list[Feat | Draft | Node] = []
        in_order = iter(items)
        for item in self.content:
            if item in items:
                item = next(in_order)
                content += [item, *(details[item] if isinstance(item, Feat) else ())]
            elif item not in moved:
                content.append(item)
        self.content = content
        return True

    def _details_of(self, text: Feat) -> list[Feat]:
        """Return the features that say something about another, such as `example.language`."""
        feats = self.feats()
        groups = attached_in(tuple([own.name for own in feats]))
        attached = [group for group in groups if group.text is not None and feats[group.text] is text]
        return [feats[index] for group in attached for index in group.details.values()]

    def drop(self, old: Feat) -> None:
        """Remove a feature, with its details."""
        removed = [old, *self._details_of(old)]
        self.content = [item for item in self.content if item not in removed]

    def restate(self, feats: Sequence[Feat]) -> None:
        """Replace the features of the element with these, at the position of the first old one."""
        place = next((at for at, item in enumerate(self.content) if isinstance(item, Feat)), 0)
        self.content = [item for item in self.content if not isinstance(item, Feat)]
        self.content[place:place] = feats

    def child(self, tag: str, after: "Draft | None" = None, node: Node | None = None) -> "Draft":
        """Add an empty element, or else `node`, where the DTD has such elements."""
        rule = lmf_grammar().get(self.tag)
        ranks = rule.ranks if rule else {}
        before = [
            at + 1
            for at, item in enumerate(self.content)
            if (item is after if after else isinstance(item, Feat) or ranks.get(item.tag, 99) <= ranks.get(tag, 99))
        ]
        new = Draft(node or Node(tag), None, self.domain, self)
        self.content.insert(max(before, default=0), new)
        return new

    def only_child(self, tag: str) -> "Draft":
        return next(iter(self.children(tag)), None) or self.child(tag)

    def built(self) -> Node:
        """When the domain of an element changes, its children keep theirs. Components follow their entry."""
        own = self.feats()
        stated = Node(self.tag, {}, tuple([one.name for one in own]), tuple([one.value for one in own]))
        domain = inner_domain(stated, self.inherited)
        content = []
        for item in self.content:
            if isinstance(item, Feat):
                content.append(item.node)
            elif isinstance(item, Node):
                content.append(item)
            elif not item.is_removed:
                node = item.built()
                content.append(
                    node if item.tag == "ListOfComponents" else with_explicit_domain(node, self.domain, domain)
                )
        return Node.of(self.tag, self.attrs, content, self.line)
