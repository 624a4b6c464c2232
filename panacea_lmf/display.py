"""How the results of the Python API are shown: a short repr, and a small table in a notebook."""

from collections.abc import Callable, Iterable, Sequence, Sized
from dataclasses import fields
from html import escape
from itertools import islice
from typing import Any, TypeVar

from panacea_lmf.wording import counted

_Class = TypeVar("_Class", bound=type)
_LONGEST_VALUE = 70
_LONGEST_CELL = 200
_MOST_ITEMS = 6
_MOST_ROWS = 12


def short_repr(kind: _Class) -> _Class:
    """Give a dataclass a repr that leaves out empty fields, and counts the items of long ones."""
    return _with_methods(kind, __repr__=lambda self: _repr_of(self, ()))


def shown_as_table(*properties: str, items: str = "", columns: Sequence[str] = ()) -> Callable[[_Class], _Class]:
    """Give a dataclass a short repr and a table for notebooks.

    `properties` are shown before the fields. `items` names a list whose first members get a row each, with `columns`.
    """

    def as_html(result: Any) -> str:
        summary = [(name, _brief(value)) for name, value in _shown(result, properties) if name != items]
        html = html_table(type(result).__name__, (), summary)
        if members := getattr(result, items, ()):
            rows = ([getattr(member, column) for column in columns] for member in members)
            html += html_table(items, columns, rows, len(members))
        return html

    return lambda kind: _with_methods(kind, __repr__=lambda self: _repr_of(self, properties), _repr_html_=as_html)


def html_table(caption: str, header: Sequence[str], rows: Iterable[Sequence[object]], total: int = 0) -> str:
    """Return the first rows as HTML. `total` is the number of all the rows."""
    shown = list(islice(rows, _MOST_ROWS) if total else rows)
    lines = [_html_row("th", header)] if header else []
    lines += [_html_row("td", row) for row in shown]
    if total > len(shown):
        lines.append(_html_row("td", [f"and {total - len(shown):,} more"]))
    # Jupyter would take text between two dollar signs for a formula.
    return f'<table class="tex2jax_ignore mathjax_ignore"><caption>{escape(caption)}</caption>{"".join(lines)}</table>'


def _html_row(tag: str, cells: Iterable[object]) -> str:
    texts = (_shortened("" if cell is None else str(cell), _LONGEST_CELL) for cell in cells)
    return "<tr>" + "".join(f'<{tag} style="text-align: left">{escape(text)}</{tag}>' for text in texts) + "</tr>"


def _with_methods(kind: _Class, **methods: Callable[[Any], str]) -> _Class:
    for name, method in methods.items():
        setattr(kind, name, method)
    return kind


def _shown(result: Any, properties: Sequence[str]) -> list[tuple[str, object]]:
    names = [*properties, *(field.name for field in fields(result) if field.repr)]
    values = [(name, getattr(result, name)) for name in names]
    return [
        (name, value) for name, value in values if value is not None and not (isinstance(value, Sized) and not value)
    ]


def _repr_of(result: Any, properties: Sequence[str]) -> str:
    parts = [f"{name}={_brief(value)}" for name, value in _shown(result, properties)]
    return f"{type(result).__name__}({', '.join(parts)})"


def _brief(value: object) -> str:
    if isinstance(value, str):
        return repr(_shortened(value, _LONGEST_VALUE))
    is_long = isinstance(value, Sized) and len(value) > _MOST_ITEMS
    if not is_long and len(text := repr(value)) <= _LONGEST_VALUE:
        return text
    return f"<{counted(len(value), 'item')}>" if isinstance(value, Sized) else f"<{type(value).__name__}>"


def _shortened(text: str, most: int) -> str:
    return text if len(text) <= most else text[: most - 1] + "…"
