"""Compares two lexica: they are the same where they make the same statements."""

from collections.abc import Collection, Iterator, Sequence
from typing import Literal, TypeAlias

from panacea_lmf.files.source import Source
from panacea_lmf.formats.tables.options import TableOptions
from panacea_lmf.lexicon.class_values import class_choice
from panacea_lmf.lexicon.kinds import frame_label
from panacea_lmf.lexicon.roles import CLASS, MARK, MEASURE
from panacea_lmf.lexicon.scope import ALWAYS_SCOPED, domain_key, domains_in, inner_domain, own_domains
from panacea_lmf.lexicon.statements import distinct, is_compared_as_text, statements_of
from panacea_lmf.lmf.links import REFERENCE_FEATURES, link_types, listed_ids, targets_in
from panacea_lmf.lmf.node import Node
from panacea_lmf.log import Log
from panacea_lmf.merging.match import FRAME, Matching
from panacea_lmf.merging.match_children import ChildMatcher, agree_on_headwords
from panacea_lmf.merging.match_entries import Group
from panacea_lmf.merging.naming import gist_of, name_of_element, name_of_target
from panacea_lmf.merging.pairing import grouped
from panacea_lmf.merging.read import Item, Mappings, Member, held_inputs, mappings_for, members_of
from panacea_lmf.merging.references import without_implied
from panacea_lmf.merging.resolve import InputStatement
from panacea_lmf.merging.results import Change, DiffReport
from panacea_lmf.wording import counted

_Kind = Literal["entry", "frame", "class", "value", "element"]
_KINDS: dict[str, _Kind] = {"LexicalEntry": "entry", FRAME: "frame", "SyntacticBehaviour": "frame"}
_Version: TypeAlias = tuple[str, int] | None
"""What one file says, and on which line."""
_Values: TypeAlias = dict[str, tuple[str, int]]
"""Values as they are compared, each as it is shown and with its line."""


def diff(
    old: Source,
    new: Source,
    *,
    mapping: Mappings = None,
    classes: Collection[str] = (),
    not_classes: Collection[str] = (),
    tables: TableOptions | None = None,
) -> DiffReport:
    """Find what was added, removed or changed. Ids, order, layout, comments and metadata are not compared.

    Args:
        old, new: The two lexica.
        mapping, classes, not_classes, tables: As for `merge`.

    Example:
        >>> diff("samples/subcat-it.xml", "samples/merging/second-parser.xml").same
        False
    """
    log = Log()
    mappings = mappings_for([old, new], mapping, log)
    with held_inputs([old, new], mappings, class_choice(classes, not_classes), log, tables, conform=True) as inputs:
        matching = Matching(inputs, is_lenient=True)
        comparer = _Comparer(matching)
        changes = [*comparer.languages()]
        changes += [change for group in (*matching.entries, *matching.shared) for change in comparer.item(group)]
        if unsure := len(matching.ambiguities) + len(comparer.matcher.doubts):
            log.note(f"{counted(unsure, 'ambiguous match', 'ambiguous matches')} shown as removed and added")
        return DiffReport(old=inputs[0].path, new=inputs[1].path, changes=tuple(changes), notices=tuple(log.finish()))


class _Comparer:
    def __init__(self, matching: Matching) -> None:
        self.matcher = ChildMatcher(matching.references, is_lenient=True)
        self._matching = matching
        self._references = matching.references
        self._old = matching.inputs[0]
        self._item: Item | None = None

    def languages(self) -> Iterator[Change]:
        """A Lexicon that names no language is compared as if it did, but that is a change too."""
        assumed_languages = self._matching.assumed_languages
        for part in assumed_languages if len({part.input for part in assumed_languages}) == 1 else ():
            other = next(one for one in self._matching.inputs if one is not part.input)
            version = (part.context.language, other.outline.lexica[0].line if other.lexica else 1)
            versions = (None, version) if part.input is self._old else (version, None)
            yield self._change("value", Member(0, part.input, Node("Lexicon"), ""), "languageID", "", *versions)

    def item(self, group: Group) -> Iterator[Change]:
        self._item = group[0]
        members = members_of(group)
        agree_on_headwords(members)
        return self._compared(members)

    def _compared(self, thing: list[Member]) -> Iterator[Change]:
        first = thing[0]
        node, sides = first.node, self._sides(thing)
        if not all(sides):
            for member in thing if node.tag in ALWAYS_SCOPED else thing[:1]:
                version = (self._gist(member.node), member.node.line)
                versions = (version, None) if sides[0] else (None, version)
                domain = inner_domain(member.node, member.domain if node.tag in ALWAYS_SCOPED else "")
                yield self._change(_KINDS.get(node.tag, "element"), member, "", domain, *versions)
            return
        if any(m.node.values != node.values or m.node.names != node.names or m.domain != first.domain for m in thing):
            yield from self._features(thing)
            yield from self._domains(*sides)
        if any(member.node.attrs for member in thing):
            yield from self._attributes(thing)
        if feature := REFERENCE_FEATURES.get(node.tag):
            yield from self._changed("value", first, feature, "", *(self._listed(side, feature) for side in sides))
        if any(member.node.children for member in thing):
            for children in self.matcher.children(thing):
                yield from self._compared(children)

    def _sides(self, thing: Sequence[Member]) -> tuple[list[Member], list[Member]]:
        return [m for m in thing if m.input is self._old], [m for m in thing if m.input is not self._old]

    def _features(self, thing: list[Member]) -> Iterator[Change]:
        first, classes = thing[0], self._references.classes
        statements = [s for m in thing for s in statements_of(without_implied(m.input, m.node), m.domain, classes, m)]
        measures = {statement.name for statement in statements if statement.role <= MEASURE}
        is_scoped = first.node.tag in ALWAYS_SCOPED
        sources = [_named(side, "source") for side in self._sides(thing)]
        yield from self._changed("value", first, "source", inner_domain(first.node, first.domain), *sources)
        for own in grouped(statements, lambda s: (s.name, domain_key(s.scope.domain) if s.name in measures else None)):
            name, role = own[0].name, own[0].role
            # Ids are not compared.
            if role == MARK or name == "originalId" or not is_compared_as_text(first.node.tag, name):
                continue
            kind: _Kind = "class" if role == CLASS else "value"
            domain = own[0].scope.domain if is_scoped or name in measures else ""
            sides = [[s for s in own if (s.owner.input is self._old) == is_old] for is_old in (True, False)]
            values = [{s.key: (s.shown, s.line) for s in distinct(side)} for side in sides]
            if values[0].keys() == values[1].keys() and sources[0].keys() == sources[1].keys():
                # The same values from the same sources, but perhaps not each from its own.
                is_bound = is_scoped or name in measures
                values = [_attributed(side, is_bound, len(values[0]) > 1) for side in sides]
            yield from self._changed(kind, first, name, domain, *values)

    def _domains(self, before: list[Member], after: list[Member]) -> Iterator[Change]:
        """Compare the domains that belong to no measure.

        An inherited domain differs from another, but not from none.
        """
        if before[0].node.tag in ALWAYS_SCOPED:
            return
        own, named, held = [], [], []
        for side in (before, after):
            own.append(
                {domain_key(d): (d, m.node.line_of("domain")) for m in side for d in own_domains(m.node, m.domain)}
            )
            named.append(_named(side, "domain"))
            inherited = [m.domain for m in side if "domain" not in m.node.names]
            held.append(
                {*map(domain_key, inherited), *(domain_key(d) for m in side for d in domains_in(m.node, m.domain))}
            )
        lone = [
            {key: value for key, value in own[mine].items() if key not in held[1 - mine] and key not in named[1 - mine]}
            for mine in (0, 1)
        ]
        if all(lone) or any(key in named[mine] for mine in (0, 1) for key in lone[mine]):
            yield from self._changed("value", before[0], "domain", "", *lone)

    def _attributes(self, thing: list[Member]) -> Iterator[Change]:
        first = thing[0]
        types = link_types().get(first.node.tag, {})
        for name in {name: None for member in thing for name in member.node.attrs}:
            if types.get(name) != "ID" and (name, first.node.tag) != ("xml:lang", "LexicalEntry"):
                before, after = (self._attribute(side, name, types.get(name)) for side in self._sides(thing))
                if before.keys() != after.keys():
                    yield self._change("value", first, f"@{name}", "", _version(before), _version(after))

    def _attribute(self, members: list[Member], name: str, kind: str | None) -> _Values:
        values: _Values = {}
        for member in members:
            one, node = member.input, member.node
            if name in node.attrs and kind is None:
                values[node.attrs[name]] = node.attrs[name], node.line
            for target in targets_in(node.attrs[name], kind) if name in node.attrs and kind else ():
                values[self._references.label(one, target)] = name_of_target(one, target), node.line
        return values

    def _listed(self, members: list[Member], feature: str) -> _Values:
        """Return what a feature such as `members` points at. An id that is not in the file is compared as text."""
        values: _Values = {}
        for member in members:
            one, line = member.input, member.node.line_of(feature)
            for target in listed_ids(member.node):
                if target in one.holders:
                    values[self._references.label(one, target)] = name_of_target(one, target), line
                else:
                    values[f"?{target}"] = target, line
        return values

    def _gist(self, node: Node) -> str:
        """The lemma of an entry, the arguments of a frame, the features of a behaviour, or the start of the rest."""
        if node.tag == "LexicalEntry" and self._item:
            return self._item.headword.lemma
        if node.tag == FRAME:
            return frame_label(Node(FRAME, children=node.children))
        return gist_of(Node(node.tag, {}, node.names, node.values) if node.tag in _KINDS else node)

    def _changed(
        self, kind: _Kind, member: Member, feature: str, domain: str, before: _Values, after: _Values
    ) -> Iterator[Change]:
        if before.keys() != after.keys():
            gone = {key: value for key, value in before.items() if key not in after}
            come = {key: value for key, value in after.items() if key not in before}
            yield self._change(kind, member, feature, domain, _version(gone), _version(come))

    def _change(self, kind: _Kind, member: Member, feature: str, domain: str, old: _Version, new: _Version) -> Change:
        node, item = member.node, self._item
        element = "" if node.tag == "LexicalEntry" else name_of_element(member.input, node)
        if item and item.tag not in ("LexicalEntry", node.tag):  # no lemma says where this is
            element = f"{name_of_element(item.input, item.node())}, {element}"
        return Change(
            action="changed" if old and new else "removed" if old else "added",
            kind=kind,
            entry=item.headword.lemma if item else "",
            part_of_speech=item.headword.word_class if item else "",
            element=element,
            feature=feature,
            domain=domain,
            old=old[0] if old else None,
            new=new[0] if new else None,
            old_line=old[1] if old else None,
            new_line=new[1] if new else None,
        )


def _named(members: Sequence[Member], mark: str) -> _Values:
    features = [one for member in members for one in member.node.features() if one.name == mark and one.value.strip()]
    return {domain_key(value) if mark == "domain" else value.strip(): (value, line) for _, value, line in features}


def _attributed(statements: Sequence[InputStatement], is_bound: bool, has_several_values: bool) -> _Values:
    """Return each value with each of its sources. A trait that differs between feature groups gets its domain."""
    values: _Values = {}
    for statement in statements:
        domain, sources = statement.scope
        is_in_group = has_several_values and statement.is_in_group
        whose = sources or (domain if is_in_group and not is_bound else "",)
        for one in whose:
            shown = f"{statement.shown} ({one})" if one else statement.shown
            values[f"{statement.key}\0{one.strip() if sources else domain_key(one)}"] = shown, statement.line
    return values


def _version(values: _Values) -> _Version:
    return (", ".join(shown for shown, _ in values.values()), next(iter(values.values()))[1]) if values else None
