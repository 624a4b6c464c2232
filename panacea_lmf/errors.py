"""The exceptions that the library raises on purpose."""

from collections.abc import Sequence


class LmfError(Exception):
    """The base class of our errors. `str(error)` is the whole message.

    Attributes:
        cause: What is wrong.
        path, line, column: Where it is, as far as that is known.
        remedy: What to do about it.
    """

    def __init__(
        self,
        cause: str,
        *,
        path: str | None = None,
        line: int | None = None,
        column: int | None = None,
        remedy: str | None = None,
    ) -> None:
        super().__init__(cause)
        self.cause = cause
        self.path = path
        self.line = line
        self.column = column
        self.remedy = remedy
        self.parts: Sequence[LmfError] = ()
        """If this error sums up several, the first ones of each kind."""

    def without_remedy(self) -> str:
        """Return the file, the line and the cause."""
        place = ":".join(str(part) for part in (self.path, self.line, self.column) if part)
        return f"{place}: {self.cause}" if place else self.cause

    def __str__(self) -> str:
        message = self.without_remedy()
        return f"{message}. {self.remedy}" if self.remedy else message


class DataError(LmfError):
    """An `LmfError` for something wrong in the data. Commands exit with 1."""


class UsageError(LmfError):
    """An `LmfError` for a wrong argument or option. Commands exit with 2."""


class FileError(LmfError):
    """An `LmfError` for a file that cannot be opened, read or written. Commands exit with 2."""
