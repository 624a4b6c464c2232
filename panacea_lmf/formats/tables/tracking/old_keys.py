"""Reads the keys of version 1, which hold only a digest of their row."""

from collections.abc import Collection, Iterator, Mapping
from typing import NamedTuple

from panacea_lmf.files.spreadsheet import Cell
from panacea_lmf.formats.tables.gathering import language_cells
from panacea_lmf.formats.tables.keys import HOMOGRAPH_NUMBER, DigestKeys, Homographs, without_number
from panacea_lmf.formats.tables.rows import RowMaker
from panacea_lmf.formats.tables.sheet_reader import cell_text
from panacea_lmf.formats.tables.specs import TABLES
from panacea_lmf.formats.tables.texts import held_texts
from panacea_lmf.formats.tables.tracking.entry_marks import EntryMarks
from panacea_lmf.formats.tables.tracking.marks import written_checksum
from panacea_lmf.formats.tables.tracking.row_keys import CHECKSUM_PLACEHOLDER, RowKey, RowKeys, parse_key
from panacea_lmf.lexicon.lexicon import Lexicon
from panacea_lmf.lmf.attached import ORIGINAL_TEXT, attached_in
from panacea_lmf.lmf.node import Node, Pair

_MOST_DECIMALS = 8


class _Found(NamedTuple):
    key: RowKey | None
    homograph: int
    headword: tuple[str, str, str]


class OldKeys:
    """A key that still fits a row says what the row held, so it can be replaced by a key of version 2."""

    def __init__(self, table: str, wanted: Collection[str], lexicon: Lexicon, marks: Mapping[int, EntryMarks]) -> None:
        self._digests = DigestKeys(table)
        self._homographs = Homographs()
        self._layouts: dict[frozenset[str], set[tuple[str, ...]]] = {}
        self._found: dict[str, _Found] = {}
        maker = RowMaker(lexicon)
        maker.synsets = {synset.id: _texts_shown_in_version_1(synset, lexicon) for synset in lexicon.synsets()}
        keys, language_cell = RowKeys(table, maker, lexicon.classes), language_cells(lexicon)
        for number, _, context, entry in lexicon.entries():
            if not (rows := list(TABLES[table].rows(maker, entry, context))):
                continue
            language = language_cell(entry, context)
            headword = rows[0][1][0], rows[0][1][1], language
            homograph = self._homographs.count(*headword)
            for row, new_key in zip(rows, keys.keys(rows, marks[number], homograph, language), strict=True):
                self._layouts.setdefault(frozenset(row[0][3:]), set()).add(row[0])
                if (old_key := self._digests.next(row[0], row[1], language)) in wanted:
                    key = parse_key(new_key.replace(CHECKSUM_PLACEHOLDER, written_checksum(0)))
                    self._found[old_key] = _Found(key, homograph, headword)
        # Equal rows are numbered. Once one of them has changed, the numbers fit other rows than before.
        self._renumbered = {without_number(key) for key in wanted if key not in self._found}

    def upgraded(self, key: str, id_cell: str, is_only_homograph_in_table: bool) -> RowKey | None:
        """Return the key of version 2, or None if the row has changed or the key may now fit another row."""
        found = self._found.get(key)
        if found is None or without_number(key) in self._renumbered:
            return None
        if is_only_homograph_in_table and HOMOGRAPH_NUMBER.fullmatch(id_cell):
            is_same = id_cell == f"#{found.homograph}" and self._homographs.is_repeated(*found.headword)
            return found.key if is_same else None
        return found.key

    def is_unedited(self, key: str, cells: Mapping[str, Cell]) -> bool:
        """Return whether the cells of a row still give its key. `cells` has the columns that hold data."""
        filled = [name for name, cell in cells.items() if cell != "" and name != "languageID"]
        names = [name for name in filled if name not in ("lemma", "partOfSpeech", "id")]
        layouts = {("lemma", "partOfSpeech", "id", *names), *self._layouts.get(frozenset(names), ())}
        for texts in _spellings(cells):
            if HOMOGRAPH_NUMBER.fullmatch(texts.get("id", "")):
                texts["id"] = ""
            for layout in layouts:
                values = [texts.get(name, "") for name in layout]
                if self._digests.first(layout, values, texts.get("languageID", "")) == without_number(key):
                    return True
        return False


def _texts_shown_in_version_1(synset: Node, lexicon: Lexicon) -> list[Pair]:
    """Return the texts that tables of version 1 showed.

    Of the examples that have details, they showed only the first.
    """
    shown = [pair for pair in synset.pairs() if pair[0] in ("definition", "example")]
    if lexicon.document.dialect:
        examples = [group for group in attached_in(synset.names) if group.family == "example"]
        hidden = [group for group in examples if group.details.keys() - {ORIGINAL_TEXT}][1:]
        shown = [pair for pair in shown if pair[0] == "definition"]
        shown += [
            ("example", synset.values[one.text]) for one in examples if one.text is not None and one not in hidden
        ]
    return [*shown, *zip(*held_texts(synset), strict=True)]


def _spellings(cells: Mapping[str, Cell]) -> Iterator[dict[str, str]]:
    """A workbook does not keep the spelling of a number, so try it with each usual number of decimals."""
    plain = {name: cell_text(cell) for name, cell in cells.items()}
    numbers = {name: cell for name, cell in cells.items() if isinstance(cell, float)}
    fractions = {name: number for name, number in numbers.items() if not number.is_integer()}
    measures = {name: number for name, number in numbers.items() if not name.endswith((".position", ".rank"))}
    yield plain
    for chosen in filter(None, (fractions, measures)):
        yield plain | {name: repr(number) for name, number in chosen.items()}
        for decimals in range(1, _MOST_DECIMALS + 1):
            yield plain | {name: f"{number:.{decimals}f}" for name, number in chosen.items()}
