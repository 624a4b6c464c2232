"""Keeps the rows with the highest values. Only values of one language, domain and source are ranked together."""

import heapq
from collections.abc import Hashable, Iterable, Iterator
from functools import lru_cache

from panacea_lmf.editing.selecting.columns import ColumnReader
from panacea_lmf.editing.selecting.conditions import log_bad_value, number_in
from panacea_lmf.editing.selecting.rows import NOUNS, Path, Row
from panacea_lmf.lexicon.features import lemma_of, normal
from panacea_lmf.lexicon.lexicon import Lexicon
from panacea_lmf.lexicon.scope import Scope, domain_key, language_of
from panacea_lmf.lmf.node import Node
from panacea_lmf.wording import counted

_Place = tuple[int, Path, int]
"""The number of the entry, of the element in it, and of its feature group."""
_Rank = tuple[float, str, _Place]
"""Less is better: the negated value, then the lemma, so that the order of the entries decides no tie."""


@lru_cache(maxsize=4096)
def pools_of(scope: Scope) -> list[tuple[str, str]]:
    """A value that several sources state counts for each of them."""
    domain = domain_key(scope.domain)
    return [(domain, source) for source in dict.fromkeys(map(normal, scope.sources))] or [(domain, "")]


class Top:
    def __init__(self, count: int, column: ColumnReader, per_entry: bool, lexicon: Lexicon) -> None:
        self.column, self.per_entry = column, per_entry
        self._count, self._lexicon = count, lexicon
        self._pools: dict[Hashable, list[_Rank]] = {}
        self._bars: dict[Hashable, float] = {}
        self._winners: set[_Place] = set()
        self._ties = self._scopes = 0
        self.empty_rows = 0

    def enter(self, number: int, entry: Node, level: str, rows: Iterable[Row]) -> None:
        language = lemma = None
        for row, figure in self._figures(level, rows):
            if language is None or lemma is None:
                language, lemma = language_of(entry, row.context.language), normal(lemma_of(entry))
            for pool in pools_of(row.scope):
                key = level, language, pool
                if -figure <= self._bars.get(key, -figure):
                    ranks = self._pools.setdefault(key, [])
                    ranks.append((-figure, lemma, (number, row.path, row.group)))
                    if len(ranks) > 2 * self._count + 100:
                        ranks[:] = heapq.nsmallest(self._count + 1, ranks)
                        self._bars[key] = ranks[-1][0]

    def close(self) -> None:
        """Settles the ranking of all that has been entered."""
        self._winners = set()
        for ranks in self._pools.values():
            ranks.sort()
            self._winners.update([rank[2] for rank in ranks[: self._count]])
            self._ties += len(ranks) > self._count and ranks[self._count][0] == ranks[self._count - 1][0]
        self._scopes = len(self._pools)
        self._pools, self._bars = {}, {}

    def has(self, number: int, row: Row) -> bool:
        return (number, row.path, row.group) in self._winners

    def _figures(self, level: str, rows: Iterable[Row]) -> Iterator[tuple[Row, float]]:
        best: dict[tuple[Path, int], tuple[Row, float]] = {}  # a behaviour with several frames counts once
        for row in rows:
            cells = [cell for cell in self.column.cells[level](row) if cell.strip()]
            self.empty_rows += not cells
            for cell in cells:
                if (number := number_in(cell, self.column)) is None:
                    log_bad_value(self._lexicon, row.whole, self.column.name, cell)
                elif (row.path, row.group) not in best or number > best[row.path, row.group][1]:
                    best[row.path, row.group] = row, number
        return iter(best.values())

    def report(self) -> None:
        name, log = self.column.name, self._lexicon.log
        if self.per_entry:
            rows = counted(self._count, NOUNS[next(iter(self.column.cells))])
            log.note(f"--top kept up to {rows} for each entry; --per lexicon ranks them all together")
        elif self._scopes > 1:
            log.note(
                f"--top kept up to {self._count:,} in each of {self._scopes:,} scopes (language, domain and source)"
            )
        if self._ties:
            log.note(f"--top cut between equal values of {name} {counted(self._ties, 'time')}: by lemma, then by order")
        if self.empty_rows:
            log.note(f"--top removed {counted(self.empty_rows, 'row')} with no {name}")
