"""The scope of what an element says: its language, its domain and its source.

A domain is inherited: a Lexicon or an element that names exactly one gives it to everything inside. An empty
`domain`, or a placeholder such as `-`, says that there is none. An entry or a component cannot be repeated, so its
values for several scopes are in feature groups. Each begins with its `domain`, its `source` or both. What comes before
the groups holds for all of them.
"""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from typing import Final, NamedTuple, TypeAlias

from panacea_lmf.lexicon.features import is_no_value, normal
from panacea_lmf.lexicon.kinds import entry_type_of
from panacea_lmf.lexicon.languages import is_language, language_tag
from panacea_lmf.lexicon.roles import CONSTANTS, MARKS, MEASURE, TRAIT, has_measures, meant_name, role_by_name, roles_of
from panacea_lmf.lexicon.vocabulary import LANGUAGE_FEATURES
from panacea_lmf.lmf.node import Node, Pair

_Places: TypeAlias = tuple[int, ...]

ALWAYS_SCOPED: Final = ("Sense", "SyntacticBehaviour")
"""These have a domain even without a measure. In any other element, only the measures have one."""
_REPEATABLE = (*ALWAYS_SCOPED, "WordForm", "FormRepresentation")
_LANGUAGE_NAMES = frozenset(LANGUAGE_FEATURES)


class Context(NamedTuple):
    """What an entry inherits. Either may be empty; several languages are separated by spaces."""

    language: str = ""
    domain: str = ""


class Scope(NamedTuple):
    domain: str = ""
    sources: tuple[str, ...] = ()


class FeatureGroups(NamedTuple):
    """The places of an element's features, by the scope in which they hold."""

    common: _Places
    scoped: list[tuple[Scope, _Places]]
    is_ordered: bool
    """False where every feature holds in every scope, so that their order says nothing."""


def languages_in(features: Sequence[Pair], attrs: Mapping[str, str]) -> list[str]:
    """The tags of the languages that the most telling of these features name."""
    features = [*features, ("xml:lang", attrs.get("xml:lang", ""))]
    for wanted in LANGUAGE_FEATURES:
        if tags := [language_tag(value) for name, value in features if name == wanted and _names_language(name, value)]:
            return list(dict.fromkeys(tags))
    return []


def _names_language(name: str, value: str) -> bool:
    """PANACEA's own two features mean nothing else, so there a language that we do not know still counts as one."""
    return is_language(value) or (name in ("languageID", "languageName") and not is_no_value(value))


def language_of(entry: Node, inherited: str) -> str:
    if _LANGUAGE_NAMES.isdisjoint(entry.names) and "xml:lang" not in entry.attrs:
        return inherited
    return " ".join(sorted(languages_in(entry.pairs(), entry.attrs))) or inherited


def real_domain(written: str) -> str:
    """Return the domain as it is written, or empty text for a placeholder."""
    return "" if is_no_value(written) else written


@lru_cache(maxsize=4096)
def domain_key(domain: str) -> str:
    return normal(real_domain(domain)).casefold()


def sole_domain(domains: Sequence[str]) -> str:
    return normal(real_domain(domains[0])) if len(set(map(domain_key, domains))) == 1 else ""


def named_domains(node: Node) -> list[str]:
    return [real_domain(value) for name, value in node.pairs() if name == "domain"]


def stated_domains(item: Node) -> list[str]:
    """Return the domains that are written anywhere in an item."""
    return [domain for domain in item.values_of_all("domain") if real_domain(domain)]


def inner_domain(node: Node, inherited: str) -> str:
    """The domain that an element hands down."""
    names = node.names
    if "domain" not in names:
        return inherited
    if names.count("domain") == 1:
        return real_domain(node.values[names.index("domain")])
    return sole_domain(named_domains(node))


def feature_groups_of(node: Node, inherited: str) -> FeatureGroups:
    values = node.values
    before, headings, is_ordered = _layout(node.names, node.tag in _REPEATABLE)
    if not is_ordered:
        domains, sources, places = headings[0]
        own = tuple([values[at] for at in sources if values[at].strip()]) if sources else ()
        if len(domains) < 2:
            return FeatureGroups(
                (), [(Scope(real_domain(values[domains[0]]) if domains else inherited, own), places)], False
            )
        return FeatureGroups(
            (), [(Scope(domain, own), places) for domain in _distinct(values[at] for at in domains)], False
        )
    named = named_domains(node)
    # A single domain applies only to the first group, unless that group has a source.
    default = named[0] if len(named) == 1 and headings[0][1] else inherited
    roles = roles_of(node)
    measures = tuple(at for at in before if roles[at][1] <= MEASURE)
    scoped = {Scope(domain): measures for domain in _distinct(named or [inherited]) if measures}
    for domains, sources, places in headings:
        own = tuple(values[at] for at in sources if values[at].strip())
        for domain in _distinct(values[at] for at in domains) or [default]:
            scoped[Scope(domain, own)] = scoped.get(Scope(domain, own), ()) + places
    return FeatureGroups(tuple(at for at in before if roles[at][1] > MEASURE), list(scoped.items()), True)


@lru_cache(maxsize=4096)
def _layout(names: tuple[str, ...], may_repeat: bool) -> tuple[_Places, list[tuple[_Places, _Places, _Places]], bool]:
    """Find the feature groups of an element from the order of its feature names. Stored files depend on this.

    Return the indexes of the features before the groups; the indexes of the domains, the sources and the other
    features of each group; and whether there are groups at all. Three examples:

    - `freq, domain`: no groups. The frequency is in that domain.
    - `MWEPattern, domain, freq, domain, freq`: the pattern holds everywhere, and each domain opens a group.
    - `freq, domain, freq, domain`: nothing follows the last domain, so each domain closes a group instead.
    """
    rows: list[tuple[list[int], list[int], list[int]]] = [([], [], [])]
    times = Counter(names)
    for place, name in enumerate(names):
        if name in MARKS and (len(rows) == 1 or names[place - 1] not in MARKS):
            rows.append(([], [], []))
        is_constant = meant_name(name) in CONSTANTS and times[name] == 1
        rows[0 if is_constant else -1][MARKS.index(name) if name in MARKS else 2].append(place)
    (_, _, before), *headings = rows
    statements = [{meant_name(names[place]) for place in places} for _, _, places in rows]
    repeated = {name for name, count in Counter(name for own in statements for name in own).items() if count > 1}
    measures = {name for name in repeated if role_by_name(name) == MEASURE}
    with_domain = sum(bool(domains) for domains, _, _ in headings)
    with_source = sum(bool(sources and places) for _, sources, places in headings)
    # A name does not show a class. So where there may be classes, any repeated trait counts.
    traits = {name for name in statements[0] - CONSTANTS if role_by_name(name) == TRAIT} if may_repeat else set()
    leading = {name for name in statements[0] if role_by_name(name) == MEASURE} | (
        traits if traits & repeated else set()
    )
    if with_domain > 1 and leading & repeated and not statements[-1]:  # each domain follows its measures
        own = [place for place in before if meant_name(names[place]) in leading]
        before, bodies = [place for place in before if place not in own], [own, *(row[2] for row in headings)]
        headings = [(domains, sources, body) for (domains, sources, _), body in zip(headings, bodies, strict=False)]
    elif not (
        (with_domain > 1 and (not may_repeat or sum(map(bool, statements[1:])) > 1))
        or (with_source > 1 and (not may_repeat or repeated))
        or (measures and "source" in names)
    ):
        domains, sources, places = (tuple(sorted(at for row in rows for at in row[part])) for part in range(3))
        return (), [(domains, sources, places)], False
    return tuple(before), [(tuple(one), tuple(two), tuple(three)) for one, two, three in headings], True


def _distinct(domains: Iterable[str]) -> list[str]:
    firsts: dict[str, str] = {}
    for domain in domains:
        firsts.setdefault(domain_key(domain), real_domain(domain))
    return list(firsts.values())


def as_feature_groups(common: Sequence[Pair], groups: Mapping[Scope, Sequence[Pair]], inherited: str) -> list[Pair]:
    """The features of one element that says all this: the inverse of `feature_groups_of`."""
    pairs = list(common)
    domains = _distinct(scope.domain for scope in groups)
    sourced = [scope for scope in groups if scope.sources]
    if len(groups) < 2 or (len(domains) == 1 and len(sourced) > 1 and all(groups[scope] for scope in sourced)):
        pairs += [pair for scope, group in groups.items() if not scope.sources for pair in group]
        pairs += [("domain", domain) for domain in domains if domain_key(domain) != domain_key(inherited)]
        return pairs + [pair for scope in sourced for pair in (*marks_of(scope)[1:], *groups[scope])]
    # A reader that takes the first value of each feature finds it with its own domain. Empty groups are last,
    # since they would become part of the heading after them.
    ordered = sorted(groups, key=lambda scope: (not groups[scope], not scope.domain))
    return pairs + [pair for scope in ordered for pair in (*marks_of(scope), *groups[scope])]


def marks_of(scope: Scope) -> list[Pair]:
    return [("domain", scope.domain), *(("source", source) for source in scope.sources)]


def pairs_at(node: Node, places: Iterable[int]) -> list[Pair]:
    return [(node.names[place], node.values[place]) for place in places]


def by_scope(node: Node, inherited: str) -> Sequence[Node]:
    """The element once for each of its scopes, with only what holds there, and with that domain written on it."""
    names = node.names
    if is_in_one_scope(names, node.tag):
        return (node.with_feature("domain", inherited) if inherited and "domain" not in names else node,)
    common, scoped, _ = feature_groups_of(node, inherited)
    return [
        node.with_features([*pairs_at(node, sorted(common + places)), *(pair for pair in marks_of(scope) if pair[1])])
        for scope, places in scoped
    ]


def joined_scopes(nodes: Sequence[Node], inherited: str) -> Node:
    """Join elements that each have one scope into one element. This is the inverse of `by_scope`."""
    if len(nodes) == 1:
        return nodes[0]
    values: dict[str, set[tuple[str, ...]]] = {}
    for node in nodes:
        by_name: dict[str, list[str]] = {}
        for name, value in node.pairs():
            by_name.setdefault(name, []).append(value)
        for name, own_values in by_name.items():
            values.setdefault(name, set()).add(tuple(own_values))
    common: dict[Pair, None] = {}
    groups: dict[Scope, list[Pair]] = {}
    for node in nodes:
        is_bound = [
            role <= MEASURE or len(values[name]) > 1 for name, (_, role) in zip(node.names, roles_of(node), strict=True)
        ]
        for scope, places in feature_groups_of(node, inherited).scoped:
            own = pairs_at(node, [at for at in places if is_bound[at]])
            common |= dict.fromkeys(pairs_at(node, [at for at in places if not is_bound[at]]))
            if own or any(scope):
                groups[scope] = list(dict.fromkeys([*groups.get(scope, ()), *own]))
    return nodes[0].with_features(as_feature_groups(list(common), groups, inherited))


def unscoped(node: Node) -> Node:
    """The element with only what holds in every scope."""
    common, scoped, is_ordered = feature_groups_of(node, "")
    roles = roles_of(node)
    return node.with_features(
        pairs_at(node, common if is_ordered else [at for at in scoped[0][1] if roles[at][1] > MEASURE])
    )


@lru_cache(maxsize=4096)
def is_in_one_scope(names: tuple[str, ...], tag: str) -> bool:
    return names.count("domain") < 2 and not _layout(names, tag in _REPEATABLE)[2]


def only_domain(node: Node, inherited: str) -> str | None:
    """Return the domain of an element that has a single scope, or None if it has several. This is the fast path."""
    names = node.names
    if not is_in_one_scope(names, node.tag):
        return None
    return real_domain(node.values[names.index("domain")]) if "domain" in names else inherited


def is_scoped(node: Node) -> bool:
    return node.tag in ALWAYS_SCOPED or has_measures(node)


def domains_in(node: Node, inherited: str) -> list[str]:
    """Return the domain of each sense, verb-frame pair and group of measures here and below, or "" for none."""
    found = []
    if node.tag in ALWAYS_SCOPED and (domain := only_domain(node, inherited)) is not None:
        found = [domain]
    elif node.names and is_scoped(node):
        found += [
            scope.domain
            for scope, places in feature_groups_of(node, inherited).scoped
            if places or node.tag in ALWAYS_SCOPED
        ]
    if children := node.children:
        inner = inner_domain(node, inherited)
        for child in children:
            found += domains_in(child, inner)
    return found


def own_domains(node: Node, inherited: str) -> list[str]:
    """The domains of an element apart from those of what it holds: those that it only names, or else inherits.

    An entry with no sense, frame or measure inherits a domain, unless it is only a component.
    """
    if "domain" in node.names:
        held = set(map(domain_key, domains_in(node, inherited)))
        return [domain for domain in _distinct(named_domains(node)) if domain_key(domain) not in {"", *held}]
    is_bare = inherited and node.tag == "LexicalEntry" and not any(map(is_scoped, node.walk()))
    return [inherited] if is_bare and entry_type_of(node) != "singleword" else []


def with_explicit_domain(node: Node, old: str, new: str) -> Node:
    """The element as it must be written to say the same under the domain `new` as it does under `old`."""
    if old == new or domain_key(old) == domain_key(new):
        return node
    if "domain" in node.names:
        if "source" not in node.names or (groups := feature_groups_of(node, old)) == feature_groups_of(node, new):
            return node
        scoped = {scope: pairs_at(node, places) for scope, places in groups.scoped}
        moved = node.with_features(as_feature_groups(pairs_at(node, groups.common), scoped, new))
        inner = inner_domain(node, old), inner_domain(moved, new)
        return moved.with_children([with_explicit_domain(child, *inner) for child in moved.children])
    if is_scoped(node) or own_domains(node, old or new):
        return node.with_feature("domain", old)
    children = [with_explicit_domain(child, old, new) for child in node.children]
    return node if children == list(node.children) else node.with_children(children)
