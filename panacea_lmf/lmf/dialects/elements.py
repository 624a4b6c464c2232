"""The general rule: makes any element one that revision 16 allows, and keeps every value."""

from collections import Counter
from collections.abc import Mapping
from typing import NamedTuple

from panacea_lmf.lmf.attached import FAMILIES, ORIGINAL_TEXT, attached_features
from panacea_lmf.lmf.dialects.features import (
    Pair,
    comments_in,
    features_in,
    flattened,
    is_complete,
    is_declaration,
    is_feature,
    running_text,
)
from panacea_lmf.lmf.dialects.rules import Rules, local
from panacea_lmf.lmf.dialects.signs import EXTERNAL
from panacea_lmf.lmf.grammar import lmf_grammar
from panacea_lmf.lmf.node import TEXT, Node
from panacea_lmf.lmf.ordering import in_dtd_order
from panacea_lmf.lmf.wordnet.versions import WORDNET_TEXTS

_PLAIN_TEXTS = ("Definition", "Example")


class _Plan(NamedTuple):
    """What becomes of an element with these attributes, whatever their values."""

    tag: str
    kept: tuple[tuple[str, str], ...]
    """Attributes that stay attributes, with their new names."""
    sources: tuple[str, ...]
    names: tuple[str, ...]
    """The features that the `sources` become."""
    is_special: bool


class ElementTranslator:
    def __init__(self, rules: Rules) -> None:
        self._flattened: list[Pair] = []
        self._rules = rules
        self._grammar = lmf_grammar()
        self._plans: dict[tuple[str, ...], _Plan] = {}

    def translated(self, node: Node) -> Node:
        """An element that revision 16 does not know stays whole, for its parent to find a place for."""
        given, children = node.attrs, node.children
        if not given and len(children) == 1 and children[0].tag == TEXT and not node.names:  # most texts of a wordnet
            text = children[0].text
            if text == text.strip() and node.tag in _PLAIN_TEXTS:
                return Node(self._rules.elements.get(node.tag, node.tag), given, ("text",), (text,), (), node.line)
        key = (node.tag, *given)
        tag, kept, sources, names, is_special = self._plans.get(key) or self._plan(key)
        attrs: dict[str, str] = {}
        for old, new in kept:
            attrs[new] = f"{attrs[new]} {given[old]}" if new in attrs else given[old]
        values = tuple([given[name] for name in sources])
        if is_special:
            if local(node.tag) not in self._rules.external:
                names, values = (given["att"], *names), (given["val"], *values)
            else:
                names, values = (*names, EXTERNAL), (*values, local(node.tag))
        if node.children or node.names or tag == "LexicalEntry":
            return self._filled(node, Node(tag, attrs, names, values, (), node.line))
        return Node(tag, attrs, names, values, (), node.line)

    def take_flattened(self) -> list[Pair]:
        """The parent and the name of each element that became features since the last call."""
        taken, self._flattened = self._flattened, []
        return taken

    def as_features(self, parent: str, child: Node, groups: Counter[str] | None = None) -> list[Pair]:
        """Return the features for a translated element that is not allowed in its parent.

        `groups` counts those there that gave several features. A further one is numbered, to keep its own together.
        """
        is_empty = not (child.attrs or child.names or child.children)
        if is_empty and (child.tag in self._rules.optional or child.tag.removesuffix("s") in self._grammar):
            return []
        self._flattened.append((parent, child.tag))
        prefix = self._rules.prefixes.get(f"{parent}/{child.tag}", child.tag)
        pairs = flattened(child, prefix)
        if groups is None or len(pairs) < 2:
            return pairs
        groups[prefix] += 1
        return flattened(child, f"{prefix}{groups[prefix]}") if groups[prefix] > 1 else pairs

    def _plan(self, key: tuple[str, ...]) -> _Plan:
        written, *attributes = key
        tag = self._rules.elements.get(local(written), local(written))
        allowed = self._grammar[tag].attributes if tag in self._grammar and tag != "LexicalResource" else {}
        is_external = local(written) in self._rules.external
        has_feature = "att" in attributes and "val" in attributes and not is_external
        kept: list[tuple[str, str]] = []
        sources = []
        for old in attributes:
            if is_declaration(old) or (has_feature and old in ("att", "val")):
                continue
            new = "id" if old == "xml:id" else self._rules.attributes.get(tag, {}).get(old, old)
            if new in allowed and (allowed[new].type == "IDREFS" or all(new != taken for _, taken in kept)):
                kept.append((old, new))
            else:
                sources.append(old)
        names = tuple(self._rules.feature_name(tag, name) for name in sources)
        plan = _Plan(tag, tuple(kept), tuple(sources), names, is_external or has_feature)
        if len(self._plans) < 1 << 14:
            self._plans[key] = plan
        return plan

    def _filled(self, node: Node, head: Node) -> Node:
        """`head` has what the attributes gave."""
        tag = head.tag
        pairs: list[Pair] = []
        children: list[Node] = []
        has_text, is_preserved = False, node.attrs.get("xml:space") == "preserve"
        for child in node.content() if node.names else node.children:
            kind = child.tag
            if kind == TEXT:
                has_text = has_text or is_preserved or not child.text.isspace()
            elif kind[0] == "#":
                children.append(child)
            elif kind[-1] in "tf" and is_feature(child):
                pairs += self._features(tag, child)
            else:
                children.append(self.translated(child))
        if has_text:
            whole = running_text(node)
            text = whole if is_preserved else whole.strip()
            pairs.insert(0, (self._rules.feature_name(tag, "text"), text))
            if text != whole and "\n" not in whole and node.tag in WORDNET_TEXTS:  # with a line break it is layout
                pairs.append((ORIGINAL_TEXT, whole))
        if tag in self._grammar and (children or tag == "LexicalEntry"):
            children = self._placed(head, children, pairs)
        names, values = head.names, head.values
        if pairs:
            more_names, more_values = zip(*pairs, strict=True)
            # Text comes first, so that a reader finds it where revision 16 usually has it.
            names, values = (
                (more_names + names, more_values + values) if has_text else (names + more_names, values + more_values)
            )
        return Node(tag, head.attrs, names, values, children, node.line)

    def _features(self, tag: str, holder: Node) -> list[Pair]:
        pairs = features_in(holder)
        renamed = self._rules.features.get(tag, {})
        if holder.tag == "feat":
            return [(renamed.get(name, name), value) for name, value in pairs]
        # The language of a representation's text is that of the representation.
        renamed = {**renamed, "text.lang": "language", "writtenForm.lang": "language"}
        return [(renamed.get(name, name), value) for name, value in pairs]

    def _placed(self, parent: Node, children: list[Node], pairs: list[Pair]) -> list[Node]:
        """The children that may stay, in order. The others are added to `pairs`."""
        tag = parent.tag
        rule = self._grammar[tag]
        ranks, single = rule.ranks, rule.single_children
        placed: list[Node] = []
        furthest, is_ordered = 0, True
        groups: Counter[str] | None = None
        attached: dict[str, list[Node]] = {}
        for child in children:
            kind = child.tag
            rank = ranks.get(kind)
            if rank is not None and is_complete(child) and not (kind in single and any(n.tag == kind for n in placed)):
                placed.append(child)
                is_ordered, furthest = is_ordered and rank >= furthest, rank
            elif kind[0] == "#" or (kind == "SyntacticBehaviour" and tag == "Sense" and self._rules.elements):
                placed.append(child)  # the entry takes over a behaviour
            elif (family := self._rules.prefixes.get(f"{tag}/{kind}", kind)) in FAMILIES:
                attached.setdefault(family, []).append(child)
                self._flattened.append((tag, kind))
                placed += comments_in(child)
            elif self._is_list(child, ranks):
                pairs += self.as_features(tag, child.with_children(())) if child.names else []
                children += child.children  # the loop comes to them
            elif not self._gathered(parent, child):
                groups = groups or Counter()
                pairs += self.as_features(tag, child, groups)
                placed += comments_in(child)
        for family, members in attached.items():
            for features in attached_features(family, list(map(_text_and_details, members))):
                pairs += features
        if tag == "LexicalEntry" and "Lemma" not in [child.tag for child in placed]:
            placed.insert(0, Node("Lemma", line=parent.line))
        return placed if is_ordered else in_dtd_order(tag, placed)

    def _is_list(self, node: Node, ranks: Mapping[str, int]) -> bool:
        """Such as `WordForms`, around elements that belong in its parent."""
        return node.tag not in self._grammar and any(
            child.tag in ranks and node.tag in (f"{child.tag}s", f"{child.tag}List") for child in node.children
        )

    def _gathered(self, parent: Node, child: Node) -> bool:
        """Whether the child is no more than a reference, which the parent then takes."""
        name, attribute = self._rules.references.get(f"{parent.tag}/{child.tag}", ("", ""))
        if not name or child.names != (name,) or child.children:
            return False
        parent.attrs = {**parent.attrs, attribute: f"{parent.attrs.get(attribute, '')} {child.values[0]}".lstrip()}
        return True


def _text_and_details(node: Node) -> tuple[str, list[Pair]]:
    details = flattened(node, "")
    text = next((pair for pair in details if pair[0] == "text"), None)
    return text[1] if text else "", [pair for pair in details if pair is not text]
