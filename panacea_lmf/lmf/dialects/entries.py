"""What a dialect says of an entry in places where revision 16 does not look."""

from typing import Final, NamedTuple

from panacea_lmf.lmf.dialects.rules import Rules
from panacea_lmf.lmf.node import Node, element
from panacea_lmf.lmf.ordering import in_dtd_order

TEXT_FRAME: Final = "textFrame."
"""The start of the id of a frame that the dialect gives as text, inside an entry."""
_BEHAVIOUR = "SyntacticBehaviour"
_FRAMES = "subcategorizationFrames"


class Needs(NamedTuple):
    """What is to be done to an entry."""

    part_of_speech: bool
    frames: bool


class EntryTranslator:
    """Takes entries that have been through the general rule, in document order."""

    def __init__(self, rules: Rules) -> None:
        self.has_language = False
        """Whether a header names the language of the entries to come."""
        self.frames_are_text = False
        """In WN-LMF, `subcategorizationFrame` is the frame itself. Elsewhere it names one."""
        self._rules = rules
        self._frame_features = frozenset(("subcat", *rules.frame_texts))
        self._frame_ids: dict[str, str] = {}
        self._aliases: dict[str, str] = {}
        self._new_frames: list[Node] = []
        self._made = 0

    def start_lexicon(self) -> None:
        self._frame_ids.clear()

    def take_frames(self) -> list[Node]:
        """Return the frames that were given as text since the last call."""
        frames, self._new_frames = self._new_frames, []
        return frames

    def needs_of(self, entry: Node) -> Needs:
        """Return what the translation of an entry needs.

        This depends only on names, so it holds for all similar entries.
        """
        has_frames, holders = False, set()
        for node in entry.walk():
            if "partOfSpeech" in node.names:
                holders.add(node.tag)
            if node.tag == _BEHAVIOUR or (node.tag == "Sense" and not self._frame_features.isdisjoint(node.names)):
                has_frames = True
        return Needs("Sense" in holders and holders.isdisjoint(("LexicalEntry", "Lemma")), has_frames)

    def translated(self, entry: Node, needs: Needs) -> Node:
        if needs.part_of_speech:
            entry = _with_agreed(entry, "partOfSpeech", entry.find_all("Sense"))
        if not self.has_language and all(name not in entry.names for name in self._rules.languages):
            entry = self._with_language(entry)
        return self._with_behaviours(entry) if needs.frames else entry

    def frame_of(self, behaviour: Node) -> Node:
        """WN-LMF 1.1 lists its frames as behaviours of the Lexicon."""
        attrs = {"id": behaviour.attrs["id"]} if "id" in behaviour.attrs else {}
        rest = [
            ("scf-type" if name == _FRAMES else name, value) for name, value in behaviour.attrs.items() if name != "id"
        ]
        features = [*rest, *zip(behaviour.names, behaviour.values, strict=True)]
        return element("SubcategorizationFrame", features, behaviour.children, attrs, behaviour.line)

    def _with_language(self, entry: Node) -> Node:
        for node in (inner for lemma in entry.find_all("Lemma") for inner in lemma.walk()):
            for name in self._rules.languages:
                if language := node.get(name):
                    return entry.with_feature(name, language)
        return entry

    def _with_behaviours(self, entry: Node) -> Node:
        children = [self._behaviour(node) if node.tag == _BEHAVIOUR else node for node in entry.children]
        lifted: list[Node] = []
        children = [self._sense(node, lifted) if node.tag == "Sense" else node for node in children]
        return entry.with_children(in_dtd_order(entry.tag, children + lifted) if lifted else children)

    def _behaviour(self, node: Node) -> Node:
        text = node.attrs.get(_FRAMES)
        if not self.frames_are_text or text is None:
            return node
        frame = self._frame_for(text, node.line)
        if "id" in node.attrs:
            self._aliases[node.attrs["id"]] = frame
        return node.with_attrs({**node.attrs, _FRAMES: frame})

    def _sense(self, sense: Node, lifted: list[Node]) -> Node:
        """The sense without its behaviours, which go to `lifted`."""
        if not sense.children and self._frame_features.isdisjoint(sense.names):
            return sense
        own = [self._behaviour(node) for node in sense.find_all(_BEHAVIOUR)]
        features = []
        for name, value in sense.pairs():
            if name == "subcat" and self.frames_are_text:
                own += [self._behaviour_for(target, sense.line) for target in value.split()]
                continue
            features.append((name, value))
            if name in self._rules.frame_texts and value.strip():
                own.append(Node(_BEHAVIOUR, {_FRAMES: self._frame_for(value, sense.line)}, line=sense.line))
        attrs = sense.attrs
        if own and "id" not in attrs:
            attrs = {"id": self._new_id("senseWithFrame"), **attrs}
        lifted += [node.with_attrs({"senses": attrs["id"], **node.attrs}) for node in own]
        inner = [self._sense(n, lifted) if n.tag == "Sense" else n for n in sense.children if n.tag != _BEHAVIOUR]
        return element("Sense", features, inner, attrs, sense.line)

    def _behaviour_for(self, subcat: str, line: int) -> Node:
        """`subcat` may name a behaviour inside an entry. Its id is then kept, since the frame has another."""
        if subcat in self._aliases:
            return element(_BEHAVIOUR, [("subcat", subcat)], (), {_FRAMES: self._aliases[subcat]}, line)
        return Node(_BEHAVIOUR, {_FRAMES: subcat}, line=line)

    def _frame_for(self, text: str, line: int) -> str:
        if text not in self._frame_ids:
            own_id = self._frame_ids[text] = self._new_id(TEXT_FRAME.removesuffix("."))
            self._new_frames.append(element("SubcategorizationFrame", [("scf-type", text)], (), {"id": own_id}, line))
        return self._frame_ids[text]

    def _new_id(self, stem: str) -> str:
        self._made += 1
        return f"{stem}.{self._made}"


def _with_agreed(entry: Node, name: str, senses: list[Node]) -> Node:
    """RELISH states a part of speech on each sense."""
    stated = {value for sense in senses if (value := sense.get(name))}
    is_stated = any(name in node.names for lemma in entry.find_all("Lemma") for node in lemma.children)
    return entry.with_feature(name, stated.pop()) if len(stated) == 1 and not is_stated else entry
