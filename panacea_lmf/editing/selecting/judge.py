"""Decides what stays of an entry."""

from collections import Counter
from collections.abc import Collection, Sequence
from typing import NamedTuple

from panacea_lmf.editing.selecting.columns import ColumnReader
from panacea_lmf.editing.selecting.conditions import Condition
from panacea_lmf.editing.selecting.cut import Cuts
from panacea_lmf.editing.selecting.rows import BEHAVIOUR, ENTRY, FORM, SENSE, Path, Row, RowFinder
from panacea_lmf.editing.selecting.top import Top
from panacea_lmf.lexicon.identity import headword_of
from panacea_lmf.lexicon.kinds import is_classes_entry, is_multiword, is_subcat_entry
from panacea_lmf.lexicon.lexicon import Item, Lexicon
from panacea_lmf.lexicon.roles import MARKS, has_measures
from panacea_lmf.lexicon.scope import Context, own_domains
from panacea_lmf.lmf.node import Node


class Verdict(NamedTuple):
    stays: bool
    """On its own account. An entry that does not may still be needed as a component."""
    cuts: Cuts


class Judge:
    def __init__(
        self,
        lexicon: Lexicon,
        conditions: Sequence[Condition],
        top: Top | None,
        lemmas: Collection[str] | None,
        without_lemmas: Collection[str],
    ) -> None:
        self.found_lemmas: set[str] = set()
        self.unjudged: Counter[str] = Counter()
        """For each column, the entries that are of another kind than it speaks of."""
        self._lexicon, self._conditions, self._top = lexicon, conditions, top
        self._lemmas, self._without = lemmas, without_lemmas
        self._columns = [condition.column for condition in conditions] + ([top.column] if top else [])
        self.finder = RowFinder(lexicon, {level for column in self._columns for level in column.split})
        self.keeps_everything = not self._columns and lemmas is None and not without_lemmas
        # A word that is only a component is removed with its multiwords, unless the user has named it.
        asked = [one.column for one in conditions if not one.is_negated] + ([top.column] if top else [])
        self._asks_for_words = lemmas is not None or any(
            ENTRY in column.cells and not column.is_of_multiwords and column.name not in MARKS for column in asked
        )

    def rank(self) -> None:
        """A pass of its own, which ranks for `--top` all that passes the conditions."""
        assert self._top
        for number, _, context, entry in self._lexicon.entries():
            if self._is_listed(entry, context) and self._has_own_right(entry):
                _, passed, judged = self._sift(entry, context)
                if all(any(passed[level] for level in levels) for levels in judged):
                    for level in self._levels(self._top.column, entry, context):
                        rows = passed[level] if level in passed else self.finder.rows(entry, context, level)
                        self._top.enter(number, entry, level, rows)
        self._top.close()
        self.unjudged.clear()  # the next pass counts them again
        for condition in self._conditions:
            condition.empty_rows = 0

    def verdict(self, item: Item) -> Verdict:
        number, _, context, entry = item
        is_wanted = self._is_listed(entry, context) and self._has_own_right(entry)
        if not is_wanted and entry.id not in self._lexicon.component_targets:
            return Verdict(False, {})
        found, passed, judged = self._sift(entry, context)
        if (top := self._top) and (levels := self._levels(top.column, entry, context)):
            judged.append(levels)
            for level in levels:
                if level not in found:
                    found[level] = passed[level] = self.finder.rows(entry, context, level)
                if top.per_entry:
                    top.enter(number, entry, level, passed[level])
                    top.close()
                passed[level] = [row for row in passed[level] if top.has(number, row)]
        cuts: Cuts = {}
        for level in (SENSE, BEHAVIOUR, FORM, ENTRY):
            if level in found:
                if level == BEHAVIOUR and cuts:
                    passed[level] = _with_a_sense_left(passed[level], found.get(SENSE, ()), cuts)
                if len(passed[level]) < len(found[level]):
                    self._note_cuts(found[level], passed[level], cuts)
        for levels in judged:
            is_wanted = is_wanted and any(passed[level] for level in levels)
        if cuts.get(()) == []:
            self._keep_values_of_component(found[ENTRY], cuts)
        return Verdict(is_wanted, cuts)

    def _keep_values_of_component(self, rows: list[Row], cuts: Cuts) -> None:
        """An entry that is kept only as a component loses only the values that name another domain or source."""
        marks = {column.name for column in self._columns}
        unmarked = [
            row
            for row in rows
            if not ("domain" in marks and row.scope.domain) and not ("source" in marks and row.scope.sources)
        ]
        self._note_cuts(rows, unmarked, cuts)

    def _sift(
        self, entry: Node, context: Context
    ) -> tuple[dict[str, list[Row]], dict[str, list[Row]], list[list[str]]]:
        """The rows of each level, those that pass, and for each condition the levels of which one must keep a row."""
        found: dict[str, list[Row]] = {}
        passed: dict[str, list[Row]] = {}
        judged = []
        for condition in self._conditions:
            levels = self._levels(condition.column, entry, context)
            for level in levels:
                if level not in found:
                    found[level] = passed[level] = self.finder.rows(entry, context, level)
                passed[level] = [row for row in passed[level] if condition.passes(row, level)]
            if not levels:
                self.unjudged[condition.wanted.header] += self._has_own_right(entry)
            elif any(found[level] for level in levels) or not condition.passes(_blank(context), levels[0]):
                judged.append(levels)
        return found, passed, judged

    def _levels(self, column: ColumnReader, entry: Node, context: Context) -> list[str]:
        """Return the levels at which the column has a value for this entry."""
        if column.name in MARKS and len(column.cells) > 1:
            tags = {child.tag for child in entry.children}
            levels: list[str] = [level for level in (BEHAVIOUR, SENSE) if level in tags]
            has_own = has_measures(entry) or own_domains(entry, context.domain) or "source" in entry.names
            return [*levels, ENTRY] if has_own or not levels else levels
        return [level for level in column.cells if self._speaks_of(column, level, entry, context)]

    def _speaks_of(self, column: ColumnReader, level: str, entry: Node, context: Context) -> bool:
        if level == BEHAVIOUR:
            return is_subcat_entry(entry)
        if level == ENTRY:
            if not column.is_of_multiwords or is_multiword(entry):
                return True
            return len(column.cells) == 1 and bool(
                column.cells[ENTRY](Row(entry, entry, (), context.domain, 0, None, context))
            )
        if column.is_class:
            return is_classes_entry(entry, (column.name, *self._lexicon.classes), context.language)
        return entry.find(level) is not None or not (entry.find(BEHAVIOUR) or is_multiword(entry))

    def _is_listed(self, entry: Node, context: Context) -> bool:
        if self._lemmas is None and not self._without:
            return True
        spellings = headword_of(entry, context.language).spellings
        wanted = [one for one in spellings if one in (self._lemmas or ())]
        unwanted = [one for one in spellings if one in self._without]
        self.found_lemmas.update(wanted, unwanted)
        return not unwanted and (self._lemmas is None or bool(wanted))

    def _has_own_right(self, entry: Node) -> bool:
        return self._asks_for_words or not self._lexicon.is_only_a_component(entry)

    def _note_cuts(self, found: list[Row], passed: list[Row], cuts: Cuts) -> None:
        totals: dict[Path, int] = {}
        for row in found:
            totals[row.path] = totals.get(row.path, 0) + 1
            cuts[row.path] = []
        for row in passed:
            cuts[row.path].append((row.group, self.finder.parts_of(row.whole).index(row.part) if row.part else None))
        for path, total in totals.items():
            if len(cuts[path]) == total:
                del cuts[path]
        for row in passed:  # a sense that holds one that stays must stay too
            for length in range(1, len(row.path)):
                if cuts.get(row.path[:length]) == []:
                    del cuts[row.path[:length]]


def _blank(context: Context) -> Row:
    """The row of an entry that has nothing at a level, in which every cell is empty."""
    nothing = Node("")
    return Row(nothing, nothing, (), context.domain, 0, None, context)


def _with_a_sense_left(behaviours: list[Row], senses: Sequence[Row], cuts: Cuts) -> list[Row]:
    gone = {row.whole.id for row in senses if cuts.get(row.path) == []}
    return [row for row in behaviours if not (named := row.whole.attrs.get("senses", "").split()) or set(named) - gone]
