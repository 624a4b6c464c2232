"""Writes the tables of a lexicon as the sheets of an xlsx workbook."""

import datetime
import io
import shutil
import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from panacea_lmf.errors import DataError
from panacea_lmf.files.output import Target, binary_output, unwritable
from panacea_lmf.files.source import name_of
from panacea_lmf.formats.tables.export import TableExport
from panacea_lmf.formats.tables.keys import DELETE, KEY
from panacea_lmf.formats.tables.metadata_rows import METADATA, METADATA_HEADER, metadata_rows
from panacea_lmf.formats.tables.specs import general_tables
from panacea_lmf.formats.tables.workbook_cells import Styles, fill_workbook
from panacea_lmf.formats.tables.workbook_layout import MOST_CHARACTERS, MOST_ROWS, SheetLayout
from panacea_lmf.lexicon.class_values import LABELS
from panacea_lmf.lexicon.lexicon import Lexicon
from panacea_lmf.wording import counted, listed

_CREATED = datetime.datetime(1980, 1, 1)  # equal input gives equal bytes
_TEXT = {"num_format": "@"}  # in a column formatted so, what is typed later stays text too
_FIGURE = {"align": "right", "indent": 2}  # clear of the filter's button
_HEADING = {**_TEXT, "bold": True, "bg_color": "#DDE6F0", "bottom": 1}
_FORMATS = {
    "text": _TEXT,
    "lines": {**_TEXT, "text_wrap": True},
    "figure": _FIGURE,
    "key": {**_TEXT, "font_color": "#808080"},
    "heading": _HEADING,
    "figure_heading": {**_HEADING, **_FIGURE},
}


def write_workbook(lexicon: Lexicon, target: Target, table: str | None = None) -> int:
    """Write a sheet for each kind of content, or for `table` alone, and the metadata. Return the number of rows."""
    exports = {name: TableExport(lexicon, name, keys=True) for name in ([table] if table else _tables_for(lexicon))}
    if not table and any(export.lines_left_out for export in exports.values()):
        for export in exports.values():
            export.lines_left_out.clear()  # the further sheet has them
        exports["entries"] = TableExport(lexicon, "entries", keys=True)
    exports = {name: export for name, export in exports.items() if export.row_count} or exports
    metadata = list(metadata_rows(lexicon.outline))
    sheets = [SheetLayout(name, one.header, one.rows, lexicon.classes) for name, one in exports.items()]
    sheets.append(SheetLayout(METADATA, METADATA_HEADER, lambda: iter(metadata), ()))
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
    if overlong := [cell for sheet in sheets for cell in sheet.overlong]:
        cause = f"a cell holds {MOST_CHARACTERS:,} characters, so #N/A stands for a longer text, which `apply` keeps"
        lexicon.log.warn(f"{cause}: {listed(overlong, most=5)}")
    return sum(export.row_count for export in exports.values())


def _tables_for(lexicon: Lexicon) -> list[str]:
    if lexicon.table:
        return [lexicon.table.kind]
    counts = lexicon.outline.counts
    plain = [table for table in general_tables(counts) if table != "entries"]
    if "classes" in lexicon.kinds and not any(counts[tag] for tag in ("Definition", "SenseExample", "Synset")):
        plain = [table for table in plain if table != "senses"]  # it would only repeat the classes
    return [*lexicon.kinds, *(["entries", *plain] if plain or not lexicon.kinds else [])]


def _report_content(lexicon: Lexicon, exports: dict[str, TableExport]) -> None:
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

    empty = io.BytesIO()
    with Workbook(empty, {"in_memory": True}) as book:
        book.set_properties({"created": _CREATED})
        formats = {name: book.add_format(properties) for name, properties in _FORMATS.items()}
        for layout in sheets:
            sheet = book.add_worksheet(layout.name)
            for place, style in enumerate(formats.values()):  # only a format that is used gets a number
                sheet.write_string(0, place, KEY, style)
            _lay_out(sheet, layout, formats)
    try:
        fill_workbook(empty, path, sheets, Styles(**{name: one.xf_index for name, one in formats.items()}), label)
    except OSError as error:
        raise unwritable(tempfile.gettempdir(), error) from error


def _lay_out(sheet: Any, layout: SheetLayout, formats: dict[str, Any]) -> None:
    def offer(place: int, words: Sequence[str], strict: bool) -> None:
        rule = {"validate": "list", "source": list(words), "show_error": strict}
        sheet.data_validation(1, place, MOST_ROWS - 1, place, rule)

    *columns, key = layout.columns
    for place, column in enumerate(columns):
        sheet.set_column(place, place, column.width, formats["figure" if column.is_figure else "text"])
        if column.has_labels:
            offer(place, LABELS, strict=not column.has_numbers)
    delete = len(columns)
    sheet.set_column(delete, delete, len(DELETE) + 4, formats["text"])
    offer(delete, ["yes"], strict=False)
    sheet.set_column(delete + 1, delete + 1, key.width, formats["key"])
    sheet.freeze_panes(1, 0 if layout.name == METADATA else 1)
    sheet.autofilter(0, 0, layout.row_count, delete + 1)
    sheet.ignore_errors({"number_stored_as_text": f"A1:XFD{MOST_ROWS}"})  # its remedy would turn 007 into 7
