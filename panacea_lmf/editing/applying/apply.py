"""Puts the edits of a table or a workbook into the lexicon that it came from."""

from collections import deque
from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace

from panacea_lmf.editing.applying.cell_edits import check_shape, find_rounded_columns
from panacea_lmf.editing.applying.changes import Changes
from panacea_lmf.editing.applying.edited_lexicon import EditedLexicon
from panacea_lmf.editing.applying.edited_table import GivenRow, GivenSheet, read_given
from panacea_lmf.editing.applying.entry_edits import EntryEditor
from panacea_lmf.editing.applying.headwords import Headwords, word_of
from panacea_lmf.editing.applying.matching import RowEdit, SheetMatcher
from panacea_lmf.editing.applying.metadata_edits import edit_metadata
from panacea_lmf.editing.applying.new_rows import RowAdder, add_entry, entry_key, wanted_rows
from panacea_lmf.editing.applying.repeats import repeats_in
from panacea_lmf.editing.applying.results import ApplyResult, Ledger
from panacea_lmf.editing.applying.sense_edits import edit_synsets
from panacea_lmf.editing.applying.shared import Editing
from panacea_lmf.editing.saving import open_for_editing, save
from panacea_lmf.errors import UsageError
from panacea_lmf.files.output import Target, refuse_to_replace
from panacea_lmf.files.source import Source, name_of
from panacea_lmf.formats.output import Output, output_of_command
from panacea_lmf.formats.tables.columns import parse_column
from panacea_lmf.formats.tables.export import TableExport
from panacea_lmf.formats.tables.metadata_rows import METADATA
from panacea_lmf.formats.tables.options import TableOptions, options_with
from panacea_lmf.formats.tables.rows import RowMaker
from panacea_lmf.formats.tables.specs import PREFIXES, TABLES, check_table_name, general_tables
from panacea_lmf.lexicon.class_values import class_choice
from panacea_lmf.lexicon.features import lemma_of
from panacea_lmf.lexicon.lexicon import Item, Lexicon
from panacea_lmf.lexicon.patch import Patch
from panacea_lmf.lexicon.roles import MARKS
from panacea_lmf.lexicon.vocabulary import SIZE_FEATURES
from panacea_lmf.lmf.node import ITEM
from panacea_lmf.log import Log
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
    to: str | None = None,
    force: bool = False,
    tables: TableOptions | None = None,
) -> ApplyResult:
    """Write the lexicon with the edits of a TSV, CSV, xlsx or ods file, and with nothing else changed.

    With no `target`, only say what would change. `table` names the kind of a table that has no keys, and `encoding`
    is that of the table. `mapping`, `classes` and `not_classes` must be those that it was exported with.
    `to` and `force` are as for `convert`.
    """
    check_table_name(table)
    if lexicon == "-" == edited:
        raise UsageError("the lexicon and the table cannot both be standard input", remedy="Name a file for one.")
    refuse_to_replace([edited, mapping], target)
    log, ledger = Log(), Ledger(name_of(edited))
    options = replace(options_with(tables, encoding=encoding), is_for_several=True)
    with open_for_editing(lexicon, mapping, log, class_choice(classes, not_classes), options) as mapped:
        mapped.scan()
        sheets = read_given(edited, replace(options, language=options.language or " ".join(mapped.languages)), log)
        for sheet in sheets:
            sheet.table = sheet.table or table or _table_of(sheet, mapped)
            if sheet.table != METADATA and sheet.may_be_respelt:  # costs a pass
                sheet.respell(TableExport(mapped, sheet.table).header)
            check_shape(sheet, ledger)
        patch = _patch_of(EditedLexicon(mapped), sheets, ledger, delete_missing)
        if [sheet for sheet in sheets if find_rounded_columns(sheet, ledger)]:  # only the whole column shows it
            ledger = Ledger(ledger.path)
            for row in (row for sheet in sheets for row in sheet.rows):
                row.is_claimed = False
            patch = _patch_of(EditedLexicon(mapped), sheets, ledger, delete_missing)
        if target is not None:
            _save(patch, mapped, output_of_command(target, to, force, [mapped], log))
        elif patch.has_side_effects:
            deque(patch.events(), maxlen=0)  # they are listed as the events are read
    if ledger.missing and not delete_missing:
        ledger.log.note(
            f"kept {counted(ledger.missing, 'row')} that the table lacks; --delete-missing removes such rows"
        )
    if ledger.repeating:
        words = listed([quoted(lemma) for lemma in ledger.repeating], most=5)
        ledger.log.note(f"two rows of {words} are now about the same frame or classes in one scope; both stay")
    ledger.report_kept_values()
    log.include(ledger.log)
    rows = sum(len(sheet.rows) for sheet in sheets)
    return ApplyResult(ledger.changes, ledger.kept, rows, ledger.missing, log.finish())


def _save(patch: Patch, mapped: Lexicon, output: Output) -> None:
    events = patch.events()
    if mapped.mapping and not output.is_lossless:  # a table shows the mapped names, as the edited table did
        events = ((step, mapped.mapping.apply(node) if step == ITEM else node) for step, node in events)
    save(events, patch.lexicon, output)


def _patch_of(lexicon: EditedLexicon, sheets: Sequence[GivenSheet], ledger: Ledger, delete_missing: bool) -> Patch:
    """Compare the sheets with the lexicon, and return the changes. Raise DataError if any row has an error."""
    editing = Editing(lexicon, ledger, Changes(lexicon, ledger), RowMaker(lexicon.mapped))
    patch = editing.changes.patch
    matchers, tables = [], set()
    for sheet in sheets:
        if sheet.table in tables:
            ledger.fault(sheet.heading, None, f"this is a second {sheet.table} sheet", "Remove one of them.")
        elif sheet.table == METADATA:
            edit_metadata(sheet, lexicon.mapped.outline, patch.outline, ledger, delete_missing)
        else:
            matchers.append(SheetMatcher(sheet, lexicon, editing.maker, ledger, delete_missing))
        tables.add(sheet.table)
    has_edited_size = any(change.column in SIZE_FEATURES for change in ledger.changes)
    rows_without_entry: dict[tuple[str, ...], _NewRows] = {}
    for matcher in matchers:
        for row in wanted_rows(matcher.rows_without_entry, editing):
            rows_without_entry.setdefault(entry_key(row, editing), []).append((matcher, row))
    headwords = Headwords(lexicon, ledger)
    for item in lexicon.written.entries() if matchers else ():
        _edit_entry(item, matchers, rows_without_entry, editing, headwords)
    headwords.finish()
    for matcher in matchers:
        matcher.finish()
    for rows in rows_without_entry.values():
        add_entry(rows, editing)
    edit_synsets(editing)
    ledger.log.raise_errors()
    editing.changes.finish(recount_all_sizes=has_edited_size)
    ledger.log.raise_errors()
    return patch


def _edit_entry(
    item: Item,
    matchers: Sequence[SheetMatcher],
    rows_without_entry: dict[tuple[str, ...], _NewRows],
    editing: Editing,
    headwords: Headwords,
) -> None:
    old, context = item.node, editing.lexicon.contexts[item.lexicon]
    seen = editing.lexicon.seen(old)
    matches = [(matcher, *matcher.match(item.number, seen, context)) for matcher in matchers]
    if not any(edits or new for _, edits, new in matches):
        return
    editor, new_rows = EntryEditor(old, item.lexicon, editing), _NewRows()
    for matcher, edits, new in matches:
        if edits:
            editor.edit(matcher.rows_of(editor.draft.view, context), edits)
        rows = (*wanted_rows(new, editing), *editor.filled_in)
        new_rows += [(matcher, row) for row in rows if row.sheet is matcher.sheet]
    entry = editor.finish()
    all_edits = [edit for _, edits, _ in matches for edit in edits]
    if entry and _may_repeat(all_edits):
        known = context.domain, editing.lexicon.mapped.classes
        if repeats_in(editing.lexicon.seen(entry), *known) > repeats_in(seen, *known):
            editing.ledger.repeating.append(lemma_of(seen))
    if entry and rows_without_entry and (word := word_of(entry)) != word_of(old):
        for key in [key for key in rows_without_entry if key[:2] == word and not key[2]]:
            new_rows += rows_without_entry.pop(key)  # they have the corrected lemma
    for matcher, row in new_rows:
        if entry is None:
            editing.ledger.fault(row, None, "it adds to an entry that another row deletes", "Make the rows agree.")
        else:
            entry = RowAdder(entry, item.lexicon, editing, matcher, row).add(old, children_only=row in editor.filled_in)
    deleting_rows = [edit.given for edit in all_edits if edit.is_deleted]
    editing.changes.patch.removes_content |= bool(deleting_rows)
    has_no_row_left = editor.is_emptied and not new_rows
    if entry is None:
        editing.changes.delete(item, deleting_rows[0])
    else:
        editing.changes.replace(item, entry, has_no_row_left)
    headwords.record(item, None if has_no_row_left else entry, editor.headword_row)


def _may_repeat(edits: Iterable[RowEdit]) -> bool:
    columns = (cell.column for edit in edits for cell in edit.cells)
    return any(column.scope in ("frame", "arg") or column.name in (*MARKS, "aux") for column in columns)


def _table_of(sheet: GivenSheet, lexicon: Lexicon) -> str:
    """For a sheet with no keys: the table whose columns, for this lexicon, are most like its own."""
    signs = {column.scope or column.name for column in map(parse_column, sheet.header) if column.name not in PREFIXES}
    for table, own in (("subcat", {"arg", "frame", "scf-type"}), ("multiword", {"component"})):
        if signs & own and not signs >= {"definition", "synset"} and "translation" not in signs:
            return table
    counts, names = lexicon.outline.counts, set(sheet.header)
    tables = [name for name, table in TABLES.items() if table.columns and names >= set(table.columns)]
    tables += [*lexicon.kinds, "entries", *general_tables(counts)]
    exports = {table: TableExport(lexicon, table) for table in dict.fromkeys(tables)}

    def likeness(table: str) -> tuple[int, ...]:
        header = set(exports[table].header)
        return len(names & header), -len(header - names), -abs(exports[table].row_count - len(sheet.rows))

    table = max(exports, key=likeness)
    if not names >= set(exports[table].header):
        lexicon.log.note(f"the table was taken for the {table} table; --table names another")
    return table
