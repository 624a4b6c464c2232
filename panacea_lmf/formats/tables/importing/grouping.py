"""Groups the rows of a table into entries. The rows of one entry need not be next to each other."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from sys import intern

from panacea_lmf.errors import DataError
from panacea_lmf.files.delimited import Remembered
from panacea_lmf.formats.tables.cells import BadCellError, cell_checks
from panacea_lmf.formats.tables.columns import KEY_COLUMNS
from panacea_lmf.formats.tables.importing.row_elements import RowElements
from panacea_lmf.formats.tables.importing.tidying import data_rows
from panacea_lmf.formats.tables.sheet import Sheet
from panacea_lmf.formats.tables.specs import TableSpec
from panacea_lmf.lexicon.features import word_class
from panacea_lmf.lexicon.languages import tags_in
from panacea_lmf.lexicon.roles import MARKS, meant_name
from panacea_lmf.lmf.node import Node
from panacea_lmf.wording import quoted


@dataclass(slots=True)
class Entry:
    lemma: str
    part_of_speech: str
    id: str
    line: int
    language: str
    mark: str = ""
    """What tells it from its homographs: its id, or else its number and gender."""
    own_cells: tuple[tuple[str, ...], ...] = ()
    """For each scope, the cells of its own features, then those of its Lemma."""
    children: tuple[Node, ...] = ()
    lends_domain: bool = False
    """Whether its own domain is shown in the row of a child."""


class Grouping:
    def __init__(self, sheet: Sheet, spec: TableSpec, elements: RowElements, classes: Collection[str]) -> None:
        self.entries: list[Entry] = []
        self.languages: dict[str, str] = {}
        """The tag for each spelling in the table."""
        self.row_count = 0
        self.further_lines: dict[int, list[int]] = {}
        self._sheet, self._spec, self._elements = sheet, spec, elements
        self._keys = [sheet.place(name) for name in KEY_COLUMNS]
        self._implied_tag = sheet.lemma_kind if sheet.lemma_kind in ("verb", "noun") and self._keys[1] is None else ""
        self._own_places = elements.part("entry").places + elements.part("lemma").places
        self._marks = self._places(("entry", "component"), MARKS)
        self._own_marks = [index for index, place in enumerate(self._own_places) if place in self._marks]
        self._words = self._places(("component",), ("lemma",))
        self._numbers = self._places(("entry", "lemma"), ("homographNumber", "grammaticalGender"))
        self._latest: dict[tuple[str, str], dict[str, Entry]] = defaultdict(dict)
        self._homographs: dict[tuple[str, ...], Entry] = {}
        self._scopes: dict[int, tuple[str, ...]] = {}
        self._tags = Remembered(lambda cell: " ".join(tags_in(cell)))
        self._read(classes)
        self._latest, self._homographs, self._scopes = {}, {}, {}

    def _places(self, scopes: Collection[str], names: Collection[str]) -> list[int]:
        columns = self._elements.columns
        return [place for column, place in columns if column.scope in scopes and meant_name(column.name) in names]

    def _read(self, classes: Collection[str]) -> None:
        sheet = self._sheet
        checks = cell_checks(sheet, self._elements.columns, classes)
        for cells in data_rows(sheet):
            self.row_count += 1
            for place, check in checks:
                if cell := cells[place]:
                    try:
                        cells[place] = value = check[cell]
                    except BadCellError as fault:
                        sheet.log.error(sheet.fault(place, f"{quoted(cell)} {fault.cause}", fault.remedy))
                    else:
                        if not value:
                            sheet.remark(f"{quoted(cell)} among numbers is read as no value", sheet.line)
            try:
                self._add(cells)
            except DataError as fault:
                sheet.log.error(fault)

    def _add(self, cells: list[str]) -> None:
        sheet = self._sheet
        lemma, tag, own_id, spelt = ["" if place is None else cells[place] for place in self._keys]
        if not lemma:
            if not sheet.is_exported or not self._spec.is_general:  # general LMF allows an entry with no lemma
                raise sheet.fault(self._keys[0] or 0, "the lemma is empty", "Fill it in on every row.")
            sheet.remark("read as an entry with no lemma", sheet.line)
        elif "\n" in lemma:
            sheet.remark("a lemma in quotes spans several lines", sheet.line)
        if spelt and not self._tags[spelt]:  # a placeholder
            spelt = ""
        if spelt and spelt not in self.languages:
            self.languages[spelt] = self._tags[spelt]
        language = self._tags[spelt] if spelt else self._sole_language()
        mark = own_id or (self._numbers and "\0".join([cells[place] for place in self._numbers]).strip("\0")) or ""
        # A row with no mark joins the entry before it that has its lemma; another mark makes a homograph.
        # `s` may be a noun or an adjective satellite, so it is not joined with `n`.
        kind = tag if sheet.is_exported or tag == "s" else word_class(tag)
        known = self._latest[language, kind]
        entry = known.get(lemma)
        if entry and mark and entry.mark and entry.mark != mark:
            self._homographs[language, lemma, kind, entry.mark] = entry
            entry = self._homographs.get((language, lemma, kind, mark))
        if is_row := self._spec.has_a_row_for_each_entry:  # rows are one entry only if each is for another scope
            scope = "\0".join([cells[place] for place in self._marks])
            heads = [cells[place] for place in self._words if cells[place]]
            if entry and (scope in self._scopes[id(entry)] or heads != _lemmas_in(entry.children[:1])):
                entry = None
        if entry is None:
            entry = Entry(lemma, intern(tag or self._implied_tag or ""), "", sheet.line, language)
            self.entries.append(entry)
        elif tag and tag != entry.part_of_speech:
            sheet.assume(f"{quoted(tag)} and {quoted(entry.part_of_speech)} are taken to be one part of speech")
        known[lemma], entry.mark = entry, entry.mark or mark
        if own_id and not entry.id and not (own_id[0] == "#" and own_id[1:].isdigit()):  # `#2` only marks a homograph
            entry.id = own_id
        if is_row:
            self._scopes[id(entry)] = (*self._scopes.get(id(entry), ()), intern(scope))
        if self._own_places:
            self._join_own_cells(entry, cells, self._own_places, self._own_marks)
        child = self._spec.build(self._elements, cells)
        if entry.line != sheet.line and not child:
            self.further_lines.setdefault(entry.line, []).append(sheet.line)
        if child:
            entry.children += (child,)
            if self._own_marks and not entry.lends_domain:
                entry.lends_domain = any(cells[self._own_places[index]] for index in self._own_marks)
        elif self._spec.name == "subcat" and sheet.format == "table" and not any(cells[place] for place in self._marks):
            sheet.remark("the row has no frame and no frequency, so it makes no verb-frame pair", sheet.line)

    def _sole_language(self) -> str:
        """Return the language for a row that names none."""
        if not self.languages:
            return ""
        known = set(self.languages.values())
        if len(known) > 1:
            cause, remedy = "the language is empty, and the table has several", "Fill in languageID on every row."
            raise self._sheet.fault(self._keys[3] or 0, cause, remedy)
        return next(iter(known))

    def _join_own_cells(self, entry: Entry, cells: list[str], places: list[int], marks: list[int]) -> None:
        own = [intern(cells[place]) for place in places]
        others = entry.own_cells
        for earlier in others:
            if all(earlier[index] == own[index] for index in marks):
                others = tuple(other for other in others if other is not earlier)
                for index, known in enumerate(earlier):
                    if known and own[index] not in ("", known):
                        cause = f"{quoted(entry.lemma)} has {quoted(own[index])} here, and {quoted(known)} above"
                        remedy = "Make them agree, or give homographs different ids."
                        raise self._sheet.fault(places[index], cause, remedy)
                    own[index] = own[index] or known
        entry.own_cells = (*others, tuple(own))


def _lemmas_in(listings: Sequence[Node]) -> list[str | None]:
    return [component.get("lemma") for listing in listings for component in listing.children]
