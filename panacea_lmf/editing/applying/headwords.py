"""Looks at the corrected headwords together, for what no single row shows."""

from collections import Counter
from typing import NamedTuple, TypeAlias

from panacea_lmf.editing.comparing.edited_lexicon import EditedLexicon
from panacea_lmf.editing.comparing.edited_table import GivenRow
from panacea_lmf.editing.comparing.results import Ledger
from panacea_lmf.lexicon.features import lemma_of, part_of_speech_of
from panacea_lmf.lexicon.kinds import word_key
from panacea_lmf.lexicon.lexicon import Item
from panacea_lmf.lexicon.scope import language_of
from panacea_lmf.lmf.node import Node
from panacea_lmf.wording import counted, listed, quoted

_Word: TypeAlias = tuple[str, str]
_FEWEST_DISPLACED = 3  # two may have been swapped on purpose


class _Correction(NamedTuple):
    old: _Word
    new: _Word
    language: str
    row: GivenRow


def word_of(entry: Node) -> _Word:
    return word_key(lemma_of(entry), part_of_speech_of(entry))


class Headwords:
    def __init__(self, lexicon: EditedLexicon, ledger: Ledger) -> None:
        self._lexicon = lexicon
        self._ledger = ledger
        self._corrections: dict[int, _Correction] = {}
        self._removed: set[int] = set()

    def record(self, item: Item, new: Node | None, row: GivenRow | None) -> None:
        """`new` is None for an entry that is removed."""
        index, lexicon_number, _, old = item
        if new is None:
            self._removed.add(index)
        elif row and (before := word_of(self._lexicon.seen(old))) != (after := word_of(self._lexicon.seen(new))):
            self._corrections[index] = _Correction(before, after, self._language(new, lexicon_number), row)

    def finish(self) -> None:
        if self._corrections:
            self._refuse_displaced()
            self._note_doubles()

    def _refuse_displaced(self) -> None:
        """Sorting only some columns gives each entry the row of another."""
        moved = [one for one in self._corrections.values() if one.old[0] != one.new[0]]
        left = {one.old for one in moved}
        displaced = [one for one in moved if one.new in left]
        remedy = "It seems that only some columns were sorted. Undo that, and sort them all, with id and key."
        for one in displaced if len(displaced) >= _FEWEST_DISPLACED else ():
            cause = f"{quoted(one.new[0])} is in the row of {quoted(one.old[0])}"
            self._ledger.fault(one.row, one.row.sheet.places["lemma"], cause, remedy)

    def _note_doubles(self) -> None:
        counts = Counter((one.new, one.language) for one in self._corrections.values())
        for index, lexicon_number, _, entry in self._lexicon.written.entries():
            if index not in self._corrections and index not in self._removed:
                counts[word_of(self._lexicon.seen(entry)), self._language(entry, lexicon_number)] += 1
        words = dict.fromkeys((one.new, one.language) for one in self._corrections.values())
        if doubles := [quoted(word[0]) for word, language in words if counts[word, language] > 1]:
            self._ledger.log.note(
                f"another entry has {listed(doubles, most=5)} too ({counted(len(doubles), 'corrected headword')}), "
                "and they are kept apart as homographs; to join them, move the rows of one entry to the other"
            )

    def _language(self, entry: Node, lexicon_number: int) -> str:
        return language_of(self._lexicon.seen(entry), self._lexicon.contexts[lexicon_number].language)
