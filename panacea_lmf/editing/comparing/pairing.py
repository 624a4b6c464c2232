"""Pairs the rows that a sheet has for one entry with the rows that the lexicon has for it now."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import cached_property, partial
from typing import TypeAlias

from panacea_lmf.editing.comparing.cell_edits import Comparer, is_marked
from panacea_lmf.editing.comparing.edited_table import GivenRow
from panacea_lmf.editing.comparing.results import Ledger
from panacea_lmf.editing.comparing.routing import Routes
from panacea_lmf.formats.tables.columns import Column
from panacea_lmf.formats.tables.damage import EDITED
from panacea_lmf.formats.tables.facts import cells_by_column
from panacea_lmf.formats.tables.rows import Row, RowMaker
from panacea_lmf.formats.tables.sharing import (
    COMPONENT_WORD,
    ENTRY,
    FRAME_CELLS,
    SENSE,
    SYNSET_TEXTS,
    shared_parts,
    sharing_part,
)
from panacea_lmf.formats.tables.specs import TABLES, Identity
from panacea_lmf.formats.tables.tracking.exported_cells import ExportedRow
from panacea_lmf.formats.tables.tracking.row_keys import place_mark
from panacea_lmf.wording import quoted

_Candidates: TypeAlias = Callable[[GivenRow], Sequence[int]]


class Pairing:
    def __init__(
        self, entry: int, rows: Sequence[Row], routes: Routes, comparer: Comparer, maker: RowMaker, ledger: Ledger
    ) -> None:
        self.pairs: dict[int, GivenRow] = {}
        """By the number of the row in the entry."""
        self.uncertain: set[GivenRow] = set()
        """The rows that have changed so much in the lexicon that they are paired by their place or their frame."""
        self._entry, self._rows, self._routes, self._comparer, self._ledger = entry, rows, routes, comparer, ledger
        self._maker = maker

    @cached_property
    def contents(self) -> list[str]:
        keys = self._routes.keys
        return keys.contents(self._rows, map(keys.cell_marks, self._rows))

    @cached_property
    def _numbers_by_anchor(self) -> dict[str, list[int]]:
        keys, found = self._routes.keys, defaultdict(list)
        for number, row in enumerate(self._rows):
            for anchor in keys.anchors(row, keys.cell_marks(row)):
                found[anchor].append(number)
        return found

    @cached_property
    def _numbers_by_mark(self) -> dict[str, list[int]]:
        places = {place_mark(number, len(self._rows)): [number] for number in range(len(self._rows))}
        return places | {content: [number] for number, content in enumerate(self.contents)}

    def free_numbers(self) -> list[int]:
        return [number for number in range(len(self._rows)) if number not in self.pairs]

    def _pair(self, given: GivenRow, number: int) -> None:
        self.pairs[number], given.partner = given, (self._entry, number)

    def _pair_where(
        self, givens: Sequence[GivenRow], candidates: _Candidates, fits: Callable[[GivenRow, int], bool] | None = None
    ) -> None:
        """Pair each row with the first of its candidates that is free and that fits."""
        for given in givens:
            for number in () if given.partner else candidates(given):
                if number not in self.pairs and (fits is None or fits(given, number)):
                    self._pair(given, number)
                    break

    def pair_unchanged(self, givens: Sequence[GivenRow]) -> None:
        total = len(self._rows)
        unchanged = {(content, place_mark(number, total)): number for number, content in enumerate(self.contents)}
        for given in givens:
            if given.key and (number := unchanged.pop((given.key.content, given.key.place), None)) is not None:
                self._pair(given, number)

    def pair_by_keys(self, givens: Sequence[GivenRow]) -> None:
        """Try the surest signs first. A row that already has the editor's cells comes before one that has the old."""
        if givens := [given for given in givens if not given.partner]:
            self._pair_where(givens, self._in_its_place, self.has_edits)
            self._pair_where(
                [given for given in givens if given.key and given.key.anchor == given.key.sense], self._with_anchor
            )
            self._pair_where(givens, self._with_content, self.has_edits)
            self._pair_where([given for given in givens if self._routes.edit_count(given)], self._any, self.has_edits)
            self._pair_where(givens, self._with_anchor)
            self._pair_where(givens, self._with_content)

    def pair_changed_rows(self, givens: Sequence[GivenRow]) -> None:
        """Find what has become of the remaining rows, so that a conflict can name the values of both sides."""
        remaining = [given for given in givens if not given.partner and given not in self._routes.destinations]
        self._pair_where(remaining, self._in_its_place, self._has_changed)
        edited = [given for given in remaining if self._routes.edit_count(given) or is_marked(given, self._ledger)]
        self._pair_where(edited, self._any, self._is_changed_version)
        self.uncertain.update(remaining)

    def _any(self, given: GivenRow) -> Sequence[int]:
        return range(len(self._rows))

    def _in_its_place(self, given: GivenRow) -> Sequence[int]:
        return self._numbers_by_mark.get(given.key.place, ()) if given.key else ()

    def _with_content(self, given: GivenRow) -> Sequence[int]:
        return self._numbers_by_mark.get(given.key.content, ()) if given.key else ()

    def _with_anchor(self, given: GivenRow) -> Sequence[int]:
        numbers = self._numbers_by_anchor.get(given.key.anchor, ()) if given.key else ()
        return numbers if len(numbers) == 1 else ()

    def _has_changed(self, given: GivenRow, number: int) -> bool:
        """Return whether a row has other cells than were exported. If not, it is another element, which looks alike."""
        assert given.key
        exported, row = ExportedRow(given.key, self._routes.keys), self._rows[number]
        values = dict.fromkeys(self._comparer.cells_in(given), "") | cells_by_column(row, given.sheet.table)
        return any(column.scope and exported.is_changed_in_lexicon(column, values[column], row) for column in values)

    def _is_changed_version(self, given: GivenRow, number: int) -> bool:
        identity = TABLES[given.sheet.table].identities[0]
        is_about_same = not any(map(identity.includes, self._edited_columns(given, number)))
        return is_about_same and self._has_changed(given, number)

    def _edited_columns(self, given: GivenRow, number: int) -> list[Column]:
        return [
            found.column for found in self._comparer.differences(given, self._rows[number]) if found.verdict == EDITED
        ]

    def has_edits(self, given: GivenRow, number: int, is_new: bool = False) -> bool:
        """Return whether a row of the lexicon already says what the given row says, apart from shared cells."""
        row, table = self._rows[number], given.sheet.table
        ignored = (ENTRY, *(part for part in shared_parts(row, self._maker) if part in SYNSET_TEXTS))
        for found in self._comparer.unresolved(given, row):
            part = sharing_part(found.column, table)
            # A new row need not state what it inherits, nor the arguments of a frame that it names by its label.
            is_derived = part in (FRAME_CELLS, COMPONENT_WORD, SENSE) or found.column.name in ("domain", "entryType")
            if is_new and not found.text and (is_derived or part in ignored or (table == "translations" and part)):
                continue
            if found.verdict == EDITED and (part not in ignored or (is_new and found.column.scope)):
                return False
        return not is_marked(given, self._ledger)

    def is_applied(self, given: GivenRow, number: int) -> bool:
        """Return whether a row of the lexicon has all that the editor changed, even in the shared cells."""
        remaining = {
            found.column for found in self._comparer.unresolved(given, self._rows[number]) if found.verdict == EDITED
        }
        if given.key:
            remaining &= ExportedRow(given.key, self._routes.keys).changed_in_table(self._comparer.cells_in(given))
        return not remaining and self.has_edits(given, number)

    def pair_by_cells(self, givens: Sequence[GivenRow], has_keys: bool) -> None:
        """Pair the rows that have no key. Where the sheet has keys, such a row is new, unless it was applied before."""
        alike: dict[tuple[object, ...], list[int]] = {}
        for number in self.free_numbers():
            alike.setdefault(self._comparer.cells_of(self._rows[number]), []).append(number)
        for given in givens:
            if not given.partner and (same := alike.get(tuple(self._comparer.cells_in(given).values()))):
                self._pair(given, same.pop(0))
        self._pair_where(givens, self._any, lambda given, number: not self._edited_columns(given, number))
        if has_keys:
            self._pair_where(givens, self._any, partial(self.has_edits, is_new=True))
            self.uncertain.update(givens)
            return
        remaining = [given for given in givens if not given.partner and given not in self._routes.doubtful]
        edited = {
            (given, free): self._edited_columns(given, free) for given in remaining for free in self.free_numbers()
        }
        for identity in (*TABLES[givens[0].sheet.table].identities, Identity(all_but="domain")):
            self._pair_nearest(
                {
                    (given, number): len(columns)
                    for (given, number), columns in edited.items()
                    if not any(map(identity.includes, columns)) and _is_told_apart(self._rows[number], columns)
                }
            )

    def _pair_nearest(self, distances: dict[tuple[GivenRow, int], int]) -> None:
        while free := {
            pair: far for pair, far in distances.items() if not pair[0].partner and pair[1] not in self.pairs
        }:
            least = min(free.values())
            nearest = [pair for pair, far in free.items() if far == least]
            sure = [
                pair for pair in nearest if sum(pair[0] is other[0] or pair[1] == other[1] for other in nearest) == 1
            ]
            for given, number in sure or nearest[:1]:
                self._pair(given, number)
                if not sure:
                    cause = f"it is not clear which row of {quoted(given.text('lemma'))} this was"
                    self._ledger.fault(given, None, cause, "Export the table with --keys, and edit that.")


def _is_told_apart(row: Row, edited: Sequence[Column]) -> bool:
    """A frame with no label is known by its arguments alone."""
    return "scf-type" in row[0] or len(row[2]) < 2 or all(column.scope != "arg" for column in edited)
