"""Prints an entry as a dictionary would, with frequencies as bars and domains side by side."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from panacea_lmf.cli.console import can_print, say, say_wrapped, text_width
from panacea_lmf.files.terminal import display_width, inert_line
from panacea_lmf.lexicon.features import number_of
from panacea_lmf.lexicon.scope import domain_key
from panacea_lmf.lmf.node import Pair
from panacea_lmf.lookup.entries import Entry
from panacea_lmf.lookup.lines import Line, lines_of

_BAR = 10
_WIDEST_TITLE = 26
_INDENT = "  "
_BELOW_A_NUMBER = 5 * " "


class _Row(NamedTuple):
    """A row of a table that has a column for each domain."""

    title: str
    remarks: tuple[str, ...]
    values: dict[str, str]
    """By the key of the domain."""
    further: dict[str, dict[str, str]]
    """The further measures of a frame, by name. They get no bars."""


def print_entry(entry: Entry) -> None:
    details = ", ".join(filter(None, (entry.part_of_speech, entry.language, f"line {entry.line}")))
    say((entry.lemma or "(no written form)", "bold"), "  ", (details, "dim"))
    by_kind: dict[str, list[Line]] = {}
    for line in lines_of(entry):
        by_kind.setdefault(line.kind, []).append(line)
    for kind, lines in by_kind.items():
        if kind == "frame":
            _print_table("frames", _frame_rows(lines), lines, scales_each_row=False)
        elif kind == "sense" and all(line.measures and not line.title and not line.notes for line in lines):
            _print_table("classes", _measure_rows(lines), lines, scales_each_row=False)
        elif kind == "sense":
            _print_senses(lines)
        elif kind == "entry":
            _print_own_lines(lines)
        else:
            say(_INDENT, ({"form": "forms", "word": "components"}.get(kind, kind), "cyan"))
            _print_list(lines)


def _print_own_lines(lines: Sequence[Line]) -> None:
    for line in lines:
        if not line.measures:
            say_wrapped(_details(line), _INDENT)
            _print_notes(line, _INDENT)
    if measured := [line for line in lines if line.measures]:
        _print_table("measures", _measure_rows(measured), measured, scales_each_row=True)


def _print_senses(lines: Sequence[Line]) -> None:
    for line in lines:
        start = f"{line.number}.".rjust(len(_BELOW_A_NUMBER) - 1) + " "
        first, *rest = [text for text in (line.title, _details(line)) if text] or ["(no definition)"]
        say_wrapped(first, start)
        for text in rest:
            say_wrapped(text, _BELOW_A_NUMBER, "dim")
        _print_notes(line, _BELOW_A_NUMBER)


def _print_notes(line: Line, indent: str) -> None:
    for name, text in line.notes:
        say_wrapped(f'"{text}"' if name == "example" else f"{name}: {text}", indent)


def _print_list(lines: Sequence[Line]) -> None:
    width = min(max(_width(line.title) for line in lines), _WIDEST_TITLE)
    for line in lines:
        if _width(line.title) > width:
            say_wrapped(line.title, 2 * _INDENT)
        start = 2 * _INDENT + (
            _padded(line.title if _width(line.title) <= width else "", width) + "  " if width else ""
        )
        say_wrapped(_details(line), start)


def _details(line: Line) -> str:
    return _joined([*line.measures, *line.features, *([("domain", line.domain)] if line.domain else [])])


def _joined(pairs: Iterable[Pair]) -> str:
    return ", ".join(f"{name}={value}" for name, value in pairs)


def _frame_rows(lines: Sequence[Line]) -> list[_Row]:
    """The first measure gets the bar. A frame that has none is only marked in its domain."""
    rows: list[_Row] = []
    for line in lines:
        first, *others = line.measures or [("freq", "")]
        title = line.title or "(no frame)"
        remarks = [text for _, text in line.notes if text != title] + [_joined(line.features)]
        title += "" if first[0] == "freq" else f" ({first[0]})"
        row = _put(rows, title, tuple(filter(None, remarks)), line.domain, first[1] or "yes")
        for name, value in others:
            values = row.further.setdefault(name, {})
            key = domain_key(line.domain)
            values[key] = f"{values[key]}, {value}" if key in values else value
    return rows


def _measure_rows(lines: Sequence[Line]) -> list[_Row]:
    rows: list[_Row] = []
    are_numbered = len({(line.number, domain_key(line.domain)) for line in lines}) > len(_domains_of(lines))
    for line in lines:
        for name, value in line.measures:
            title = f"{line.number}. {name}" if are_numbered else name
            _put(rows, title, tuple(filter(None, [_joined(line.features)])), line.domain, value)
    titles = [row.title for row in rows]
    return sorted(rows, key=lambda row: titles.index(row.title))


def _domains_of(lines: Sequence[Line]) -> dict[str, str]:
    """Return the first spelling of each domain, by its key."""
    domains: dict[str, str] = {}
    for line in lines:
        domains.setdefault(domain_key(line.domain), line.domain)
    return domains


def _put(rows: list[_Row], title: str, remarks: tuple[str, ...], domain: str, value: str) -> _Row:
    key = domain_key(domain)
    row = next((row for row in rows if (row.title, row.remarks) == (title, remarks) and key not in row.values), None)
    if row is None:
        row = _Row(title, remarks, {}, {})
        rows.append(row)
    row.values[key] = value
    return row


def _print_table(heading: str, rows: Sequence[_Row], lines: Sequence[Line], scales_each_row: bool) -> None:
    domains = _domains_of(lines)
    if not any(line.measures for line in lines) and len(domains) == 1:
        rows = [row._replace(values={}) for row in rows]
    names = {key: name or ("no domain" if len(domains) > 1 else "") for key, name in domains.items()}
    titles = [_INDENT + row.title for row in rows] + [2 * _INDENT + name for row in rows for name in row.further]
    title_width = min(max(map(_width, [heading, *titles])), _WIDEST_TITLE)
    all_values = [values for row in rows for values in (row.values, *row.further.values())]
    value_width = max((_width(value) for values in all_values for value in values.values()), default=0)
    column_width = max(value_width + 1 + _BAR, *map(_width, names.values()))
    per_table = max((text_width() - len(_INDENT) - title_width) // (column_width + 2), 1)
    largest = _largest(rows)
    for start in range(0, len(names), per_table):  # domains that do not fit go into a further table
        keys = list(names)[start : start + per_table]
        header = "".join("  " + _padded(names[key], column_width) for key in keys).rstrip()
        say(_INDENT, (_padded(heading, title_width) if header else heading, "cyan"), (header, "bold"))
        for row in rows:
            if row.values and row.values.keys().isdisjoint(keys):
                continue
            has_bars = not scales_each_row or len(row.values) > 1  # a single count has nothing to be compared with
            scale = (_largest([row]) if scales_each_row else largest) if has_bars else 0
            cells = [_cell(row.values.get(key, "-"), value_width, scale) for key in keys] if row.values else []
            _print_row(row.title, title_width, cells, column_width)
            say_wrapped("; ".join(row.remarks), 3 * _INDENT, "dim")
            for name, values in row.further.items():
                cells = [_cell(values.get(key, "-"), value_width, 0) for key in keys]
                _print_row(_INDENT + name, title_width, cells, column_width)


def _print_row(title: str, title_width: int, cells: Sequence[str], column_width: int) -> None:
    start = _INDENT + title
    if _width(start) > title_width:
        say_wrapped(title, 2 * _INDENT)
        start = ""
    columns = "".join("  " + _padded(cell, column_width) for cell in cells)
    if text := (_padded(start, title_width) + columns).rstrip():
        say(_INDENT, text, wrap=False)


def _largest(rows: Sequence[_Row]) -> float:
    """Return the value of a full bar. For relative frequencies and class scores, that is 1."""
    return max([1, *(abs(number_of(value) or 0) for row in rows for value in row.values.values())])


def _cell(value: str, width: int, scale: float) -> str:
    number = number_of(value) or 0
    positive, negative = "█░" if can_print("█░") else "#-"
    length = round(_BAR * abs(number) / scale) if scale else 0
    return f"{' ' * (width - _width(value))}{value} {(positive if number > 0 else negative) * length}"


def _width(text: str) -> int:
    return display_width(inert_line(text))


def _padded(text: str, width: int) -> str:
    return text + " " * (width - _width(text))
