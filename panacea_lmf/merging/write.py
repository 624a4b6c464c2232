"""The last step: puts the merged document together."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass

from panacea_lmf.errors import DataError
from panacea_lmf.lexicon.outline import Outline
from panacea_lmf.lexicon.scope import domain_key, sole_domain
from panacea_lmf.lmf.grammar import lmf_grammar
from panacea_lmf.lmf.links import references_in, without_ids
from panacea_lmf.lmf.node import CLOSE, DOCTYPE, ITEM, OPEN, Event, Node
from panacea_lmf.lmf.xml_writer import STANDARD_DOCTYPE
from panacea_lmf.merging.combine import Combiner
from panacea_lmf.merging.combine_features import with_source
from panacea_lmf.merging.combine_frames import JoinedFrames, NewFrame
from panacea_lmf.merging.intersect import Intersection
from panacea_lmf.merging.match import Matching
from panacea_lmf.merging.match_entries import Group
from panacea_lmf.merging.pairing import grouped
from panacea_lmf.merging.read import members_of
from panacea_lmf.merging.resolve import ConflictResolver, may_hold_conflicts
from panacea_lmf.merging.write_header import MergedLexicon
from panacea_lmf.merging.write_ids import Identifiers
from panacea_lmf.merging.write_lists import IdLists


@dataclass(frozen=True)
class Choices:
    intersect: bool
    policy: str
    weights: Sequence[float]
    keep_sources: bool
    domains: Sequence[str]
    """Those that the user gives for the header."""


class Assembly:
    def __init__(self, matching: Matching, choices: Choices) -> None:
        self._matching = matching
        self._choices = choices
        self._intersection = Intersection(matching) if choices.intersect else None
        self.entries, self.shared = matching.entries, matching.shared
        if self._intersection:
            self.entries = list(filter(self._intersection.keeps, self.entries))
            self.shared = list(filter(self._intersection.keeps, self.shared))
        if not self.entries:
            cause = "no entry is in every input" if choices.intersect else "the inputs have no entries"
            remedy = "A Lexicon needs one. Check the languages and the tags; --mapping translates other tag sets."
            raise DataError(f"{cause}, so nothing was written", remedy=remedy)
        self._identifiers = Identifiers(matching.inputs)
        self._frames = JoinedFrames(matching, self._identifiers)
        self._entries = {_language_of_lexicon(own[0]): own for own in grouped(self.entries, _language_of_lexicon)}
        self.lexica = self._lexica()
        self.id_lists: IdLists | None = None
        self._join_identifiers()
        if self._frames.may_be_needed:
            combiner = self._new_combiner()
            made = (node for lexicon, groups in self._sections() for node in self._all_made(combiner, lexicon, groups))
            self.shared = self._frames.settled(self.shared, {use[2] for node in made for use in references_in(node)})
        if any(one.listing for one in matching.inputs):
            self.id_lists = IdLists(self._identifiers, self._merged_entries(), choices.intersect)
        self.combiner = self._new_combiner()

    def rehearse(self) -> Combiner:
        """Make everything without writing it, to count its elements and to learn its conflicts."""
        combiner = self._new_combiner()
        for lexicon, groups in self._sections():
            tags = [node.tag for item in self._all_made(combiner, lexicon, groups) for node in item.walk()]
            if lexicon:
                lexicon.totals.clear()
                lexicon.totals.update(tags)
        return combiner

    def events(self, outline: Outline) -> Iterator[Event]:
        inputs = self._matching.inputs
        doctypes = {next((node.text for node in one.prolog if node.tag == DOCTYPE), None) for one in inputs}
        prolog = _once(one.prolog for one in inputs)
        if len(doctypes) > 1:
            prolog = [STANDARD_DOCTYPE, *(node for node in prolog if node.tag != DOCTYPE)]
        yield from _items(prolog)
        root = Node("LexicalResource", _joined(one.outline.resource.attrs for one in inputs) | {"dtdVersion": "16"})
        yield OPEN, root
        yield from _items([*outline.resource.content, *_once(one.loose_comments for one in inputs)])
        attrs = _joined(one.outline.global_information.attrs for one in inputs)
        yield ITEM, Node.of("GlobalInformation", attrs, outline.global_information.content)
        has_comments = any(one.comments for one in inputs)
        for lexicon, groups in self._sections():
            if lexicon:
                opening = Node("Lexicon", _joined(part.header.attrs for part in lexicon.parts if part.header))
                yield OPEN, opening
                yield from _items(lexicon.content)
            for group, node in zip(groups, self._all_made(self.combiner, lexicon, groups), strict=True):
                if has_comments:
                    yield from _items(_once(item.input.comments.get(item, []) for item in group))
                yield ITEM, node
            if lexicon:
                yield CLOSE, opening
        yield CLOSE, root

    def _lexica(self) -> list[MergedLexicon]:
        """Return a Lexicon for each language. It names a domain only if all its inputs had that domain."""
        given = sole_domain(self._choices.domains)
        parts = [part for one in self._matching.inputs for part in one.lexica]
        for part in parts:
            part.context = part.context._replace(domain=part.context.domain or given)
        lexica = []
        for language, groups in self._entries.items():
            # An entry may name another language than its Lexicon, and so bring that one's domain here.
            guests = {item.part for group in groups for item in group}
            makers = [part for part in parts if part.context.language == language or part in guests]
            domain = given if self._choices.domains else sole_domain([part.context.domain for part in makers])
            own = [part for part in makers if part.context.language in (language, "")]
            lexica.append(MergedLexicon(language=language, domain=domain, parts=own, makers=makers))
            lexica[-1].totals["LexicalEntry"] = len(groups)
            for part in makers:  # one spelling, so that equal domains are seen at a glance
                if domain_key(part.context.domain) == domain_key(domain):
                    part.context = part.context._replace(domain=domain)
        return lexica

    def _sections(self) -> Iterator[tuple[MergedLexicon | None, list[Group]]]:
        """The content of each Lexicon in the order of the DTD, then the axes."""
        sections = {language: list(groups) for language, groups in self._entries.items()}
        first, axes = next(iter(sections.values())), list[Group]()
        ranks = {**lmf_grammar()["LexicalResource"].ranks, **lmf_grammar()["Lexicon"].ranks}
        for group in sorted(self.shared, key=lambda group: ranks.get(group[0].tag, len(ranks))):
            # A Lexicon needs an entry, so the frames of one that has none left go to the first.
            (sections.get(_language_of_lexicon(group), first) if group[0].part.header else axes).append(group)
        yield from zip(self.lexica, sections.values(), strict=True)
        yield None, axes

    def _join_identifiers(self) -> None:
        """A reference may point forward, so every id that is pointed at is settled before anything is written."""
        matched = [group for group in (*self.entries, *self.shared) if len(group) > 1]
        for group in matched:
            self._identifiers.join([(item.part.input, item.id) for item in group])
        combiner = self._new_combiner()
        for lexicon, groups in self._sections():
            inner = [group for group in groups if len(group) > 1 and self._matching.has_inner_target(group)]
            for _ in self._all_made(combiner, lexicon, inner):
                pass

    def _merged_entries(self) -> Iterator[Node]:
        combiner = self._new_combiner()
        for lexicon in self.lexica:
            yield from self._all_made(combiner, lexicon, self._entries[lexicon.language])

    def _new_combiner(self) -> Combiner:
        resolver = ConflictResolver(self._matching.inputs, self._choices.policy, self._choices.weights)
        return Combiner(self._matching.references, self._identifiers, self._frames, resolver)

    def _all_made(self, combiner: Combiner, lexicon: MergedLexicon | None, groups: list[Group]) -> Iterator[Node]:
        outer, resolver = lexicon.domain if lexicon else "", combiner.resolver
        is_copied = not self._intersection and not self._choices.keep_sources
        for group in groups:
            is_alone = is_copied and len(group) == 1 and group[0].part.context.domain == outer
            if is_alone and (resolver.keeps or not may_hold_conflicts(group[0].node())):
                node = self._identifiers.relinked_item(group[0])
            else:
                node = self._made(combiner, group, outer)
            yield self.id_lists.updated(node, group) if self.id_lists else node

    def _made(self, combiner: Combiner, group: Group, outer: str) -> Node:
        members, classes = members_of(group), self._matching.references.classes
        for member in members if self._choices.keep_sources else ():
            member.node = with_source(member.node, member.domain, combiner.resolver.source_names[member.input], classes)
        combiner.resolver.arithmetic.start_entry(members, self._matching.references)
        if self._intersection:
            members = self._intersection.pruned(members)
        if not isinstance(group, NewFrame):
            return combiner.item(members, group[0].headword.lemma, outer)
        for member in members:
            member.node = without_ids(member.node)
        frame = combiner.item(members, "", outer)
        return frame.with_attrs({"id": group.id, **frame.attrs})


def _language_of_lexicon(group: Group) -> str:
    return group[0].part.context.language or group[0].own_language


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
