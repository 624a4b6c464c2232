"""Everything the commands print. Text from files is never taken for markup or control codes."""

import io
import json
import os
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, redirect_stdout, suppress
from contextvars import ContextVar
from dataclasses import asdict
from itertools import groupby
from time import monotonic
from typing import TextIO

from panacea_lmf.files.output import bytes_to, write_text
from panacea_lmf.files.terminal import display_width, inert, inert_line, wrapped
from panacea_lmf.log import Level, current_listener

_STYLES = {"bold": "1", "dim": "2", "red": "1;31", "green": "1;32", "yellow": "1;33", "cyan": "36"}
CHANGE_SIGNS = {"added": ("+ ", "green"), "removed": ("- ", "red"), "changed": ("~ ", "yellow")}
_USUAL_WIDTH = 80
_HANGING_INDENT = "  "
_SMALLEST_FILE_WITH_A_BAR = 4 << 20
_SECONDS_WITHOUT_A_BAR = 0.5

quiet: ContextVar[bool] = ContextVar("quiet", default=False)
"""Whether notes and progress bars are held back. Warnings never are."""

Span = str | tuple[str, str]
"""Plain text, or text and one of the names in `_STYLES`."""
_Styled = tuple[str, str]


def say(*spans: Span, stderr: bool = False, wrap: bool = True) -> None:
    """Print one line. A terminal gets it broken between words. A file or a pipe gets it whole, for grep."""
    stream = _console(stderr)
    parts = [(inert_line(span), "") if isinstance(span, str) else (inert_line(span[0]), span[1]) for span in spans]
    is_coloured = _wants_colour(stream)
    for line in _broken(parts, text_width(stderr)) if wrap and stream.isatty() else [parts]:
        texts = [f"\x1b[{_STYLES[style]}m{text}\x1b[0m" if is_coloured and style else text for text, style in line]
        stream.write("".join(texts) + "\n")


def _broken(parts: list[_Styled], width: int) -> Iterator[list[_Styled]]:
    """Break styled text into lines. The further lines are indented."""
    whole = "".join(text for text, _ in parts)
    if display_width(whole) <= width:
        yield parts
        return
    styles = [style for text, style in parts for _ in text]
    indent = " " * (len(whole) - len(whole.lstrip(" ")))
    end = 0
    for number, line in enumerate(wrapped(whole, width - len(indent) - len(_HANGING_INDENT))):
        start = whole.index(line, end)
        end = start + len(line)
        groups = groupby(range(start, end), styles.__getitem__)
        styled = [("".join(whole[index] for index in indexes), style) for style, indexes in groups]
        yield [(indent + _HANGING_INDENT if number else indent, ""), *styled]


def say_wrapped(text: str, start: str = "", style: str = "") -> None:
    """Print a text after `start`, broken between words. Further lines are indented as far as the first."""
    indent = " " * display_width(start)
    lines = wrapped(inert_line(text), text_width() - len(indent))
    for number, line in enumerate(lines):
        say(indent if number else start, (line, style), wrap=False)
    if not lines and start.strip():
        say(start.rstrip())


def text_width(stderr: bool = False) -> int:
    """Return the width of the terminal, or 80 for a file or a pipe."""
    stream = _console(stderr)
    with suppress(OSError, ValueError):
        if stream.isatty():
            return os.get_terminal_size(stream.fileno()).columns or _USUAL_WIDTH
    return _USUAL_WIDTH


def can_print(text: str) -> bool:
    return text.encode(_console(stderr=False).encoding or "utf-8", "ignore") != b""


def print_messages() -> None:
    """Print the notes and warnings that operations have logged since the last call."""
    messages = current_listener().messages
    for level, text in messages:
        if level == Level.WARNING:
            say(("warning: ", "yellow"), text, stderr=True)
        else:
            print_notes([text])
    messages.clear()


def print_notes(notes: Iterable[str]) -> None:
    for note in () if quiet.get() else notes:
        say(("note: ", "cyan"), note, stderr=True)


def print_error(message: str) -> None:
    first, *rest = message.split("\n")
    say(("error: ", "red"), first, stderr=True)
    for line in rest:
        say(line, stderr=True)


def print_json(data: object, *, stderr: bool = False) -> None:
    """JSON is UTF-8 whatever the console's encoding."""
    import orjson

    try:
        text = orjson.dumps(data, option=orjson.OPT_INDENT_2 | orjson.OPT_NON_STR_KEYS).decode()
    except orjson.JSONEncodeError:  # a file name that is not valid text
        text = json.dumps(data, indent=2, default=asdict)
    _console(stderr=True).flush()
    with bytes_to(_console(stderr)) as stream:
        write_text(stream, inert(text) + "\n")


def print_table(
    header: Sequence[str],
    rows: Iterable[Sequence[str]],
    *,
    title: str | None = None,
    text_columns: int = 1,
    stderr: bool = False,
) -> None:
    """Print a table whose first `text_columns` are text and the rest numbers, which are never cut or wrapped."""
    from rich.console import Console

    from panacea_lmf.cli.table_layout import table_lines

    stream = _console(stderr)
    if title:
        say((title, "bold"), stderr=stderr)
    cells = [[inert_line(cell) for cell in row] for row in (header, *rows)]
    width = Console(file=stream).width if stream.isatty() else None  # never fold what goes to a file or a pipe
    rule = "─" if (stream.encoding or "utf-8").lower().startswith("utf") else "-"
    for line, is_header in table_lines(cells, text_columns, width, rule):
        say((line, "bold" if is_header else ""), stderr=stderr, wrap=False)


@contextmanager
def progress_bar() -> Iterator[Callable[[str, int, int], None]]:
    """A function that takes a label, the work done and the total, and draws a bar on a terminal only."""
    if quiet.get() or not _console(stderr=True).isatty():
        yield lambda label, done, total: None
        return
    bar = None

    def update(label: str, done: int, total: int) -> None:
        nonlocal bar
        if bar is None:
            from panacea_lmf.cli.bar import Bar

            bar = Bar()
            bar.start()
        bar.show(inert_line(label), done, total)

    try:
        yield update
    finally:
        if bar is not None:
            bar.stop()


@contextmanager
def reading_progress() -> Iterator[None]:
    """Show how far the reading has come, in a large file or in a small one that is slow, as a packed one may be."""
    start = monotonic()
    with progress_bar() as update:

        def observe(name: str, done: int, size: int) -> None:
            if size > _SMALLEST_FILE_WITH_A_BAR or monotonic() - start > _SECONDS_WITHOUT_A_BAR:
                update(name, done, size)

        listener = current_listener()
        listener.show_progress = observe
        try:
            yield
        finally:
            listener.show_progress = None


@contextmanager
def printing_to(output: str) -> Iterator[None]:
    """Send what is printed to a file, which is replaced only if the block ends well."""
    if output == "-":
        yield
        return
    with io.TextIOWrapper(printed := io.BytesIO(), encoding="utf-8", newline="\n") as text:
        with redirect_stdout(text):
            yield
        text.flush()
        write_text(output, printed.getvalue().decode())


def _console(stderr: bool) -> TextIO:
    """Return the stream to print on. What is printed on a closed one is discarded."""
    return (sys.stderr if stderr else sys.stdout) or io.StringIO()


def _wants_colour(stream: TextIO) -> bool:
    return stream.isatty() and not os.environ.get("NO_COLOR") and os.environ.get("TERM") != "dumb"
