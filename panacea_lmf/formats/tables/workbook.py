"""Writes the tables of a lexicon as the sheets of an xlsx workbook."""

import datetime
import shutil
import tempfile
from collections.abc import Sequence
from functools import partial
from pathlib import Path

from panacea_lmf.errors import DataError
from panacea_lmf.files.output import Target, binary_output, unwritable
from panacea_lmf.files.source import name_of
from panacea_lmf.formats.tables.export import AnyExport, TableExport
from panacea_lmf.formats.tables.metadata_rows import METADATA, METADATA_HEADER, metadata_rows
from panacea_lmf.formats.tables.specs import TABLES, general_tables
from panacea_lmf.formats.tables.synset_export import SynsetTableExport
from panacea_lmf.formats.tables.synset_rows import SynsetRowMaker, synset_tables_of
from panacea_lmf.formats.tables.tracking.entry_marks import marks_of_entries
from panacea_lmf.formats.tables.workbook_layout import MOST_CHARACTERS, SheetLayout
from panacea_lmf.formats.tables.workbook_sheet import SheetWriter, has_shaded_cells
from panacea_lmf.lexicon.lexicon import Lexicon
from panacea_lmf.lmf.speed.packing import collector_paused
from panacea_lmf.wording import counted, listed

_MOST_CELLS_IN_MEMORY = 2_500_000
_CREATED = datetime.datetime(1980, 1, 1)  # equal input gives equal bytes


def write_workbook(lexicon: Lexicon, target: Target, table: str | None = None) -> int:
    """Write a sheet for each kind of content, or for `table` alone, and the metadata. Return the number of rows."""
    export_of = partial(TableExport, lexicon, keys=True, marks=marks_of_entries(lexicon.entries()))
    names = [table] if table else _tables_for(lexicon)
    of_entries = {name: export_of(name) for name in names if name in TABLES}
    if not table and any(export.lines_left_out for export in of_entries.values()):
        for export_of_entries in of_entries.values():
            export_of_entries.lines_left_out.clear()  # the further sheet has them
        of_entries["entries"] = export_of("entries")
    exports: dict[str, AnyExport] = dict(of_entries)
    maker = SynsetRowMaker(lexicon)
    exports |= {name: SynsetTableExport(lexicon, name, True, maker) for name in names if name not in TABLES}
    exports = {name: export for name, export in exports.items() if export.row_count} or exports
    metadata = list(metadata_rows(lexicon.outline))
    sheets = [
        SheetLayout(name, export.header, export.rows, lexicon.classes, export.shared_parts)
        for name, export in exports.items()
    ]
    sheets.append(SheetLayout(METADATA, METADATA_HEADER, lambda: iter(metadata)))
    if faults := [fault for sheet in sheets for fault in sheet.faults]:
        remedy = "Cut the lexicon down with `panacea-lmf select`, or write TSV. Nothing was written."
        raise DataError("\n".join(faults), path=lexicon.name, remedy=remedy)
    with tempfile.TemporaryDirectory() as folder:
        _write(sheets, path := Path(folder) / "book.xlsx", name_of(target))
        with binary_output(target) as stream, path.open("rb") as book:
            shutil.copyfileobj(book, stream)
    if not lexicon.table:
        _report_content(lexicon, exports)
    for export in exports.values():
        export.report_rows()
    if any(map(has_shaded_cells, sheets)):
        lexicon.log.note("a yellow cell is shared with other rows, and an edit there changes them too")
    if overlong := [cell for sheet in sheets for cell in sheet.overlong]:
        cause = f"a cell holds {MOST_CHARACTERS:,} characters, so #N/A replaces a longer text, which `apply` keeps"
        lexicon.log.warn(f"{cause}: {listed(overlong, most=5)}")
    return sum(export.row_count for export in exports.values())


def _tables_for(lexicon: Lexicon) -> list[str]:
    if lexicon.table:
        return [lexicon.table.kind]
    counts = lexicon.outline.counts
    plain = [table for table in general_tables(counts) if table != "entries"]
    if "classes" in lexicon.kinds and not any(counts[tag] for tag in ("Definition", "SenseExample", "Synset")):
        plain = [table for table in plain if table != "senses"]  # it would only repeat the classes
    return [*lexicon.kinds, *(["entries", *plain] if plain or not lexicon.kinds else []), *synset_tables_of(lexicon)]


def _report_content(lexicon: Lexicon, exports: dict[str, AnyExport]) -> None:
    held = {"FormRepresentation", *(tag for export in exports.values() for tag in export.spec.elements)}
    others = [f"{count:,} {tag}" for tag, count in lexicon.outline.counts.items() if tag not in held and tag[0] != "#"]
    missing = listed(
        [*others, *([] if "entries" in exports else ["entries that have no row"]), "most ids", "comments"], "or"
    )
    sheets = listed([f"{name} ({counted(export.row_count, 'row')})" for name, export in exports.items()] + [METADATA])
    lexicon.log.note(f"the sheets are {sheets}")
    lexicon.log.note(f"they do not show {missing}; `panacea-lmf apply` puts edits into the lexicon, and keeps all that")


def _write(sheets: Sequence[SheetLayout], path: Path, label: str) -> None:
    from xlsxwriter import Workbook
    from xlsxwriter.exceptions import FileCreateError

    # Holding the cells is faster, and makes a smaller file. A large workbook is written row by row instead.
    is_large = sum(layout.filled_cells for layout in sheets) > _MOST_CELLS_IN_MEMORY
    options = {"constant_memory": is_large, "tmpdir": str(path.parent), "use_zip64": True}
    try:
        with collector_paused(), Workbook(str(path), options) as book:
            book.set_properties({"created": _CREATED})
            for layout in sheets:
                SheetWriter(book, layout).write(label)
    except (OSError, FileCreateError) as error:
        cause = error if isinstance(error, OSError) else error.args[0]
        raise unwritable(tempfile.gettempdir(), cause) from error
