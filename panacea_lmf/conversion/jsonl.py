"""Writes JSON Lines: one self-contained record for each entry."""

from collections.abc import Iterator
from functools import lru_cache
from typing import Any

import orjson

from panacea_lmf.lmf.grammar import lmf_grammar
from panacea_lmf.lmf.json_writer import as_object, values_by_name
from panacea_lmf.lmf.node import TEXT, Node
from panacea_lmf.meaning.features import exact_number_of, lemma_of, number_of, part_of_speech_of, right_names
from panacea_lmf.meaning.kinds import components_of
from panacea_lmf.meaning.survey import Survey
from panacea_lmf.meaning.vocabulary import NUMBERS

_Record = dict[str, Any]
_KEYS = {
    "SyntacticBehaviour": "behaviours",
    "SyntacticArgument": "arguments",
    "Sense": "senses",
    "WordForm": "forms",
}
# Keys that a record needs for itself. A feature of such a name gets `feat.` before it.
_OWN_KEYS = frozenset((*_KEYS.values(), "id", "frames", "components", "classes", "inherits", "entry", "#text"))
_RESOLVED = ("subcategorizationFrames", "subcategorizationFrameSets", "inherit", "entry")
HELD_IN_JSONL = ("LexicalEntry", "SubcategorizationFrame", "SubcategorizationFrameSet")


class JsonLines:
    def __init__(self, survey: Survey) -> None:
        self._survey = survey
        self._classes = frozenset(survey.classes)
        self._frames: dict[tuple[str | None, str | None], orjson.Fragment] = {}
        self.used_frames: set[Node] = set()

    def __iter__(self) -> Iterator[str]:
        outline = self._survey.outline
        languages = {id(lexicon): " ".join(outline.languages(lexicon)) or None for lexicon in outline.lexica}
        for lexicon, entry in self._survey.entries():
            lemma = lemma_of(entry)
            record = {"lemma": lemma, "partOfSpeech": part_of_speech_of(entry), "languageID": languages[id(lexicon)]}
            own = self._record(entry, lemma)
            for key in ("lemma", "languageID"):
                if key in own:
                    own[f"feat.{key}"] = own.pop(key)
            yield orjson.dumps(record | own, option=orjson.OPT_APPEND_NEWLINE).decode()

    def _record(self, node: Node, lemma: str = "") -> _Record:
        record: _Record = {}
        for name, value in node.attrs.items():
            if name not in _RESOLVED:
                record[name if name not in node.names or name == "id" else f"@{name}"] = value
        if node.names:
            self._add_features(record, node)
        if node.tag == "SyntacticBehaviour":
            record["frames"] = self._frames_of(node)
        for child in node.children:
            tag = child.tag
            if tag == "Lemma" and child.values in ((lemma,), ()) and not child.children:
                continue
            if tag == TEXT:
                record[TEXT] = record.get(TEXT, "") + child.text
            elif tag[0] != "#":
                self._add_child(record, node, child)
        return record

    def _add_features(self, record: _Record, node: Node) -> None:
        keys, numeric, repeats = _plan(node.names, self._classes if node.tag == "Sense" else frozenset())
        values: list[Any] = list(node.values)
        for place, is_class in numeric:
            number = (number_of if is_class else exact_number_of)(values[place])
            values[place] = values[place] if number is None else number
        record.update(values_by_name(keys, values) if repeats else zip(keys, values, strict=True))
        if node.tag == "Sense" and self._classes:
            record["classes"] = {name: record.pop(name) for name in self._survey.classes if name in keys}

    def _add_child(self, record: _Record, parent: Node, child: Node) -> None:
        if child.tag == "ListOfComponents":
            record.setdefault("components", []).extend(map(self._component, components_of(child)))
            if not child.names:
                return
            child = Node(child.tag, child.attrs, child.names, child.values)
        key = _KEYS.get(child.tag, child.tag)
        if key == child.tag and (key in parent.names or key in parent.attrs or key in _OWN_KEYS):
            key = f"element.{key}"
        record.setdefault(key, []).append(self._record(child) if child.tag in lmf_grammar() else as_object(child))

    def _component(self, component: Node) -> _Record:
        record = self._record(component)
        if "lemma" not in record or "partOfSpeech" not in record:
            record["lemma"], record["partOfSpeech"] = self._survey.component_headword(component)
        record["entry"] = component.attrs.get("entry")
        return record

    def _frames_of(self, behaviour: Node) -> orjson.Fragment:
        key = behaviour.attrs.get("subcategorizationFrames"), behaviour.attrs.get("subcategorizationFrameSets")
        if key not in self._frames:
            frames = self._survey.frames_of(behaviour)
            self._frames[key] = orjson.Fragment(orjson.dumps([self._frame(frame) for frame in frames]))
        return self._frames[key]

    def _frame(self, frame: Node) -> _Record:
        """Frames that are inherited from stand in one flat list, so that a cycle does no harm."""
        lineage = [frame]
        for known in lineage:
            lineage += [parent for parent in self._survey.resolve(known, "inherit", frame.tag) if parent not in lineage]
        self.used_frames.update(lineage)
        inherited = {"inherits": [self._record(parent) for parent in lineage[1:]]} if lineage[1:] else {}
        record = self._record(frame) | inherited
        record.setdefault("arguments", [])
        return record


@lru_cache(maxsize=4096)
def _plan(names: tuple[str, ...], classes: frozenset[str]) -> tuple[tuple[str, ...], list[tuple[int, bool]], bool]:
    """The key of each feature, the places of the numbers, and whether any name repeats."""
    keys = tuple(f"feat.{name}" if name in _OWN_KEYS else name for name in right_names(names))
    numeric = [(place, name in classes) for place, name in enumerate(names) if name in NUMBERS or name in classes]
    return keys, numeric, len(set(keys)) < len(keys)
