"""Decodes the files of one evaluation, which need not share an encoding."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from panacea_lmf.errors import DataError
from panacea_lmf.files.encodings import chosen_codec
from panacea_lmf.files.source import Source, rereadable
from panacea_lmf.files.text import Text, read_text
from panacea_lmf.scoring.notices import Notices


@dataclass(frozen=True)
class Inputs:
    encoding: str | None
    legacy: Sequence[str] = ("windows-1252", "latin-1")
    notices: Notices = field(default_factory=Notices)

    def read(self, source: Source) -> Text:
        text = self._utf8_or(chosen_codec(self.encoding), source) if self.encoding else self._guessed(source)
        for notice in text.notices:
            self.notices.add(notice)
        return text

    def _guessed(self, source: Source) -> Text:
        return read_text(source, legacy=self.legacy)

    @staticmethod
    def _utf8_or(codec: str, source: Source) -> Text:
        """A code page named for the answers must not garble a key that is in UTF-8."""
        with rereadable(source) as file:
            try:
                return read_text(file, legacy=())
            except DataError:
                return read_text(file, encoding=codec)
