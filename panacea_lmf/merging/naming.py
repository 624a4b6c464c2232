"""What reports call an element, in words that need no id."""

from panacea_lmf.lexicon.kinds import frame_label
from panacea_lmf.lmf.node import Node
from panacea_lmf.merging.read import Input
from panacea_lmf.wording import quoted


def name_of_element(one: Input, node: Node) -> str:
    """`SyntacticBehaviour @obj`, or the tag alone where the lemma and the domain say enough."""
    tag = node.tag
    if tag == "SyntacticBehaviour":
        targets = node.attrs.get("subcategorizationFrames", "").split()
        return " ".join([tag, *[name_of_target(one, target) for target in targets]])
    if tag == "SubcategorizationFrame":
        return f"{tag} {frame_label(node)}".strip()
    if tag == "SyntacticArgument":
        return f"{tag} {frame_label(Node(tag, children=[node]))}".strip()
    if tag == "Component" and "entry" in node.attrs:
        return f"{tag} {name_of_target(one, node.attrs['entry'].strip())}"
    return tag


def name_of_target(one: Input, target: str) -> str:
    holder = one.holders[target]
    if holder.id == target and holder.tag == "SubcategorizationFrame":
        return frame_label(holder.node())
    if lemma := holder.headword.lemma:
        return lemma if holder.id == target else f"{lemma} ({target})"
    return target


def gist_of(node: Node) -> str:
    """The first few things that an element says."""
    facts = [
        f"{name}={quoted(value, 40) if ' ' in value else value}"
        for inner in node.walk()
        for name, value in inner.pairs()
        if name != "domain"
    ]
    facts += [f"{name}={value}" for inner in node.walk() for name, value in inner.attrs.items() if name != "id"]
    return ", ".join([*facts[:4], "..."] if len(facts) > 4 else facts) or node.text.strip()
