"""Makes a valid lexicon from a subcat, multiword or classes table."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from sys import intern

from panacea_lmf.errors import DataError
from panacea_lmf.files.delimited import Remembered
from panacea_lmf.files.output import Target
from panacea_lmf.importing.cells import cell_checks, with_decimal_point
from panacea_lmf.importing.columns import KEY_COLUMNS, Column
from panacea_lmf.importing.row_elements import Part, RowElements
from panacea_lmf.importing.sheet import Sheet
from panacea_lmf.lmf.node import NO_ATTRIBUTES, Node
from panacea_lmf.meaning.class_values import ClassCensus, ClassChoice, value_kind
from panacea_lmf.meaning.languages import language_tag
from panacea_lmf.meaning.roles import MARKS
from panacea_lmf.meaning.scope import inner_domain, joined_scopes, rehomed
from panacea_lmf.records.assembler import Assembler
from panacea_lmf.records.features import Metadata
from panacea_lmf.wording import quoted


@dataclass(slots=True)
class _Entry:
    lemma: str
    part_of_speech: str
    id: str
    line: int
    language: str
    own_cells: tuple[tuple[str, ...], ...] = ()
    """For each scope, the cells of its own features, then those of its Lemma."""
    children: tuple[Node, ...] = ()
    lends_domain: bool = False
    """Whether its own domain stands in the row of a child."""


class TableImport:
    """Rows of one entry need not stand together, so all are read before anything is written."""

    def __init__(self, sheet: Sheet, table: str | None, classes: ClassChoice) -> None:
        self._sheet = sheet
        self._keys = [sheet.columns.get(Column("", 0, name, 1)) for name in KEY_COLUMNS]
        self.table = table or _table_of(sheet)
        self.row_count = 0
        self._elements = RowElements(sheet, self.table)
        self._classes = self._class_names(classes) if self.table == "classes" else []
        self._entries: list[_Entry] = []
        self._languages: dict[str, str] = {}
        """The tag for each spelling in the table."""
        self._read()

    def write(self, target: Target, settings: Mapping[str, list[str]], as_json: bool) -> None:
        metadata = Metadata().updated({"languageID": next(iter(self._languages), "").split()}).updated(settings)
        is_multilingual = len(set(self._languages.values())) > 1
        if not metadata.get("creationMode"):
            self._sheet.note("creationMode is taken to be automatic; change it with --set creationMode=manual")
        how = "Give what is needed with --set, as in --set languageID=it, or with --metadata."
        assembler = Assembler(metadata, self._sheet.name, how)
        usual = assembler.context

        def enter(entry: _Entry) -> None:
            """A language that the user gives replaces that of the table, unless it has several."""
            if is_multilingual:
                assembler.context = usual._replace(language=entry.language or usual.language)

        # Ids from the table are claimed first, so that no made-up id takes their place.
        for entry in sorted(self._entries, key=lambda entry: not entry.id):
            if self.table == "multiword":
                enter(entry)
                entry.id = assembler.entry_id(entry.lemma, entry.part_of_speech, entry.id)
            else:
                entry.id = assembler.claim_id(entry.id, "LexicalEntry")
        assembler.context = usual
        for link, frame in self._elements.frames.values():
            link["subcategorizationFrames"] = assembler.claim_id(None, frame.tag)
            assembler.add(frame.with_attrs({"id": link["subcategorizationFrames"]}))
        own, form = self._elements.part("entry"), self._elements.part("lemma")
        self._entries.reverse()
        while self._entries:  # each gives its memory back as it goes
            enter(self._entries[-1])
            assembler.add(self._entry_node(self._entries.pop(), own, form, assembler))
        assembler.finish(target, as_json)

    def _class_names(self, named: ClassChoice) -> list[str]:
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
        sheet, elements = self._sheet, self._elements
        checks = cell_checks(sheet, elements.columns, self._classes)
        own_places = elements.part("entry").places + elements.part("lemma").places
        marks = [
            place
            for column, place in elements.columns
            if column.name in MARKS and column.scope in ("entry", "component")
        ]
        own_marks = [index for index, place in enumerate(own_places) if place in marks]
        words = [place for column, place in elements.columns if column.scope == "component" and column.name == "lemma"]
        latest: dict[tuple[str, str], dict[str, _Entry]] = defaultdict(dict)
        homographs: dict[tuple[str, ...], _Entry] = {}
        scopes: dict[int, tuple[str, ...]] = {}
        languages = Remembered(lambda cell: " ".join(sorted(map(language_tag, cell.split()))))
        for cells in sheet:
            self.row_count += 1
            for place, check in checks:
                if cells[place]:
                    cells[place] = check[cells[place]]
            lemma, tag, own_id, spelt = ["" if place is None else cells[place] for place in self._keys]
            if not lemma:
                raise sheet.fault(self._keys[0] or 0, "the lemma is empty", "Fill it in on every row.")
            if spelt and spelt not in self._languages:
                self._languages[spelt] = languages[spelt]
            language = languages[spelt] if spelt else self._sole_language()
            # A row with no id joins the entry before it that has its lemma; another id makes a homograph.
            known = latest[language, tag]
            entry = known.get(lemma)
            if entry and own_id and entry.id and entry.id != own_id:
                homographs[language, lemma, tag, entry.id] = entry
                entry = homographs.get((language, lemma, tag, own_id))
            if self.table == "multiword":  # its rows are one entry only if each is for another scope
                scope = "\0".join([cells[place] for place in marks])
                heads = [cells[place] for place in words if cells[place]]
                if entry and (scope in scopes[id(entry)] or heads != _lemmas_in(entry.children[:1])):
                    entry = None
            if entry is None:
                entry = _Entry(lemma, intern(tag), own_id, sheet.line, language)
                self._entries.append(entry)
            known[lemma], entry.id = entry, entry.id or own_id
            if self.table == "multiword":
                scopes[id(entry)] = (*scopes.get(id(entry), ()), intern(scope))
            if own_places:
                self._join_own_cells(entry, cells, own_places, own_marks)
            if child := elements.make(cells):
                entry.children += (child,)
                entry.lends_domain = entry.lends_domain or any(cells[own_places[index]] for index in own_marks)

    def _sole_language(self) -> str:
        """For a row that names none."""
        known = set(self._languages.values())
        if len(known) > 1:
            cause, remedy = "the language is empty, and the table has several", "Fill it in on every row."
            raise self._sheet.fault(self._keys[3] or 0, cause, remedy)
        return next(iter(known), "")

    def _join_own_cells(self, entry: _Entry, cells: list[str], places: list[int], marks: list[int]) -> None:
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

    def _entry_node(self, entry: _Entry, own: Part, form: Part, assembler: Assembler) -> Node:
        rows, width, outer = entry.own_cells or ((),), len(own.names), assembler.context.domain
        names, values = own.filled(rows[0][:width])
        form_names, form_values = form.filled(rows[0][width:])
        children = entry.children
        if len(rows) > 1 or "domain" in names:
            joined = joined_scopes([Node("LexicalEntry", {}, *own.filled(row[:width])) for row in rows], outer)
            names, values = joined.names, joined.values
            if self.table != "multiword" and not entry.lends_domain:
                children = tuple(rehomed(child, outer, inner_domain(joined, outer)) for child in children)
        if entry.part_of_speech:
            names, values = ("partOfSpeech", *names), (entry.part_of_speech, *values)
        if self.table == "multiword":
            if "entryType" not in own.names and (children or "MWEPattern" not in names):
                names, values = ("entryType", *names), ("Multiword", *values)
            if children:
                components = zip(*[listing.children for listing in children], strict=True)
                children = (
                    children[0].with_children(_linked([joined_scopes(own, "") for own in components], assembler)),
                )
        lemma = Node("Lemma", NO_ATTRIBUTES, ("writtenForm", *form_names), (entry.lemma, *form_values), (), entry.line)
        return Node("LexicalEntry", {"id": entry.id}, names, values, [lemma, *children], entry.line)


def _lemmas_in(listings: Sequence[Node]) -> list[str | None]:
    return [component.get("lemma") for listing in listings for component in listing.children]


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
