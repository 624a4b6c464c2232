"""The rows that an entry gives in each of the five tables."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import TypeAlias

from panacea_lmf.lmf.node import Node
from panacea_lmf.meaning.class_values import senses_of
from panacea_lmf.meaning.features import lemma_of, part_of_speech_of, right_names
from panacea_lmf.meaning.kinds import components_of, is_classes_entry, is_multiword, is_subcat_entry
from panacea_lmf.meaning.survey import Survey
from panacea_lmf.tables.columns import column_names

Cells: TypeAlias = tuple[tuple[str, ...], tuple[str, ...]]
"""Columns and their values."""
_NO_CELLS: Cells = ((), ())


class RowMaker:
    def __init__(self, survey: Survey) -> None:
        self.used_frames: dict[Node, None] = {}
        self.shared_behaviours = 0
        self._survey = survey
        self._frames: dict[tuple[str | None, str | None], list[Cells]] = {}

    def subcat(self, entry: Node) -> Iterator[Cells]:
        if not is_subcat_entry(entry):
            return
        columns, values = _entry_cells(entry, is_row=False)
        behaviours = entry.find_all("SyntacticBehaviour")
        for behaviour in behaviours:
            own = columns + _columns(behaviour.names, "behaviour", True)
            frames = self._frames_of(behaviour)
            self.shared_behaviours += len(frames) > 1
            for frame_columns, frame_values in frames:
                yield own + frame_columns, values + behaviour.values + frame_values
        if not behaviours:
            yield columns, values

    def multiword(self, entry: Node) -> Iterator[Cells]:
        if not is_multiword(entry):
            return
        columns, values = _entry_cells(entry, is_row=True)
        if (listing := entry.find("ListOfComponents")) and listing.names:
            columns, values = columns + _columns(listing.names, "list"), values + listing.values
        for rank, component in enumerate(components_of(entry)):
            names, own = right_names(component.names), component.values
            if names[:1] == ("rank",) and own[0] == str(rank):  # the number of the column says as much
                names, own = names[1:], own[1:]
            if "lemma" not in names or "partOfSpeech" not in names:
                for name, value in zip(
                    ("lemma", "partOfSpeech"), self._survey.component_headword(component), strict=True
                ):
                    if value and name not in names:
                        names, own = (*names, name), (*own, value)
            columns, values = columns + column_names(names, f"component{rank + 1}"), values + own
        yield columns, values

    def classes(self, entry: Node) -> Iterator[Cells]:
        if not is_classes_entry(entry, self._survey.classes):
            return
        columns, values = _entry_cells(entry, is_row=False)
        senses = senses_of(entry)
        for sense in senses:
            yield columns + _columns(sense.names, "sense", True), values + sense.values
        if not senses:
            yield columns, values

    def entries(self, entry: Node) -> Iterator[Cells]:
        yield _entry_cells(entry, is_row=True, lemma_is_row=True)

    def forms(self, entry: Node) -> Iterator[Cells]:
        columns, values = _entry_cells(entry, is_row=False)
        for form in entry.find_all("WordForm"):
            names, own = _with_representations(form)
            yield columns + column_names(names, "form", True), values + own

    def _frames_of(self, behaviour: Node) -> list[Cells]:
        key = behaviour.attrs.get("subcategorizationFrames"), behaviour.attrs.get("subcategorizationFrameSets")
        if key not in self._frames:
            self._frames[key] = [self._frame(frame) for frame in self._survey.frames_of(behaviour)] or [_NO_CELLS]
        return self._frames[key]

    def _frame(self, frame: Node) -> Cells:
        columns, values = _columns(frame.names, "frame"), frame.values
        for number, argument in enumerate(frame.find_all("SyntacticArgument"), 1):
            columns, values = columns + _columns(argument.names, f"arg{number}"), values + argument.values
        self.used_frames[frame] = None
        return columns, values


@dataclass(frozen=True)
class Table:
    rows: Callable[[RowMaker, Node], Iterator[Cells]]
    elements: tuple[str, ...]
    """What its rows hold, beside the entry and its Lemma."""
    columns: tuple[str, ...] = ()
    """Those that it has even if no row fills them."""


TABLES = {
    "subcat": Table(
        RowMaker.subcat,
        ("SyntacticBehaviour", "SubcategorizationFrame", "SyntacticArgument"),
        ("scf-type", "freq", "aux", "domain"),
    ),
    "multiword": Table(
        RowMaker.multiword,
        ("ListOfComponents", "Component"),
        ("MWEPattern", "absoluteFrequency", "logLikelihood", "domain"),
    ),
    "classes": Table(RowMaker.classes, ("Sense",), ("domain",)),
    "entries": Table(RowMaker.entries, ()),
    "forms": Table(RowMaker.forms, ("WordForm",), ("writtenForm",)),
}


@lru_cache(maxsize=4096)
def _columns(names: tuple[str, ...], scope: str, is_row: bool = False) -> tuple[str, ...]:
    return column_names(right_names(names), scope, is_row)


def _with_representations(form: Node) -> Cells:
    names, values = right_names(form.names), form.values
    for representation in form.children:
        if representation.tag == "FormRepresentation":
            names, values = names + right_names(representation.names), values + representation.values
    return names, values


def _entry_cells(entry: Node, is_row: bool, lemma_is_row: bool = False) -> Cells:
    lemma, tag = lemma_of(entry), part_of_speech_of(entry) or ""
    columns: tuple[str, ...] = ("lemma", "partOfSpeech", "id")
    values: tuple[str, ...] = (lemma, tag, entry.attrs.get("id", ""))
    form = entry.find("Lemma")
    if entry.values == (tag,) and tag and form and form.values == (lemma,) and lemma and not form.children:
        return columns, values
    said = [("writtenForm", lemma), ("partOfSpeech", tag)]
    own = _without(right_names(entry.names), entry.values, said)
    of_form = _without(*_with_representations(form), said) if form else _NO_CELLS
    if lemma_is_row:
        own, of_form = (own[0] + of_form[0], own[1] + of_form[1]), _NO_CELLS
    columns += column_names(own[0], "entry", is_row) + column_names(of_form[0], "lemma")
    return columns, values + own[1] + of_form[1]


def _without(names: tuple[str, ...], values: tuple[str, ...], said: list[tuple[str, str]]) -> Cells:
    """The features, less the first of each that the key columns have said."""
    for name, value in list(said):
        if name in names and values[place := names.index(name)] == value:
            names, values = names[:place] + names[place + 1 :], values[:place] + values[place + 1 :]
            said.remove((name, value))
    return names, values
