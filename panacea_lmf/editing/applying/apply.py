"""Puts the edits of tables and workbooks into the lexicon that they came from."""

import os
from collections import deque
from collections.abc import Collection, Sequence
from dataclasses import replace

from panacea_lmf.editing.applying.changes import Changes
from panacea_lmf.editing.applying.checking import check_result
from panacea_lmf.editing.applying.entry_edits import edit_entries
from panacea_lmf.editing.applying.metadata_edits import edit_metadata
from panacea_lmf.editing.applying.relation_edits import edit_relations
from panacea_lmf.editing.applying.shared import Editing
from panacea_lmf.editing.applying.synset_edits import SynsetEditor
from panacea_lmf.editing.comparing.cell_edits import check_shape
from panacea_lmf.editing.comparing.edited_lexicon import EditedLexicon
from panacea_lmf.editing.comparing.edited_table import GivenSheet, read_given, sheet_of_dataframe
from panacea_lmf.editing.comparing.planning import plan_edits
from panacea_lmf.editing.comparing.results import ApplyResult, Ledger
from panacea_lmf.editing.saving import open_for_editing, save
from panacea_lmf.errors import UsageError
from panacea_lmf.files.dataframe import DataFrame
from panacea_lmf.files.output import Target, refuse_to_replace
from panacea_lmf.files.source import Source
from panacea_lmf.formats.output import WN_LMF, Output, output_of_command
from panacea_lmf.formats.tables.columns import parse_column
from panacea_lmf.formats.tables.export import TableExport, export_table
from panacea_lmf.formats.tables.metadata_rows import METADATA
from panacea_lmf.formats.tables.options import TableOptions, options_with
from panacea_lmf.formats.tables.specs import PREFIXES, TABLES, check_table_name, general_tables
from panacea_lmf.lexicon.class_values import class_choice
from panacea_lmf.lexicon.lexicon import Lexicon
from panacea_lmf.lexicon.patch import Patch
from panacea_lmf.lexicon.vocabulary import SIZE_FEATURES
from panacea_lmf.lmf.node import ITEM
from panacea_lmf.lmf.speed.packing import collector_paused
from panacea_lmf.log import Log
from panacea_lmf.wording import counted, quoted


def apply(
    lexicon: Source,
    edited: Source | DataFrame | list[Source | DataFrame] | tuple[Source | DataFrame, ...],
    target: Target | None = None,
    *,
    delete_missing: bool = False,
    as_typed: bool = False,
    table: str | None = None,
    encoding: str | None = None,
    mapping: Source | None = None,
    classes: Collection[str] = (),
    not_classes: Collection[str] = (),
    to: str | None = None,
    force: bool = False,
    tables: TableOptions | None = None,
) -> ApplyResult:
    """Write the lexicon with the edits of one or more tables, and with nothing else changed.

    Args:
        lexicon: The lexicon that the tables came from. It may have changed since they were exported.
        edited: A TSV, CSV, xlsx or ods file, a pandas DataFrame, or a list of these.
        target: Where to write. With no target, the result only says what would change.
        delete_missing: Delete the exported rows that none of the tables has.
        as_typed: Apply even the cells that look damaged by a spreadsheet, such as `7` for `007`.
        table: The kind of a table that has no keys.
        encoding: The encoding of the tables.
        mapping, classes, not_classes: The same as when the tables were exported.
        to, force: As for `convert`.
        tables: How to read a lexicon that is itself a table.
    """
    check_table_name(table)
    given = list(edited) if isinstance(edited, list | tuple) else [edited]
    sources = [source for source in given if not isinstance(source, DataFrame)]
    for source in sources:
        if not isinstance(source, str | os.PathLike) and not hasattr(source, "read"):
            raise UsageError(
                f"apply() cannot take {quoted(repr(source))} as a table", remedy="Give a file or a DataFrame."
            )
    if not given:
        raise UsageError("there is no table to apply", remedy="Name at least one.")
    if [lexicon, *sources].count("-") > 1:
        raise UsageError("only one input can be standard input", remedy="Name a file for the others.")
    refuse_to_replace([*sources, mapping], target)
    log = Log()
    ledger = Ledger(log, as_typed, has_several_files=len(given) > 1)
    options = replace(options_with(tables, encoding=encoding), is_for_several=True)
    choice = class_choice(classes, not_classes)
    with open_for_editing(lexicon, mapping, log, choice, options) as mapped:
        options = replace(options, language=options.language or " ".join(mapped.scan().languages))
        with collector_paused():
            sheets: list[GivenSheet] = []
            for one in given:
                sheets += [sheet_of_dataframe(one)] if isinstance(one, DataFrame) else read_given(one, options, log)
        for sheet in sheets:
            sheet.table = sheet.table or (table if table and table in TABLES else _table_of(sheet, mapped))
            if sheet.table != METADATA and sheet.may_be_respelt:  # costs a pass
                sheet.respell(export_table(mapped, sheet.table).header)
            check_shape(sheet, ledger)
        patch = _patch_of(EditedLexicon(mapped), sheets, ledger, delete_missing)
        if target is not None:
            _save(patch, mapped, output_of_command(target, to, force, [mapped], log))
        elif patch.has_side_effects:
            deque(patch.events(), maxlen=0)  # they are listed as the events are read
    if ledger.missing and not delete_missing:
        log.note(f"kept {counted(ledger.missing, 'row')} that the table lacks; --delete-missing removes such rows")
    ledger.report_kept_values()
    rows = sum(len(sheet.rows) for sheet in sheets)
    return ApplyResult(ledger.changes, ledger.kept, rows, ledger.missing, log.finish())


def _save(patch: Patch, mapped: Lexicon, output: Output) -> None:
    events = patch.events()
    # A table shows the mapped names, as the edited table did.
    if mapped.mapping and not output.is_lossless and output.format != WN_LMF:
        events = ((step, mapped.mapping.apply(node) if step == ITEM else node) for step, node in events)
    save(events, patch.lexicon, output)


def _patch_of(lexicon: EditedLexicon, sheets: Sequence[GivenSheet], ledger: Ledger, delete_missing: bool) -> Patch:
    """Compare the sheets with the lexicon, and return the changes. Raise DataError if any row has an error."""
    changes = Changes(lexicon, ledger)
    if of_metadata := [sheet for sheet in sheets if sheet.table == METADATA]:
        edit_metadata(of_metadata, lexicon.mapped.outline, changes.patch.outline, ledger, delete_missing)
    has_edited_size = any(change.column in SIZE_FEATURES for change in ledger.changes)
    of_entries = [sheet for sheet in sheets if sheet.table in TABLES]
    with collector_paused():
        editing = Editing(lexicon, ledger, changes, plan_edits(of_entries, lexicon, ledger, delete_missing))
        synsets = SynsetEditor(editing)
        synsets.compare(sheets, delete_missing)
    edit_entries(editing)
    synsets.edit()
    with collector_paused():
        edit_relations(sheets, editing, delete_missing)
    ledger.log.raise_errors()
    changes.finish(recount_all_sizes=has_edited_size)
    ledger.log.raise_errors()
    check_result(of_entries, editing)
    ledger.log.raise_errors()
    return changes.patch


def _table_of(sheet: GivenSheet, lexicon: Lexicon) -> str:
    """Choose the table for a sheet without keys: the table whose columns for this lexicon are most like the sheet's."""
    names = set(sheet.data_places())
    signs = {column.scope or column.name for column in map(parse_column, names) if column.name not in PREFIXES}
    for table, own in (("subcat", {"arg", "frame", "scf-type"}), ("multiword", {"component"})):
        if signs & own and not signs >= {"definition", "synset"} and "translation" not in signs:
            return table
    tables = [name for name, table in TABLES.items() if table.columns and names >= set(table.columns)]
    tables += [*lexicon.kinds, "entries", *general_tables(lexicon.outline.counts)]
    exports = {table: TableExport(lexicon, table) for table in dict.fromkeys(tables)}

    def likeness(table: str) -> tuple[int, ...]:
        header = set(exports[table].header)
        return len(names & header), -len(header - names), -abs(exports[table].row_count - len(sheet.rows))

    table = max(exports, key=likeness)
    if not names >= set(exports[table].header):
        lexicon.log.note(f"the table was taken for the {table} table; --table names another")
    return table
