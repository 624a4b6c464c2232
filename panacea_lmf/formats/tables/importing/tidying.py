"""Leaves out the rows of a table that only sum the others, or that are marked for deletion."""

import math
from collections.abc import Iterator

from panacea_lmf.formats.tables.cells import BadCellError, is_delete_mark, with_decimal_point
from panacea_lmf.formats.tables.columns import LEMMA
from panacea_lmf.formats.tables.conventions import TOTALS
from panacea_lmf.formats.tables.keys import DELETE, KEY, is_remarks_column
from panacea_lmf.formats.tables.sheet import Sheet
from panacea_lmf.lexicon.features import number_of
from panacea_lmf.wording import quoted

_TELLING = ("partOfSpeech", "scf-type", "MWEPattern", "languageID")


def editing_columns(sheet: Sheet) -> tuple[str, ...]:
    """Return the columns that are for `apply` and for the editors, and hold no features."""
    if sheet.place(KEY) is None:
        return (KEY, DELETE) if sheet.is_exported else ()
    remarks = [column.name for column in sheet.columns if not column.scope and is_remarks_column(column.name)]
    return (KEY, DELETE, *remarks)


def data_rows(sheet: Sheet) -> Iterator[list[str]]:
    """`total` is a word too, so its row must have nothing but numbers, and either lack what others have or sum them."""
    lemmas, previous = sheet.columns[LEMMA], None
    telling = [place for name in _TELLING if (place := sheet.place(name)) is not None]
    deletions = sheet.place("delete") if editing_columns(sheet) else None
    for cells in sheet.rows():
        if deletions is not None and _is_deleted(sheet, deletions, cells[deletions]):
            sheet.remark("left out as marked in the column 'delete'", sheet.line)
            continue
        if cells[lemmas].casefold().rstrip(": ") in TOTALS and previous and sheet.format == "table":
            figures = {place: _number(cell) for place, cell in enumerate(cells) if cell and place != lemmas}
            if figures and None not in figures.values():
                if any(previous[place] and not cells[place] for place in telling) or _are_sums(sheet, figures):
                    sheet.remark("left out as a total of other rows", sheet.line)
                    continue
                if not cells[lemmas].islower():
                    sheet.remark("read as a word, though it may be a total of other rows", sheet.line)
        previous = cells
        yield cells


def _is_deleted(sheet: Sheet, place: int, mark: str) -> bool:
    try:
        return is_delete_mark(mark)
    except BadCellError as fault:
        sheet.log.error(sheet.fault(place, f"{quoted(mark)} {fault.cause}", fault.remedy))
        return False


def _number(cell: str) -> float | None:
    return number_of(with_decimal_point(cell))


def _are_sums(sheet: Sheet, figures: dict[int, float | None]) -> bool:
    here, sums, count = (sheet.row, sheet.line), dict.fromkeys(figures, 0.0), 0
    for cells in sheet.rows():
        if sheet.row >= here[0]:
            break
        count += 1
        for place in sums:
            sums[place] += _number(cells[place]) or 0
    sheet.row, sheet.line = here
    return count > 1 and any(
        figure and math.isclose(figure, sums[place], rel_tol=1e-6) for place, figure in figures.items()
    )
