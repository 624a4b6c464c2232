"""Makes all the rows of one table, and keeps count of what they cannot hold."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from functools import partial
from itertools import islice
from typing import IO

from panacea_lmf.files.second_core import has_second_core, is_large, run_in_child_process
from panacea_lmf.files.spool import temporary_file
from panacea_lmf.formats.tables.columns import KEY_COLUMNS
from panacea_lmf.formats.tables.keys import Homographs
from panacea_lmf.formats.tables.row_store import RowStore
from panacea_lmf.formats.tables.rows import RowMaker
from panacea_lmf.formats.tables.sharing import ENTRY, shared_parts
from panacea_lmf.formats.tables.specs import TableSpec
from panacea_lmf.formats.tables.texts import TEXT_HOLDERS, text_places
from panacea_lmf.formats.tables.tracking.entry_marks import EntryMarks
from panacea_lmf.formats.tables.tracking.marks import written_checksum
from panacea_lmf.formats.tables.tracking.row_keys import RowKeys
from panacea_lmf.lexicon.lexicon import Item, Lexicon
from panacea_lmf.lexicon.scope import Context, language_of
from panacea_lmf.lmf.node import SLOT, Node
from panacea_lmf.lmf.speed.alike import OnceForAlike

_FOLLOWED = ("subcategorizationFrames", "subcategorizationFrameSets", "entry")
MARKUP_NAMES = {"#comment": "comments", "#text": "text between elements", "#instruction": "instructions"}


_FRACTION_OF_FIRST_PROCESS = 0.58  # the second process must also read the entries that it skips


def language_cells(lexicon: Lexicon) -> Callable[[Node, Context], str]:
    """Gives the `languageID` of an entry's rows, spelt as the lexicon spells it."""
    outline = lexicon.outline
    spelt = {outline.context_of(one).language: " ".join(outline.values(one, "languageID")) for one in outline.lexica}

    def cell(entry: Node, context: Context) -> str:
        language = language_of(entry, context.language)
        return spelt.get(language) or language

    return cell


@dataclass
class RowTally:
    """What is known about some rows, apart from their cells."""

    row_count: int = 0
    entry_count: int = 0
    """How many entries have a row."""
    homographs: Homographs = field(default_factory=Homographs)
    has_entry_without_id: bool = False
    left_out: dict[str, None] = field(default_factory=dict)
    """What the entries have and the rows do not, in words."""
    used_frames: dict[str, None] = field(default_factory=dict)
    shared_behaviours: int = 0
    has_external: bool = False
    has_identical_senses: bool = False

    @property
    def has_numbered_homographs(self) -> bool:
        return self.has_entry_without_id and self.homographs.any_repeated

    def add(self, other: "RowTally") -> None:
        self.row_count += other.row_count
        self.entry_count += other.entry_count
        self.homographs.add(other.homographs)
        self.has_entry_without_id |= other.has_entry_without_id
        self.left_out |= other.left_out
        self.used_frames |= other.used_frames
        self.shared_behaviours += other.shared_behaviours
        self.has_external |= other.has_external
        self.has_identical_senses |= other.has_identical_senses


def gather_rows(lexicon: Lexicon, spec: TableSpec, marks: Mapping[int, EntryMarks] | None) -> "GatheredRows":
    """Make the rows, with keys if the marks of the entries are given.

    For a large lexicon, a second process makes the rows of the later entries.
    """
    rows = GatheredRows(lexicon, spec, marks)
    # Keys hold a checksum of the table and the numbers of homographs, so one process must make them all.
    if marks is not None or lexicon.table or not has_second_core() or not is_large(lexicon.document.source):
        rows.add_entries(lexicon.entries())
    else:
        _gather_in_two_parts(rows, lexicon, spec)
    rows.note_frames()
    return rows


def _gather_in_two_parts(rows: "GatheredRows", lexicon: Lexicon, spec: TableSpec) -> None:
    first_count = int(_FRACTION_OF_FIRST_PROCESS * lexicon.outline.counts["LexicalEntry"])

    def gather_second_part(file: IO[bytes]) -> RowTally:
        second = GatheredRows(lexicon, spec, marks=None)
        second.add_entries(islice(lexicon.entries(), first_count, None))
        second.store.save(file)
        return second.tally

    entries = lexicon.entries()
    with temporary_file() as file, run_in_child_process([partial(gather_second_part, file)]) as second_tally:
        rows.add_entries(islice(entries, first_count))
        tally = second_tally()
        if tally.has_entry_without_id and tally.homographs.overlaps(rows.tally.homographs):
            rows.add_entries(entries)  # the second process has given some homographs the wrong number
        else:
            rows.store.load(file)
            rows.tally.add(tally)


class GatheredRows:
    def __init__(self, lexicon: Lexicon, spec: TableSpec, marks: Mapping[int, EntryMarks] | None) -> None:
        self.store = RowStore((*KEY_COLUMNS, *spec.columns), has_keys=marks is not None)
        self.checksum = ""
        self.shared_parts: list[tuple[str, ...]] = []
        """For each row of a table with keys: the parts of it that other rows show too."""
        self.tally = RowTally()
        self.lines_left_out: list[int] = []
        """For a lexicon that was made from a table: the lines of the rows that this table cannot hold."""
        self._lexicon, self._spec = lexicon, spec
        self._marks = marks
        self._held = spec.elements

    def add_entries(self, entries: Iterable[Item]) -> None:
        maker, language_cell = RowMaker(self._lexicon), language_cells(self._lexicon)
        tally, waiting, marks = self.tally, self.store.waiting, self._marks
        keys = RowKeys(self._spec.name, maker, self._lexicon.classes)
        note_left_out = OnceForAlike(self._note_left_out)
        has_texts = "Definition" in self._held
        for number, _, context, entry in entries:
            rows_before, language = len(waiting), language_cell(entry, context)
            rows = list(self._spec.rows(maker, entry, context))
            homograph = tally.homographs.count(rows[0][1][0], rows[0][1][1], language) if rows else 0
            padding, row_keys = ("", language, ""), None
            if marks:
                row_keys = iter(keys.keys(rows, marks[number], homograph, language))
                of_entry = (ENTRY,) if len(rows) > 1 else ()
                self.shared_parts += [of_entry + shared_parts(row, maker) for row in rows]
            for columns, values, _ in rows:
                if row_keys:
                    padding = (next(row_keys), language, "")
                if not values[2]:
                    tally.has_entry_without_id = True
                    values = (*values[:2], f"#{homograph}", *values[3:]) if homograph > 1 else values
                waiting.append((columns, values + padding))
                if not all(values) and _has_empty_value(columns, values):
                    tally.left_out["empty values"] = None
            if len(waiting) > rows_before:
                tally.row_count += len(waiting) - rows_before
                tally.entry_count += 1
                note_left_out(entry)
                if has_texts:
                    self._note_beside_texts(entry)
                self.store.flush()
            elif self._lexicon.table and not self._is_shown_as_component(entry):
                self.lines_left_out += [entry.line, *self._lexicon.table.further_lines.get(entry.line, ())]
        self.store.flush(is_last=True)
        self.checksum = written_checksum(keys.checksum) if marks else ""
        tally.used_frames |= {frame.id: None for frame in maker.used_frames}
        tally.shared_behaviours += maker.shared_behaviours
        tally.has_external |= maker.has_external
        tally.has_identical_senses |= maker.has_identical_senses

    def note_frames(self) -> None:
        for frame in self._lexicon.frames.look_up(" ".join(self.tally.used_frames), "").found:
            self._note_left_out(frame)

    def _is_shown_as_component(self, entry: Node) -> bool:
        has_own_values = not {"entryType", "partOfSpeech"}.issuperset(entry.names)
        return "Component" in self._held and self._lexicon.is_only_a_component(entry) and not has_own_values

    def _note_beside_texts(self, entry: Node) -> None:
        for holder in entry.walk():
            if holder.tag in self._held and (column := TEXT_HOLDERS.get(holder.tag)):
                for node in holder.walk():
                    if len(text_places(node.names, column)) < len(node.names):
                        self.tally.left_out[f"the features of {holder.tag} other than its text"] = None

    def _note_left_out(self, node: Node) -> None:
        for name in node.attrs:
            if name == "id" and node.tag != "LexicalEntry":
                self.tally.left_out["ids (except entry ids)"] = None
            elif name not in ("id", *_FOLLOWED) and (name != "synset" or "Definition" not in self._held):
                self.tally.left_out[f"the {name} attribute"] = None
        for child in node.children:
            if child.tag == SLOT:
                self._note_left_out(child)
            elif child.tag in self._held or (child.tag == "FormRepresentation" and node.tag in ("Lemma", "WordForm")):
                if child.tag == node.tag or child.tag == "FormRepresentation":
                    self.tally.left_out[f"which {node.tag} a {child.tag} is in"] = None
                elif not child.names and not child.children and not child.attrs and child.tag != "Lemma":
                    self.tally.left_out[f"empty {child.tag} elements"] = None
                self._note_left_out(child)
            else:
                self.tally.left_out[MARKUP_NAMES.get(child.tag, child.tag)] = None


def _has_empty_value(columns: tuple[str, ...], values: tuple[str, ...]) -> bool:
    """An empty domain says that there is none, as an empty cell does."""
    if "" not in values[3:]:  # the columns that name the entry may be empty
        return False
    return any(not value and column != "domain" for column, value in zip(columns[3:], values[3:], strict=True))
