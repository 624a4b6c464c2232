"""The tables of a package, and what its README says of them."""

import re
import tomllib
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from pathlib import Path

from panacea_lmf.files.schemas import schema_path
from panacea_lmf.formats.tables.cells import is_number_column
from panacea_lmf.formats.tables.columns import parse_column
from panacea_lmf.formats.tables.export import export_table
from panacea_lmf.formats.tables.specs import column_of
from panacea_lmf.formats.tables.synset_rows import synset_tables_of
from panacea_lmf.lexicon.lexicon import Lexicon
from panacea_lmf.metadata.card import CardColumn, CardTable

_DATA = tomllib.loads(schema_path("package.toml").read_text(encoding="utf-8"))
FILES: dict[str, str] = _DATA["files"]

# Only what a reader of numbers gives back unharmed: 007 is a code, and twenty digits overflow.
_WHOLE = re.compile(r"-?(0|[1-9][0-9]{0,14})")
_NUMBER = re.compile(rf"{_WHOLE.pattern}(\.[0-9]+)?([eE][-+]?[0-9]{{1,2}})?")
_TYPES = ("int64", "float64", "string")


def write_tables(lexicon: Lexicon, folder: Path) -> Iterator[CardTable]:
    for name in _tables_for(lexicon):
        export = export_table(lexicon, name)
        if export.row_count:
            export.write(folder / (path := f"data/{name}.tsv"), "\t", guard=False)
            parsed = [column_of(header, name) for header in export.header]
            types = _types([is_number_column(column, lexicon.classes) for column in parsed], export.rows())
            columns = [
                CardColumn(header, dtype, _meaning(header, lexicon.classes if name in ("classes", "senses") else ()))
                for header, dtype in zip(export.header, types, strict=True)
            ]
            yield CardTable(name, path, export.spec.row, export.row_count, columns)


def _tables_for(lexicon: Lexicon) -> list[str]:
    """Return the tables for the kinds of the lexicon, and the general tables that add something to them."""
    counts = lexicon.outline.counts
    has_texts = any(counts[tag] for tag in ("Definition", "SenseExample", "Context", "Synset"))
    general = {
        "entries": not lexicon.kinds or counts["WordForm"] or has_texts,
        "forms": counts["WordForm"],
        "senses": counts["Sense"] and (has_texts or not lexicon.kinds),
        "translations": counts["Equivalent"] or counts["SenseAxis"],
    }
    return [*lexicon.kinds, *(name for name, wanted in general.items() if wanted), *synset_tables_of(lexicon)]


def _types(are_measures: Sequence[bool], rows: Iterable[Sequence[str]]) -> list[str]:
    """Return the type of each column. Only known measures are numbers: `1.10` as a sense number is not `1.1`."""
    ranks = [0 if is_measure else 2 for is_measure in are_measures]
    remaining, filled = iter(rows), set()
    while batch := list(islice(remaining, 4096)):
        for place, cells in enumerate(zip(*batch, strict=True)):
            if ranks[place] < 2:
                values = set(cells)
                if any(values):
                    filled.add(place)
                if not all(map(_NUMBER.fullmatch, values - {""})):
                    ranks[place] = 2
                elif not all(map(_WHOLE.fullmatch, values)):  # a column of integers cannot have gaps
                    ranks[place] = 1
    return [_TYPES[rank] if place in filled else "string" for place, rank in enumerate(ranks)]


def _meaning(header: str, classes: Sequence[str]) -> str:
    column = parse_column(header)
    if not column.scope and column.name in classes:
        return "a semantic class: a score from -1 to 1, or yes, no or unknown"
    about: str = _DATA["columns"].get(column.name, f"the feature {column.name}")
    scope = _DATA["scopes"].get(column.scope, column.scope)
    owner = f"{scope} {column.number}: " if column.number else f"{scope}: " if scope else ""
    return owner + about + (f", value {column.repeat}" if column.repeat > 1 else "")
