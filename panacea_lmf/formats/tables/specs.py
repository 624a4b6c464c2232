"""The declaration of each table. Export, import, `apply`, `select` and `package` all read it from here."""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Final, NamedTuple

from panacea_lmf.errors import UsageError
from panacea_lmf.formats.tables.columns import KEY_COLUMNS, Column, parse_column
from panacea_lmf.formats.tables.importing.row_elements import RowElements
from panacea_lmf.formats.tables.rows import Row, RowMaker
from panacea_lmf.formats.tables.synset_rows import SYNSET_TABLES
from panacea_lmf.lexicon.roles import MARKS, meant_name
from panacea_lmf.lexicon.scope import Context
from panacea_lmf.lmf.node import Node
from panacea_lmf.wording import listed


class Prefix(NamedTuple):
    """What a prefix such as `frame.` in the name of a column means."""

    tag: str
    level: str
    """The element whose row has the column. `select` keeps or removes that element."""
    is_of_part: bool = False
    """Whether one such element can have several rows that differ in the column."""


PREFIXES: Final = {
    "entry": Prefix("LexicalEntry", "LexicalEntry"),
    "lemma": Prefix("Lemma", "LexicalEntry"),
    "list": Prefix("ListOfComponents", "LexicalEntry"),
    "component": Prefix("Component", "LexicalEntry"),
    "behaviour": Prefix("SyntacticBehaviour", "SyntacticBehaviour"),
    "frame": Prefix("SubcategorizationFrame", "SyntacticBehaviour", is_of_part=True),
    "arg": Prefix("SyntacticArgument", "SyntacticBehaviour", is_of_part=True),
    "sense": Prefix("Sense", "Sense"),
    "equivalent": Prefix("Equivalent", "Sense", is_of_part=True),
    "form": Prefix("WordForm", "WordForm", is_of_part=True),
}


class Identity(NamedTuple):
    """The columns in which two rows must agree to be the same row. The domain and the source always count."""

    names: tuple[str, ...] = ()
    prefixes: tuple[str, ...] = ()
    all_but: str = ""
    """If set, every feature counts but this one."""

    def includes(self, column: Column) -> bool:
        name = meant_name(column.name)
        if self.all_but:
            return bool(column.scope) and name != self.all_but
        return column.scope in self.prefixes or name in self.names or name in MARKS


@dataclass(frozen=True)
class TableSpec:
    name: str
    row: str
    """What one row is, in words."""
    rows: Callable[[RowMaker, Node, Context], Iterator[Row]]
    """Makes the rows of an entry."""
    build: Callable[[RowElements, list[str]], Node | None]
    """Makes the element that a row adds to its entry."""
    prefixes: tuple[str, ...]
    """Of its columns, besides `entry` and `lemma`. The first is that of the columns that are written without one."""
    columns: tuple[str, ...] = ()
    """The columns that it has even if no row fills them."""
    identities: tuple[Identity, ...] = (Identity(),)
    """How `apply` recognises a row that has no key, strictest first."""
    exceptions: Mapping[str, str] = field(default_factory=dict)
    """The prefix of each column that is written without one, but does not belong to the row's element."""
    text_elements: tuple[str, ...] = ()
    """The elements of which a row has only the text."""
    is_general: bool = False
    """Whether any LMF lexicon has this table, and not only one in a PANACEA format."""

    @property
    def row_tag(self) -> str:
        return PREFIXES[self.prefixes[0]].tag

    @property
    def has_a_row_for_each_entry(self) -> bool:
        return self.prefixes[0] == "entry"

    @property
    def elements(self) -> set[str]:
        """The tags of all that the rows hold."""
        return {PREFIXES[prefix].tag for prefix in ("entry", "lemma", *self.prefixes)}.union(self.text_elements)

    def allows(self, prefix: str) -> bool:
        return prefix in ("", "entry", "lemma", *self.prefixes)

    def with_prefix(self, column: Column) -> Column:
        """Return the column with its prefix spelt out. Only the columns that name the entry have none."""
        if column.scope or (column.name in KEY_COLUMNS and column.repeat == 1):
            return column
        return column._replace(scope=self.exceptions.get(column.name, self.prefixes[0]))


_SPECS = (
    TableSpec(
        "subcat",
        row="entry and frame",
        rows=RowMaker.subcat,
        build=RowElements.behaviour,
        prefixes=("behaviour", "frame", "arg"),
        columns=("scf-type", "freq", "aux", "domain"),
        identities=(
            Identity(("aux",), prefixes=("frame", "arg")),
            Identity(prefixes=("frame", "arg")),
            Identity(("scf-type", "freq")),
            Identity(("scf-type",)),
        ),
        exceptions={"scf-type": "frame"},
    ),
    TableSpec(
        "multiword",
        row="multiword",
        rows=RowMaker.multiword,
        build=RowElements.components,
        prefixes=("entry", "list", "component"),
        columns=("MWEPattern", "absoluteFrequency", "logLikelihood", "domain"),
    ),
    TableSpec(
        "classes",
        row="sense",
        rows=RowMaker.classes,
        build=RowElements.plain_sense,
        prefixes=("sense",),
        columns=("domain",),
    ),
    TableSpec(
        "entries",
        row="entry",
        rows=RowMaker.entries,
        build=RowElements.nothing,
        prefixes=("entry",),
        exceptions={"writtenForm": "lemma"},
        is_general=True,
    ),
    TableSpec(
        "forms",
        row="spelling of a word form",
        rows=RowMaker.forms,
        build=RowElements.word_form,
        prefixes=("form",),
        columns=("writtenForm",),
        identities=(Identity(("writtenForm",)), Identity(all_but="writtenForm")),
        is_general=True,
    ),
    TableSpec(
        "senses",
        row="sense",
        rows=RowMaker.senses,
        build=RowElements.described_sense,
        prefixes=("sense",),
        columns=("definition", "example", "synset"),
        identities=(Identity(("synset", "definition")), Identity(("synset",)), Identity(("definition",))),
        text_elements=("Definition", "SenseExample", "Context", "TextRepresentation"),
        is_general=True,
    ),
    TableSpec(
        "translations",
        row="sense and equivalent",
        rows=RowMaker.translations,
        build=RowElements.translated_sense,
        prefixes=("equivalent", "sense"),
        columns=("translation", "translationLanguage"),
        identities=(Identity(("translation", "translationLanguage")), Identity(all_but="translation")),
        exceptions={"synset": "sense"},
        text_elements=("Definition", "TextRepresentation"),
        is_general=True,
    ),
)
TABLES: Final = {spec.name: spec for spec in _SPECS}
"""The tables whose rows belong to entries. `synset_rows.py` declares the others."""
TABLE_NAMES: Final = (*TABLES, *SYNSET_TABLES)


@lru_cache(maxsize=4096)
def column_of(name: str, table: str) -> Column:
    """Return a column of a table with its prefix spelt out. Only the columns that name the entry have none."""
    return TABLES[table].with_prefix(parse_column(name)) if table in TABLES else parse_column(name)


def check_table_name(name: str | None) -> None:
    if name is not None and name not in TABLE_NAMES:
        raise UsageError(f"there is no table '{name}'", remedy=f"Use {listed(TABLE_NAMES, 'or')}.")


def general_tables(counts: Counter[str]) -> list[str]:
    """Return the names of the general tables that have rows, given the number of each element in a lexicon."""
    return [spec.name for spec in _SPECS if spec.is_general and counts[spec.row_tag]]
