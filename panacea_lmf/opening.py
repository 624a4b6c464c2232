"""The one way in which a command opens a lexicon."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from panacea_lmf.files.source import Source, rereadable
from panacea_lmf.importing.document import HeldTable, TableDocument, is_table
from panacea_lmf.lmf.reader import Document
from panacea_lmf.meaning.mapping import FeatureMapping, read_mapping
from panacea_lmf.meaning.unnamed import unnamed_notices


@dataclass(frozen=True)
class Opened:
    """A lexicon that can be read as often as it takes, with the user's mapping applied."""

    source: Source
    mapping: FeatureMapping
    table: HeldTable | None = None
    """Where the source is a table, or the output of an acquisition tool."""

    def document(
        self,
        *,
        encoding: str | None = None,
        mend: Callable[[Iterable[str]], Iterator[str]] | None = None,
        any_dialect: bool = False,
    ) -> Document:
        rewrite = self.mapping.apply if self.mapping else None
        if self.table:
            self.table.encoding = encoding or self.table.encoding
            return TableDocument(self.source, self.table, rewrite)
        return Document(self.source, encoding=encoding, mend=mend, any_dialect=any_dialect, rewrite=rewrite)


@contextmanager
def opened(source: Source, mapping: Source | FeatureMapping | None, notices: list[str]) -> Iterator[Opened]:
    """What the user should know of the reading is in `notices` when the block ends.

    A mapping that is already read serves several lexica, so its own notices are left to the caller.
    """
    rules = mapping if isinstance(mapping, FeatureMapping) else read_mapping(mapping, notices)
    with rereadable(source) as readable:
        table = HeldTable(readable) if is_table(readable) else None
        yield (lexicon := Opened(readable, rules, table))
        notices += table.notices if table else unnamed_notices(lexicon.document())
    if rules is not mapping:
        notices += rules.notices()
