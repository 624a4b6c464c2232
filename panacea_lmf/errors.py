"""The exceptions that the library raises on purpose."""


class LmfError(Exception):
    """A fault that the user can act on: its place, its cause and its remedy."""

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

    def __str__(self) -> str:
        place = ":".join(str(part) for part in (self.path, self.line, self.column) if part)
        message = f"{place}: {self.cause}" if place else self.cause
        return f"{message}. {self.remedy}" if self.remedy else message


class DataError(LmfError):
    """The data has a fault. Commands exit with 1."""


class UsageError(LmfError):
    """The call is wrong. Commands exit with 2."""


class FileError(LmfError):
    """A file cannot be opened, read or written. Commands exit with 2."""
