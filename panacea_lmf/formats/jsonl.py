"""Writes JSON Lines: one self-contained record for each entry."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

import orjson

from panacea_lmf.files.output import Target, write_pieces
from panacea_lmf.formats.tables.export import other_items
from panacea_lmf.lexicon.class_values import SCORE
from panacea_lmf.lexicon.feature_names import FeatureNames, NameList
from panacea_lmf.lexicon.features import exact_number_of, lemma_of, number_of, part_of_speech_of, right_names
from panacea_lmf.lexicon.frame_index import FRAME, named_frames
from panacea_lmf.lexicon.kinds import components_of, is_multiword
from panacea_lmf.lexicon.lexicon import Lexicon
from panacea_lmf.lexicon.roles import MARKS, MEASURE, roles_of
from panacea_lmf.lexicon.scope import (
    ALWAYS_SCOPED,
    by_scope,
    inner_domain,
    is_in_one_scope,
    is_scoped,
    language_of,
    unscoped,
)
from panacea_lmf.lexicon.vocabulary import NUMBERS
from panacea_lmf.lmf.attached import family_of
from panacea_lmf.lmf.grammar import lmf_grammar
from panacea_lmf.lmf.json_writer import as_object
from panacea_lmf.lmf.node import TEXT, Node
from panacea_lmf.wording import counted, listed

_Record = dict[str, Any]
_KEYS = {
    "SyntacticBehaviour": "behaviours",
    "SyntacticArgument": "arguments",
    "Sense": "senses",
    "WordForm": "forms",
}
# Keys that a record needs for itself. A feature of such a name gets `feat.` before it.
_OWN_KEYS = frozenset(
    (*_KEYS.values(), "id", "frames", "components", "classes", "figures", "inherits", "entry", "#text")
)
_RESOLVED = ("subcategorizationFrames", "subcategorizationFrameSets", "inherit", "entry")
_HELD = ("LexicalEntry", "SubcategorizationFrame", "SubcategorizationFrameSet")


class _Plan(NamedTuple):
    """How to write the features of all elements that have the same names."""

    keys: tuple[str, ...]
    numeric: list[tuple[int, Callable[[str], float | None]]]
    lists: dict[str, list[int]]
    """The indexes of the values of each field that is a list."""
    classes: list[str] | None
    is_in_one_scope: bool


def write_json_lines(lexicon: Lexicon, target: Target) -> int:
    """Write the records, log what they cannot hold, and return their number."""
    lines = JsonLines(lexicon)
    write_pieces(target, lines)
    if not lexicon.table:
        missing = ["the metadata", *other_items(lexicon.item_counts, _HELD)]
        if unused := len(lexicon.frames.all) - len(lines.used_frames):
            missing.append(counted(unused, "unused frame"))
        lexicon.log.note(f"JSON Lines cannot hold {listed(missing)}")
    return lexicon.outline.counts["LexicalEntry"]


def _list_name(name: str) -> str:
    """Return `example` for `example2`, and the same for a pronunciation. Return any other name as it is."""
    return family_of(name) if family_of(name) in ("example", "pronunciation") else name


def _repeated_features(name_lists: Iterable[NameList]) -> set[tuple[str, str]]:
    """Return the tag and the name of each feature that is repeated within one scope. It is a list in every record."""
    repeated: set[tuple[str, str]] = set()
    for name_list in name_lists:
        names = right_names(name_list.names)
        repeated.update((name_list.tag, _list_name(name)) for name in names if _list_name(name) != name)
        if len(set(names)) < len(names):
            distinct_values = tuple(map(str, range(len(names))))
            for node in by_scope(Node(name_list.tag, {}, names, distinct_values), ""):
                repeated.update((node.tag, name) for name, count in Counter(node.names).items() if count > 1)
    return repeated


class JsonLines:
    def __init__(self, lexicon: Lexicon) -> None:
        names = FeatureNames()
        self._lexicon = lexicon.scan(names.observe)
        self._lists = _repeated_features(names.lists_in("LexicalEntry", FRAME))
        self._frames: dict[tuple[str, str], orjson.Fragment] = {}
        self._plan = lru_cache(maxsize=4096)(self._plan_for)
        self.used_frames: set[Node] = set()

    def __iter__(self) -> Iterator[str]:
        for _, _, context, entry in self._lexicon.entries():
            lemma, language = lemma_of(entry), language_of(entry, context.language) or None
            record = {"lemma": lemma, "partOfSpeech": part_of_speech_of(entry), "languageID": language}
            own = self._record(entry, context.domain, lemma)
            for key in ("lemma", "languageID"):
                if key in own:
                    own[f"feat.{key}"] = own.pop(key)
            if ("LexicalEntry", "partOfSpeech") in self._lists and "partOfSpeech" in own:
                own["feat.partOfSpeech"] = own.pop("partOfSpeech")
            yield orjson.dumps(record | own, option=orjson.OPT_APPEND_NEWLINE).decode()

    def _record(self, node: Node, domain: str = "", lemma: str = "") -> _Record:
        """Return the record of an element, with the features of its first scope.

        `figures` lists every scope of a multiword, or of an element that has several.
        """
        record: _Record = {}
        for name, value in node.attrs.items():
            if name not in _RESOLVED:
                record[name if name not in node.names or name == "id" else f"@{name}"] = value
        if node.names or domain:
            is_listed = node.tag == "LexicalEntry" and is_multiword(node)
            if domain or not self._plan(node.tag, node.names).is_in_one_scope:
                self._add_scopes(
                    record, by_scope(node, domain if is_listed or is_scoped(node) else ""), node, is_listed
                )
            elif is_listed:
                self._add_scopes(record, (node,), node, is_listed)
            else:
                self._features(node, record)
        if node.tag == "SyntacticBehaviour":
            record["frames"] = self._frames_of(node)
        inner = inner_domain(node, domain) if domain or "domain" in node.names else ""
        for child in node.children:
            tag = child.tag
            if tag == "Lemma" and child.values in ((lemma,), ()) and not child.children:
                continue
            if tag == TEXT:
                record[TEXT] = record.get(TEXT, "") + child.text
            elif tag[0] != "#":
                self._add_child(record, node, child, inner)
        return record

    def _add_scopes(self, record: _Record, scoped: Sequence[Node], node: Node, is_listed: bool) -> None:
        first = scoped[0]
        self._features(first, record)
        if len(scoped) > 1:
            common = self._features(unscoped(node), {})
            record["figures"] = [
                {k: v for k, v in self._features(one, {}).items() if k not in common} for one in scoped
            ]
        elif is_listed:
            roles = zip(self._plan(node.tag, first.names).keys, roles_of(first), strict=True)
            record["figures"] = [{key: record[key] for key, (name, role) in roles if role <= MEASURE or name in MARKS}]

    def _features(self, node: Node, record: _Record) -> _Record:
        keys, numeric, lists, classes, _ = self._plan(node.tag, node.names)
        values: Sequence[Any] = node.values
        if numeric:
            values = list(values)
            for place, parse in numeric:
                values[place] = parse(values[place])
            if None in values:  # a field has one type, so text that is not a number gets a field beside it
                for key, text, value in zip(keys, node.values, values, strict=True):
                    if value is None:
                        record.setdefault(f"{key}#text", []).append(text)
        record.update(zip(keys, values, strict=False))
        for key, indexes in lists.items():
            record[key] = [values[index] for index in indexes]
        if classes is not None:
            record["classes"] = {name: record.pop(name) for name in classes}
        return record

    def _plan_for(self, tag: str, names: tuple[str, ...]) -> _Plan:
        lexicon, right = self._lexicon, right_names(names)
        classes = [name for name in lexicon.classes if name in names] if tag == "Sense" else []
        keys = tuple(f"feat.{name}" if name in _OWN_KEYS else name for name in right)
        numeric: list[tuple[int, Callable[[str], float | None]]] = [
            (place, number_of if name in classes else exact_number_of)
            for place, name in enumerate(names)
            if (lexicon.census.tallies[name][SCORE] if name in classes else name in NUMBERS)
        ]
        lists: dict[str, list[int]] = {}
        for index, (key, name) in enumerate(zip(keys, right, strict=True)):
            if (tag, name) in self._lists:
                lists.setdefault(key, []).append(index)
            if _list_name(name) != name:  # it also keeps its own field, after which its details are named
                lists.setdefault(_list_name(name), []).append(index)
        own = [name for name in classes if name in keys] if tag == "Sense" and lexicon.classes else None
        return _Plan(keys, numeric, lists, own, is_in_one_scope(names, tag))

    def _add_child(self, record: _Record, parent: Node, child: Node, domain: str) -> None:
        if child.tag == "ListOfComponents":
            record.setdefault("components", []).extend([self._component(one, domain) for one in components_of(child)])
            if not child.names:
                return
            child = Node(child.tag, child.attrs, child.names, child.values)
        key = _KEYS.get(child.tag, child.tag)
        if key == child.tag and (key in parent.names or key in parent.attrs or key in _OWN_KEYS):
            key = f"element.{key}"
        if child.tag in ALWAYS_SCOPED:
            records = record.setdefault(key, [])
            for one in by_scope(child, domain):
                own = {} if one.attrs or one.children or one.tag != "Sense" else self._features(one, {})
                records.append(own or self._record(one))
        else:
            record.setdefault(key, []).append(
                self._record(child, domain) if child.tag in lmf_grammar() else as_object(child)
            )

    def _component(self, component: Node, domain: str) -> _Record:
        record = self._record(component, domain)
        if "lemma" not in record or "partOfSpeech" not in record:
            record["lemma"], record["partOfSpeech"] = self._lexicon.component_headword(component)
        record["entry"] = component.attrs.get("entry")
        return record

    def _frames_of(self, behaviour: Node) -> orjson.Fragment:
        key = named_frames(behaviour)
        if key not in self._frames:
            frames = self._lexicon.frames.frames_of(behaviour)
            self._frames[key] = orjson.Fragment(orjson.dumps([self._frame(frame) for frame in frames]))
        return self._frames[key]

    def _frame(self, frame: Node) -> _Record:
        """Parent frames are in one flat list, so that a cycle does no harm."""
        lineage = [frame, *self._lexicon.frames.ancestors_of(frame)]
        self.used_frames.update(lineage)
        inherited = {"inherits": [self._record(parent) for parent in lineage[1:]]} if lineage[1:] else {}
        record = self._record(frame) | inherited
        record.setdefault("arguments", [])
        return record
