"""Reads the table in a workbook as text, so that it takes the same way as any other."""

import datetime
from collections.abc import Callable

from panacea_lmf.errors import DataError
from panacea_lmf.files.delimited import in_quotes, written_cell
from panacea_lmf.files.source import Source, name_of
from panacea_lmf.files.spreadsheet import Cell, ErrorValue, Worksheet, column_letters, read_sheets
from panacea_lmf.files.text import Text
from panacea_lmf.formats.tables.importing.faults import Faults
from panacea_lmf.wording import listed, quoted

_ROWS_BEFORE_HEADER = 30


def workbook_text(source: Source, names_lemma: Callable[[str], bool], wanted: str | None, faults: Faults) -> Text:
    """The first visible sheet that has a column of lemmas, unless one has the wanted name."""
    name = name_of(source)
    sheets = [sheet for sheet in read_sheets(source) if not sheet.hidden and sheet.rows]
    headed = [(sheet, header) for sheet in sheets if (header := _header(sheet, names_lemma))]
    headed.sort(key=lambda pair: pair[0].name != wanted)
    if not sheets:
        raise DataError("the workbook has no cells", path=name, remedy="Check that it was saved.")
    sheet, header = headed[0] if headed else (sheets[0], [])
    notices = []
    if others := [quoted(other.name) for other in sheets if other is not sheet]:
        notices.append(f"{name}: read the sheet {quoted(sheet.name)}, and not {listed(others, 'or')}")
    is_exact = "key" in header  # we wrote it, and stray space is the lexicon's own
    lemmas = next((place for place, cell in enumerate(header) if names_lemma(cell)), None)
    lines, is_body = [], not header
    for row, cells in enumerate(sheet.rows, 1):
        is_body = is_body or [_text(cell).strip() for cell in cells] == header
        for place, cell in enumerate(cells if is_body else ()):  # a title may well be a date
            is_error = isinstance(cell, ErrorValue) and cell.text != "#N/A"
            if is_error or (place == lemmas and not isinstance(cell, str | float)):
                cause = f"cell {column_letters(place)}{row}: the spreadsheet has made {quoted(_text(cell))} of it"
                faults.add(DataError(cause, path=name, line=row, remedy="Format it as text, and type it again."))
        lines.append("\t".join([_written(_text(cell), is_exact) for cell in cells]))
    return Text(name, "\n".join(lines), tuple(notices))


def _header(sheet: Worksheet, names_lemma: Callable[[str], bool]) -> list[str]:
    rows = ([_text(cell).strip() for cell in cells] for cells in sheet.rows[:_ROWS_BEFORE_HEADER])
    return next((cells for cells in rows if any(map(names_lemma, cells))), [])


def _written(value: str, is_exact: bool) -> str:
    if is_exact or '"' in value or "\t" in value or "\n" in value or "\r" in value:
        return written_cell(value, "\t", guard=False)
    return in_quotes(value) if value[:1] == "'" else value


def _text(cell: Cell) -> str:
    if isinstance(cell, bool):
        return str(cell).lower()
    if isinstance(cell, float):
        return str(int(cell)) if cell.is_integer() and abs(cell) < 1e15 else f"{cell:.15g}"
    return cell.isoformat() if isinstance(cell, datetime.date | datetime.time) else str(cell)
