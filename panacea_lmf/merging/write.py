"""Puts the merged document together."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

from panacea_lmf.errors import DataError
from panacea_lmf.lmf.grammar import lmf_grammar
from panacea_lmf.lmf.node import CLOSE, DOCTYPE, ITEM, OPEN, Event, Node
from panacea_lmf.lmf.xml_writer import STANDARD_DOCTYPE
from panacea_lmf.meaning.outline import Outline
from panacea_lmf.merging.combine import Combiner
from panacea_lmf.merging.domains import sole_domain, stamped
from panacea_lmf.merging.intersect import Intersection
from panacea_lmf.merging.match import Group, Matching, members_of
from panacea_lmf.merging.read import Part
from panacea_lmf.merging.resolve import Judge
from panacea_lmf.merging.values import domain_key
from panacea_lmf.merging.write_header import MergedLexicon
from panacea_lmf.merging.write_ids import Identifiers
from panacea_lmf.wording import quoted


class Assembly:
    def __init__(self, matching: Matching, *, intersect: bool, policy: str) -> None:
        self._matching = matching
        self._policy = policy
        self._intersection = Intersection(matching) if intersect else None
        self.entries, self.shared = matching.entries, matching.shared
        if self._intersection:
            self.entries = list(filter(self._intersection.keeps, self.entries))
            self.shared = list(filter(self._intersection.keeps, self.shared))
        if not self.entries:
            cause = "no entry is in every input" if intersect else "the inputs have no entries"
            remedy = "A Lexicon needs one. Check the languages and the tags; --mapping translates other tag sets."
            raise DataError(f"{cause}, so nothing was written", remedy=remedy)
        self.notices: list[str] = []
        self._contexts: dict[Part, str] = {}
        self._stamps: dict[Part, str] = {}
        self._sections: list[tuple[MergedLexicon, list[Group]]] = []
        self._axes: list[Group] = []
        self._arrange()
        self.lexica = [lexicon for lexicon, _ in self._sections]
        self._identifiers = Identifiers(matching.inputs)
        self._join_identifiers()
        self.combiner = self._new_combiner()

    def rehearse(self) -> Combiner:
        """Make everything without writing it, to count its elements and to learn its conflicts."""
        combiner = self._new_combiner()
        for lexicon, groups in self._sections:
            lexicon.totals.clear()
            lexicon.totals.update(node.tag for group in groups for node in self._made(combiner, group).walk())
        for group in self._axes:
            self._made(combiner, group)
        return combiner

    def events(self, outline: Outline) -> Iterator[Event]:
        inputs = self._matching.inputs
        doctypes = {next((node.text for node in one.prolog if node.tag == DOCTYPE), None) for one in inputs}
        prolog = _once(one.prolog for one in inputs)
        if len(doctypes) > 1:
            prolog = [STANDARD_DOCTYPE, *(node for node in prolog if node.tag != DOCTYPE)]
        yield from _items(prolog)
        root = Node("LexicalResource", _joined(one.resource.attrs for one in inputs) | {"dtdVersion": "16"})
        yield OPEN, root
        yield from _items([*outline.resource.content, *_once(one.loose_comments for one in inputs)])
        attrs = _joined(one.global_attrs for one in inputs)
        yield ITEM, Node.of("GlobalInformation", attrs, outline.global_information.content)
        for lexicon, groups in self._sections:
            opening = Node("Lexicon", _joined(part.attrs for part in lexicon.parts))
            yield OPEN, opening
            yield from _items(lexicon.content)
            yield from self._written(groups)
            yield CLOSE, opening
        yield from self._written(self._axes)
        yield CLOSE, root

    def _arrange(self) -> None:
        """One Lexicon for each language, with its content in the order of the DTD."""
        languages = self._matching.languages
        sections: dict[tuple[str, ...], list[Group]] = {}
        for group in self.entries:
            sections.setdefault(languages[group[0].part], []).append(group)
        for own, groups in sections.items():
            parts = [part for part in languages if part.header and languages[part] == own]
            lexicon = MergedLexicon(languages=own, parts=parts)
            lexicon.totals["LexicalEntry"] = len(groups)
            self._sections.append((lexicon, groups))
            domains = {part: sole_domain(part) for part in parts}
            (self._contexts if len(set(map(domain_key, domains.values()))) == 1 else self._stamps).update(domains)
            self._note_borrowed_domain(domains)
        ranks = {**lmf_grammar()["LexicalResource"].ranks, **lmf_grammar()["Lexicon"].ranks}
        for group in sorted(self.shared, key=lambda group: ranks.get(group[0].tag, len(ranks))):
            part = group[0].part
            # A Lexicon needs an entry, so the frames of one that has none left go to the first.
            home = sections.get(languages[part], self._sections[0][1]) if part.header else self._axes
            home.append(group)

    def _note_borrowed_domain(self, domains: Mapping[Part, str]) -> None:
        """A merged Lexicon that names one domain lends it to the figures of an input that named none."""
        named = {domain_key(domain): domain for domain in domains.values() if domain}
        for part, domain in domains.items():
            if len(named) == 1 and not domain and not part.domains:
                self.notices.append(
                    f"{part.input.path} names no domain, so any figures from it now stand under"
                    f" {quoted(next(iter(named.values())))}; give it its own with `panacea-lmf fix --set domain=NAME`"
                )

    def _join_identifiers(self) -> None:
        """A reference may point forward, so every id that is pointed at is settled before anything is written."""
        combiner = self._new_combiner()
        for group in (*self.entries, *self.shared):
            if len(group) > 1:
                self._identifiers.join([(item.part.input, item.id) for item in group])
                if self._matching.has_inner_target(group):
                    self._made(combiner, group)

    def _new_combiner(self) -> Combiner:
        return Combiner(self._matching.meanings, self._identifiers, Judge(self._matching.inputs, self._policy))

    def _written(self, groups: list[Group]) -> Iterator[Event]:
        has_comments = any(one.comments for one in self._matching.inputs)
        for group in groups:
            if has_comments:
                yield from _items(_once(item.part.input.comments.get(item, []) for item in group))
            yield ITEM, self._made(self.combiner, group)

    def _made(self, combiner: Combiner, group: Group) -> Node:
        first = group[0]
        if len(group) == 1 and not self._intersection and not self._stamps.get(first.part):
            return self._identifiers.relinked_item(first)
        members = members_of(group)
        if self._intersection:
            members = self._intersection.pruned(members)
        if self._stamps:
            is_changed = bool(self._intersection)
            for item, member in zip(group, members, strict=True):
                if domain := self._stamps.get(item.part):
                    node = stamped(self._matching.meanings.roster, member.node, domain)
                    is_changed, member.node = is_changed or node is not member.node, node
            if len(group) == 1 and not is_changed:
                return self._identifiers.relinked_item(first)
        return combiner.item(members, first.lemma, self._contexts.get(first.part, ""))


def _items(nodes: Iterable[Node]) -> Iterator[Event]:
    return ((ITEM, node) for node in nodes)


def _once(comments: Iterable[Sequence[Node]]) -> list[Node]:
    """The comments of each input, without those that an earlier one has."""
    kept: list[Node] = []
    for own in comments:
        earlier = {(node.tag, node.text) for node in kept}
        kept += [node for node in own if (node.tag, node.text) not in earlier]
    return kept


def _joined(attributes: Iterable[Mapping[str, str]]) -> dict[str, str]:
    joined: dict[str, str] = {}
    for attrs in attributes:
        joined |= {name: value for name, value in attrs.items() if name not in joined}
    return joined
