"""What the user says of a table, and what a reader of some layout makes of it."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Final

FORMATS: Final = ("table", "verb-blocks", "verb-lines", "mwetoolkit", "nsp")


@dataclass(frozen=True)
class Reading:
    format: str | None = None
    """One of FORMATS; None where the content is to decide."""
    columns: Mapping[str, str] = field(default_factory=dict)
    """Our name for each of theirs. A column that is given no name is left out."""
    sheet: str | None = None
    """The sheet of a workbook to prefer."""


@dataclass
class Layout:
    """A header, and the rows under it with their lines."""

    format: str
    header: list[str]
    rows: Iterable[tuple[int, list[str]]]
    separator: str = "\t"
    header_row: int = 0
    """Counted from 1, or 0 where the file has none."""
    header_line: int = 1
    exact: Iterable[int] = ()
    """The places of the names that were in quotes."""
    names: dict[str, str] = field(default_factory=dict)
    """Our name for each that the tool gives."""
    notices: list[str] = field(default_factory=list)
    metadata: dict[str, list[str]] = field(default_factory=dict)
