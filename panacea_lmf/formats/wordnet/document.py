"""Turns the events of a lexicon into those of a WN-LMF file."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import zip_longest

from panacea_lmf.errors import DataError
from panacea_lmf.formats.wordnet.elements import ElementWriter, synset_of
from panacea_lmf.formats.wordnet.headers import OLD_EXTERNAL_SYNSET, check_heads, lexicon_head
from panacea_lmf.formats.wordnet.layout import in_old_layout, item_in
from panacea_lmf.lexicon.features import part_of_speech_of
from panacea_lmf.lexicon.frame_index import FRAME
from panacea_lmf.lexicon.lexicon import Lexicon
from panacea_lmf.lexicon.outline import LexiconOutline, Outline
from panacea_lmf.lexicon.references import links_in
from panacea_lmf.lmf.dialects.entries import TEXT_FRAME
from panacea_lmf.lmf.dialects.features import is_declaration
from panacea_lmf.lmf.dialects.signs import EXTERNAL
from panacea_lmf.lmf.links import FreshIds
from panacea_lmf.lmf.node import CLOSE, DOCTYPE, ITEM, OPEN, Event, Markup, Node, SourceText, Step, element
from panacea_lmf.lmf.speed.packing import SourceEventStore
from panacea_lmf.lmf.syntax import as_name
from panacea_lmf.lmf.wordnet.versions import VERSION_FEATURE, Version, version_named
from panacea_lmf.wording import listed

_BULK = ("LexicalEntry", "Synset")


class WordnetDocument:
    """Reads all the events first, since WN-LMF needs some things in another order than revision 16 has them."""

    def __init__(self, events: Iterable[Event], origins: Sequence[Lexicon], given: Mapping[str, Sequence[str]]) -> None:
        self._origin, self._given = origins[0], given
        self._held, self._outline = SourceEventStore(), Outline()
        self._frames: dict[str, Node] = {}
        self._ids: set[str] = set()
        self._fresh_ids = FreshIds(self._ids)
        has_outside_targets = False
        targets: set[str] = set()
        for step, node in events:
            self._held.append(step, node)
            self._outline.observe(step, node)
            if node.tag == FRAME:
                self._frames[node.id] = node
            if step == ITEM:
                ids, _, relations = links_in(node)
                self._ids.update(ids)
                targets.update(relations)
                has_outside_targets = has_outside_targets or "externalTargets" in "\0".join(node.strings())
        stated = [feature.value for feature in self._outline.resource.features(VERSION_FEATURE)]
        own_version = version_named(stated[0]) if len(origins) == len(stated) == 1 else None
        self._is_wordnet = own_version is not None
        self.version = own_version or Version(is_stated=False)
        document = self._origin.document
        self.copies_text = (
            len(origins) == 1
            and document.wordnet == self.version
            and document.options.keeps_text
            and not document.is_json
        )
        if not self.version.is_stated and not self.copies_text:
            # In a strict wordnet, a target that is missing is an error, and must still be one afterwards.
            are_all_strict = all(origin.document.wordnet and not origin.allows_outside_targets for origin in origins)
            leads_outside = has_outside_targets or not targets <= self._ids
            self.version = Version(self.version.number, is_relaxed=leads_outside and not are_all_strict)
        self._writer = ElementWriter(self.version, self._frames, self._new_id)
        # What senses say that WN-LMF has only in their synsets.
        self._definitions: dict[str, list[Node]] = {}
        self._parts_of_speech: dict[str, str | None] = {}
        self._new_synsets: list[Node] = []
        self._tags_without_model = set(_BULK)

    def _new_id(self, wanted: str) -> str:
        own_id = self._fresh_ids.like(as_name(wanted, "id"))
        self._ids.add(own_id)
        return own_id

    def events(self) -> Iterator[Event]:
        """Raise DataError if the lexicon cannot be a wordnet. After the last event, log what was lost."""
        origin, outline = self._origin, self._outline
        if not self._is_wordnet and not outline.counts["Synset"]:
            remedy = "Write it in another format. A table of senses needs a synset column."
            raise DataError(
                "the lexicon has no synsets, so it cannot be written as WN-LMF", path=origin.name, remedy=remedy
            )
        heads = [lexicon_head(outline, header, self._given, self._writer) for header in outline.lexica]
        if not self.copies_text:
            check_heads(heads, origin.name)
            self._gather_from_senses()
        self._writer.lost.update(
            f"{name} of LexicalResource" for name, _, _ in outline.resource.features() if name != VERSION_FEATURE
        )
        yield from self._content(iter(zip(heads, outline.lexica, strict=True)))
        if lost := self._writer.lost:
            kinds = listed([f"{what} ({count:,})" for what, count in lost.most_common()], most=20)
            origin.log.warn(f"WN-LMF {self.version.name} cannot hold these, so they are left out or changed: {kinds}")

    def _gather_from_senses(self) -> None:
        """A synset may come before its senses, in another Lexicon."""
        for _, entry in self._held.events("LexicalEntry") if not self._is_wordnet else ():
            for sense in entry.walk():
                if sense.tag == "Sense" and (synset := synset_of(sense)):
                    self._take_from(sense, entry, synset)

    def _take_from(self, sense: Node, entry: Node, synset: str) -> None:
        definitions = [
            self._writer.text_element("Definition", value, ()) for name, value in sense.pairs() if name == "definition"
        ]
        definitions += [
            text for holder in sense.find_all("Definition") for text in self._writer.texts(holder, "Definition")
        ]
        if definitions:
            self._definitions.setdefault(synset, []).extend(definitions)
        if not self._is_wordnet or not synset_of(sense):
            self._parts_of_speech.setdefault(synset, part_of_speech_of(entry))

    def _synset_for(self, sense: Node, entry: Node) -> str:
        """In WN-LMF every sense has a synset, so make one for a sense that has none."""
        synset = synset_of(sense)
        if not synset and EXTERNAL not in sense.names:
            synset = self._new_id(f"synset-{sense.id or entry.id}")
            self._new_synsets.append(Node("Synset", {"id": synset}))
        if synset and (self._is_wordnet or not synset_of(sense)):
            self._take_from(sense, entry, synset)
        return synset

    def _content(self, heads: Iterator[tuple[Node, LexiconOutline]]) -> Iterator[Event]:
        open_tags: list[str] = []
        comments: list[Event] = []
        frames: list[Event] = []
        has_doctype = False
        for step, node in self._held.events():
            if node.tag == DOCTYPE:
                has_doctype = True
                yield from comments
                comments = []
                yield ITEM, self._as_it_was(Markup(DOCTYPE, self.version.doctype), node)
            elif not node.is_element:
                comments.append((step, node if self.copies_text else Markup(node.tag, node.text)))
            elif node.tag == FRAME:
                if not node.id.startswith(TEXT_FRAME) and self.version.number > "1.0":
                    frames += [*comments, (ITEM, self._item(node))]
                    comments = []
            elif step == ITEM and node.tag not in _BULK:
                self._writer.lost.update([] if node.tag in ("feat", "GlobalInformation") else [node.tag])
            elif node.get(EXTERNAL) != "placeholder":
                if step == CLOSE:
                    yield from self._with_new_synsets(frames)
                    frames = []
                yield from comments
                comments = []
                if step == OPEN and not open_tags and not has_doctype and not self.copies_text:
                    yield ITEM, Markup(DOCTYPE, self.version.doctype)
                yield from self._events_for(step, node, open_tags, heads)
        yield from comments

    def _with_new_synsets(self, frames: list[Event]) -> list[Event]:
        synsets, self._new_synsets = self._new_synsets, []
        return [*((ITEM, self._item(synset)) for synset in synsets), *frames]

    def _events_for(
        self, step: Step, node: Node, open_tags: list[str], heads: Iterator[tuple[Node, LexiconOutline]]
    ) -> Iterator[Event]:
        if step == ITEM:
            yield ITEM, self._item(node)
        elif step == CLOSE:
            yield CLOSE, self._as_it_was(Node(open_tags.pop()), node)
        elif node.tag == "Lexicon":
            head, header = next(heads)
            attrs = (
                head.attrs
                if "id" in head.attrs
                else {"id": self._new_id(head.attrs.get("label", "wordnet")), **head.attrs}
            )
            open_tags.append(head.tag)
            for _, own_id, _ in header.features(OLD_EXTERNAL_SYNSET):
                self._new_synsets.append(element("Synset", [(EXTERNAL, "ExternalSynset")], (), {"id": own_id}))
            yield OPEN, self._start_tag(Node(head.tag, attrs), node)
            sources = [
                own.source
                for own in header.content
                if own.attrs.get("att", "").startswith(("Requires", "Extends")) and own.source
            ]
            for base, source in zip_longest(head.children, sources[: len(head.children)]):
                yield ITEM, in_old_layout(base, source) if source and self.copies_text else base
        else:
            open_tags.append("LexicalResource")
            yield OPEN, self._as_it_was(Node("LexicalResource", {"xmlns:dc": self.version.dc_namespace}), node)

    def _as_it_was(self, new: Node, translated: Node) -> Node:
        """Translate back a part that no command changes."""
        if self.copies_text and translated.source:
            new.source = SourceText(translated.source.text, translated.source.line)
        return new

    def _start_tag(self, new: Node, translated: Node) -> Node:
        old = translated.source and translated.source.original
        if not self.copies_text or not translated.source or not old or old.tag != new.tag:
            return new
        declarations = {name: value for name, value in old.attrs.items() if is_declaration(name)}
        attrs = {**declarations, **new.attrs}
        new = new.with_attrs({name: attrs[name] for name in (*old.attrs, *attrs) if name in attrs})
        new.source = translated.source
        return new

    def _item(self, node: Node) -> Node:
        source = node.source if self.copies_text else None
        if source and source.original is None and not self._needs_writing(node):
            # A new item gets the layout of the first of its kind. Of the others, the writer needs only the text.
            if node.tag in self._tags_without_model and (model := item_in(source, node.tag)):
                self._tags_without_model.remove(node.tag)
                return model
            return self._as_it_was(Node("#unchanged"), node)
        if node.tag == "LexicalEntry":
            new = self._writer.entry(node, self._synset_for)
        elif node.tag == "Synset":
            new = self._writer.synset(node, self._definitions.pop(node.id, ()), self._parts_of_speech.get(node.id))
        else:
            new = self._writer.shared_frame(node)
        return in_old_layout(new, source) if source else new

    def _needs_writing(self, unchanged: Node) -> bool:
        """Return whether an item holds, in WN-LMF, the text of a frame or a definition that has changed."""
        if unchanged.tag != "LexicalEntry":
            return unchanged.id in self._definitions
        return bool(self._changed_frames) and not self._changed_frames.isdisjoint(links_in(unchanged).needs)

    @cached_property
    def _changed_frames(self) -> set[str]:
        old = {frame.id: frame.values for frame in self._origin.scan().frames.all}
        return {
            own_id
            for own_id, frame in self._frames.items()
            if own_id.startswith(TEXT_FRAME) and frame.values != old.get(own_id)
        }
