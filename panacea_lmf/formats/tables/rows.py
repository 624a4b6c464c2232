"""The rows that an entry gives in each table."""

from collections.abc import Iterator, Sequence
from functools import cached_property, lru_cache
from typing import TypeAlias

from panacea_lmf.formats.tables.columns import column_names
from panacea_lmf.formats.tables.keys import DELETE, KEY, is_remarks_column
from panacea_lmf.formats.tables.spellings import spellings_of, with_representations, word_names
from panacea_lmf.formats.tables.texts import Cells, held_texts, synset_texts, translation_in
from panacea_lmf.lexicon.features import lemma_of, part_of_speech_of, right_names
from panacea_lmf.lexicon.frame_index import named_frames
from panacea_lmf.lexicon.kinds import components_of, is_classes_entry, is_multiword, is_subcat_entry
from panacea_lmf.lexicon.lexicon import Lexicon
from panacea_lmf.lexicon.roles import has_measures
from panacea_lmf.lexicon.scope import ALWAYS_SCOPED, Context, by_scope, domain_key, inner_domain, own_domains, unscoped
from panacea_lmf.lmf.dialects.signs import EXTERNAL
from panacea_lmf.lmf.node import Node

Row: TypeAlias = tuple[tuple[str, ...], tuple[str, ...], Sequence[Node]]
"""Columns, their values, and the elements that the row is about, outermost first.

The first three columns are `lemma`, `partOfSpeech` and `id`. Each element is as `by_scope` gives it, and shares its
`attrs` with the original. The entry is among them only in a row of its own. Values are passed on, never copied.
"""
_NO_CELLS: Cells = ((), ())


class RowMaker:
    def __init__(self, lexicon: Lexicon) -> None:
        self.used_frames: dict[Node, None] = {}
        self.shared_behaviours = 0
        self.has_external = False
        self.has_identical_senses = False
        """Whether the translations of two senses cannot be told apart."""
        self._lexicon = lexicon
        self._frames: dict[tuple[str, str], list[Row]] = {}

    def subcat(self, entry: Node, context: Context) -> Iterator[Row]:
        if not is_subcat_entry(entry):
            return
        behaviours = _each(entry.find_all("SyntacticBehaviour"), inner_domain(entry, context.domain))
        (columns, values), own_rows = _heading(entry, context, behaviours)
        for behaviour in behaviours:
            own = columns + _columns(behaviour.names, "behaviour", True)
            frames = self._frames_of(behaviour)
            self.shared_behaviours += len(frames) > 1
            for frame_columns, frame_values, frame in frames:
                yield own + frame_columns, values + behaviour.values + frame_values, (behaviour, *frame)
        yield from own_rows

    def multiword(self, entry: Node, context: Context) -> Iterator[Row]:
        if not is_multiword(entry):
            return
        listing, components = entry.find("ListOfComponents"), components_of(entry)
        for version, *parts in _in_step(entry, components, context.domain):
            columns, values = entry_cells(version, is_row=True)
            if listing and listing.names:
                columns, values = columns + _columns(listing.names, "list"), values + listing.values
            for rank, component in enumerate(parts):
                names, own = right_names(component.names), component.values
                if names[:1] == ("rank",) and own[0] == str(rank):  # the number of the column says as much
                    names, own = names[1:], own[1:]
                if "lemma" not in names or "partOfSpeech" not in names:
                    headword = zip(("lemma", "partOfSpeech"), self._lexicon.component_headword(component), strict=True)
                    for name, value in headword:
                        if value and name not in names:
                            names, own = (*names, name), (*own, value)
                columns, values = columns + _named(names, f"component{rank + 1}"), values + own
            yield columns, values, (version, *parts)

    def classes(self, entry: Node, context: Context) -> Iterator[Row]:
        if not is_classes_entry(entry, self._lexicon.classes, context.language):
            return
        senses = _senses_in(entry, context.domain)
        (columns, values), own_rows = _heading(entry, context, senses)
        for sense in senses:
            yield columns + _columns(sense.names, "sense", True), values + sense.values, (sense,)
        yield from own_rows

    def entries(self, entry: Node, context: Context) -> Iterator[Row]:
        for version in _versions(entry, context.domain) if self._are_own([entry]) else ():
            yield *entry_cells(version, is_row=True, lemma_is_row=True), (version,)

    def forms(self, entry: Node, context: Context) -> Iterator[Row]:
        domain = inner_domain(entry, context.domain)
        rows = [row for form in self._are_own(entry.find_all("WordForm")) for row in spellings_of(form, domain)]
        (columns, values), own_rows = _heading(entry, context, [nodes[-1] for _, _, nodes in rows])
        for names, own, nodes in rows:
            yield columns + _named(names, "form", True), values + own, nodes
        yield from own_rows if rows else ()

    def senses(self, entry: Node, context: Context) -> Iterator[Row]:
        senses = self._are_own(_senses_in(entry, context.domain))
        (columns, values), own_rows = _heading(entry, context, senses)
        for sense in senses:
            names, own = self._sense(sense, ("definition", "example"))
            yield columns + _named(names, "sense", True), values + own, (sense,)
        yield from own_rows if senses else ()

    def translations(self, entry: Node, context: Context) -> Iterator[Row]:
        senses = [sense for sense in _senses_in(entry, context.domain) if sense.find("Equivalent")]
        (columns, values), own_rows = _heading(entry, context, senses)
        described = [self._sense(sense, ("definition",)) for sense in senses]
        self.has_identical_senses |= len(set(described)) < len(described)
        for sense, (sense_names, sense_values) in zip(senses, described, strict=True):
            of_sense = _named(sense_names, "sense")
            for equivalent in sense.find_all("Equivalent"):
                names, own = translation_in(equivalent)
                all_columns = columns + _named(names, "equivalent", True) + of_sense
                yield all_columns, values + own + sense_values, (sense, equivalent)
        yield from own_rows if senses else ()

    def _are_own(self, nodes: list[Node]) -> list[Node]:
        """Leave out the elements that only refer to an element of another file."""
        own = [node for node in nodes if EXTERNAL not in node.names]
        self.has_external |= len(own) < len(nodes)
        return own

    @cached_property
    def synsets(self) -> dict[str, list[tuple[str, str]]]:
        """The definitions and examples of each. Where there are synsets, the first call costs a further pass."""
        return {synset.id: synset_texts(synset) for synset in self._lexicon.synsets()}

    def _sense(self, sense: Node, texts: tuple[str, ...]) -> Cells:
        """Return the features and texts of a sense.

        If it has no definition or no example, those of its synset are used.
        """
        names, values = held_texts(sense, texts)
        names, values = right_names(sense.names) + names, sense.values + values
        if synset := sense.attrs.get("synset"):
            inherited = [pair for pair in self.inherited_texts(sense) if pair[0] in texts]
            names = ("synset", *names, *[name for name, _ in inherited])
            values = (synset, *values, *[value for _, value in inherited])
        return names, values

    def inherited_texts(self, sense: Node) -> list[tuple[str, str]]:
        """Return the definitions and examples of the synset, of each kind that the sense itself lacks."""
        if "synset" not in sense.attrs:
            return []
        stated = right_names(sense.names) + held_texts(sense)[0]
        return [pair for pair in self.synsets.get(sense.attrs["synset"].strip(), ()) if pair[0] not in stated]

    def _frames_of(self, behaviour: Node) -> list[Row]:
        key = named_frames(behaviour)
        if key not in self._frames:
            index = self._lexicon.frames
            named = index.frames_of(behaviour)
            # A frame in another file has no cells. It needs a row only if the behaviour would have none.
            frames = [frame for frame in named if frame in index.lexicon_of] or named[:1]
            self._frames[key] = [self._frame(frame) for frame in frames] or [((), (), ())]
        return self._frames[key]

    def _frame(self, frame: Node) -> Row:
        columns, values = _columns(frame.names, "frame"), frame.values
        for number, argument in enumerate(frame.find_all("SyntacticArgument"), 1):
            columns, values = columns + _columns(argument.names, f"arg{number}"), values + argument.values
        self.used_frames[frame] = None
        return columns, values, (frame,)


@lru_cache(maxsize=4096)
def _named(names: tuple[str, ...], scope: str, is_row: bool = False) -> tuple[str, ...]:
    columns = column_names(names, scope, is_row)
    return tuple(f"{scope}.{name}" if name in (KEY, DELETE) or is_remarks_column(name) else name for name in columns)


@lru_cache(maxsize=4096)
def _columns(names: tuple[str, ...], scope: str, is_row: bool = False) -> tuple[str, ...]:
    return _named(right_names(names), scope, is_row)


def _each(nodes: Sequence[Node], domain: str) -> list[Node]:
    return [one for node in nodes for one in by_scope(node, domain)]


def _senses_in(node: Node, inherited: str) -> list[Node]:
    """Return the senses at any depth, once for each scope."""
    domain, found = inner_domain(node, inherited), list[Node]()
    for child in node.children:
        if child.tag == "Sense":
            found += by_scope(child, domain)
            found += _senses_in(child, domain) if child.children else ()
    return found


def _versions(entry: Node, inherited: str) -> Sequence[Node]:
    """The entry once for each scope of its own."""
    return by_scope(entry, inherited if inherited and (has_measures(entry) or own_domains(entry, inherited)) else "")


def _heading(entry: Node, context: Context, rows: Sequence[Node]) -> tuple[Cells, Sequence[Row]]:
    """The cells of the entry in the rows of its children, and the rows that it needs for itself.

    It needs them where it has several scopes, or a domain that would seem to hold for a child that has none.
    """
    if (
        rows and entry.names == ("partOfSpeech",) and rows[0].tag in ALWAYS_SCOPED
    ):  # the usual entry has no scope of its own
        return entry_cells(entry, is_row=False), ()
    versions = _versions(entry, context.domain)
    first = versions[0]
    if rows and len(versions) == 1 and ("domain" not in first.names or all(row.get("domain") for row in rows)):
        return entry_cells(first, is_row=False), ()
    own_rows = [(*entry_cells(version, is_row=False), (version,)) for version in versions]
    return entry_cells(unscoped(entry), is_row=False) if rows else own_rows[0][:2], own_rows


def _in_step(entry: Node, components: Sequence[Node], inherited: str) -> list[Sequence[Node]]:
    """Give a multiword once for each scope, with its components and their measures for that domain."""
    rows = list(by_scope(entry, inherited))
    if len(rows) == 1 and all("domain" not in node.names and "source" not in node.names for node in components):
        return [(rows[0], *components)]
    domain = inner_domain(entry, inherited)
    columns: list[dict[int, Node]] = [dict(enumerate(rows))]
    for component in components:
        columns.append({})
        for one in by_scope(component, domain if has_measures(component) else ""):
            key = domain_key(one.get("domain") or "")
            fitting = [
                at for at, row in enumerate(rows) if domain_key(row.get("domain") or "") == key or len(rows) == 1
            ]
            free = [at for at in (*fitting, *range(len(rows) + len(columns[-1]) + 1)) if at not in columns[-1]]
            columns[-1][free[0]] = one
    places = sorted({at for column in columns for at in column})
    nodes = (entry, *components)
    return [[column.get(at) or unscoped(node) for column, node in zip(columns, nodes, strict=True)] for at in places]


def entry_cells(entry: Node, is_row: bool, lemma_is_row: bool = False) -> Cells:
    lemma, tag = lemma_of(entry), part_of_speech_of(entry) or ""
    columns: tuple[str, ...] = ("lemma", "partOfSpeech", "id")
    values: tuple[str, ...] = (lemma, tag, entry.attrs.get("id", ""))
    form = entry.find("Lemma")
    if entry.values == (tag,) and tag and form and form.values == (lemma,) and lemma and not form.children:
        return columns, values
    said = [("writtenForm", lemma), ("partOfSpeech", tag)]
    own = _without(word_names(entry.names), entry.values, said)
    of_form = _without(*with_representations(form), said) if form else _NO_CELLS
    if lemma_is_row:
        own, of_form = (own[0] + of_form[0], own[1] + of_form[1]), _NO_CELLS
    columns += _named(own[0], "entry", is_row) + _named(of_form[0], "lemma")
    return columns, values + own[1] + of_form[1]


def _without(names: tuple[str, ...], values: tuple[str, ...], said: list[tuple[str, str]]) -> Cells:
    """The features, less the first of each that the key columns have said."""
    for name, value in list(said):
        if name in names and values[place := names.index(name)] == value:
            names, values = names[:place] + names[place + 1 :], values[:place] + values[place + 1 :]
            said.remove((name, value))
    return names, values
