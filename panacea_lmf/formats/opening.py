"""The one way in which a command opens a lexicon."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from panacea_lmf.errors import DataError
from panacea_lmf.files.source import Source, rereadable
from panacea_lmf.lexicon.mapping import FeatureMapping, read_mapping
from panacea_lmf.lexicon.mapping_hints import unnamed_notices
from panacea_lmf.lmf.decoding import begins_like_a_lexicon
from panacea_lmf.lmf.node import Node
from panacea_lmf.lmf.reader import Document
from panacea_lmf.lmf.writer import suffix_of

if TYPE_CHECKING:
    from panacea_lmf.formats.tables.importing.document import HeldTable


@dataclass(frozen=True)
class Opened:
    """A lexicon that can be read as often as it takes, with the user's mapping applied."""

    source: Source
    mapping: FeatureMapping
    table: "HeldTable | None" = None
    """Where the source is a table, or the output of an acquisition tool."""
    sample: list[Node] = field(default_factory=list)

    def document(
        self,
        *,
        encoding: str | None = None,
        mend: Callable[[Iterable[str]], Iterator[str]] | None = None,
        any_dialect: bool = False,
    ) -> Document:
        rewrite = self.mapping.apply if self.mapping else None
        if self.table:
            return self.table.document(self.source, encoding, rewrite)
        return Document(
            self.source, encoding=encoding, mend=mend, any_dialect=any_dialect, rewrite=rewrite, sample=self.sample
        )


@contextmanager
def opened(source: Source, mapping: Source | FeatureMapping | None, notices: list[str]) -> Iterator[Opened]:
    """What the user should know of the reading is in `notices` when the block ends.

    A mapping that is already read serves several lexica, so its own notices are left to the caller.
    """
    rules = mapping if isinstance(mapping, FeatureMapping) else read_mapping(mapping, notices)
    with rereadable(source) as readable:
        table = _held_table(readable) if _is_table(readable) else None
        yield (lexicon := Opened(readable, rules, table))
        sample = [rules.apply(entry) for entry in lexicon.sample]
        notices += table.notices if table else unnamed_notices(lexicon.document(), sample)
    if rules is not mapping:
        notices += rules.notices()


def _is_table(source: Source) -> bool:
    """Whatever is neither named like a lexicon nor begins like one."""
    try:
        return suffix_of(source) not in ("xml", "json", "jsonl") and not begins_like_a_lexicon(source)
    except DataError:  # damaged gzip, which the reader of lexica reports in its own way
        return False


def _held_table(source: Source) -> "HeldTable":
    from panacea_lmf.formats.tables.importing.document import HeldTable  # slow to load, and seldom needed

    return HeldTable(source)
