"""The columns that are about a row and hold no feature, and the numbers of homographs."""

import re
from collections.abc import Sequence
from hashlib import blake2b
from typing import Final

KEY: Final = "key"
DELETE: Final = "delete"
REMARKS: Final = "#remarks"
HOMOGRAPH_NUMBER: Final = re.compile(r"#([1-9][0-9]{0,8})")


def is_remarks_column(name: str) -> bool:
    return name.startswith("#")


class DigestKeys:
    """Keys such as `metadata_3fa9c2d1e4b5`: the table, and a digest of the whole row.

    Equal rows are numbered in the order of the lexicon. The metadata sheet has such keys. So had every table in
    version 1 of the keys; see `tracking/row_keys.py` for version 2.
    """

    def __init__(self, table: str) -> None:
        self._table = table
        self._seen: dict[str, int] = {}

    def first(self, columns: Sequence[str], values: Sequence[str], language: str) -> str:
        """Return the key of the first row that has these cells."""
        digest = blake2b("\0".join((language, *columns, *values)).encode(errors="replace"), digest_size=6)
        return f"{self._table}_{digest.hexdigest()}"

    def next(self, columns: Sequence[str], values: Sequence[str], language: str) -> str:
        key = self.first(columns, values, language)
        number = self._seen[key] = self._seen.get(key, 0) + 1
        return f"{key}_{number}" if number > 1 else key


def without_number(digest_key: str) -> str:
    return "_".join(digest_key.split("_")[:2])


def table_of_key(key: str) -> str:
    return key.partition("_")[0]


class Homographs:
    """Numbers the entries of one headword, so that `#1` and `#2` can replace the ids that they lack."""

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
