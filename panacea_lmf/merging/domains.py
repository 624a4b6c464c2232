"""Keeps a figure in its domain when the Lexicon or the entry that named it comes to hold several."""

from panacea_lmf.lmf.node import Node, feat
from panacea_lmf.lmf.ordering import in_dtd_order
from panacea_lmf.merging.read import Part
from panacea_lmf.merging.values import Roster, domain_key, domains_of


def sole_domain(part: Part) -> str:
    """The domain that a Lexicon gives to all its figures, if it names exactly one."""
    stated = part.input.outline.values(part.header, "domain") if part.header else []
    return stated[0] if len(set(map(domain_key, stated))) == 1 else ""


def stamped(roster: Roster, node: Node, domain: str) -> Node:
    """The element with the domain written on it and below it, wherever there are figures without one."""
    if "domain" in node.names:
        return node
    node = stamped_below(roster, node, domain)
    if not roster.has_figures(node):
        return node
    return node.with_content(in_dtd_order(node.tag, [*node.content(), feat("domain", domain, node.line)]))


def stamped_below(roster: Roster, node: Node, context: str) -> Node:
    domains = domains_of(node, context)
    if len(domains) > 1 or not domains[0] or not node.children:
        return node
    children = [stamped(roster, child, domains[0]) for child in node.children]
    return node if children == list(node.children) else node.with_children(children)
