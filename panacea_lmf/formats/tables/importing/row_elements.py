"""Which columns of a table make which element, and the element that a row adds to its entry."""

from collections.abc import Collection, Mapping, Sequence
from itertools import compress
from sys import intern
from typing import TypeAlias

from panacea_lmf.formats.acquired.slots import frame_parts
from panacea_lmf.formats.tables.columns import Column
from panacea_lmf.formats.tables.sheet import Sheet
from panacea_lmf.lexicon.roles import MARKS
from panacea_lmf.lmf.node import NO_ATTRIBUTES, Node, element

_TEXTS = {"example": "SenseExample", "definition": "Definition"}  # in the order of the DTD
EQUIVALENT_NAMES = {"translation": "writtenForm", "translationLanguage": "language"}
_Features: TypeAlias = tuple[tuple[str, ...], tuple[str, ...]]


class Part:
    """The columns that hold the features of one element."""

    def __init__(self, columns: Collection[tuple[Column, int]]) -> None:
        self.names = tuple(column.name for column, _ in columns)
        self.places = [place for _, place in columns]

    def features(self, cells: list[str]) -> _Features:
        return self.filled(tuple([intern(cells[place]) for place in self.places]))  # most repeat, and all are held

    def filled(self, values: tuple[str, ...]) -> _Features:
        if all(values):
            return self.names, values
        return tuple(compress(self.names, values)), tuple(filter(None, values))


class RowElements:
    def __init__(self, sheet: Sheet, columns: list[tuple[Column, int]]) -> None:
        """`columns` has each column that holds a feature, with its prefix spelt out, and its index."""
        self.columns = columns
        self.frames: dict[tuple[str, ...], tuple[dict[str, str], Node]] = {}
        """Each distinct frame, after the attributes that its behaviours share. Those get its id once it has one."""
        self.synsets: dict[str, tuple[dict[str, str], int]] = {}
        """The same for each synset that a sense names, with the line of the first to do so."""
        self._sheet = sheet
        self._behaviour, self._frame, self._list = self.part("behaviour"), self.part("frame"), self.part("list")
        self._sense, self._equivalent, self._form = self.part("sense"), self.part("equivalent"), self.part("form")
        numbers = sorted({column[:2] for column, _ in self.columns if column.number})
        self._numbered = [self.part(*scope) for scope in numbers]
        self._frame_places = [place for part in (self._frame, *self._numbered) for place in part.places]

    def part(self, scope: str, number: int = 0) -> Part:
        return Part([pair for pair in self.columns if pair[0][:2] == (scope, number)])

    def nothing(self, cells: list[str]) -> None:
        """Make no element. This is for a table whose rows describe only the entry."""

    def plain_sense(self, cells: list[str]) -> Node | None:
        sense = self._node("Sense", self._sense, cells)
        return sense if sense.names else None

    def word_form(self, cells: list[str]) -> Node | None:
        form = self._node("WordForm", self._form, cells)
        return form if form.names else None

    def described_sense(self, cells: list[str]) -> Node | None:
        pairs, line = list(zip(*self._sense.features(cells), strict=True)), self._sheet.line
        texts = [element(tag, [("text", v)], line=line) for own, tag in _TEXTS.items() for n, v in pairs if n == own]
        link: Mapping[str, str] = NO_ATTRIBUTES
        if synset := next((pair for pair in pairs if pair[0] == "synset"), None):
            link = self.synsets.setdefault(synset[1], ({"synset": synset[1]}, line))[0]
        own = [pair for pair in pairs if pair[0] not in _TEXTS and pair is not synset]
        # A sense with nothing to say has a row too, whereas an entry with no senses has none.
        is_bare = not pairs and self._says_more_of_entry(cells)
        return None if is_bare else element("Sense", own, texts, link, line)

    def _says_more_of_entry(self, cells: list[str]) -> bool:
        return any(cells[place] for column, place in self.columns if column.scope == "entry" and column.name in MARKS)

    def translated_sense(self, cells: list[str]) -> Node | None:
        sense, (names, values) = self.described_sense(cells), self._equivalent.features(cells)
        if not names:
            return sense if sense and (sense.names or sense.children or sense.attrs) else None
        names = tuple([EQUIVALENT_NAMES.get(name, name) for name in names])
        sense = sense or Node("Sense", line=self._sheet.line)
        return sense.with_children([Node("Equivalent", NO_ATTRIBUTES, names, values, (), sense.line), *sense.children])

    def behaviour(self, cells: list[str]) -> Node | None:
        key = tuple([cells[place] for place in self._frame_places])
        if not any(key):
            behaviour = self._node("SyntacticBehaviour", self._behaviour, cells)
            return behaviour if behaviour.names else None
        if key not in self.frames:
            arguments = self._numbered_nodes("SyntacticArgument", cells)
            frame = self._node("SubcategorizationFrame", self._frame, cells, arguments)
            if (
                not self._numbered
                and not self._sheet.is_exported
                and (parts := frame_parts(frame.get("scf-type") or ""))
            ):
                arguments = [element("SyntacticArgument", pairs, line=frame.line) for pairs in parts[1]]
                features = [*zip(frame.names, frame.values, strict=True), *parts[0]]
                frame = element(frame.tag, features, arguments, line=frame.line)
            self.frames[key] = {}, frame
        return Node("SyntacticBehaviour", self.frames[key][0], *self._behaviour.features(cells), (), self._sheet.line)

    def components(self, cells: list[str]) -> Node | None:
        components = self._numbered_nodes("Component", cells)
        if any("lemma" not in component.names for component in components):
            part = next(part for part in self._numbered if (names := part.features(cells)[0]) and "lemma" not in names)
            place = next(place for place in part.places if cells[place])
            raise self._sheet.fault(place, "this component has no lemma", "Give it one, as in component1.lemma.")
        listing = self._node("ListOfComponents", self._list, cells, components)
        return listing if components or listing.names else None

    def _numbered_nodes(self, tag: str, cells: list[str]) -> list[Node]:
        return [node for part in self._numbered if (node := self._node(tag, part, cells)).names]

    def _node(self, tag: str, part: Part, cells: list[str], children: Sequence[Node] = ()) -> Node:
        return Node(tag, NO_ATTRIBUTES, *part.features(cells), children, self._sheet.line)


def joined_senses(senses: Sequence[Node]) -> list[Node]:
    """Rows that describe a sense alike give translations of one sense."""
    alike: dict[object, list[Node]] = {}
    for sense in senses:
        texts = tuple((text.tag, text.values) for text in sense.children if text.tag != "Equivalent")
        alike.setdefault((sense.names, sense.values, id(sense.attrs), texts), []).append(sense)
    return [
        last.with_children([*(node for sense in others for node in sense.find_all("Equivalent")), *last.children])
        for *others, last in alike.values()
    ]
