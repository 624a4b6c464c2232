"""Reads the files of one evaluation, which need not share an encoding."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import chain

from panacea_lmf.files.source import Source
from panacea_lmf.files.text import Text, read_text
from panacea_lmf.log import Log

_BATCH = 1 << 15


@dataclass(frozen=True)
class Inputs:
    encoding: str | None
    legacy: Sequence[str] = ("windows-1252", "latin-1")
    log: Log = field(default_factory=Log)

    def read(self, source: Source) -> Text:
        return read_text(source, self.log, encoding=self.encoding, legacy=self.legacy)


def numbered_lines(text: Text) -> Iterator[tuple[int, str]]:
    """Split in batches, since a million lines at once take far more memory than the text."""
    return enumerate(chain.from_iterable(_batches(text.content)), 1)


def _batches(content: str) -> Iterator[list[str]]:
    start = 0
    while (end := content.find("\n", start + _BATCH)) >= 0:
        yield content[start:end].split("\n")
        start = end + 1
    yield content[start:].split("\n")
