"""Makes a valid lexicon from a subcat, multiword or classes table."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass
from itertools import compress

from panacea_lmf.conversion.cells import cell_checks, with_decimal_point
from panacea_lmf.conversion.columns import KEY_COLUMNS, ROW_SCOPES, Column
from panacea_lmf.conversion.sheet import Sheet
from panacea_lmf.errors import DataError
from panacea_lmf.files.delimited import Remembered
from panacea_lmf.files.output import Target
from panacea_lmf.formats.class_values import ClassCensus, value_kind
from panacea_lmf.lmf.node import NO_ATTRIBUTES, Node
from panacea_lmf.records.assembler import Assembler
from panacea_lmf.records.features import Metadata
from panacea_lmf.wording import quoted

_SCOPES = {
    "subcat": ("entry", "lemma", "behaviour", "frame", "arg"),
    "multiword": ("entry", "lemma", "list", "component"),
    "classes": ("entry", "lemma", "sense"),
}
_Features = tuple[tuple[str, ...], tuple[str, ...]]
_NO_FEATURES: _Features = ((), ())


class _Part:
    """The columns that hold the features of one element."""

    def __init__(self, columns: Sequence[tuple[Column, int]]) -> None:
        self.names = tuple(column.name for column, _ in columns)
        self.places = [place for _, place in columns]

    def features(self, cells: list[str]) -> _Features:
        values = tuple([cells[place] for place in self.places])
        if all(values):
            return self.names, values
        return tuple(compress(self.names, values)), tuple(filter(None, values))


@dataclass(slots=True)
class _Entry:
    lemma: str
    part_of_speech: str
    id: str
    line: int
    own_cells: list[str] | None
    children: list[Node]


class TableImport:
    """Rows of one entry need not stand together, so all are read before anything is written."""

    def __init__(self, sheet: Sheet, table: str | None, classes: Collection[str]) -> None:
        self._sheet = sheet
        self._keys = [sheet.columns.get(Column("", 0, name, 1)) for name in KEY_COLUMNS]
        self.table = table or _table_of(sheet)
        self.row_count = 0
        self._columns = self._scoped_columns()
        self._classes = self._class_names(classes) if self.table == "classes" else []
        self._entries: list[_Entry] = []
        self._frames: dict[tuple[str, ...], tuple[dict[str, str], Node]] = {}
        self._language = ""
        self._read()

    def write(self, target: Target, settings: Mapping[str, list[str]], as_json: bool) -> None:
        languages = {"languageID": self._language.split()} if self._language else {}
        metadata = Metadata().updated(languages).updated(settings)
        if not metadata.get("creationMode"):
            self._sheet.notices["creationMode is taken to be automatic; change it with --set creationMode=manual"] = (
                None
            )
        how = "Give what is needed with --set, as in --set languageID=it, or with --metadata."
        assembler = Assembler(metadata, self._sheet.name, how)
        # Ids from the table are claimed first, so that no made-up id takes their place.
        for entry in sorted(self._entries, key=lambda entry: not entry.id):
            if self.table == "multiword":
                entry.id = assembler.entry_id(entry.lemma, entry.part_of_speech, entry.id)
            else:
                entry.id = assembler.claim_id(entry.id, "LexicalEntry")
        for link, frame in self._frames.values():
            link["subcategorizationFrames"] = assembler.claim_id(None, frame.tag)
            assembler.add(frame.with_attrs({"id": link["subcategorizationFrames"]}))
        own, form = self._part("entry"), self._part("lemma")
        self._entries.reverse()
        while self._entries:  # each gives its memory back as it goes
            assembler.add(self._entry_node(self._entries.pop(), own, form, assembler))
        assembler.finish(target, as_json)

    def _scoped_columns(self) -> list[tuple[Column, int]]:
        columns = []
        for column, place in self._sheet.columns.items():
            if place not in self._keys:
                bare = "frame" if (self.table, column.name) == ("subcat", "scf-type") else ROW_SCOPES[self.table]
                if (scope := column.scope or bare) not in _SCOPES[self.table]:
                    raise self._sheet.fault(place, f"a {self.table} table has no such column", "Remove or rename it.")
                columns.append((column._replace(scope=scope), place))
        return sorted(columns, key=lambda pair: pair[0].repeat)

    def _part(self, scope: str, number: int = 0) -> _Part:
        return _Part([pair for pair in self._columns if pair[0][:2] == (scope, number)])

    def _numbered_parts(self, scope: str) -> list[_Part]:
        numbers = sorted({column.number for column, _ in self._columns if column.scope == scope})
        return [self._part(scope, number) for number in numbers]

    def _class_names(self, named: Collection[str]) -> list[str]:
        census, sense, pointed = ClassCensus(named), self._part("sense"), Remembered(with_decimal_point)
        for cells in self._sheet:
            names, values = sense.features(cells)
            for place, tally in census.candidates(names):
                tally[value_kind(pointed[values[place]])] += 1
        if not census.classes():
            cause = "the table has no frames, no components and no column of class scores or labels"
            remedy = "Only subcat, multiword and classes tables convert to LMF; --classes names columns of classes."
            raise DataError(cause, path=self._sheet.name, remedy=remedy)
        return census.classes()

    def _read(self) -> None:
        sheet = self._sheet
        checks = cell_checks(sheet, self._columns, self._classes)
        own_places = self._part("entry").places + self._part("lemma").places
        make_child = {"subcat": self._behaviours, "multiword": self._lists, "classes": self._senses}[self.table]()
        latest: dict[tuple[str, str], _Entry] = {}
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
            entry = None if self.table == "multiword" else latest.get((lemma, tag))
            if entry and own_id and entry.id and entry.id != own_id:
                homographs[lemma, tag, entry.id] = entry
                entry = homographs.get((lemma, tag, own_id))
            if entry is None:
                entry = _Entry(lemma, tag, own_id, sheet.line, None, [])
                self._entries.append(entry)
            latest[lemma, tag], entry.id = entry, entry.id or own_id
            if own_places:
                self._join_own_cells(entry, cells, own_places)
            if child := make_child(cells):
                entry.children.append(child)

    def _note_language(self, language: str) -> None:
        if self._language:
            cause = f"the table has two languages, {self._language} and {language}"
            remedy = "Convert each language apart, then join them with `panacea-lmf merge`."
            raise self._sheet.fault(self._keys[3] or 0, cause, remedy)
        self._language = language

    def _join_own_cells(self, entry: _Entry, cells: list[str], places: list[int]) -> None:
        known = entry.own_cells = entry.own_cells or cells
        for place in places if known is not cells else ():
            if cells[place] and known[place] not in ("", cells[place]):
                cause = f"{quoted(entry.lemma)} has {quoted(cells[place])} here, and {quoted(known[place])} above"
                raise self._sheet.fault(place, cause, "Make them agree, or give homographs different ids.")
            known[place] = known[place] or cells[place]

    def _senses(self) -> Callable[[list[str]], Node | None]:
        sense = self._part("sense")
        return lambda cells: self._node("Sense", sense.features(cells))

    def _behaviours(self) -> Callable[[list[str]], Node | None]:
        behaviour, own, arguments = self._part("behaviour"), self._part("frame"), self._numbered_parts("arg")
        places = [place for part in (own, *arguments) for place in part.places]

        def make(cells: list[str]) -> Node | None:
            key = tuple([cells[place] for place in places])
            if key not in self._frames and any(key):
                children = [self._node("SyntacticArgument", part.features(cells)) for part in arguments]
                frame = Node(
                    "SubcategorizationFrame", {}, *own.features(cells), list(filter(None, children)), self._sheet.line
                )
                self._frames[key] = {}, frame  # the link gets its id later, for all its behaviours at once
            link = self._frames[key][0] if key in self._frames else None
            return self._node("SyntacticBehaviour", behaviour.features(cells), link)

        return make

    def _lists(self) -> Callable[[list[str]], Node | None]:
        own, parts = self._part("list"), self._numbered_parts("component")

        def make(cells: list[str]) -> Node | None:
            components = []
            for part in parts:
                names, values = part.features(cells)
                if names and "lemma" not in names:
                    place = next(place for place in part.places if cells[place])
                    raise self._sheet.fault(
                        place, "this component has no lemma", "Give it one, as in component1.lemma."
                    )
                if names:
                    components.append(Node("Component", NO_ATTRIBUTES, names, values, (), self._sheet.line))
            return (
                Node("ListOfComponents", {}, *own.features(cells), components, self._sheet.line) if components else None
            )

        return make

    def _node(self, tag: str, features: _Features, link: Mapping[str, str] | None = None) -> Node | None:
        if link is None and not features[0]:
            return None
        return Node(tag, NO_ATTRIBUTES if link is None else link, *features, (), self._sheet.line)

    def _entry_node(self, entry: _Entry, own: _Part, form: _Part, assembler: Assembler) -> Node:
        names, values = own.features(entry.own_cells) if entry.own_cells else _NO_FEATURES
        form_names, form_values = form.features(entry.own_cells) if entry.own_cells else _NO_FEATURES
        if entry.part_of_speech:
            names, values = ("partOfSpeech", *names), (entry.part_of_speech, *values)
        children = entry.children
        if self.table == "multiword":
            if "entryType" not in own.names:
                names, values = ("entryType", *names), ("Multiword", *values)
            children = [listing.with_children(_linked(listing.children, assembler)) for listing in children]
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
