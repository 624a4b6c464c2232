"""The metadata of a lexicon as a table."""

from collections.abc import Iterator
from typing import Final

from panacea_lmf.formats.tables.keys import KEY, RowKeys
from panacea_lmf.lexicon.outline import Header, Outline

METADATA: Final = "metadata"
METADATA_HEADER: Final = ("place", "feature", "value", KEY)


def places_in(outline: Outline) -> dict[str, Header]:
    """Each header, under the name that the `place` column has for it."""
    places = {"LexicalResource": outline.resource, "GlobalInformation": outline.global_information}
    for number, lexicon in enumerate(outline.lexica, 1):
        places["Lexicon" if len(outline.lexica) == 1 else f"Lexicon {number}"] = lexicon
    return places


def metadata_rows(outline: Outline) -> Iterator[list[str]]:
    """A row for each feature of each header, without the row of names."""
    keys = RowKeys(METADATA)
    for place, header in places_in(outline).items():
        for name, value, _ in header.features():
            yield [place, name, value, keys.next((place, name), (value,), "")]
