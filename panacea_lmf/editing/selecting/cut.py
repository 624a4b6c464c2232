"""Takes out of an entry what has failed, so that the rest says what it said before."""

from collections.abc import Collection, Sequence
from typing import TypeAlias

from panacea_lmf.editing.selecting.rows import BEHAVIOUR, ENTRY, Path, RowFinder
from panacea_lmf.lexicon.roles import MARKS
from panacea_lmf.lexicon.scope import (
    Scope,
    as_feature_groups,
    domain_key,
    feature_groups_of,
    inner_domain,
    pairs_at,
    unscoped,
    with_explicit_domain,
)
from panacea_lmf.lmf.node import Node, Pair

Cuts: TypeAlias = dict[Path, list[tuple[int, int | None]]]
"""For each element that loses something: the feature group and the part of each kept row. None means all parts."""


def cut(entry: Node, inherited: str, cuts: Cuts, finder: RowFinder) -> Node:
    if not cuts:
        return entry
    gone = {path[0] for path, rows in cuts.items() if len(path) == 1 and not rows}
    if len(gone) == len(cuts):  # by far the most common case
        return entry.with_children([child for number, child in enumerate(entry.children) if number not in gone])
    return _cut(entry, (), inherited, cuts, finder)


def with_feature_groups(node: Node, common: Sequence[Pair], groups: dict[Scope, list[Pair]], inherited: str) -> Node:
    """The element with these features. What it holds stays in the domain in which it was."""
    return _restated(node, node.with_features(as_feature_groups(common, groups, inherited)), inherited)


def without_features(node: Node, places: Collection[int]) -> Node:
    """Comments keep their places among the others."""
    if not node.children or all(child.is_element for child in node.children):
        kept = [place for place in range(len(node.names)) if place not in places]
        names, values = tuple([node.names[at] for at in kept]), tuple([node.values[at] for at in kept])
        return Node(node.tag, node.attrs, names, values, node.children, node.line)
    content = node.content()
    features = [one for one in content if one.tag == "feat" and "att" in one.attrs and "val" in one.attrs]
    gone = [features[place] for place in places]
    return node.with_content([one for one in content if one not in gone])


def _cut(node: Node, path: Path, inherited: str, cuts: Cuts, finder: RowFinder) -> Node:
    rows, domain = cuts.get(path, []), inner_domain(node, inherited)
    parts = finder.parts_of(node) if rows and rows[0][1] is not None else ()
    kept = [parts[number] for number in sorted({part for _, part in rows if part is not None})]
    children = []
    for number, child in enumerate(node.children):
        own = (*path, number)
        if cuts.get(own) != [] and (child in kept or child not in parts):
            is_touched = any(other[: len(own)] == own for other in cuts)
            children.append(_cut(child, own, domain, cuts, finder) if is_touched else child)
    result = node.with_children(children)
    if node.tag == BEHAVIOUR and len(kept) < len(parts):
        attrs = {name: value for name, value in node.attrs.items() if name != "subcategorizationFrameSets"}
        frames = " ".join(frame.attrs["id"].strip() for frame in kept)
        result = result.with_attrs({**attrs, "subcategorizationFrames": frames})
    return _in_scopes(result, {group for group, _ in rows}, inherited) if path in cuts else result


def _in_scopes(node: Node, kept: set[int], inherited: str) -> Node:
    scopes = [scope for scope, _ in feature_groups_of(node, inherited).scoped]
    if node.tag == ENTRY and node.find("ListOfComponents"):
        gone = {domain_key(scope.domain) for scope in scopes} - {domain_key(scopes[group].domain) for group in kept}
        domain = inner_domain(node, inherited)
        node = node.with_children([_components_outside(gone, child, domain) for child in node.children])
    return _only_groups(node, kept, inherited)


def _components_outside(gone: set[str], node: Node, inherited: str) -> Node:
    """The measures of a multiword's components belong to its row for their domain, and are removed with that row."""
    if node.tag == "ListOfComponents":
        domain = inner_domain(node, inherited)
        return node.with_children([_components_outside(gone, child, domain) for child in node.children])
    if node.tag != "Component" or "domain" not in node.names:
        return node
    scoped = feature_groups_of(node, inherited).scoped
    return _only_groups(
        node, {group for group, one in enumerate(scoped) if domain_key(one[0].domain) not in gone}, inherited
    )


def _only_groups(node: Node, kept: set[int], inherited: str) -> Node:
    common, scoped, is_ordered = feature_groups_of(node, inherited)
    if len(kept) == len(scoped):
        return node
    if not kept:
        return _restated(node, unscoped(node), inherited)
    if is_ordered:
        groups = {scoped[group][0]: pairs_at(node, scoped[group][1]) for group in sorted(kept)}
        if len(groups) == 1:  # with its domain spelt out, as it was
            ((scope, pairs),) = groups.items()
            marks = [(MARKS[0], scope.domain)] if scope.domain or inherited else []
            marks += [(MARKS[1], source) for source in scope.sources]
            return _restated(node, node.with_features([*pairs_at(node, common), *pairs, *marks]), inherited)
        return with_feature_groups(node, pairs_at(node, common), groups, inherited)
    domains = {domain_key(scoped[group][0].domain) for group in kept}
    marked = [place for place, name in enumerate(node.names) if name == "domain"]
    gone = [place for place in marked if domain_key(node.values[place]) not in domains]
    return _restated(node, without_features(node, gone), inherited)


def _restated(old: Node, new: Node, inherited: str) -> Node:
    before, after = inner_domain(old, inherited), inner_domain(new, inherited)
    return new.with_children([with_explicit_domain(child, before, after) for child in new.children])
