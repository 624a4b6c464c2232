"""Version 2 of the keys of rows. A key says which element a row is, and what the row held when it was exported.

A key is the name of the table, `_v2`, and then the parts of a `RowKey`, each of a fixed length. The last part has a
mark for each cell that was filled.
"""

import re
from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from functools import cache, lru_cache, partial
from itertools import chain, compress
from operator import getitem
from typing import Final, NamedTuple

from panacea_lmf.files.delimited import Remembered
from panacea_lmf.formats.tables.cells import is_number_column
from panacea_lmf.formats.tables.columns import Column
from panacea_lmf.formats.tables.rows import Row, RowMaker
from panacea_lmf.formats.tables.sharing import ENTRY, SYNSET_TEXTS, shared_parts, sharing_part
from panacea_lmf.formats.tables.specs import TABLES, column_of
from panacea_lmf.formats.tables.tracking.entry_marks import EntryMarks, ranked_marks
from panacea_lmf.formats.tables.tracking.marks import MARK_LENGTH, NO_MARK, checksum_term, mark_of
from panacea_lmf.lexicon.features import number_of
from panacea_lmf.lexicon.roles import MARKS
from panacea_lmf.lmf.node import Node

CHECKSUM_PLACEHOLDER: Final = "\2"
"""The checksum is known only after the last row. XML cannot hold this character, so no value has it."""
ID_COLUMN: Final = Column("", 0, "id", 1)
LANGUAGE_COLUMN: Final = Column("", 0, "languageID", 1)
_COLUMN_LENGTH = 2  # a cell's mark begins with that of its column
_NO_FEATURE = "_"  # begins the marks of all that is not a feature; no digest has this character
_KEY = re.compile(r"[a-z]+_v2(\w{30})(\w{5})(\w{5})(\w{5})(\w{5})([0-9a-f]{8})((?:\w{5})*)", re.ASCII)


class RowKey(NamedTuple):
    entry: EntryMarks
    sense: str
    """The id of the row's sense, by which the sense is found after it has moved to another entry."""
    content: str
    """All the cells that are not the entry's. It also changes if another row with the same cells is removed."""
    anchor: str
    """What survives an edit: the ids of the row's elements, or else the cells that no other row shares."""
    place: str
    """Such as `2 of 3`, among the rows of the entry."""
    checksum: str
    cells: str

    @property
    def cell_marks(self) -> set[str]:
        return split_marks(self.cells)


def split_marks(text: str) -> set[str]:
    return {text[start : start + MARK_LENGTH] for start in range(0, len(text), MARK_LENGTH)}


def parse_key(key: str) -> RowKey | None:
    """Return None for a key of version 1, and for any other text."""
    found = _KEY.fullmatch(key)
    return found and RowKey(_entry_marks(found[1]), *found.groups()[1:])


_entry_marks = lru_cache(maxsize=256)(EntryMarks.parse)


def row_term(entry: EntryMarks, content: str) -> int:
    return checksum_term((entry.word if entry.id == NO_MARK else entry.id) + content)


@cache
def column_mark(column: Column) -> str:
    if column in (ID_COLUMN, LANGUAGE_COLUMN):
        return _NO_FEATURE + column.name[0]
    return mark_of(*map(str, column))[:_COLUMN_LENGTH]


def feature_marks(marks: Iterable[str]) -> frozenset[str]:
    """Return the marks of the filled cells that hold features."""
    return frozenset(mark for mark in marks if mark and not mark.startswith(_NO_FEATURE))


def columns_in(cell_marks: Iterable[str]) -> set[str]:
    return {mark[:_COLUMN_LENGTH] for mark in cell_marks}


@lru_cache(maxsize=4096)
def place_mark(number: int, total: int) -> str:
    return mark_of(f"{number + 1} of {total}")


def sense_mark(element: Node) -> str:
    return mark_of("sense", element.id) if element.tag == "Sense" and element.id else NO_MARK


def translations_mark(row: Row) -> str:
    """Return a mark for the translations of a sense. Its row does not show them, but deleting the row deletes them."""
    element = row[2][-1]
    equivalents = element.find_all("Equivalent") if element.tag == "Sense" else ()
    if not equivalents:
        return ""
    values = [value for node in equivalents for value in node.all_values()]
    return f"{_NO_FEATURE}t{mark_of(*values)[_COLUMN_LENGTH:]}"


@cache
def synset_text_mark(name: str) -> str:
    """Return the mark which says that the texts in this column were those of the synset."""
    return f"{_NO_FEATURE}s{mark_of(name)[_COLUMN_LENGTH:]}"


def cell_mark(column: Column, is_number: bool, value: str) -> str:
    if not value:
        return ""
    if is_number and (number := number_of(value)) is not None:
        value = f"{number + 0:.13g}"  # a spreadsheet does not keep the spelling of a number, nor all its digits
    return column_mark(column) + mark_of(value.replace("\r\n", "\n"))[_COLUMN_LENGTH:]


class _Layout(NamedTuple):
    """What is the same for all rows that have the same columns."""

    marks: list[Remembered]
    parts: list[str]
    is_not_of_entry: list[bool]
    is_scope: list[bool]


class RowKeys:
    """Makes the keys of one table."""

    def __init__(self, table: str, maker: RowMaker, classes: Collection[str]) -> None:
        self.checksum = 0
        self._spec, self._maker, self._classes = TABLES[table], maker, classes
        self._marks: dict[Column, Remembered] = {}
        self._layouts: dict[tuple[str, ...], _Layout] = {}

    def marks_in(self, column: Column) -> Remembered:
        """Return the mark of each value in a column. An empty cell has an empty mark."""
        if column not in self._marks:
            self._marks[column] = Remembered(partial(cell_mark, column, is_number_column(column, self._classes)))
        return self._marks[column]

    def cell_marks(self, row: Row) -> list[str]:
        return list(map(getitem, self._layout(row[0]).marks, row[1]))

    def keys(self, rows: Sequence[Row], entry: EntryMarks, homograph: int, language: str) -> list[str]:
        """Return the keys of all the rows of an entry, and add them to the checksum."""
        marks = list(map(self.cell_marks, rows))
        all_anchors = list(map(self.anchors, rows, marks))
        anchor_counts = Counter(chain.from_iterable(all_anchors))
        start = f"{self._spec.name}_v2{''.join(entry)}"
        keys = []
        for number, content in enumerate(self.contents(rows, marks)):
            row, place = rows[number], place_mark(number, len(rows))
            anchor = next((anchor for anchor in all_anchors[number] if anchor_counts[anchor] == 1), NO_MARK)
            cells = [*marks[number], self.marks_in(LANGUAGE_COLUMN)[language], translations_mark(row)]
            if not row[1][2]:
                cells.append(self.marks_in(ID_COLUMN)[f"#{homograph}"])
            cells += [synset_text_mark(part) for part in shared_parts(row, self._maker) if part in SYNSET_TEXTS]
            keys.append(f"{start}{sense_mark(row[2][0])}{content}{anchor}{place}{CHECKSUM_PLACEHOLDER}{''.join(cells)}")
            self.checksum += row_term(entry, content)
        return keys

    def contents(self, rows: Sequence[Row], cell_marks: Iterable[list[str]]) -> list[str]:
        """Return the `content` mark of each row of an entry."""
        contents = []
        for (names, _, nodes), marks in zip(rows, cell_marks, strict=True):
            if nodes[0].tag == "LexicalEntry":
                contents.append(mark_of(*sorted(marks[3:])))
            else:
                own = sorted(compress(marks, self._layout(names).is_not_of_entry))
                contents.append(mark_of(*[node.attrs.get("id", "") for node in nodes], *own))
        if len(set(contents)) == len(contents):
            return contents
        totals, ranked = Counter(contents), ranked_marks(contents, contents)
        return [ranked[number] if totals[content] > 1 else content for number, content in enumerate(contents)]

    def anchors(self, row: Row, marks: list[str]) -> list[str]:
        """Return the marks that can serve as the anchor of a row, the best first."""
        layout, nodes = self._layout(row[0]), row[2]
        scope = compress(marks, layout.is_scope)
        if nodes[0].tag == "LexicalEntry":
            return [mark_of("entry", *scope)]
        ids = [node.attrs.get("id", "") for node in nodes]
        if nodes[-1].tag == "Sense" and ids[0]:
            return [sense_mark(nodes[0]), mark_of("scope", *ids, *scope)]
        shared = (ENTRY, *shared_parts(row, self._maker))
        unshared = [mark for mark, part in zip(marks, layout.parts, strict=True) if part not in shared]
        by_cells = mark_of(*ids, *sorted(unshared))
        return [mark_of("scope", *ids, *scope), by_cells] if any(ids) and nodes[-1].tag != "Equivalent" else [by_cells]

    def _layout(self, names: tuple[str, ...]) -> _Layout:
        if names not in self._layouts:
            columns = [column_of(name, self._spec.name) for name in names]
            parts = [sharing_part(column, self._spec.name) for column in columns]
            self._layouts[names] = _Layout(
                [self.marks_in(column) for column in columns],
                parts,
                [part != ENTRY for part in parts],
                [column.name in MARKS and not column.number for column in columns],
            )
        return self._layouts[names]
