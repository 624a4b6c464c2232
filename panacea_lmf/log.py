"""Collects what an operation has to tell the user: notes, warnings, errors and progress.

A warning says that data was dropped, was not applied, or may be misread. A note is anything else.
"""

from collections.abc import Callable, Hashable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from enum import StrEnum
from itertools import groupby
from typing import NamedTuple, TypeAlias

from panacea_lmf.errors import DataError, LmfError, UsageError
from panacea_lmf.wording import counted, listed

_ERRORS_SHOWN = 20
_LINES_IN_A_NOTE = 5
_RANGES_IN_A_WARNING = 100

ShowProgress: TypeAlias = Callable[[str, int, int], None]
"""Takes a label, the amount of work that is done, and the total amount."""


class Level(StrEnum):
    NOTE = "note"
    WARNING = "warning"


class Message(NamedTuple):
    level: Level
    text: str


@dataclass
class Occurrences:
    """How often something happened, and where."""

    count: int = 0
    places: dict[str, None] = field(default_factory=dict)

    def add(self, place: str = "", count: int = 1) -> None:
        self.count += count
        if place:
            self.places[place] = None


@dataclass
class Listener:
    """Receives the messages and the progress of every operation. The command line prints them."""

    show_progress: ShowProgress | None = None
    messages: list[Message] = field(default_factory=list)
    step: str = ""
    """The current step of a long job. It replaces the label of the progress bar."""


_listener: ContextVar[Listener | None] = ContextVar("listener", default=None)


@contextmanager
def listening() -> Iterator[Listener]:
    listener = Listener()
    token = _listener.set(listener)
    try:
        yield listener
    finally:
        _listener.reset(token)


def current_listener() -> Listener:
    """Return the active listener, or one that nobody reads."""
    return _listener.get() or Listener()


def report_progress(label: str, done: int, total: int) -> None:
    listener = _listener.get()
    if listener and listener.show_progress:
        listener.show_progress(listener.step or label, done, total)


class Log:
    """The messages of one operation. A message that is logged twice is kept once."""

    def __init__(self) -> None:
        self._messages: dict[Message, None] = {}
        self._counted: dict[Hashable, tuple[Level, Callable[[Occurrences], str], Occurrences]] = {}
        # Errors with the same remedy are of one kind.
        self._order: dict[LmfError, int] = {}
        self._error_places: dict[str, set[tuple[int | None, str]]] = {}

    def note(self, text: str) -> None:
        self.add(Level.NOTE, text)

    def warn(self, text: str) -> None:
        self.add(Level.WARNING, text)

    def add(self, level: Level, text: str) -> None:
        self._messages[Message(level, text)] = None

    def occurrences(self, kind: Hashable, describe: Callable[[Occurrences], str], level: Level) -> Occurrences:
        """Return the counter for one kind of event. However often the event occurs, it gives one message."""
        if kind not in self._counted:
            self._counted[kind] = level, describe, Occurrences()
        return self._counted[kind][2]

    def count(self, path: str, noun: str, remark: str, place: str, number: int = 1) -> None:
        """Add to a note such as `run1: 3 repeated lines ignored (first: line 12)`."""

        def describe(found: Occurrences) -> str:
            first = "first: " if found.count > 1 else ""
            return f"{path}: {counted(found.count, noun)} {remark} ({first}{next(iter(found.places), '')})"

        if number:
            self.occurrences((path, noun, remark), describe, Level.NOTE).add(place, number)

    def on_line(self, path: str, remark: str, line: int, level: Level = Level.NOTE) -> None:
        """Add to a message such as `verbs.tsv: skipped as a comment: lines 2 and 7`."""

        def describe(found: Occurrences) -> str:
            lines = sorted(map(int, found.places))
            noun = "lines" if len(lines) > 1 else "line"
            if level == Level.WARNING:
                return f"{path}: {remark}: {noun} {listed(_as_ranges(lines), most=_RANGES_IN_A_WARNING)}"
            return f"{path}: {remark}: {noun} {listed(map(str, lines), most=_LINES_IN_A_NOTE)}"

        self.occurrences((path, remark), describe, level).add(str(line))

    def close_counts(self) -> None:
        """Turn the counters into messages, so that counting starts again from zero."""
        for level, describe, found in self._counted.values():
            self._messages[Message(level, describe(found))] = None
        self._counted.clear()

    def error(self, error: LmfError, order: int = 0) -> None:
        """Record an error and go on, so that one run can report them all. `raise_errors` ends the run.

        Errors are listed by their line, or by `order` if they have none.
        """
        remedy = error.remedy or ""
        places = self._error_places.setdefault(remedy, set())
        if (error.line, error.cause) not in places:
            places.add((error.line, error.cause))
            if len(places) <= _ERRORS_SHOWN:
                self._order[error.with_traceback(None)] = error.line or order

    @contextmanager
    def catching(self, kind: type[LmfError]) -> Iterator[None]:
        """Record an error that the block raises, instead of stopping."""
        try:
            yield
        except kind as error:
            self.error(error)

    def raise_errors(self) -> None:
        """Raise the recorded errors as one exception, if there are any."""
        errors = sorted(self._order, key=self._order.__getitem__)
        if not errors:
            return
        if len(errors) == 1:
            raise errors[0]
        total = sum(map(len, self._error_places.values()))
        lines = [f"there are {counted(total, 'error')}"]
        for remedy in dict.fromkeys(error.remedy or "" for error in errors):
            shown = [error for error in errors if (error.remedy or "") == remedy]
            lines += [f"  {error.without_remedy()}" for error in shown]
            if hidden := len(self._error_places[remedy]) - len(shown):
                lines.append(f"  and {hidden:,} more like this")
            lines.append(f"    {remedy}")
        cause, remedy = "\n".join([*lines, "Nothing was written"]), "Correct them all, and run again."
        if all(isinstance(error, UsageError) for error in errors):
            raise UsageError(cause, remedy=remedy)
        several = DataError(cause, path=errors[0].path, line=errors[0].line, remedy=remedy)
        several.parts = errors
        raise several

    def messages(self) -> list[Message]:
        self.close_counts()
        return list(self._messages)

    def include(self, other: "Log", prefix: str = "") -> None:
        """Take over the notes and warnings of one step of the operation."""
        for level, text in other.messages():
            self._messages[Message(level, prefix + text)] = None

    def finish(self) -> list[str]:
        """Pass the messages to the listener, and return their texts for the `notices` of a result."""
        messages = self.messages()
        current_listener().messages += messages
        return [message.text for message in messages]


def _as_ranges(numbers: Sequence[int]) -> Iterator[str]:
    """Give `2, 5 to 9` for 2, 5, 6, 7, 8 and 9."""
    for _, group in groupby(enumerate(numbers), key=lambda pair: pair[1] - pair[0]):
        consecutive = [str(number) for _, number in group]
        yield from consecutive if len(consecutive) < 3 else [f"{consecutive[0]} to {consecutive[-1]}"]
