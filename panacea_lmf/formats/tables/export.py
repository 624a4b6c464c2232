"""Writes a lexicon as a table, and says what the table cannot hold."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from operator import itemgetter

from panacea_lmf.errors import UsageError
from panacea_lmf.files.delimited import Remembered, in_quotes, written_cell
from panacea_lmf.files.output import Target, write_pieces
from panacea_lmf.files.spool import Spool
from panacea_lmf.files.text import Text
from panacea_lmf.formats.tables.columns import KEY_COLUMNS, column_order, parse_column
from panacea_lmf.formats.tables.importing.table_kinds import is_read_back_as
from panacea_lmf.formats.tables.keys import KEY, Homographs, RowKeys
from panacea_lmf.formats.tables.rows import RowMaker
from panacea_lmf.formats.tables.sheet import Sheet
from panacea_lmf.formats.tables.sheet_reader import Layout
from panacea_lmf.formats.tables.specs import TABLES
from panacea_lmf.formats.tables.texts import TEXT_HOLDERS, text_places
from panacea_lmf.lexicon.lexicon import Lexicon
from panacea_lmf.lexicon.scope import Context, language_of
from panacea_lmf.lmf.node import SLOT, Node
from panacea_lmf.lmf.speed.alike import OnceForAlike
from panacea_lmf.log import Level, Log
from panacea_lmf.wording import counted, listed

_FOLLOWED = ("subcategorizationFrames", "subcategorizationFrameSets", "entry")
_MARKUP_NAMES = {"#comment": "comments", "#text": "text between elements", "#instruction": "instructions"}


def export_table(lexicon: Lexicon, table: str | None, keys: bool) -> "TableExport":
    """Make the table that the user names, or else the one that suits the lexicon."""
    export = TableExport(lexicon, table or _table_for(lexicon), keys)
    if not export.row_count and not table and lexicon.table and lexicon.table.is_assumed:
        return TableExport(lexicon, "entries", keys)
    return export


def _table_for(lexicon: Lexicon) -> str:
    if lexicon.table:
        return lexicon.table.kind
    if lexicon.document.dialect:  # its frames and components are few beside its words, so they do not decide
        counts = lexicon.outline.counts
        if counts["Sense"]:
            return "senses"
        if 2 * max(counts["SyntacticBehaviour"], lexicon.multiwords) < counts["LexicalEntry"]:
            return "entries"
    if len(lexicon.kinds) > 1:
        cause = f"the lexicon holds {listed(lexicon.kinds)} data, and a table holds one kind"
        remedy = f"Choose with --table {'|'.join(lexicon.kinds)} in `convert`, or write xlsx, which holds them all."
        raise UsageError(cause, path=lexicon.name, remedy=remedy)
    return lexicon.kinds[0] if lexicon.kinds else "entries"


def language_cells(lexicon: Lexicon) -> Callable[[Node, Context], str]:
    """Gives the `languageID` of an entry's rows, spelt as the lexicon spells it."""
    outline = lexicon.outline
    spelt = {outline.context_of(one).language: " ".join(outline.values(one, "languageID")) for one in outline.lexica}

    def cell(entry: Node, context: Context) -> str:
        language = language_of(entry, context.language)
        return spelt.get(language) or language

    return cell


class TableExport:
    """The columns are known only when every row has been made, so the rows wait in a spool."""

    def __init__(self, lexicon: Lexicon, table: str, keys: bool = False) -> None:
        self.row_count = 0
        self._lexicon = lexicon
        self.spec = spec = TABLES[table]
        self.lines_left_out: list[int] = []
        """For a lexicon that was made from a table: the lines of the rows that this table cannot hold."""
        self._maker = RowMaker(lexicon)
        self._layouts: dict[tuple[str, ...], int] = {}
        self._rows: Spool[tuple[int, str, tuple[str, ...], str]] = Spool()
        self._entry_count = 0
        self._held = spec.elements
        self._unheld: dict[str, None] = {}
        self._homographs = Homographs()
        self._gather(RowKeys(table) if keys else None)
        found = (column for columns in self._layouts for column in columns)
        self.header = column_order(list(dict.fromkeys((*KEY_COLUMNS, *spec.columns, *found))))
        self._columns = self.header = self.header + ([KEY] if keys else [])
        if not keys and self.row_count and not self._is_read_back():
            self.header = list(map(self._with_prefix, self.header))

    def _is_read_back(self) -> bool:
        """A feature with a name such as `translation` can make one of our tables look like another."""
        layout = Layout("table", self.header, _NumberedRows(self.rows), exact=range(len(self.header)))
        return is_read_back_as(self.spec.name, Sheet(Text("", ""), layout, {}, Log()))

    def _with_prefix(self, name: str) -> str:
        column = parse_column(name)
        if column.scope or name in (*KEY_COLUMNS, *self.spec.columns):
            return name
        return f"{self.spec.with_prefix(column).scope}.{name}"

    def _gather(self, keys: RowKeys | None) -> None:
        make_rows, layouts, language_cell = self.spec.rows, self._layouts, language_cells(self._lexicon)
        note_unheld = OnceForAlike(self._note_unheld)
        has_texts = "Definition" in self._held
        for _, _, context, entry in self._lexicon.entries():
            before, language, number = self.row_count, language_cell(entry, context), 0
            for columns, values, _ in make_rows(self._maker, entry, context):
                key = keys.next(columns, values, language) if keys else ""
                number = number or self._homographs.count(values[0], values[1], language)
                if number > 1 and not values[2]:
                    values = (*values[:2], f"#{number}", *values[3:])
                self._rows.append((layouts.setdefault(columns, len(layouts)), language, values, key))
                self.row_count += 1
                if "" in values[3:] and _has_empty_value(columns, values):  # the key columns may be empty
                    self._unheld["empty values"] = None
            if self.row_count > before:
                self._entry_count += 1
                note_unheld(entry)
                if has_texts:
                    self._note_beside_texts(entry)
            elif self._lexicon.table and not self._is_shown_as_component(entry):
                self.lines_left_out += [entry.line, *self._lexicon.table.further_lines.get(entry.line, ())]
        for frame in self._maker.used_frames:
            self._note_unheld(frame)

    def _is_shown_as_component(self, entry: Node) -> bool:
        has_own_values = not {"entryType", "partOfSpeech"}.issuperset(entry.names)
        return "Component" in self._held and self._lexicon.is_only_a_component(entry) and not has_own_values

    def write(self, target: Target, separator: str, guard: bool) -> None:
        write_pieces(target, self._text(separator, guard))

    def _text(self, separator: str, guard: bool) -> Iterator[str]:
        cell = Remembered(partial(written_cell, separator=separator, guard=guard)).__getitem__
        # A spreadsheet needs the mark to read UTF-8. A name is quoted where reading would tidy it.
        start, end = ("\ufeff", "\r\n") if guard else ("", "\n")
        names = [
            cell(name) if parse_column(name) == parse_column(name, exact=False) else _quoted_once(cell(name))
            for name in self.header
        ]
        yield start + separator.join(names) + end
        pickers = self._pickers()
        for layout, language, values, key in self._numbered_rows():
            cells = [*map(cell, values), key, cell(language), ""]
            if guard and cells[0][:1] == "-":
                cells[0] = written_cell(values[0], separator, guard, is_text=True)
            yield separator.join(pickers[layout](cells)) + end

    def rows(self) -> Iterator[list[str]]:
        """The plain cells under `header`."""
        pickers = self._pickers()
        for layout, language, values, key in self._numbered_rows():
            yield list(pickers[layout]((*values, key, language, "")))

    def _pickers(self) -> list[Callable[[Sequence[str]], tuple[str, ...]]]:
        """Each row is padded with its key, its language and an empty cell for every column that it lacks."""
        pickers: list[Callable[[Sequence[str]], tuple[str, ...]]] = []
        for columns in self._layouts:
            places = {KEY: -3, "languageID": -2} | {name: place for place, name in reversed([*enumerate(columns)])}
            pickers.append(itemgetter(*(places.get(name, -1) for name in self._columns)))
        return pickers

    def _numbered_rows(self) -> Iterator[tuple[int, str, tuple[str, ...], str]]:
        """That an entry is the first of several homographs is known only at the end."""
        if not self._homographs.any_repeated:
            return iter(self._rows)
        is_repeated = self._homographs.is_repeated
        return (
            (
                layout,
                language,
                row if row[2] or not is_repeated(row[0], row[1], language) else (*row[:2], "#1", *row[3:]),
                key,
            )
            for layout, language, row, key in self._rows
        )

    def _note_beside_texts(self, entry: Node) -> None:
        for holder in entry.walk():
            if holder.tag in self._held and (column := TEXT_HOLDERS.get(holder.tag)):
                for node in holder.walk():
                    if len(text_places(node.names, column)) < len(node.names):
                        self._unheld[f"the features of {holder.tag} other than its text"] = None

    def _note_unheld(self, node: Node) -> None:
        for name in node.attrs:
            if name == "id" and node.tag != "LexicalEntry":
                self._unheld["ids other than those of entries"] = None
            elif name not in ("id", *_FOLLOWED) and (name != "synset" or "Definition" not in self._held):
                self._unheld[f"the {name} attribute"] = None
        for child in node.children:
            if child.tag == SLOT:
                self._note_unheld(child)
            elif child.tag in self._held or (child.tag == "FormRepresentation" and node.tag in ("Lemma", "WordForm")):
                if child.tag == node.tag or child.tag == "FormRepresentation":
                    self._unheld[f"which {node.tag} a {child.tag} is in"] = None
                elif not child.names and not child.children and not child.attrs and child.tag != "Lemma":
                    self._unheld[f"empty {child.tag} elements"] = None
                self._note_unheld(child)
            else:
                self._unheld[_MARKUP_NAMES.get(child.tag, child.tag)] = None

    def report_losses(self) -> None:
        """Log what the table cannot hold."""
        if not self._lexicon.table:
            self._report_missing_content()
        self.report_rows()

    def report_rows(self) -> None:
        lexicon = self._lexicon
        for line in self.lines_left_out:
            remark = f"the {self.spec.name} table has no row for these words, so they are left out"
            lexicon.log.on_line(lexicon.name, f"{remark} (`convert --table entries` keeps them)", line, Level.WARNING)
        if shared := self._maker.shared_behaviours:
            lexicon.log.note(f"{counted(shared, 'behaviour')} with several frames: each frame's row repeats the freq")

    def _report_missing_content(self) -> None:
        lexicon, counts = self._lexicon, self._lexicon.outline.counts
        missing = ["the metadata"]
        if left_out := counts["LexicalEntry"] - self._entry_count:
            missing.append(counted(left_out, "other entry"))
        if unused := len(lexicon.frames.all) - len(self._maker.used_frames):
            missing.append(counted(unused, "unused frame" if self.spec.name == "subcat" else "frame"))
        if self._maker.has_external:
            missing.append("what is added to the elements of another file")
        if self._maker.has_like_senses:
            missing.append("which Sense an Equivalent is in")
        missing += [*self._unheld, *other_items(lexicon.item_counts, ("LexicalEntry", "SubcategorizationFrame"))]
        level = Level.NOTE if self.row_count else Level.WARNING
        lexicon.log.add(level, f"the {self.spec.name} table cannot hold {listed(dict.fromkeys(missing))}")


class _NumberedRows:
    """Rows as a sheet wants them: numbered, and readable more than once."""

    def __init__(self, rows: Callable[[], Iterator[list[str]]]) -> None:
        self._rows = rows

    def __iter__(self) -> Iterator[tuple[int, list[str]]]:
        return enumerate(self._rows(), 1)


def other_items(counts: Counter[str], held: tuple[str, ...]) -> list[str]:
    """Names for what stands beside the entries and the metadata, and is not among the `held`."""
    known = ("feat", "GlobalInformation", "#doctype", *held)
    return [_MARKUP_NAMES.get(tag) or f"{count:,} {tag}" for tag, count in counts.items() if tag not in known]


def _has_empty_value(columns: tuple[str, ...], values: tuple[str, ...]) -> bool:
    """An empty domain says that there is none, as an empty cell does."""
    return any(not value and column != "domain" for column, value in zip(columns[3:], values[3:], strict=True))


def _quoted_once(cell: str) -> str:
    return cell if cell.startswith('"') else in_quotes(cell)
