"""The keys of the `synsets` and `relations` tables.

A key is the name of the table, `_v2`, a mark of the ids that the row is about, the checksum of the table, and a mark
for each cell that was filled.
"""

import re
from collections.abc import Sequence
from typing import NamedTuple

from panacea_lmf.formats.tables.columns import parse_column
from panacea_lmf.formats.tables.synset_rows import RELATIONS, SUBTYPE, Cells, SynsetTableSpec
from panacea_lmf.formats.tables.tracking.marks import checksum_term, mark_of
from panacea_lmf.formats.tables.tracking.row_keys import CHECKSUM_PLACEHOLDER, cell_mark, split_marks

_KEY = re.compile(r"(?:synsets|relations)_v2(\w{10})([0-9a-f]{8})((?:\w{5})*)", re.ASCII)


class SynsetKey(NamedTuple):
    identity: str
    checksum: str
    cells: str

    @property
    def cell_marks(self) -> set[str]:
        return split_marks(self.cells)


def parse_synset_key(key: str) -> SynsetKey | None:
    found = _KEY.fullmatch(key)
    return found and SynsetKey(*found.groups())


def identity_mark(ids: Sequence[str]) -> str:
    """Return two marks, because one would be the same for some of the rows of a large wordnet."""
    return mark_of(*ids) + mark_of("again", *ids)


def marks_of_cells(cells: Cells) -> list[str]:
    return [cell_mark(parse_column(name), False, value) for name, value in cells.items()]


class SynsetKeys:
    def __init__(self, spec: SynsetTableSpec) -> None:
        self._spec = spec
        self._identity_columns = (*spec.identity, SUBTYPE) if spec is RELATIONS else spec.identity
        self._identities: set[str] = set()

    @property
    def checksum(self) -> int:
        return sum(map(checksum_term, self._identities))

    def key(self, cells: Cells) -> str:
        identity = identity_mark([cells.get(name, "").strip() for name in self._identity_columns])
        self._identities.add(identity)
        return f"{self._spec.name}_v2{identity}{CHECKSUM_PLACEHOLDER}{''.join(marks_of_cells(cells))}"
