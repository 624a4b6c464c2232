"""Finds what a name in `--where` or `--by` means: at which levels it is, and how the cells of a row are read."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property, lru_cache, partial
from typing import TypeAlias

from panacea_lmf.editing.selecting.names import KnownNames
from panacea_lmf.editing.selecting.rows import Row
from panacea_lmf.errors import UsageError
from panacea_lmf.formats.tables.columns import KEY_COLUMNS, parse_column
from panacea_lmf.formats.tables.rows import RowMaker
from panacea_lmf.formats.tables.specs import PREFIXES
from panacea_lmf.formats.tables.texts import TEXT_HOLDERS, held_texts, translation_in
from panacea_lmf.lexicon.features import headword_holders, part_of_speech_of
from panacea_lmf.lexicon.identity import headword_of
from panacea_lmf.lexicon.kinds import components_of
from panacea_lmf.lexicon.lexicon import Lexicon
from panacea_lmf.lexicon.roles import MARKS, MEASURE, meant_name, role_by_name
from panacea_lmf.lexicon.scope import domain_key, feature_groups_of, language_of
from panacea_lmf.lmf.node import Node
from panacea_lmf.wording import listed, quoted, suggestion

ReadCells: TypeAlias = Callable[[Row], Sequence[str]]

_MULTIWORD = "multiword"  # like a prefix, for the features of the entries that are multiwords
_OF_SYNSET = ("ili", "lexfile")  # a sense takes these from its synset
# Where to look for a name without a prefix, if no verb-frame pair, sense or multiword has it.
_FURTHER = (("entry", "lemma", "form", "equivalent"), ("frame",), ("arg", "component", "list"))


@dataclass
class ColumnReader:
    name: str
    cells: dict[str, ReadCells] = field(default_factory=dict)
    """For each level that has the column."""
    split: set[str] = field(default_factory=set)
    """The levels at which the cells differ from part to part."""
    is_class: bool = False
    is_of_multiwords: bool = False
    """It is a column of the multiword table, and says nothing of other entries that lack it."""


def split_name(header: str) -> tuple[str, int, str, int]:
    """The scope, the number of an argument or component, the feature, and which of its values; 0 for any."""
    scope, dot, rest = header.partition(".")
    if not dot or scope not in ("arg", "component", "equivalent"):
        scope, rest = "", header
    column = parse_column(rest)
    repeat = column.repeat if column.repeat > 1 or rest.endswith("#1") else 0
    return scope or column.scope, column.number, meant_name(column.name), repeat


class ColumnFinder:
    def __init__(self, lexicon: Lexicon, known: KnownNames) -> None:
        self._lexicon = lexicon
        self._maker = RowMaker(lexicon)
        self._names = names = {name: known.of(prefix.tag) for name, prefix in PREFIXES.items()}
        counts = lexicon.outline.counts
        names["entry"] += [*KEY_COLUMNS, "domain"]
        names["component"] += ["lemma", "partOfSpeech"] if counts["Component"] else []
        names["equivalent"] += ["translation", "translationLanguage"] if counts["Equivalent"] else []
        names["sense"] += [column for tag, column in TEXT_HOLDERS.items() if counts[tag]]
        names["sense"] += ["synset", "definition", "example"] if known.has_synset_links else []
        self._of_synset = [name for name in _OF_SYNSET if known.has_synset_links and name in known.of_synsets]
        names["sense"] += self._of_synset
        names[_MULTIWORD] = known.of_multiwords

    def find(self, header: str, option: str) -> ColumnReader:
        scope, number, name, repeat = split_name(header)
        scopes = self._scopes_for(scope, name, header)
        if not scopes:
            raise self._unknown(header, option)
        column = ColumnReader(name, is_class="sense" in scopes and name in self._lexicon.classes)
        for one in scopes:
            _, level, is_of_part = PREFIXES.get(one, PREFIXES["entry"])
            cells = self._reader(one, number, name)
            column.cells[level] = partial(_one_value, cells, repeat) if repeat else cells
            if is_of_part:
                column.split.add(level)
            column.is_of_multiwords |= one in (_MULTIWORD, "component", "list")
        return column

    def _scopes_for(self, scope: str, name: str, header: str) -> list[str]:
        has = {one for one, names in self._names.items() if name in names}
        if name in MARKS:
            if scope in ("entry", "behaviour", "sense") and (name == "domain" or scope in has):
                return [scope]
            if not scope and (name == "domain" or has & {"entry", "behaviour", "sense"}):
                return ["behaviour", "sense", "entry"]
        if scope:
            return [scope] if scope in has else []
        if name in KEY_COLUMNS:
            return ["entry"]
        is_multiwords = _MULTIWORD in has and (role_by_name(name) == MEASURE or name in ("MWEPattern", "lemmaPair"))
        found = [one for one in ("behaviour", "sense") if one in has] + ([_MULTIWORD] if is_multiwords else [])
        if found:
            if others := [f"{one}.{name}" for one in ("entry", "form") if one in has and not is_multiwords]:
                taken = listed([f"{one}.{name}" for one in found])
                self._lexicon.log.note(f"{name} was taken as {taken}; there is also {listed(others)}")
            return found
        if name == "writtenForm" and "form" in has:  # in the tables, that of the Lemma is `lemma`
            return ["form"]
        for group in _FURTHER:
            found = [one for one in group if one in has]
            if len({PREFIXES[one].level for one in found}) > 1:
                remedy = f"Write {listed([f'{one}.{name}' for one in found], 'or')}."
                raise UsageError(f"several kinds of element have {quoted(header)}", remedy=remedy)
            if found:
                return ["headword"] if "lemma" in found else found[:1]
        return []

    def _reader(self, scope: str, number: int, name: str) -> ReadCells:
        if name in MARKS and scope in ("entry", "behaviour", "sense"):
            return _domain if name == "domain" else lambda row: row.scope.sources
        if scope == "entry" and name in KEY_COLUMNS:
            return _KEY_CELLS[name]
        if scope == "sense" and name in ("definition", "example", "synset"):
            return partial(self._sense_text, name)
        if scope == "sense" and name in self._of_synset:
            return partial(self._of_sense_or_synset, name)
        if scope == "component":
            return partial(self._of_components, number, name)
        if scope == "equivalent":
            return partial(_of_equivalent, name)
        if scope == "form":
            return partial(_of_form, name)
        if scope in _HOLDERS:
            return lambda row: [
                value for node in _picked(_HOLDERS[scope](row), number) for value in values_of(node, name)
            ]
        return lambda row: values_of(row.node, name)

    def _sense_text(self, name: str, row: Row) -> Sequence[str]:
        synset = row.node.attrs.get("synset", "").strip()
        if name == "synset":
            return [synset, *values_of(row.node, name)]
        own = [*values_of(row.node, name), *held_texts(row.node, (name,))[1]]
        return own or [text for kind, text in self._maker.synsets.get(synset, ()) if kind == name]

    def _of_sense_or_synset(self, name: str, row: Row) -> Sequence[str]:
        return values_of(row.node, name) or self._synset_values.get(
            (row.node.attrs.get("synset", "").strip(), name), ()
        )

    @cached_property
    def _synset_values(self) -> dict[tuple[str, str], Sequence[str]]:
        """The values by the id of a synset and the name of a feature. The first call costs a further pass."""
        return {(node.id, name): values_of(node, name) for node in self._lexicon.synsets() for name in self._of_synset}

    def _of_components(self, number: int, name: str, row: Row) -> Sequence[str]:
        found: list[str] = []
        for component in _picked(components_of(row.whole), number):
            if name in ("lemma", "partOfSpeech"):
                found.append(self._lexicon.component_headword(component)[name != "lemma"] or "")
                continue
            common, scoped, _ = feature_groups_of(component, row.scope.domain)
            fitting = [group for group in scoped if domain_key(group[0].domain) == domain_key(row.scope.domain)]
            for scope, places in fitting if len(scoped) > 1 else scoped:
                marks = {"domain": (scope.domain,), "source": scope.sources}
                own = set(_places_of(component.names, name)).intersection(common + places)
                found += marks.get(name) or [component.values[place] for place in sorted(own)]
        return found

    def _unknown(self, header: str, option: str) -> UsageError:
        bare = list(dict.fromkeys([*KEY_COLUMNS, *(name for names in self._names.values() for name in names)]))
        scope, number, name, _ = split_name(header)
        prefix = f"{scope}{number or ''}." if scope else ""
        known = [prefix + name for name in dict.fromkeys(self._names[scope])] if scope else bare
        cause = f"{option}: the lexicon has no column {quoted(header)}{suggestion(prefix + name, known, 0.7)}"
        return UsageError(cause, remedy=f"It has {listed(known or bare, most=30)}.")


@lru_cache(maxsize=4096)
def _places_of(names: tuple[str, ...], name: str) -> tuple[int, ...]:
    return tuple(place for place, own in enumerate(names) if meant_name(own) == name)


def values_of(node: Node, name: str) -> Sequence[str]:
    places = _places_of(node.names, name)
    return (node.values[places[0]],) if len(places) == 1 else [node.values[place] for place in places]


def _picked(nodes: Sequence[Node], number: int) -> Sequence[Node]:
    return nodes[number - 1 : number] if number else nodes


def _one_value(cells: ReadCells, repeat: int, row: Row) -> Sequence[str]:
    return cells(row)[repeat - 1 : repeat]


def _domain(row: Row) -> Sequence[str]:
    return (row.scope.domain,)


def _of_equivalent(name: str, row: Row) -> Sequence[str]:
    if row.part is None:
        return ()
    names, values = translation_in(row.part)
    return [values[place] for place in _places_of(names, name)] or values_of(row.part, name)


def _of_form(name: str, row: Row) -> Sequence[str]:
    if row.part is not None:
        return values_of(row.part, name) or values_of(row.node, name)
    return [value for node in (row.node, *row.node.children) for value in values_of(node, name)]


_HOLDERS: dict[str, Callable[[Row], Sequence[Node]]] = {
    "headword": lambda row: headword_holders(row.node),
    "lemma": lambda row: headword_holders(row.node)[1:],
    "list": lambda row: row.node.find_all("ListOfComponents"),
    "frame": lambda row: [row.part] if row.part else [],
    "arg": lambda row: row.part.find_all("SyntacticArgument") if row.part else [],
}
_KEY_CELLS: dict[str, ReadCells] = {
    "lemma": lambda row: headword_of(row.whole, row.context.language).spellings,
    "partOfSpeech": lambda row: (part_of_speech_of(row.whole) or "",),
    "id": lambda row: (row.whole.attrs.get("id", ""), *values_of(row.node, "id")),
    "languageID": lambda row: language_of(row.whole, row.context.language).split(),
}
