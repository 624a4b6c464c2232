"""What the user says about a table that is read."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Final

INPUT_FORMATS: Final = ("table", "verb-blocks", "verb-lines", "mwetoolkit", "nsp")


@dataclass(frozen=True)
class TableOptions:
    format: str | None = None
    """One of INPUT_FORMATS, or None to tell it from the content."""
    columns: Mapping[str, str] = field(default_factory=dict)
    """Our name for each of the user's columns. A column with an empty name is skipped."""
    kind: str | None = None
    """The name of one of our tables, or None to tell it from the columns."""
    encoding: str | None = None
    spreadsheet_safe: bool = False
    metadata: Mapping[str, Sequence[str]] = field(default_factory=dict)
    """For the headers of the lexicon that the table becomes."""
