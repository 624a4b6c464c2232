"""Finds the entry that a row with no key is about: by its id, or else by its headword."""

import re
from collections.abc import Sequence
from typing import Final, NamedTuple

from panacea_lmf.editing.comparing.edited_lexicon import EditedLexicon
from panacea_lmf.editing.comparing.edited_table import GivenRow, GivenSheet
from panacea_lmf.editing.comparing.results import Ledger
from panacea_lmf.formats.tables.damage import EDITED, is_error, verdict_on
from panacea_lmf.formats.tables.keys import KEY
from panacea_lmf.formats.tables.specs import TABLES
from panacea_lmf.lexicon.features import lemma_of, normal, part_of_speech_of, word_class
from panacea_lmf.lexicon.languages import tags_in
from panacea_lmf.lexicon.scope import language_of
from panacea_lmf.wording import quoted

MOVE_SIGN: Final = ">"
"""In the `id` column: move the sense to the entry that the other cells name. `>2` names the second homograph."""
_NUMBERED = re.compile(r"[#>]([1-9][0-9]{0,8})")
_FRAGILE = re.compile(r".*\d|[=+\-@]|(?:true|false)\Z", re.I | re.S)


class Word(NamedTuple):
    """An entry, as a table names it."""

    event: int
    id: str
    lemma: str
    tag: str
    language: str
    has_rows: bool


def id_in(row: GivenRow) -> str:
    """Return the id that a row gives. The number of a homograph is no id, and neither is the sign for a move."""
    cell = row.text("id")
    return "" if cell == MOVE_SIGN or _NUMBERED.fullmatch(cell) else cell


def languages_in(cell: str) -> str:
    return " ".join(tags_in(cell))


class EntryFinder:
    def __init__(self, lexicon: EditedLexicon, table: str) -> None:
        self._by_id: dict[str, list[Word]] = {}
        self._by_lemma: dict[str, list[Word]] = {}
        self._fragile: list[Word] = []
        for number, _, context, entry in lexicon.mapped.entries():
            has_rows = any(TABLES[table].rows(lexicon.rows, entry, context))
            headword = lemma_of(entry), part_of_speech_of(entry) or ""
            word = Word(number, entry.id, *headword, language_of(entry, context.language), has_rows)
            self._by_id.setdefault(word.id, []).append(word)
            self._by_lemma.setdefault(normal(word.lemma), []).append(word)
            if _FRAGILE.match(word.lemma):
                self._fragile.append(word)

    def with_lemma(self, row: GivenRow) -> Sequence[Word]:
        return self._by_lemma.get(normal(row.text("lemma")), [])

    def find(self, row: GivenRow) -> Sequence[Word]:
        """Several, where the row does not tell homographs apart."""
        if own_id := id_in(row):
            words = self._by_id.get(own_id, [])
            return [word for word in words if _has_lemma(word, row)] or words
        words = list(self.with_lemma(row))
        cell = row.cells[row.sheet.places["lemma"]]
        if not words and (_FRAGILE.match(row.text("lemma")) or is_error(cell) or row.text("lemma").isupper()):
            words = [word for word in self._fragile if _has_lemma(word, row)]
        if language := languages_in(row.text("languageID")):
            words = [word for word in words if word.language == language]
        tag = row.text("partOfSpeech")
        alike = [word for word in words if word_class(word.tag) == word_class(tag)]
        words = [word for word in alike if word.tag == tag] or alike or ([] if tag else words)
        words = [word for word in words if word.has_rows] or words
        if numbered := _NUMBERED.fullmatch(row.text("id")):
            return words[int(numbered[1]) - 1 :][:1]
        has_empty_id = "id" in row.sheet.places and not row.text("id")
        return [word for word in words if has_empty_id and not word.id] or words


def _has_lemma(word: Word, row: GivenRow) -> bool:
    cell = row.cells[row.sheet.places["lemma"]]
    is_trimmed = normal(word.lemma) == normal(row.text("lemma"))
    return is_trimmed or verdict_on(word.lemma, cell, False, row.sheet.origin) != EDITED


def check_same_lexicon(sheet: GivenSheet, found: Sequence[tuple[GivenRow, Sequence[Word]]], ledger: Ledger) -> bool:
    """Return whether a table without keys is from another lexicon, in which the same ids name other words."""
    if KEY in sheet.places:
        return False
    known = {words[0].event for row, words in found if words and _has_lemma(words[0], row)}
    others = {words[0].event: (row, words[0]) for row, words in found if words and words[0].event not in known}
    remedy = "Give the lexicon that the table came from, or export the table with --keys."
    if len(others) > len(known):
        for row, word in others.values():
            cause = f"{quoted(word.id)} is {quoted(word.lemma)} in the lexicon, not {quoted(row.text('lemma'))}"
            ledger.fault(row, sheet.places["id"], f"{cause}: the table seems to be from another lexicon", remedy)
        return True
    if found and not known and "id" in sheet.places and "languageID" in sheet.places:
        ledger.fault(found[0][0], None, "no row is about a word of this lexicon: the table is from another", remedy)
        return True
    return False
