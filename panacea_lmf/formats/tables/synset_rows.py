"""The rows of the `synsets` and `relations` tables. They are about ids, and not about entries as other tables are."""

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cached_property, lru_cache
from typing import Final, NamedTuple, TypeAlias

from panacea_lmf.formats.tables.columns import parse_column
from panacea_lmf.formats.tables.keys import DELETE, KEY
from panacea_lmf.formats.tables.texts import synset_texts
from panacea_lmf.lexicon.features import lemma_of
from panacea_lmf.lexicon.lexicon import Lexicon
from panacea_lmf.lmf.attached import ORIGINAL_TEXT, family_of
from panacea_lmf.lmf.dialects.signs import EXTERNAL
from panacea_lmf.lmf.links import listed_ids
from panacea_lmf.lmf.node import Node
from panacea_lmf.lmf.wordnet.relations import RELATION_OF, type_feature

Cells: TypeAlias = dict[str, str]
"""The filled cells of a row, by the name of their column."""


class SynsetTableSpec(NamedTuple):
    name: str
    row: str
    """What one row is, in words."""
    columns: tuple[str, ...]
    """The columns that it has even if no row fills them."""
    identity: tuple[str, ...]
    """The columns that say what a row is about. A table must have them."""
    read_only: tuple[str, ...]
    elements: frozenset[str]


SYNSETS: Final = SynsetTableSpec(
    "synsets",
    row="synset",
    columns=("synset", "partOfSpeech", "ili", "lexfile", "lemmas", "definition", "example"),
    identity=("synset",),
    read_only=("lemmas",),
    elements=frozenset(("Synset", "Definition")),
)
RELATIONS: Final = SynsetTableSpec(
    "relations",
    row="relation of a synset or a sense",
    columns=("from", "relType", "to", "fromLemmas", "toLemmas"),
    identity=("from", "relType", "to"),
    read_only=("fromLemmas", "toLemmas"),
    elements=frozenset(RELATION_OF.values()),
)
SYNSET_TABLES: Final = {spec.name: spec for spec in (SYNSETS, RELATIONS)}
SUBTYPE: Final = "type"
"""The `dc:type` that tells the relations of the type `other` apart."""

_NOT_FEATURE_COLUMNS = frozenset(
    ("synset", "lemma", "lemmas", "members", *RELATIONS.columns, KEY, DELETE, EXTERNAL, ORIGINAL_TEXT)
)


class Relation(NamedTuple):
    source: str
    type: str
    target: str
    subtype: str = ""


def synset_tables_of(lexicon: Lexicon) -> list[str]:
    """Return the names of the tables that may have rows."""
    counts = lexicon.outline.counts
    wanted = {SYNSETS.name: counts["Synset"], RELATIONS.name: sum(counts[tag] for tag in RELATIONS.elements)}
    return [name for name, count in wanted.items() if count]


def synset_table_with(header: Sequence[str]) -> str:
    """Return the name of the table that has this header, or empty text."""
    names = [name.strip() for name in header if name.strip()]
    if set(names) >= set(RELATIONS.identity):
        return RELATIONS.name
    # A table of senses has a synset column too, and may call its lemmas otherwise.
    is_of_synsets = "synset" in names and (names[0] == "synset" or "lemmas" in names)
    return SYNSETS.name if is_of_synsets and "lemma" not in names else ""


def relations_of(holder: Node) -> Iterator[tuple[Relation, Node]]:
    """Return the relations of a synset or a sense, each with its element. One element may have several targets."""
    for element in holder.find_all(RELATION_OF[holder.tag]):
        type_name = type_feature(element)
        relation_type = (element.get(type_name) or "").strip()
        subtype = "" if type_name == SUBTYPE else (element.get(SUBTYPE) or "").strip()
        for target in element.attrs.get("targets", "").split():
            yield Relation(holder.id, relation_type, target, subtype), element


def relation_holders(item: Node) -> Iterator[Node]:
    """Return the item if it is a synset, and the senses of an entry."""
    if item.tag == "Synset":
        yield item
    elif item.tag == "LexicalEntry":
        yield from (node for node in item.walk() if node.tag == "Sense")


def is_feature_column(name: str) -> bool:
    """Return False for a name that means something else in these tables, and for a detail such as `example.source`."""
    return bool(name) and name not in _NOT_FEATURE_COLUMNS and "." not in name and "#" not in name


@lru_cache(maxsize=4096)
def _columns_of(names: tuple[str, ...], left_out: tuple[str, ...]) -> list[tuple[str, int]]:
    """Return the column and the index of each feature that has a column."""
    seen: Counter[str] = Counter()
    columns = []
    for index, name in enumerate(names):
        if is_feature_column(name) and family_of(name) not in left_out:
            seen[name] += 1
            columns.append((name if seen[name] == 1 else f"{name}#{seen[name]}", index))
    return columns


def _cells_of(names: tuple[str, ...], values: tuple[str, ...], left_out: tuple[str, ...] = ()) -> Cells:
    return {column: values[index] for column, index in _columns_of(names, left_out) if values[index]}


def column_order(spec: SynsetTableSpec, columns: list[str]) -> list[str]:
    """Return the usual columns first, with `example#2` right after `example`."""
    names = list(dict.fromkeys([*spec.columns, *(parse_column(column).name for column in columns)]))
    return sorted(columns, key=lambda column: (names.index(parse_column(column).name), parse_column(column).repeat))


class SynsetRowMaker:
    def __init__(self, lexicon: Lexicon) -> None:
        self._lexicon = lexicon
        self.unnamed_relations = 0
        """After `rows`: how many relations have no row, because their sense has no id."""

    def rows(self, spec: SynsetTableSpec) -> Iterator[Cells]:
        if spec is SYNSETS:
            return (self.synset_cells(node) for node in self._lexicon.synsets() if EXTERNAL not in node.names)
        return (self.relation_cells(relation, element) for relation, element in self.relations())

    def relations(self) -> Iterator[tuple[Relation, Node]]:
        """Return the relations of synsets, then those of senses."""
        self.unnamed_relations = 0
        for tag, item_tag in (("Synset", "Synset"), ("Sense", "LexicalEntry")):
            for item in self._lexicon.items(item_tag) if self._lexicon.outline.counts[RELATION_OF[tag]] else ():
                for holder in relation_holders(item.node):
                    if holder.id:
                        yield from relations_of(holder)
                    else:
                        self.unnamed_relations += len(holder.find_all(RELATION_OF[tag]))

    def synset_cells(self, synset: Node) -> Cells:
        cells = {"synset": synset.id, **_cells_of(synset.names, synset.values, ("definition", "example"))}
        if lemmas := self._lemmas.get(synset.id):
            cells["lemmas"] = lemmas
        if texts := synset_texts(synset):
            cells |= _cells_of(*zip(*texts, strict=True))
        return cells

    def relation_cells(self, relation: Relation, element: Node) -> Cells:
        lemmas = self._lemmas
        values = (*relation[:3], lemmas.get(relation.source), lemmas.get(relation.target))
        cells = {name: value for name, value in zip(RELATIONS.columns, values, strict=True) if value}
        return cells | _cells_of(element.names, element.values, (type_feature(element),))

    @cached_property
    def _lemmas(self) -> dict[str, str]:
        """The lemma of each sense, and the lemmas of each synset in the order of its members. It costs two passes."""
        lemmas: dict[str, str] = {}
        members: dict[str, list[tuple[str, str, str]]] = {}
        for entry in self._lexicon.entries():
            lemma = lemma_of(entry.node)
            for sense in relation_holders(entry.node):
                lemmas[sense.id] = lemma
                members.setdefault(sense.attrs.get("synset", "").strip(), []).append((lemma, sense.id, entry.node.id))
        for synset in self._lexicon.synsets():
            words = members.get(synset.id, [])
            if len(words) > 1 and (ranks := {own_id: rank for rank, own_id in enumerate(listed_ids(synset))}):
                words.sort(key=lambda word: ranks.get(word[1], ranks.get(word[2], len(ranks))))
            lemmas[synset.id] = "; ".join(dict.fromkeys(word[0] for word in words if word[0]))
        return lemmas
