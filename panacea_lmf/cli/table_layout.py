"""Lays a table out for a given width. Text may be wrapped, but a number never is."""

from collections.abc import Iterator, Sequence
from itertools import zip_longest

from rich.cells import cell_len, chop_cells

_GAP = "   "
_NARROWEST_TEXT = 4
_SHORT_TEXT = 30


def table_lines(
    rows: Sequence[Sequence[str]], text_columns: int, width: int | None, rule: str = "─"
) -> Iterator[tuple[str, bool]]:
    """Give each line, and whether it is part of the header. The header is the first row.

    Numbers that do not fit beside each other are put in further blocks. Each block repeats the text.
    """
    columns = list(zip_longest(*rows, fillvalue=""))
    widths = [max(map(cell_len, column)) for column in columns]
    texts = list(range(len(columns))[:text_columns])
    for number, figures in enumerate(_blocks(widths, len(texts), width)):
        sizes = [widths[index] for index in texts + figures]
        while width and texts and _span(sizes) > width and (widest := max(sizes[: len(texts)])) > _NARROWEST_TEXT:
            sizes[sizes.index(widest)] -= 1
        if number:
            yield "", False
        for place, row in enumerate(zip(*(columns[index] for index in texts + figures), strict=True)):
            yield from ((line, place == 0) for line in _row_lines(row, sizes, len(texts)))
            if place == 0:
                yield rule * _span(sizes), False


def _span(widths: Sequence[int]) -> int:
    return sum(widths) + len(_GAP) * (len(widths) - 1)


def _blocks(widths: Sequence[int], text_columns: int, width: int | None) -> list[list[int]]:
    """Return the number columns of each block. Text keeps its width, unless it would take over half of the line."""
    if width is None or _span(widths) <= width:
        return [list(range(text_columns, len(widths)))]
    text = _span(widths[:text_columns])
    if text > _SHORT_TEXT:
        text = min(text, width // 2)
    blocks: list[list[int]] = [[]]
    for index in range(text_columns, len(widths)):
        if blocks[-1] and _span([text, *(widths[other] for other in blocks[-1]), widths[index]]) > width:
            blocks.append([])
        blocks[-1].append(index)
    return blocks


def _row_lines(row: Sequence[str], sizes: Sequence[int], text_columns: int) -> Iterator[str]:
    for cells in zip_longest(*map(_folded, row, sizes), fillvalue=""):
        padded = []
        for index, (cell, size) in enumerate(zip(cells, sizes, strict=True)):
            padding = " " * (size - cell_len(cell))
            padded.append(cell + padding if index < text_columns else padding + cell)
        yield _GAP.join(padded).rstrip()


def _folded(cell: str, size: int) -> list[str]:
    if cell_len(cell) <= size:
        return [cell]
    lines: list[str] = []
    for word in cell.split():
        if lines and cell_len(f"{lines[-1]} {word}") <= size:
            lines[-1] += f" {word}"
        else:
            lines += chop_cells(word, size)
    return lines
