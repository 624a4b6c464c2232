"""Short digests, called marks, from which the keys of rows are built."""

import re
from binascii import b2a_base64
from collections.abc import Collection, Mapping
from hashlib import blake2b
from typing import Final, TypeVar
from zlib import crc32

MARK_LENGTH: Final = 5
NO_MARK: Final = "0" * MARK_LENGTH
_CHECKSUMS = 1 << 32
_MOST_ROWS_TO_COMBINE = 14

_Row = TypeVar("_Row")


def mark_of(*parts: str) -> str:
    """Return letters and digits only, so that no spreadsheet takes a key for a number, a date or a formula."""
    digest = blake2b("\0".join(parts).encode(errors="replace"), digest_size=6).digest()
    return b2a_base64(digest)[:MARK_LENGTH].decode().replace("+", "p").replace("/", "s")


def checksum_term(text: str) -> int:
    """Return what one row adds to the checksum of its table."""
    return crc32(text.encode(errors="replace"))


def written_checksum(total: int) -> str:
    return f"{total % _CHECKSUMS:08x}"


def rows_that_were_removed(checksum: str, present: Collection[int], absent: Mapping[_Row, int]) -> list[_Row] | None:
    """Return the rows that an editor removed from a table, or None if that cannot be known.

    `present` has the terms of the rows that the table still has. `absent` has the rows of the lexicon that the table
    lacks, with their terms. Those that complete the checksum were exported. The others were added to the lexicon later.
    """
    if not re.fullmatch("[0-9a-f]{8}", checksum):
        return None
    lacking = (int(checksum, 16) - sum(present)) % _CHECKSUMS
    if not lacking or not absent:
        return []
    surplus = (sum(absent.values()) - lacking) % _CHECKSUMS
    if not surplus:
        return list(absent)
    for row, term in absent.items():
        if term == lacking:
            return [row]
        if term == surplus:
            return [other for other in absent if other != row]
    if len(absent) > _MOST_ROWS_TO_COMBINE:
        return None
    combinations: dict[int, list[_Row]] = {0: []}
    for row, term in absent.items():
        combinations |= {(total + term) % _CHECKSUMS: [*rows, row] for total, rows in combinations.items()}
    return combinations.get(lacking)
