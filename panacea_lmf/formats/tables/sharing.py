"""Says which cells of a row show something that other rows show too, so that an edit there changes them all."""

from functools import lru_cache
from typing import Final

from panacea_lmf.formats.tables.columns import Column
from panacea_lmf.formats.tables.rows import Row, RowMaker
from panacea_lmf.formats.tables.specs import TABLES
from panacea_lmf.lexicon.frame_index import SETS_ATTRIBUTE
from panacea_lmf.lexicon.roles import MARKS, MEASURE, meant_name, role_by_name

# The parts of a row that may be shared.
ENTRY: Final = "entry"
FRAME_CELLS: Final = "frame"
FRAME_SET_CELLS: Final = "frame set"
SENSE: Final = "sense"
COMPONENT_WORD: Final = "component word"
SYNSET_TEXTS: Final = ("definition", "example")


@lru_cache(maxsize=4096)
def sharing_part(column: Column, table: str) -> str:
    """Return the part of a row that a column belongs to, or empty text if its cells are never shared."""
    scope, name = column.scope, meant_name(column.name)
    if not scope or (scope in ("entry", "lemma") and not TABLES[table].has_a_row_for_each_entry):
        return ENTRY
    if scope in ("frame", "arg"):
        return FRAME_CELLS
    if scope == "behaviour" and name not in MARKS and role_by_name(name) != MEASURE:
        return FRAME_SET_CELLS
    if scope == "component" and name in ("lemma", "partOfSpeech"):
        return COMPONENT_WORD
    if (scope, table) == ("sense", "translations"):
        return name if name in SYNSET_TEXTS else SENSE
    return name if (scope, table) == ("sense", "senses") and name in SYNSET_TEXTS else ""


def shared_parts(row: Row, maker: RowMaker) -> tuple[str, ...]:
    """Return the parts of this row that are shared, apart from ENTRY, which always is."""
    element = row[2][0]
    if element.tag == "SyntacticBehaviour":
        return (FRAME_CELLS, FRAME_SET_CELLS) if SETS_ATTRIBUTE in element.attrs else (FRAME_CELLS,)
    if element.tag != "Sense":
        return (COMPONENT_WORD,)
    if len(row[2]) > 1:  # a translation
        return (SENSE, "definition")
    return tuple(dict.fromkeys(name for name, _ in maker.inherited_texts(element)))
