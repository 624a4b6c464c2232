"""Makes features of what is not one: `feat` with more than a value, TEI's `f`, and whole elements."""

from collections.abc import Sequence
from typing import TypeAlias

from panacea_lmf.lmf.dialects.rules import local
from panacea_lmf.lmf.grammar import lmf_grammar
from panacea_lmf.lmf.node import TEXT, Node

Pair: TypeAlias = tuple[str, str]


def is_declaration(attribute: str) -> bool:
    return attribute == "xmlns" or attribute.startswith("xmlns:")


def text_in(node: Node) -> str:
    """Return the text of an element, including that in markup such as `<b>`. Elements of LMF begin with a capital."""
    return running_text(node).strip()


def running_text(node: Node) -> str:
    return "".join(
        [
            child.text if child.tag == TEXT else running_text(child) if local(child.tag)[:1].islower() else ""
            for child in node.children
        ]
    )


def is_feature(node: Node) -> bool:
    tag = local(node.tag)
    return tag == "feat" or (tag == "f" and "name" in node.attrs)


def features_in(holder: Node, name: str | None = None, outer_values: Sequence[str] = ()) -> list[Pair]:
    """The values of a `feat` or an `f`, each followed by what is said about it, as `NAME.ATTRIBUTE`.

    An element inside gives the value only if the holder has none. Otherwise it is markup, kept as `NAME.ELEMENT`.
    """
    attrs = dict(holder.attrs)
    if name is None:
        name = attrs.pop("att" if "att" in attrs else "name", "feat")
    values = [attrs.pop(key) for key in ("val", "fVal", "value") if key in attrs]
    if any(child.tag == TEXT and child.text.strip() for child in holder.children):
        values.append(text_in(holder))
    about = [(f"{name}.{local(key)}", value) for key, value in attrs.items() if not is_declaration(key)]
    inner: list[Pair] = []
    for child in holder.content():
        if is_feature(child):
            inner += [(f"{name}.{own}", value) for own, value in features_in(child)]
        elif child.is_element:
            is_markup = values and text_in(child) not in values
            inner += features_in(child, f"{name}.{local(child.tag)}") if is_markup else features_in(child, name, values)
    new_values = [value for value in dict.fromkeys(values) if value not in outer_values]
    return [(name, value) for value in (new_values if values or inner else [""])] + inner + about


def flattened(node: Node, prefix: str) -> list[Pair]:
    """Return all that a translated element says, as features of its parent. Its text is named by the prefix alone."""
    pairs = [*node.attrs.items(), *zip(node.names, node.values, strict=True)]
    for child in node.children:
        if child.is_element:
            pairs += flattened(child, child.tag)
    if not prefix:
        return pairs
    return [(prefix if name == "text" else f"{prefix}.{name}", value) for name, value in pairs] or [(prefix, "")]


def comments_in(node: Node) -> list[Node]:
    return [inner for inner in node.walk() if not inner.is_element] if node.children else []


def is_complete(node: Node) -> bool:
    """Whether an element of revision 16 has the attributes and the children that it must have."""
    attributes, children = _REQUIRED.get(node.tag) or _required(node.tag)
    for name in attributes:
        if name not in node.attrs:
            return False
    return not children or all(map(node.find, children))


_REQUIRED: dict[str, tuple[list[str], list[str]]] = {}


def _required(tag: str) -> tuple[list[str], list[str]]:
    rule = lmf_grammar()[tag]
    attributes = [name for name, attribute in rule.attributes.items() if attribute.required]
    _REQUIRED[tag] = attributes, [name for name, times in (rule.sequence or {}).items() if times in ("", "+")]
    return _REQUIRED[tag]
