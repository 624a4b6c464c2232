"""Reads the files of one evaluation, which need not share an encoding."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import chain

from panacea_lmf.errors import DataError
from panacea_lmf.files.encodings import chosen_codec
from panacea_lmf.files.source import Source, rereadable
from panacea_lmf.files.text import Text, read_text
from panacea_lmf.scoring.notices import Notices

_BATCH = 1 << 15


@dataclass(frozen=True)
class Inputs:
    encoding: str | None
    legacy: Sequence[str] = ("windows-1252", "latin-1")
    notices: Notices = field(default_factory=Notices)

    def read(self, source: Source) -> Text:
        text = _utf8_or(self.encoding, source) if self.encoding else read_text(source, legacy=self.legacy)
        for notice in text.notices:
            self.notices.add(notice)
        return text


def _utf8_or(encoding: str, source: Source) -> Text:
    """A code page named for the answers must not garble a key that is in UTF-8."""
    codec = chosen_codec(encoding)
    with rereadable(source) as file:
        try:
            return read_text(file, legacy=())
        except DataError:
            return read_text(file, encoding=codec)


def numbered_lines(text: Text) -> Iterator[tuple[int, str]]:
    """Split in batches, since a million lines at once take far more memory than the text."""
    return enumerate(chain.from_iterable(_batches(text.content)), 1)


def _batches(content: str) -> Iterator[list[str]]:
    start = 0
    while (end := content.find("\n", start + _BATCH)) >= 0:
        yield content[start:end].split("\n")
        start = end + 1
    yield content[start:].split("\n")
