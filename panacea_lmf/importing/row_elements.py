"""Which columns of a table make which element, and the element that a row adds to its entry."""

from collections.abc import Collection, Sequence
from itertools import compress
from sys import intern
from typing import TypeAlias

from panacea_lmf.importing.columns import KEY_COLUMNS, ROW_SCOPES, Column
from panacea_lmf.importing.sheet import Sheet
from panacea_lmf.lmf.node import NO_ATTRIBUTES, Node
from panacea_lmf.meaning.roles import MARKS
from panacea_lmf.meaning.vocabulary import FREQUENCIES

_SCOPES = {
    "subcat": ("entry", "lemma", "behaviour", "frame", "arg"),
    "multiword": ("entry", "lemma", "list", "component"),
    "classes": ("entry", "lemma", "sense"),
}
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
    def __init__(self, sheet: Sheet, table: str) -> None:
        self.columns = _scoped_columns(sheet, table)
        self.frames: dict[tuple[str, ...], tuple[dict[str, str], Node]] = {}
        """Each distinct frame, after the attributes that its behaviours share. Those get its id once it has one."""
        self.make = {"subcat": self._behaviour, "multiword": self._components, "classes": self._sense}[table]
        self._sheet = sheet
        self._own = self.part("list" if table == "multiword" else ROW_SCOPES[table])
        self._frame = self.part("frame")
        numbers = sorted({column[:2] for column, _ in self.columns if column.number})
        self._numbered = [self.part(*scope) for scope in numbers]
        self._frame_places = [place for part in (self._frame, *self._numbered) for place in part.places]

    def part(self, scope: str, number: int = 0) -> Part:
        return Part([pair for pair in self.columns if pair[0][:2] == (scope, number)])

    def _sense(self, cells: list[str]) -> Node | None:
        sense = self._node("Sense", self._own, cells)
        return sense if sense.names else None

    def _behaviour(self, cells: list[str]) -> Node | None:
        key = tuple([cells[place] for place in self._frame_places])
        if not any(key):
            behaviour = self._node("SyntacticBehaviour", self._own, cells)
            return behaviour if behaviour.names else None
        if key not in self.frames:
            arguments = self._numbered_nodes("SyntacticArgument", cells)
            self.frames[key] = {}, self._node("SubcategorizationFrame", self._frame, cells, arguments)
        return Node("SyntacticBehaviour", self.frames[key][0], *self._own.features(cells), (), self._sheet.line)

    def _components(self, cells: list[str]) -> Node | None:
        components = self._numbered_nodes("Component", cells)
        if any("lemma" not in component.names for component in components):
            part = next(part for part in self._numbered if (names := part.features(cells)[0]) and "lemma" not in names)
            place = next(place for place in part.places if cells[place])
            raise self._sheet.fault(place, "this component has no lemma", "Give it one, as in component1.lemma.")
        listing = self._node("ListOfComponents", self._own, cells, components)
        return listing if components or listing.names else None

    def _numbered_nodes(self, tag: str, cells: list[str]) -> list[Node]:
        return [node for part in self._numbered if (node := self._node(tag, part, cells)).names]

    def _node(self, tag: str, part: Part, cells: list[str], children: Sequence[Node] = ()) -> Node:
        return Node(tag, NO_ATTRIBUTES, *part.features(cells), children, self._sheet.line)


def _scoped_columns(sheet: Sheet, table: str) -> list[tuple[Column, int]]:
    """The columns that hold features, each with its scope spelt out and its place."""
    keys = [Column("", 0, name, 1) for name in KEY_COLUMNS]
    columns = []
    for column, place in sheet.columns.items():
        if column not in keys:
            bare = "frame" if (table, column.name) == ("subcat", "scf-type") else ROW_SCOPES[table]
            if (scope := column.scope or bare) not in _SCOPES[table]:
                raise sheet.fault(place, f"a {table} table has no such column", "Remove or rename it.")
            columns.append((column._replace(scope=scope), place))
    # Tables of format 1 hold runs side by side, as domain, domain#2 and so on. Each run must follow its marks.
    runs = {column[:2] for column, _ in columns if column.repeat > 1 and column.name in FREQUENCIES}
    return sorted(columns, key=lambda pair: (pair[0].repeat, pair[0][:2] in runs and pair[0].name not in MARKS))
