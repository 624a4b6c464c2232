"""The metadata of a lexicon as a table."""

from collections.abc import Iterator
from typing import Final

from panacea_lmf.formats.tables.keys import KEY, DigestKeys
from panacea_lmf.formats.tables.tracking.marks import checksum_term, written_checksum
from panacea_lmf.lexicon.outline import Header, Outline

METADATA: Final = "metadata"
METADATA_HEADER: Final = ("place", "feature", "value", KEY)
BEFORE_CHECKSUM: Final = "_sum"


def places_in(outline: Outline) -> dict[str, Header]:
    """Return each header, by the name that the `place` column has for it."""
    places = {"LexicalResource": outline.resource, "GlobalInformation": outline.global_information}
    for number, lexicon in enumerate(outline.lexica, 1):
        places["Lexicon" if len(outline.lexica) == 1 else f"Lexicon {number}"] = lexicon
    return places


def metadata_rows(outline: Outline) -> Iterator[list[str]]:
    """Return a row for each feature of each header. A key is a digest of its row, and the checksum of all rows."""
    keys = DigestKeys(METADATA)
    rows = [
        [place, name, value, keys.next((place, name), (value,), "")]
        for place, header in places_in(outline).items()
        for name, value, _ in header.features()
    ]
    checksum = written_checksum(sum(checksum_term(key) for *_, key in rows))
    for *cells, key in rows:
        yield [*cells, f"{key}{BEFORE_CHECKSUM}{checksum}"]
