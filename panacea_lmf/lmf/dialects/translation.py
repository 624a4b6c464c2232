"""Translates a stream of events into revision 16. Ids and references stay as they are."""

from collections import Counter
from collections.abc import Iterable, Iterator

from panacea_lmf.lmf.dialects.departures import Departure, departure_of
from panacea_lmf.lmf.dialects.elements import ElementTranslator
from panacea_lmf.lmf.dialects.entries import TEXT_FRAME, EntryTranslator, Needs
from panacea_lmf.lmf.dialects.features import Pair, comments_in, features_in, is_complete, is_feature
from panacea_lmf.lmf.dialects.rules import Rules, dialect_rules, local
from panacea_lmf.lmf.dialects.signs import EXTENSION, is_wordnet, is_wordnet_doctype
from panacea_lmf.lmf.grammar import lmf_grammar
from panacea_lmf.lmf.node import CLOSE, DOCTYPE, INSTRUCTION, ITEM, OPEN, TEXT, Event, Node, feat
from panacea_lmf.lmf.speed.alike import OnceForAlike
from panacea_lmf.lmf.speed.replay import Replay
from panacea_lmf.lmf.wordnet.versions import VERSION_FEATURE, Version
from panacea_lmf.lmf.xml_writer import STANDARD_DOCTYPE


class Translation:
    """One pass. A file that is no dialect gets the general rule alone, and only where it departs from the DTD.

    With `keeps_typos`, an item of such a file is left as it is if it seems to be wrong, and not merely extended.
    """

    def __init__(self, is_dialect: bool, keeps_typos: bool = False, wordnet: Version | None = None) -> None:
        self._wordnet = wordnet
        self._keeps_typos = keeps_typos and not is_dialect
        self._is_dialect = is_dialect
        self._rules = dialect_rules() if is_dialect else Rules()
        self._elements = ElementTranslator(self._rules)
        self._entries = EntryTranslator(self._rules)
        self.flattened: Counter[Pair] = Counter()
        """How often each element became features, after the name of its parent."""
        self.repaired = 0
        """How many containers and items of a file that is no dialect had to change."""
        self._departure_of = OnceForAlike(departure_of)
        self._open: list[str] = []
        self._items = {*lmf_grammar()["Lexicon"].ranks, *lmf_grammar()["LexicalResource"].ranks} - {"Lexicon"}
        self._needs_header = is_dialect
        self._has_shared_language = False
        self._has_wordnet_doctype = False

    def __call__(self, events: Iterable[Event]) -> Iterator[Event]:
        replay, entries = Replay(self._entry_or_synset, _is_attributes_alone), self._entries
        for step, node in events:
            is_entry = node.tag == "LexicalEntry" and self._is_dialect
            if is_entry or (node.tag == "Synset" and self._wordnet and "id" in node.attrs):
                item, (needs, flattened) = replay(node)
                for pair in flattened:
                    self.flattened[pair] += 1
                if is_entry:
                    item = entries.translated(item, needs)
                else:
                    yield from self._frames()
                item.source = node.source
                yield ITEM, item
            elif step == ITEM:
                yield from self._item(node)
                self.flattened.update(self._elements.take_flattened())
            elif step == OPEN:
                yield from self._opening(node)
            else:
                yield from self._frames()
                yield CLOSE, Node(self._open.pop(), line=node.line).replacing(node)

    def _entry_or_synset(self, node: Node) -> tuple[Node, tuple[Needs, list[Pair]]]:
        entry = self._elements.translated(node)
        return entry, (self._entries.needs_of(entry), self._elements.take_flattened())

    def _opening(self, node: Node) -> Iterator[Event]:
        is_current = node.attrs.get("dtdVersion") == "16" and local(node.tag) == "LexicalResource"
        given = {name: value for name, value in node.attrs.items() if not (is_current and name == "dtdVersion")}
        tag = node.tag if self._open or node.tag in ("Lexicon", EXTENSION) else "LexicalResource"
        head = self._elements.translated(Node(tag, given, line=node.line))
        self.repaired += bool(given.keys() - {"dtdVersion"})
        if head.tag == "Lexicon":
            if self._needs_header and self._open:
                yield ITEM, Node("GlobalInformation", line=node.line)
            self._needs_header = False
            self._entries.start_lexicon()
            self._entries.has_language = self._has_shared_language
            self._entries.frames_are_text = self._has_wordnet_doctype or is_wordnet(node)
        self._open.append(head.tag)
        attrs = {"dtdVersion": "16"} if head.tag == "LexicalResource" and (self._is_dialect or is_current) else {}
        features = head.pairs()
        if not self._is_dialect and head.tag == "LexicalResource" and "dtdVersion" in given:
            attrs = {"dtdVersion": given["dtdVersion"]}
            features = [pair for pair in features if pair[0] != "dtdVersion"]
            features += [] if self._keeps_typos else [("originalDtdVersion", given["dtdVersion"])]
        yield OPEN, Node(head.tag, attrs, line=node.line).replacing(node)
        if self._wordnet and head.tag == "LexicalResource":
            features.append((VERSION_FEATURE, str(self._wordnet)))
        yield from self._features(features, node.line)

    def _item(self, node: Node) -> Iterator[Event]:
        tag = node.tag
        if not self._is_dialect:
            departure = self._departure_of(node)
            if tag in lmf_grammar() and tag not in self._items:
                departure = Departure.TYPO
            if not departure or (departure == Departure.TYPO and self._keeps_typos):
                yield ITEM, node
                return
        self.repaired += 1
        if tag[0] == "#":
            yield from self._markup(node)
        elif is_feature(node):
            yield from self._features(features_in(node), node.line)
        elif self._rules.elements.get(local(tag), local(tag)) == "Lexicon":
            inside: list[Event] = [(ITEM, child) for child in node.content()]
            yield from self([(OPEN, node), *inside, (CLOSE, node)])
        elif self._wordnet:
            events = list(self._placed(self._elements.translated(node)))
            # The writer of WN-LMF copies the text of an item that is not changed after this.
            if own := next((new for _, new in events if new.line == node.line and not _is_text_frame(new)), None):
                own.source = node.source
            yield from events
        else:
            translated = self._elements.translated(node)
            yield from self._placed(translated.replacing(node) if translated.tag == tag else translated)

    def _markup(self, node: Node) -> Iterator[Event]:
        if node.tag == TEXT:
            yield from self._features([("text", node.text.strip())] if node.text.strip() else [], node.line)
        elif node.tag == DOCTYPE:
            self._has_wordnet_doctype = is_wordnet_doctype(node)
            yield ITEM, STANDARD_DOCTYPE.replacing(node) if self._wordnet else STANDARD_DOCTYPE
        elif not (node.tag == INSTRUCTION and node.text.startswith("xml-model")):  # it names the old grammar
            yield ITEM, node

    def _placed(self, node: Node) -> Iterator[Event]:
        tag = node.tag
        if tag == "LexicalEntry":
            yield ITEM, self._entries.translated(node, self._entries.needs_of(node)) if self._is_dialect else node
        elif tag == "SyntacticBehaviour" and self._entries.frames_are_text and self._is_dialect:
            yield ITEM, self._entries.frame_of(node)
        elif tag[0] == "#" or (tag in self._items and is_complete(node)):
            if tag == "GlobalInformation":
                self._needs_header = False
                self._note_language(node.names, is_shared=True)
            yield from self._frames() if tag[0] != "#" else ()
            yield ITEM, node
        elif tag not in lmf_grammar() and any(child.tag in self._items for child in node.children):
            yield from self._placed(node.with_children(())) if node.names else ()
            for child in node.children:
                yield from self._placed(child)
        else:
            yield from ((ITEM, comment) for comment in comments_in(node))
            yield from self._features(self._elements.as_features(self._open[-1], node), node.line)

    def _features(self, pairs: list[tuple[str, str]], line: int) -> Iterator[Event]:
        self._note_language([name for name, _ in pairs], is_shared="Lexicon" not in self._open)
        return ((ITEM, feat(name, value, line)) for name, value in pairs)

    def _note_language(self, names: Iterable[str], is_shared: bool) -> None:
        if any(name in self._rules.languages for name in names):
            self._entries.has_language = True
            self._has_shared_language |= is_shared

    def _frames(self) -> list[Event]:
        return [(ITEM, frame) for frame in self._entries.take_frames()]


def _is_text_frame(node: Node) -> bool:
    return node.id.startswith(TEXT_FRAME)


def _is_attributes_alone(entry: Node) -> bool:
    """Then no value is the name of a feature, on which the translation might turn."""
    return not any(node.names or "att" in node.attrs or is_feature(node) for node in entry.walk())
