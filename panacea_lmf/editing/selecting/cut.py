"""Takes out of an entry what has failed, so that the rest says what it said before."""

from collections.abc import Collection, Sequence
from typing import TypeAlias

from panacea_lmf.editing.selecting.rows import BEHAVIOUR, ENTRY, Path, RowFinder
from panacea_lmf.lexicon.roles import MARKS
from panacea_lmf.lexicon.scope import (
    Scope,
    domain_key,
    in_runs,
    inner_domain,
    pairs_at,
    runs_of,
    unscoped,
    with_explicit_domain,
)
from panacea_lmf.lmf.node import Node, Pair

Cuts: TypeAlias = dict[Path, list[tuple[int, int | None]]]
"""For each element that loses something, the run and the part of each row that stays; None is all its parts."""


def cut(entry: Node, inherited: str, cuts: Cuts, finder: RowFinder) -> Node:
    if not cuts:
        return entry
    gone = {path[0] for path, rows in cuts.items() if len(path) == 1 and not rows}
    if len(gone) == len(cuts):  # by far the commonest case
        return entry.with_children([child for number, child in enumerate(entry.children) if number not in gone])
    return _cut(entry, (), inherited, cuts, finder)


def with_runs(node: Node, common: Sequence[Pair], runs: dict[Scope, list[Pair]], inherited: str) -> Node:
    """The element with these features. What it holds stays in the domain in which it was."""
    return _restated(node, node.with_features(in_runs(common, runs, inherited)), inherited)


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
    return _in_scopes(result, {run for run, _ in rows}, inherited) if path in cuts else result


def _in_scopes(node: Node, kept: set[int], inherited: str) -> Node:
    scopes = [scope for scope, _ in runs_of(node, inherited).scoped]
    if node.tag == ENTRY and node.find("ListOfComponents"):
        gone = {domain_key(scope.domain) for scope in scopes} - {domain_key(scopes[run].domain) for run in kept}
        domain = inner_domain(node, inherited)
        node = node.with_children([_components_outside(gone, child, domain) for child in node.children])
    return _only_runs(node, kept, inherited)


def _components_outside(gone: set[str], node: Node, inherited: str) -> Node:
    """The figures of a multiword's components belong to its row for their domain, and go with it."""
    if node.tag == "ListOfComponents":
        domain = inner_domain(node, inherited)
        return node.with_children([_components_outside(gone, child, domain) for child in node.children])
    if node.tag != "Component" or "domain" not in node.names:
        return node
    scoped = runs_of(node, inherited).scoped
    return _only_runs(node, {run for run, one in enumerate(scoped) if domain_key(one[0].domain) not in gone}, inherited)


def _only_runs(node: Node, kept: set[int], inherited: str) -> Node:
    common, scoped, is_ordered = runs_of(node, inherited)
    if len(kept) == len(scoped):
        return node
    if not kept:
        return _restated(node, unscoped(node), inherited)
    if is_ordered:
        runs = {scoped[run][0]: pairs_at(node, scoped[run][1]) for run in sorted(kept)}
        if len(runs) == 1:  # with its domain spelt out, as it was
            ((scope, pairs),) = runs.items()
            marks = [(MARKS[0], scope.domain)] if scope.domain or inherited else []
            marks += [(MARKS[1], source) for source in scope.sources]
            return _restated(node, node.with_features([*pairs_at(node, common), *pairs, *marks]), inherited)
        return with_runs(node, pairs_at(node, common), runs, inherited)
    domains = {domain_key(scoped[run][0].domain) for run in kept}
    marked = [place for place, name in enumerate(node.names) if name == "domain"]
    gone = [place for place in marked if domain_key(node.values[place]) not in domains]
    return _restated(node, without_features(node, gone), inherited)


def _restated(old: Node, new: Node, inherited: str) -> Node:
    before, after = inner_domain(old, inherited), inner_domain(new, inherited)
    return new.with_children([with_explicit_domain(child, before, after) for child in new.children])
