"""Compares two lexica, on the matching that a merge uses."""

from collections.abc import Collection, Iterator, Sequence
from typing import Literal

from panacea_lmf.files.source import Source
from panacea_lmf.lmf.links import link_types, targets_in
from panacea_lmf.lmf.node import Node
from panacea_lmf.meaning.kinds import frame_label
from panacea_lmf.meaning.mapping import read_mapping
from panacea_lmf.merging.match import FRAME, Group, Matching, members_of
from panacea_lmf.merging.match_children import Aligner, Member, agree_on_headwords, fixed_children
from panacea_lmf.merging.naming import gist_of, name_of_element, name_of_target
from panacea_lmf.merging.pairing import grouped
from panacea_lmf.merging.read import Item, held_inputs
from panacea_lmf.merging.resolve import distinct
from panacea_lmf.merging.results import Change, DiffReport
from panacea_lmf.merging.statements import Statement, scoped_statements, statements_by_name
from panacea_lmf.merging.values import CLASS, domain_key
from panacea_lmf.wording import counted

_Kind = Literal["entry", "frame", "class", "value", "element"]
_KINDS: dict[str, _Kind] = {"LexicalEntry": "entry", FRAME: "frame", "SyntacticBehaviour": "frame"}
_Version = tuple[str, int] | None
"""What one file says, and on which line."""


def diff(old: Source, new: Source, *, mapping: Source | None = None, classes: Collection[str] = ()) -> DiffReport:
    """What was added, removed or changed. Ids, order, layout, comments and metadata are not compared.

    `mapping` and `classes` are as for `merge`.
    """
    notices: list[str] = []
    with held_inputs([old, new], read_mapping(mapping, notices), classes, notices) as inputs:
        return _diff(Matching(inputs), notices)


def _diff(matching: Matching, notices: list[str]) -> DiffReport:
    comparer = _Comparer(matching)
    changes = tuple(change for group in (*matching.entries, *matching.shared) for change in comparer.item(group))
    notices += matching.notices
    if unsure := len(matching.ambiguities) + len(comparer.aligner.doubts):
        notices.append(f"{counted(unsure, 'ambiguous match', 'ambiguous matches')} shown as removed and added")
    before, after = matching.inputs
    return DiffReport(old=before.path, new=after.path, changes=changes, notices=tuple(notices))


class _Comparer:
    def __init__(self, matching: Matching) -> None:
        self.aligner = Aligner(matching.meanings, rivals=False)
        self._meanings = matching.meanings
        self._old = matching.inputs[0]
        self._item: Item

    def item(self, group: Group) -> Iterator[Change]:
        self._item = group[0]
        members = members_of(group)
        agree_on_headwords(members)
        return self._compared(members, may_repeat=False)

    def _compared(self, thing: list[Member], may_repeat: bool) -> Iterator[Change]:
        first = thing[0]
        if len(thing) == 1:
            version = (
                self._item.lemma if first.node.tag == "LexicalEntry" else self._gist(first.node),
                first.node.line,
            )
            versions = (version, None) if first.input is self._old else (None, version)
            yield self._change(_KINDS.get(first.node.tag, "element"), first, "", None, *versions)
            return
        before, after = first.node, thing[1].node
        if before.names != after.names or before.values != after.values:
            yield from self._features(thing, may_repeat)
        if before.attrs or after.attrs:
            yield from self._attributes(thing)
        if before.children or after.children:
            fixed = fixed_children(before.tag)
            for children in self.aligner.children(thing):
                yield from self._compared(children, children[0].node.tag not in fixed)

    def _features(self, pair: list[Member], may_repeat: bool) -> Iterator[Change]:
        roster = self._meanings.roster
        table = statements_by_name(roster, pair) if may_repeat else scoped_statements(roster, pair, "")
        for name, said in table.items():
            # Where an element has several values for a feature, it matters which domain and source has which.
            is_scoped = all(len({s.key for s in said if s.member is member}) > 1 for member in pair)
            for scoped in (
                grouped(said, lambda s: (domain_key(s.domain), frozenset(s.sources))) if is_scoped else [said]
            ):
                before, after = ([s for s in scoped if s.member is member] for member in pair)
                gone, come = _only_in(before, after), _only_in(after, before)
                if gone or come:
                    kind: _Kind = "class" if said[0].role == CLASS else "value"
                    domain = (gone or come)[0].domain or None
                    yield self._change(kind, pair[0], name, domain, _version(gone), _version(come))

    def _attributes(self, pair: list[Member]) -> Iterator[Change]:
        types = link_types().get(pair[0].node.tag, {})
        for name in {**pair[0].node.attrs, **pair[1].node.attrs}:
            if types.get(name) != "ID":
                before, after = (self._attribute(member, name, types.get(name)) for member in pair)
                if before.keys() != after.keys():
                    old, new = (
                        (", ".join(values.values()), member.node.line) if values else None
                        for values, member in zip((before, after), pair, strict=True)
                    )
                    yield self._change("value", pair[0], f"@{name}", None, old, new)

    def _attribute(self, member: Member, name: str, kind: str | None) -> dict[str, str]:
        """Each value as it is compared, and as it is shown."""
        value = member.node.attrs.get(name)
        if value is None or kind is None:
            return {} if value is None else {value: value}
        one = member.input
        return {self._meanings.label(one, target): name_of_target(one, target) for target in targets_in(value, kind)}

    def _gist(self, node: Node) -> str:
        """The arguments of a frame, the features of a behaviour, or the start of what another element says."""
        if node.tag == FRAME:
            return frame_label(Node(FRAME, children=node.children))
        return gist_of(Node(node.tag, {}, node.names, node.values) if node.tag in _KINDS else node)

    def _change(
        self, kind: _Kind, member: Member, feature: str, domain: str | None, old: _Version, new: _Version
    ) -> Change:
        node, item = member.node, self._item
        element = "" if node.tag == "LexicalEntry" else name_of_element(member.input, node)
        if item.tag not in ("LexicalEntry", node.tag):  # no lemma says where this is
            element = f"{name_of_element(item.part.input, item.node())}, {element}"
        return Change(
            action="changed" if old and new else "removed" if old else "added",
            kind=kind,
            entry=self._item.lemma,
            part_of_speech=self._item.word_class,
            element=element,
            feature=feature,
            domain=domain or node.get("domain") or "",
            old=old[0] if old else None,
            new=new[0] if new else None,
            old_line=old[1] if old else None,
            new_line=new[1] if new else None,
        )


def _only_in(some: Sequence[Statement], others: Sequence[Statement]) -> list[Statement]:
    keys = {statement.key for statement in others}
    return distinct([statement for statement in some if statement.key not in keys])


def _version(said: Sequence[Statement]) -> _Version:
    return (", ".join(statement.value for statement in said), said[0].line) if said else None
