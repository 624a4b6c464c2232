"""The first step: reads each lexicon whole, in little memory, and sees that its references can be followed."""

import os
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from typing import TypeAlias

from panacea_lmf.errors import DataError, UsageError
from panacea_lmf.files.output import is_same_file
from panacea_lmf.files.source import Source, name_of, refuse_stdin_twice
from panacea_lmf.formats.opening import open_lexicon
from panacea_lmf.formats.tables.options import TableOptions, options_with
from panacea_lmf.lexicon.class_values import ClassChoice
from panacea_lmf.lexicon.frame_index import named_frames
from panacea_lmf.lexicon.identity import Headword, headword_of
from panacea_lmf.lexicon.kinds import components_of, own_lemma
from panacea_lmf.lexicon.lexicon import Lexicon
from panacea_lmf.lexicon.mapping import FeatureMapping, read_mapping
from panacea_lmf.lexicon.outline import LexiconOutline
from panacea_lmf.lexicon.scope import Context, language_of, named_domains
from panacea_lmf.lmf.grammar import lmf_grammar
from panacea_lmf.lmf.links import (
    REFERENCE_FEATURES,
    expected_target,
    ids_in,
    link_types,
    listed_ids,
    references_in,
    relinked,
    targets_in,
)
from panacea_lmf.lmf.node import CLOSE, COMMENT, DOCTYPE, INSTRUCTION, ITEM, OPEN, Node, Step
from panacea_lmf.lmf.speed.packing import Packed, collector_paused
from panacea_lmf.log import Log
from panacea_lmf.wording import counted, quoted

REPEAT = "\0"
"""Parts a repeated id from the number that makes it unique. No id can hold this character."""
OUTSIDE = "#outside"
"""The tag of a placeholder for the target of a dangling reference."""
_NO_HEADWORD = Headword((), "", "", "")
# Without what these point at, an entry cannot be matched.
_NEEDED = ("entry", "subcategorizationFrames", "subcategorizationFrameSets", "inherit")

Mappings: TypeAlias = Source | Mapping[str | os.PathLike[str] | int | None, Source] | None
"""One for all the inputs; or one for each that is named by its path or its index, and under None for the rest."""


@dataclass(eq=False, slots=True)
class Part:
    """A Lexicon of an input, or everything that is outside its Lexicon elements."""

    input: "Input"
    header: LexiconOutline | None
    context: Context = field(default_factory=Context)
    domains: set[str] = field(default_factory=set)
    """The domains that its elements name."""
    entries: list["Item"] = field(default_factory=list)

    def settle(self, context: Context) -> None:
        """A tag may mean something else in this language than it seemed to so far."""
        inputs_differ, self.context = context.language != self.context.language, context
        for item in self.entries if inputs_differ else ():
            item.headword = headword_of(item.node(), item.language)


class Item(Packed):
    """An entry, or anything else that is directly in a Lexicon or in the resource."""

    __slots__ = ("components", "headword", "id", "own_language", "part", "pattern", "tag")

    def __init__(self, part: Part, node: Node) -> None:
        self.part = part
        self.tag = node.tag
        self.headword = _NO_HEADWORD
        self.own_language = ""
        self.components: tuple[str, ...] = ()
        self.pattern = node.attrs.get("mwePattern")
        self.hold(node)

    @property
    def input(self) -> "Input":
        return self.part.input

    @property
    def language(self) -> str:
        return self.own_language or self.part.context.language

    def hold(self, node: Node) -> None:
        self.id = node.attrs["id"].strip() if "id" in node.attrs else None
        super().hold(node)


class Member:
    """An element of an input, with the domain that it inherits. `side` numbers its parent among those being matched."""

    __slots__ = ("domain", "input", "node", "side")

    def __init__(self, side: int, one: "Input", node: Node, domain: str) -> None:
        self.side = side
        self.input = one
        self.node = node
        self.domain = domain


def members_of(items: Sequence[Item]) -> list[Member]:
    return [Member(side, item.part.input, item.node(), item.part.context.domain) for side, item in enumerate(items)]


class Input:
    """A lexicon with all its items in memory."""

    def __init__(self, lexicon: Lexicon) -> None:
        self.lexicon = lexicon
        self.path, self.outline, self.census = lexicon.name, lexicon.outline, lexicon.census
        self.resource = Part(self, None)
        self.lexica: list[Part] = []
        self.entries: list[Item] = []
        self.shared: list[Item] = []
        """Frames, synsets, axes and all else that is no entry."""
        self.holders: dict[str, Item] = {}
        """For each id, the item that has it or holds the element that has it."""
        self.referenced: dict[str, Item] = {}
        """For each id that is pointed at, the first item that does so."""
        self.listing: dict[Item, None] = {}
        """The items in which a feature lists ids, such as a synset with `members`."""
        self.comments: dict[Item, list[Node]] = {}
        self.prolog: list[Node] = []
        self.loose_comments: list[Node] = []
        self._repeats: dict[str, list[tuple[int, str]]] = {}
        self._open_tags: list[str] = []
        self._waiting_comments: list[Node] = []
        lexicon.scan(self._observe)
        self.is_dialect = lexicon.document.dialect is not None
        for part in self.lexica:
            part.settle(self.outline.context_of(part.header or LexiconOutline()))
        self._refuse_ambiguous_references()
        self._add_listed_references()
        self.dangling = {target: None for target in self.referenced if target not in self.holders}
        for target in self.dangling:
            self.holders[target] = Item(self.resource, Node(OUTSIDE, {"id": target}))

    @property
    def has_repeated_ids(self) -> bool:
        return bool(self._repeats)

    def _observe(self, step: Step, node: Node) -> None:
        if len(self.lexica) < len(self.outline.lexica):
            self.lexica.append(Part(self, self.outline.lexica[-1]))
        if node.tag == "LexicalEntry":
            item = self._entry(node)
        elif node.tag in (COMMENT, INSTRUCTION, DOCTYPE):
            (self._waiting_comments if self._open_tags else self.prolog).append(node)
            return
        elif step != ITEM or node.tag in ("feat", "GlobalInformation"):
            if step == OPEN:
                self._open_tags.append(node.tag)
            elif step == CLOSE:
                self._open_tags.pop()
            if node.tag != "feat":  # the outline keeps the comments on a feature
                self.loose_comments += self._waiting_comments
            self._waiting_comments = []
            return
        else:
            item = self._item(self.lexica[-1] if self._belongs_in_lexicon(node) else self.resource, node)
            self.shared.append(item)
        if self._waiting_comments:
            self.comments[item], self._waiting_comments = self._waiting_comments, []

    def _belongs_in_lexicon(self, item: Node) -> bool:
        if item.tag in lmf_grammar()["Lexicon"].ranks:
            return True
        return "Lexicon" in self._open_tags and item.tag not in lmf_grammar()["LexicalResource"].ranks

    def _entry(self, entry: Node) -> Item:
        if not self.lexica[-1].entries:
            self.lexica[-1].context = self.outline.context_of(self.outline.lexica[-1])
        item = self._item(self.lexica[-1], entry)
        item.own_language = language_of(entry, "")
        item.headword = headword_of(entry, item.own_language or item.part.context.language)
        if entry.find("ListOfComponents"):
            item.components = tuple([node.attrs.get("entry", "").strip() for node in components_of(entry)])
        self.entries.append(item)
        item.part.entries.append(item)
        return item

    def _item(self, part: Part, node: Node) -> Item:
        item = Item(part, node)
        holders, types = self.holders, link_types()
        repeated = False
        for inner in node.walk():
            if "domain" in inner.names:
                names = inner.names
                part.domains.update(
                    named_domains(inner) if names.count("domain") > 1 else (inner.values[names.index("domain")],)
                )
            if inner.tag in REFERENCE_FEATURES and REFERENCE_FEATURES[inner.tag] in inner.names:
                self.listing[item] = None
            if inner.attrs and (links := types.get(inner.tag)):
                for name, value in inner.attrs.items():
                    kind = links.get(name)
                    if kind == "ID":
                        if (own := value.strip()) in holders:
                            repeated = True
                            self._repeats.setdefault(own, []).append((inner.line, inner.tag))
                        else:
                            holders[own] = item
                    elif kind:
                        for target in targets_in(value, kind):
                            self.referenced.setdefault(target, item)
        if repeated:
            self._set_repeats_apart(item, node)
        return item

    def _add_listed_references(self) -> None:
        """A member that is not in the file is no reference to another file, so it is left out."""
        for item in self.listing:
            for node in item.node().walk():
                for target in listed_ids(node):
                    if node.tag != "Synset" or target in self.holders:
                        self.referenced.setdefault(target, item)

    def _set_repeats_apart(self, item: Item, node: Node) -> None:
        """A repeated id does no harm so long as nothing points at it."""
        seen: set[str] = set()

        def unique(_: Node, attribute: str, own: str) -> str:
            if attribute == "id" and (self.holders[own] is not item or own in seen):
                own = f"{own}{REPEAT}{len(self.holders)}"
                self.holders[own] = item
            elif attribute == "id":
                seen.add(own)
            return own

        item.hold(relinked(node, unique))

    def refuse_dangling_references(self) -> None:
        """Others may dangle, as they do in a part of a wordnet. A dialect may keep its frames in another file."""
        if self.is_dialect:
            return
        items = dict.fromkeys(self.referenced[target] for target in self.dangling)
        faults = [
            (node, attribute, target)
            for item in items
            for node, attribute, target in references_in(item.node())
            if attribute in _NEEDED and self.holders[target].tag == OUTSIDE
        ]
        if faults:
            node, attribute, _ = faults[0]
            whole = node.attrs[attribute].strip()  # it may be one id with a space in it
            is_fixable = bool(attribute == "entry" and own_lemma(node)) or (
                whole in self.holders and whole not in self.dangling
            )
            raise self._refusal(*faults[0], "names no id in this file", len({f[2] for f in faults}), is_fixable)

    def _refuse_ambiguous_references(self) -> None:
        if faulty := [target for target in self._repeats if target in self.referenced]:
            target, repeats = faulty[0], self._repeats[faulty[0]]
            first = next(node for node, own in ids_in(self.holders[target].node()) if own == target)
            uses = [
                use for item in (*self.entries, *self.shared) for use in references_in(item.node()) if use[2] == target
            ]
            tags = [first.tag, *(tag for _, tag in repeats)]
            is_fixable = all(tags.count(expected_target(node.tag, attribute) or "") == 1 for node, attribute, _ in uses)
            fault = f"is ambiguous: lines {first.line} and {repeats[0][0]} both have that id"
            raise self._refusal(*uses[0], fault, len(faulty), is_fixable)

    def _refusal(self, node: Node, attribute: str, target: str, fault: str, count: int, is_fixable: bool) -> DataError:
        more = f" ({counted(count - 1, 'more id')} cannot be followed either)" if count > 1 else ""
        remedy = (
            "Repair the file with `panacea-lmf fix`."
            if is_fixable
            else "Correct or remove the reference by hand: `panacea-lmf fix` cannot know what was meant."
            " `panacea-lmf validate` lists them all."
        )
        return DataError(f"{attribute}={quoted(target)} {fault}{more}", path=self.path, line=node.line, remedy=remedy)


def frames_of(one: Input, behaviour: Node) -> list[str]:
    """The ids of the frames that a behaviour names, directly or through sets of frames."""
    return [frame.id for frame in one.lexicon.frames.look_up(*named_frames(behaviour)).found]


def mappings_for(sources: Sequence[Source], given: Mappings, log: Log) -> list[FeatureMapping]:
    """The mapping of each input."""
    chosen = given if isinstance(given, Mapping) else {None: given}
    found = [read_mapping(chosen.get(None), log)] * len(sources)
    for key, file in chosen.items():
        if key is not None:
            numbers = [
                number
                for number, source in enumerate(sources)
                if key in (number, name_of(source)) or is_same_file(key, source)
            ]
            if not numbers:
                cause = f"there is a mapping for {quoted(str(key))}, which is not an input"
                raise UsageError(cause, remedy="Write it as --mapping INPUT=FILE.toml, with one of the inputs.")
            rules = read_mapping(file, log)
            found = [rules if number in numbers else other for number, other in enumerate(found)]
    return found


@contextmanager
def held_inputs(
    sources: Sequence[Source],
    mappings: Sequence[FeatureMapping],
    classes: ClassChoice,
    log: Log,
    tables: TableOptions | None,
    conform: bool = False,
) -> Iterator[list[Input]]:
    """The inputs, for the length of a block. `conform` reads markup that revision 16 lacks as `--to lmf` writes it."""
    options = replace(options_with(tables), is_for_several=True)
    refuse_stdin_twice(sources)
    with collector_paused():
        inputs = []
        for source, mapping in zip(sources, mappings, strict=True):
            with open_lexicon(source, mapping, log, classes, options) as lexicon:
                inputs.append(Input(lexicon.read_as(dialects="conform") if conform and not lexicon.table else lexicon))
        for mapping in mappings:
            mapping.report_unused(log)
        try:
            yield inputs
        finally:
            for one in inputs:  # items point back at their input, and the collector is slow to untangle them
                for part in one.lexica:
                    part.entries.clear()
                vars(one).clear()
