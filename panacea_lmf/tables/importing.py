"""Makes a valid lexicon from a subcat, multiword or classes table."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from sys import intern

from panacea_lmf.errors import DataError
from panacea_lmf.files.delimited import Remembered
from panacea_lmf.files.output import Target
from panacea_lmf.lmf.node import NO_ATTRIBUTES, Node
from panacea_lmf.meaning.class_values import ClassCensus, value_kind
from panacea_lmf.records.assembler import Assembler
from panacea_lmf.records.features import Metadata
from panacea_lmf.tables.cells import cell_checks, with_decimal_point
from panacea_lmf.tables.columns import KEY_COLUMNS, Column
from panacea_lmf.tables.row_elements import Part, RowElements
from panacea_lmf.tables.sheet import Sheet
from panacea_lmf.wording import quoted


@dataclass(slots=True)
class _Entry:
    lemma: str
    part_of_speech: str
    id: str
    line: int
    own_cells: tuple[str, ...] = ()
    """Those of its own features, then those of its Lemma."""
    children: tuple[Node, ...] = ()


class TableImport:
    """Rows of one entry need not stand together, so all are read before anything is written."""

    def __init__(self, sheet: Sheet, table: str | None, classes: Collection[str]) -> None:
        self._sheet = sheet
        self._keys = [sheet.columns.get(Column("", 0, name, 1)) for name in KEY_COLUMNS]
        self.table = table or _table_of(sheet)
        self.row_count = 0
        self._elements = RowElements(sheet, self.table)
        self._classes = self._class_names(classes) if self.table == "classes" else []
        self._entries: list[_Entry] = []
        self._language = ""
        self._read()

    def write(self, target: Target, settings: Mapping[str, list[str]], as_json: bool) -> None:
        languages = {"languageID": self._language.split()} if self._language else {}
        metadata = Metadata().updated(languages).updated(settings)
        if not metadata.get("creationMode"):
            self._sheet.note("creationMode is taken to be automatic; change it with --set creationMode=manual")
        how = "Give what is needed with --set, as in --set languageID=it, or with --metadata."
        assembler = Assembler(metadata, self._sheet.name, how)
        # Ids from the table are claimed first, so that no made-up id takes their place.
        for entry in sorted(self._entries, key=lambda entry: not entry.id):
            if self.table == "multiword":
                entry.id = assembler.entry_id(entry.lemma, entry.part_of_speech, entry.id)
            else:
                entry.id = assembler.claim_id(entry.id, "LexicalEntry")
        for link, frame in self._elements.frames.values():
            link["subcategorizationFrames"] = assembler.claim_id(None, frame.tag)
            assembler.add(frame.with_attrs({"id": link["subcategorizationFrames"]}))
        own, form = self._elements.part("entry"), self._elements.part("lemma")
        self._entries.reverse()
        while self._entries:  # each gives its memory back as it goes
            assembler.add(self._entry_node(self._entries.pop(), own, form, assembler))
        assembler.finish(target, as_json)

    def _class_names(self, named: Collection[str]) -> list[str]:
        census, sense, pointed = ClassCensus(named), self._elements.part("sense"), Remembered(with_decimal_point)
        candidates = [(sense.places[index], tally) for index, tally in census.candidates(sense.names)]
        for cells in self._sheet:
            for place, tally in candidates:
                if cell := cells[place]:
                    tally[value_kind(pointed[cell])] += 1
        if not census.classes():
            cause = "the table has no frames, no components and no column of class scores or labels"
            remedy = "Only subcat, multiword and classes tables convert to LMF; --classes names columns of classes."
            raise DataError(cause, path=self._sheet.name, remedy=remedy)
        return census.classes()

    def _read(self) -> None:
        sheet = self._sheet
        checks = cell_checks(sheet, self._elements.columns, self._classes)
        own_places = self._elements.part("entry").places + self._elements.part("lemma").places
        make_child = self._elements.make
        latest: dict[str, dict[str, _Entry]] = defaultdict(dict)
        homographs: dict[tuple[str, str, str], _Entry] = {}
        for cells in sheet:
            self.row_count += 1
            for place, check in checks:
                if cells[place]:
                    cells[place] = check[cells[place]]
            lemma, tag, own_id, language = ["" if place is None else cells[place] for place in self._keys]
            if not lemma:
                raise sheet.fault(self._keys[0] or 0, "the lemma is empty", "Fill it in on every row.")
            if language and language != self._language:
                self._note_language(language)
            # A row with no id joins the entry before it that has its lemma; another id makes a homograph.
            entry = None if self.table == "multiword" else latest[tag].get(lemma)
            if entry and own_id and entry.id and entry.id != own_id:
                homographs[lemma, tag, entry.id] = entry
                entry = homographs.get((lemma, tag, own_id))
            if entry is None:
                entry = _Entry(lemma, intern(tag), own_id, sheet.line)
                self._entries.append(entry)
            latest[tag][lemma], entry.id = entry, entry.id or own_id
            if own_places:
                self._join_own_cells(entry, cells, own_places)
            if child := make_child(cells):
                entry.children += (child,)

    def _note_language(self, language: str) -> None:
        if self._language:
            cause = f"the table has two languages, {self._language} and {language}"
            remedy = "Convert each language apart, then join them with `panacea-lmf merge`."
            raise self._sheet.fault(self._keys[3] or 0, cause, remedy)
        self._language = language

    def _join_own_cells(self, entry: _Entry, cells: list[str], places: list[int]) -> None:
        own = [intern(cells[place]) for place in places]
        for index, known in enumerate(entry.own_cells):
            if known and own[index] not in ("", known):
                cause = f"{quoted(entry.lemma)} has {quoted(own[index])} here, and {quoted(known)} above"
                raise self._sheet.fault(places[index], cause, "Make them agree, or give homographs different ids.")
            own[index] = own[index] or known
        entry.own_cells = tuple(own)

    def _entry_node(self, entry: _Entry, own: Part, form: Part, assembler: Assembler) -> Node:
        names, values = own.filled(entry.own_cells[: len(own.names)])
        form_names, form_values = form.filled(entry.own_cells[len(own.names) :])
        if entry.part_of_speech:
            names, values = ("partOfSpeech", *names), (entry.part_of_speech, *values)
        children = entry.children
        if self.table == "multiword":
            if "entryType" not in own.names:
                names, values = ("entryType", *names), ("Multiword", *values)
            children = tuple(listing.with_children(_linked(listing.children, assembler)) for listing in children)
        lemma = Node("Lemma", NO_ATTRIBUTES, ("writtenForm", *form_names), (entry.lemma, *form_values), (), entry.line)
        return Node("LexicalEntry", {"id": entry.id}, names, values, [lemma, *children], entry.line)


def _linked(components: Sequence[Node], assembler: Assembler) -> list[Node]:
    linked = []
    for rank, node in enumerate(components):
        target = assembler.word_id(node.get("lemma") or "", node.get("partOfSpeech"), node.line)
        ranked = (
            (node.names, node.values) if "rank" in node.names else (("rank", *node.names), (str(rank), *node.values))
        )
        linked.append(Node(node.tag, {"entry": target}, *ranked, (), node.line))
    return linked


def _table_of(sheet: Sheet) -> str:
    signs = {column.scope or column.name for column in sheet.columns}
    if signs & {"component", "MWEPattern"}:
        return "multiword"
    return "subcat" if signs & {"arg", "frame", "behaviour", "scf-type", "aux"} else "classes"
