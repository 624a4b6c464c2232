"""Writes the tables of a lexicon as the sheets of an xlsx workbook."""

import datetime
import shutil
import tempfile
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from panacea_lmf.errors import DataError
from panacea_lmf.files.output import Target, binary_output, unwritable
from panacea_lmf.files.source import name_of, read_observer
from panacea_lmf.meaning.class_values import LABELS
from panacea_lmf.meaning.survey import Survey
from panacea_lmf.tables.export import TableExport
from panacea_lmf.tables.keys import DELETE, KEY
from panacea_lmf.tables.metadata_rows import METADATA, METADATA_HEADER, metadata_rows
from panacea_lmf.tables.rows import TABLES
from panacea_lmf.tables.workbook_layout import MOST_ROWS, SheetLayout, as_number
from panacea_lmf.wording import counted, listed

_TABLE_BY_ELEMENT = {"WordForm": "forms", "Sense": "senses", "Equivalent": "translations"}
_CREATED = datetime.datetime(1980, 1, 1)  # equal input gives equal bytes
_BYTES_IN_A_ROW = 400  # progress is told in bytes


def write_workbook(survey: Survey, target: Target, table: str | None = None) -> tuple[int, list[str]]:
    """Write a sheet for each kind of content, or for `table` alone, and the metadata. Gives rows and notices."""
    exports = {name: TableExport(survey, name, keys=True) for name in ([table] if table else _tables_for(survey))}
    exports = {name: export for name, export in exports.items() if export.row_count} or exports
    metadata = list(metadata_rows(survey.outline))
    sheets = [SheetLayout(name, one.header, one.rows, survey.classes) for name, one in exports.items()]
    sheets.append(SheetLayout(METADATA, METADATA_HEADER, lambda: iter(metadata), ()))
    if faults := [fault for sheet in sheets for fault in sheet.faults]:
        remedy = "Cut the lexicon down with `panacea-lmf select`, or write TSV. Nothing was written."
        raise DataError("\n".join(faults), path=survey.name, remedy=remedy)
    with tempfile.TemporaryDirectory() as folder:
        _write(sheets, path := Path(folder) / "book.xlsx", name_of(target))
        with binary_output(target) as stream, path.open("rb") as book:
            shutil.copyfileobj(book, stream)
    notices = [*_unshown(survey, exports), *(note for export in exports.values() for note in export.notices()[1:])]
    return sum(export.row_count for export in exports.values()), notices


def _tables_for(survey: Survey) -> list[str]:
    counts = survey.outline.counts
    plain = [table for tag, table in _TABLE_BY_ELEMENT.items() if counts[tag]]
    if "classes" in survey.kinds and not any(counts[tag] for tag in ("Definition", "SenseExample", "Synset")):
        plain = [table for table in plain if table != "senses"]  # it would only repeat the classes
    return [*survey.kinds, *(["entries", *plain] if plain or not survey.kinds else [])]


def _unshown(survey: Survey, exports: dict[str, TableExport]) -> Iterator[str]:
    held = {"LexicalEntry", "Lemma", "FormRepresentation", *(tag for name in exports for tag in TABLES[name].elements)}
    others = [f"{count:,} {tag}" for tag, count in survey.outline.counts.items() if tag not in held and tag[0] != "#"]
    entries = [] if "entries" in exports else ["entries of other kinds"]
    missing = listed([*others, *entries, "comments", "most ids and references"])
    sheets = listed([f"{name} ({counted(export.row_count, 'row')})" for name, export in exports.items()] + [METADATA])
    yield f"the sheets are {sheets}"
    yield f"they do not show {missing}; `panacea-lmf apply` puts edits into the lexicon, which keeps all that"


def _write(sheets: Sequence[SheetLayout], path: Path, label: str) -> None:
    from xlsxwriter import Workbook
    from xlsxwriter.exceptions import FileCreateError

    book = Workbook(str(path), {"constant_memory": True, "tmpdir": str(path.parent), "use_zip64": True})
    book.set_properties({"created": _CREATED})
    try:
        for layout in sheets:
            _SheetWriter(book, layout).fill(_observed(layout, label))
        book.close()
    except (OSError, FileCreateError) as error:
        cause = error if isinstance(error, OSError) else error.args[0]
        raise unwritable(tempfile.gettempdir(), cause) from error
    finally:
        for sheet in book.worksheets():  # the library leaves these open if it is stopped half-way
            with suppress(OSError):
                sheet.row_data_fh.close()


def _observed(layout: SheetLayout, label: str) -> Iterator[Sequence[str]]:
    observer = read_observer.get()
    for number, row in enumerate(layout.rows()):
        if observer and not number % 1024:
            observer(f"{label}: {layout.name}", number * _BYTES_IN_A_ROW, layout.row_count * _BYTES_IN_A_ROW)
        yield row


class _SheetWriter:
    """The `delete` column stands ready inside the filter, so that its marks are sorted with their rows."""

    def __init__(self, book: Any, layout: SheetLayout) -> None:
        self._sheet = sheet = book.add_worksheet(layout.name)
        self._layout = layout
        # In a column formatted as text, what is typed later stays text too.
        self._text = book.add_format({"num_format": "@"})
        self._faint = book.add_format({"num_format": "@", "font_color": "#808080"})
        heading = book.add_format({"num_format": "@", "bold": True, "bg_color": "#DDE6F0", "bottom": 1})
        key = len(layout.header) - 1
        for place, column in enumerate(layout.columns[:key]):
            sheet.set_column(place, place, column.width, None if column.is_figure else self._text)
            if column.has_labels:
                self._offer(place, LABELS, strict=not column.has_numbers)
        sheet.set_column(key, key, len(DELETE) + 4, self._text)
        self._offer(key, ["yes"], strict=False)
        sheet.set_column(key + 1, key + 1, layout.columns[key].width, self._faint)
        for place, name in enumerate([*layout.header[:key], DELETE, KEY]):
            self._write_text(0, place, name, heading)
        sheet.freeze_panes(1, 0 if layout.name == METADATA else 1)
        sheet.autofilter(0, 0, layout.row_count, key + 1)
        sheet.ignore_errors({"number_stored_as_text": f"A1:XFD{MOST_ROWS}"})  # its remedy would turn 007 into 7

    def fill(self, rows: Iterable[Sequence[str]]) -> None:
        write_string, write_number, text = self._sheet.write_string, self._sheet.write_number, self._text
        figures = [column.is_figure for column in self._layout.columns]
        for number, row in enumerate(rows, 1):
            for place, cell in enumerate(row[:-1]):
                if not cell:
                    continue
                if figures[place] and (figure := as_number(cell)) is not None:
                    write_number(number, place, figure)
                elif cell[0] == "<":
                    self._write_text(number, place, cell, text)
                else:
                    write_string(number, place, cell, None if figures[place] and cell in LABELS else text)
            write_string(number, len(row), row[-1], self._faint)

    def _write_text(self, row: int, place: int, cell: str, style: object) -> None:
        if cell.startswith("<r>") and cell.endswith("</r>"):  # the library would take this for its own markup
            self._sheet.write_rich_string(row, place, cell[0], cell[1], cell[2:], style)
        else:
            self._sheet.write_string(row, place, cell, style)

    def _offer(self, place: int, words: Sequence[str], strict: bool) -> None:
        rule = {"validate": "list", "source": list(words), "show_error": strict}
        self._sheet.data_validation(1, place, MOST_ROWS - 1, place, rule)
