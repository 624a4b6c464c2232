"""What the user says about a table that is read."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Final

INPUT_FORMATS: Final = ("table", "verb-blocks", "verb-lines", "mwetoolkit", "nsp")


@dataclass(frozen=True, kw_only=True)
class TableOptions:
    """How to read an input that is a table, if its content does not show that.

    Attributes:
        from_format: `table`, `verb-blocks`, `verb-lines`, `mwetoolkit` or `nsp`.
        columns: Our name for each column of the table. A column that is given an empty name is skipped.
        encoding: The encoding of the file.
        language: The language of the words. It also chooses the code page of a file that is not in UTF-8.
    """

    from_format: str | None = None
    columns: Mapping[str, str] = field(default_factory=dict)
    encoding: str | None = None
    language: str | None = None


@dataclass(frozen=True, kw_only=True)
class ImportOptions(TableOptions):
    """The user's options, and what a command adds to them."""

    kind: str | None = None
    """The name of one of our tables, or None to tell it from the columns."""
    spreadsheet_safe: bool = False
    metadata: Mapping[str, Sequence[str]] = field(default_factory=dict)
    """For the headers of the lexicon that the table becomes."""
    is_for_several: bool = False
    """Whether the options serve several inputs, so that one of them may lack a column."""
    writes_headers: bool = False
    """Whether the user will see the metadata that is assumed."""


def options_with(
    tables: TableOptions | None, given: Mapping[str, Sequence[str]] | None = None, encoding: str | None = None
) -> ImportOptions:
    """Return the options, with the language of the `given` metadata and with `encoding` where they name none."""
    options = ImportOptions(**vars(tables or TableOptions()))
    given_language = " ".join((given or {}).get("languageID", ())) or None
    return replace(options, language=options.language or given_language, encoding=options.encoding or encoding)
