"""What ties a row to its place in the lexicon: its key, or else its headword and id."""

from collections.abc import Sequence
from hashlib import blake2b
from typing import Final

KEY: Final = "key"
DELETE: Final = "delete"
"""The two columns that are about a row, and hold no feature."""


class RowKeys:
    """Keys such as `subcat_3fa9c2d1e4b5`: the table, and a digest of all that the row says.

    So a key outlives changes elsewhere in the lexicon, and fits nothing once its own row has changed. Rows that say
    the same are numbered in the order of the lexicon. No spreadsheet takes a key for a number, a date or a formula.
    """

    def __init__(self, table: str) -> None:
        self._prefix = f"{table}_"
        self._seen: dict[bytes, int] = {}

    def next(self, columns: Sequence[str], values: Sequence[str], language: str) -> str:
        digest = blake2b("\0".join((language, *columns, *values)).encode(), digest_size=6).digest()
        number = self._seen[digest] = self._seen.get(digest, 0) + 1
        return f"{self._prefix}{digest.hex()}_{number}" if number > 1 else self._prefix + digest.hex()


def table_of_key(key: str) -> str:
    return key.partition("_")[0]


class Homographs:
    """Numbers the entries of one headword, so that `#1` and `#2` can stand for the ids that they lack."""

    def __init__(self) -> None:
        self.any_repeated = False
        self._counts: dict[int, int] = {}

    def count(self, lemma: str, tag: str, language: str) -> int:
        word = hash((lemma, tag, language))
        number = self._counts[word] = self._counts.get(word, 0) + 1
        if number > 1:
            self.any_repeated = True
        return number

    def overlaps(self, other: "Homographs") -> bool:
        return not self._counts.keys().isdisjoint(other._counts)

    def add(self, other: "Homographs") -> None:
        """Add the counts of later entries."""
        totals = {word: self._counts[word] + other._counts[word] for word in self._counts.keys() & other._counts.keys()}
        self._counts |= other._counts
        self._counts |= totals
        self.any_repeated |= other.any_repeated or bool(totals)

    def is_repeated(self, lemma: str, tag: str, language: str) -> bool:
        return self._counts[hash((lemma, tag, language))] > 1
