"""Puts the edits of a table or a workbook into the lexicon that it came from."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace

from panacea_lmf.editing.applying.cell_edits import check_shape, find_rounded_columns
from panacea_lmf.editing.applying.edited_table import GivenRow, GivenSheet, read_given
from panacea_lmf.editing.applying.entry_edits import EntryEditor
from panacea_lmf.editing.applying.headwords import Headwords, word_of
from panacea_lmf.editing.applying.inventory import Inventory
from panacea_lmf.editing.applying.links import Links
from panacea_lmf.editing.applying.matching import RowEdit, SheetMatcher
from panacea_lmf.editing.applying.metadata_edits import HeaderEdits, edit_metadata, recounted
from panacea_lmf.editing.applying.new_rows import RowAdder, add_entry, entry_key, wanted_rows
from panacea_lmf.editing.applying.repeats import repeats_in
from panacea_lmf.editing.applying.results import ApplyResult, Ledger
from panacea_lmf.editing.applying.sense_edits import edit_synsets
from panacea_lmf.editing.applying.shared import Editing
from panacea_lmf.editing.fixing.revision import write_translated
from panacea_lmf.errors import UsageError
from panacea_lmf.files.output import Target, refuse_to_replace
from panacea_lmf.files.source import Source, name_of
from panacea_lmf.formats.opening import opened
from panacea_lmf.formats.tables.columns import parse_column
from panacea_lmf.formats.tables.export import TableExport
from panacea_lmf.formats.tables.metadata_rows import METADATA
from panacea_lmf.formats.tables.rows import TABLES, RowMaker
from panacea_lmf.lexicon.class_values import class_choice
from panacea_lmf.lexicon.features import lemma_of
from panacea_lmf.lexicon.lexicon import Survey
from panacea_lmf.lexicon.mapping import FeatureMapping
from panacea_lmf.lexicon.roles import MARKS
from panacea_lmf.lmf.node import Event, Node
from panacea_lmf.lmf.writer import write_document
from panacea_lmf.wording import counted, listed, quoted

_NewRows = list[tuple[SheetMatcher, GivenRow]]


def apply(
    lexicon: Source,
    edited: Source,
    target: Target | None = None,
    *,
    delete_missing: bool = False,
    table: str | None = None,
    encoding: str | None = None,
    mapping: Source | None = None,
    classes: Collection[str] = (),
    not_classes: Collection[str] = (),
) -> ApplyResult:
    """Write the lexicon with the edits of a TSV, CSV, xlsx or ods file, and with nothing else changed.

    With no `target`, only say what would change. `table` names the kind of a table that has no keys, and `encoding`
    is that of the table. `mapping`, `classes` and `not_classes` must be those that it was exported with.
    """
    if table is not None and table not in TABLES:
        raise UsageError(f"there is no table '{table}'", remedy=f"Use {listed(TABLES, 'or')}.")
    if lexicon == "-" == edited:
        raise UsageError("the lexicon and the table cannot both be standard input", remedy="Name a file for one.")
    refuse_to_replace([edited], target)
    ledger = Ledger()
    with opened(lexicon, mapping, ledger.notices) as given:
        survey = Survey(given.document(), class_choice(classes, not_classes))
        sheets = read_given(edited, encoding, ledger.notices)
        inventory = Inventory(replace(given, mapping=FeatureMapping()).document(), survey, given.mapping)
        for sheet in sheets:
            sheet.table = sheet.table or table or _table_of(sheet, survey, ledger)
            if sheet.table != METADATA and sheet.may_be_respelt:  # costs a pass
                sheet.respell(TableExport(survey, sheet.table).header)
            check_shape(sheet, None if sheet.table == METADATA else TABLES[sheet.table].scopes, ledger)
        events = _edited(inventory, sheets, ledger, delete_missing, name_of(edited))
        if [sheet for sheet in sheets if find_rounded_columns(sheet, ledger)]:  # only the whole column shows it
            ledger = Ledger(notices=ledger.notices)
            for row in (row for sheet in sheets for row in sheet.rows):
                row.is_claimed = False
            inventory = Inventory(inventory.document, survey, given.mapping)
            events = _edited(inventory, sheets, ledger, delete_missing, name_of(edited))
        dialect = survey.document.dialect
        if dialect:
            ledger.note(f"{survey.name} has markup that revision 16 lacks, and is written as revision 16")
        if target is not None and dialect and dialect.is_foreign:
            refuse_to_replace([lexicon], target)
            ledger.notices += write_translated(events, target)
        elif target is not None:
            write_document(events, target)
    if ledger.missing and not delete_missing:
        ledger.note(f"kept {counted(ledger.missing, 'row')} that the table lacks; --delete-missing removes such rows")
    if ledger.repeating:
        words = listed([quoted(lemma) for lemma in ledger.repeating], most=5)
        ledger.note(f"two rows of {words} are now about the same frame or classes in one scope; both stay")
    rows = sum(len(sheet.rows) for sheet in sheets)
    return ApplyResult(ledger.changes, ledger.kept, rows, ledger.missing, ledger.notices + ledger.kept_notices())


def _edited(
    inventory: Inventory, sheets: Sequence[GivenSheet], ledger: Ledger, delete_missing: bool, path: str
) -> Iterable[Event]:
    editing = Editing(inventory, ledger, Links(inventory, ledger), RowMaker(inventory.survey))
    headers = HeaderEdits(editing.links.patch, inventory.survey.outline)
    matchers, tables = [], set()
    for sheet in sheets:
        if sheet.table in tables:
            ledger.fault(sheet.heading, None, f"this is a second {sheet.table} sheet", "Remove one of them.")
        elif sheet.table == METADATA:
            edit_metadata(sheet, headers, ledger, delete_missing)
        else:
            matchers.append(SheetMatcher(sheet, inventory, editing.maker, ledger, delete_missing))
        tables.add(sheet.table)
    homeless: dict[tuple[str, ...], _NewRows] = {}
    for matcher in matchers:
        for row in wanted_rows(matcher.homeless, editing):
            homeless.setdefault(entry_key(row, editing), []).append((matcher, row))
    headwords = Headwords(inventory, ledger)
    for index, lexicon, entry in inventory.items("LexicalEntry") if matchers else ():
        _edit_entry(index, lexicon, entry, matchers, homeless, editing, headwords)
    headwords.finish()
    for matcher in matchers:
        matcher.finish()
    for rows in homeless.values():
        add_entry(rows, editing)
    edit_synsets(editing)
    editing.links.finish()
    ledger.refuse_if_faulty(path)
    if editing.links.counts_differ or headers.touches_size:
        return recounted(headers, ledger, inventory.survey.name)
    return headers


def _edit_entry(
    index: int,
    lexicon: int,
    old: Node,
    matchers: Sequence[SheetMatcher],
    homeless: dict[tuple[str, ...], _NewRows],
    editing: Editing,
    headwords: Headwords,
) -> None:
    seen, context = editing.inventory.seen(old), editing.inventory.contexts[lexicon]
    matches = [(matcher, *matcher.match(index, seen, context)) for matcher in matchers]
    if not any(edits or new for _, edits, new in matches):
        return
    editor, new_rows = EntryEditor(old, lexicon, editing), _NewRows()
    for matcher, edits, new in matches:
        if edits:
            editor.edit(matcher.rows_of(editor.draft.view, context), edits)
        new_rows += [
            (matcher, row) for row in (*wanted_rows(new, editing), *editor.filled_in) if row.sheet is matcher.sheet
        ]
    entry = editor.finish()
    if entry and _may_repeat(edit for _, edits, _ in matches for edit in edits):
        known = context.domain, editing.inventory.survey.classes
        if repeats_in(editing.inventory.seen(entry), *known) > repeats_in(seen, *known):
            editing.ledger.repeating.append(lemma_of(seen))
    if entry and homeless and (word := word_of(entry)) != word_of(old):  # new rows may have the corrected lemma
        for key in [key for key in homeless if key[:2] == word and not key[2]]:
            new_rows += homeless.pop(key)
    for matcher, row in new_rows:
        if entry is None:
            editing.ledger.fault(row, None, "it adds to an entry that another row deletes", "Make the rows agree.")
        else:
            entry = RowAdder(entry, lexicon, editing, matcher, row).add(old, children_only=row in editor.filled_in)
    deleting = next((edit.given for _, edits, _ in matches for edit in edits if edit.is_deleted), None)
    may_go = editor.is_emptied and not new_rows
    editing.links.replace(index, old, entry, deleting, may_go=may_go)
    headwords.record(index, lexicon, old, None if may_go else entry, editor.headword_row)


def _may_repeat(edits: Iterable[RowEdit]) -> bool:
    columns = (cell.column for edit in edits for cell in edit.cells)
    return any(column.scope in ("frame", "arg") or column.name in (*MARKS, "aux") for column in columns)


def _table_of(sheet: GivenSheet, survey: Survey, ledger: Ledger) -> str:
    """For a sheet with no keys: the table whose columns, for this lexicon, are most like its own."""
    signs = {column.scope or column.name for column in map(parse_column, sheet.header)}
    for table, own in (("subcat", {"arg", "frame", "scf-type"}), ("multiword", {"component"})):
        if signs & own and not signs >= {"definition", "synset"} and "translation" not in signs:
            return table
    counts, names = survey.outline.counts, set(sheet.header)
    needs = {"forms": "WordForm", "senses": "Sense", "translations": "Equivalent"}
    tables = [name for name, table in TABLES.items() if table.columns and names >= set(table.columns)]
    tables += [*survey.kinds, "entries", *(table for table, tag in needs.items() if counts[tag])]
    exports = {table: TableExport(survey, table) for table in dict.fromkeys(tables)}

    def likeness(table: str) -> tuple[int, ...]:
        header = set(exports[table].header)
        return len(names & header), -len(header - names), -abs(exports[table].row_count - len(sheet.rows))

    table = max(exports, key=likeness)
    if not names >= set(exports[table].header):
        ledger.note(f"the table was taken for the {table} table; --table names another")
    return table
