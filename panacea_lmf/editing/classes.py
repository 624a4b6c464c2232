"""Turns class scores into labels, and labels into scores. Nothing else in the lexicon changes."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from typing import TypeAlias

from panacea_lmf.errors import DataError, UsageError
from panacea_lmf.files.output import Target
from panacea_lmf.files.source import Source, name_of
from panacea_lmf.formats.opening import opened
from panacea_lmf.lexicon.class_values import (
    DEFAULT_THRESHOLD,
    LABEL,
    LABELS,
    SCORE,
    ClassCensus,
    ClassChoice,
    class_choice,
    label_for,
    senses_of,
    value_kind,
)
from panacea_lmf.lexicon.features import lemma_of
from panacea_lmf.lmf.node import Node
from panacea_lmf.lmf.reader import Document, read_entries
from panacea_lmf.lmf.writer import write_document
from panacea_lmf.wording import listed, quoted, suggestion

_SCORES = {"yes": "1", "no": "-1", "unknown": "0"}

ClassThreshold: TypeAlias = float | tuple[float | None, float | None]
# From a class and its value to the value to write and the label to count it under.
_Recode: TypeAlias = Callable[[str, str], tuple[str, str]]


@dataclass(frozen=True)
class ClassesResult:
    counts: dict[str, dict[str, int]]
    """For each class, how many values are yes, no and unknown."""
    thresholds: dict[str, tuple[float, float]]
    """For each class that was filtered, the bounds for yes and for no."""
    notices: list[str]


def filter_classes(
    source: Source,
    target: Target,
    *,
    threshold: float = DEFAULT_THRESHOLD,
    yes_above: float | None = None,
    no_below: float | None = None,
    per_class: Mapping[str, ClassThreshold] | None = None,
    mapping: Source | None = None,
    classes: Collection[str] = (),
    not_classes: Collection[str] = (),
) -> ClassesResult:
    """Write `yes` for a score above the threshold, `no` for one below its negative, and else `unknown`.

    `yes_above` and `no_below` set the two bounds apart. `per_class` gives a class its own threshold, or its
    own pair of bounds, in which None keeps the general one.
    """
    general = _bounds("", (yes_above, no_below), (threshold, 0.0 - threshold))
    own = {name: _bounds(name, given, general) for name, given in (per_class or {}).items()}
    notices: list[str] = []
    with opened(source, mapping, notices) as lexicon:
        census = _census(lexicon.document(), class_choice(classes, not_classes))
        names = census.classes()
        for name in own:
            if name not in names:
                cause = f"the lexicon has no class {quoted(name)}{suggestion(name, names)}"
                raise UsageError(cause, path=name_of(source), remedy=f"Its classes are {listed(names)}.")
        bounds = {name: own.get(name, general) for name in names}

        def label(name: str, value: str) -> tuple[str, str]:
            if value_kind(value) == LABEL:
                return value, value.strip()
            word = label_for(float(value), *bounds[name])
            return word, word

        counts = _rewrite(lexicon.document(), target, names, label)
    return ClassesResult(counts, bounds, notices + _already(census, LABEL, "labels"))


def score_classes(
    source: Source,
    target: Target,
    *,
    mapping: Source | None = None,
    classes: Collection[str] = (),
    not_classes: Collection[str] = (),
) -> ClassesResult:
    """Write 1 for `yes`, -1 for `no` and 0 for `unknown`."""

    def score(name: str, value: str) -> tuple[str, str]:
        if value_kind(value) == LABEL:
            return _SCORES[value.strip()], value.strip()
        return value, label_for(float(value), 0, 0)

    notices: list[str] = []
    with opened(source, mapping, notices) as lexicon:
        census = _census(lexicon.document(), class_choice(classes, not_classes))
        counts = _rewrite(lexicon.document(), target, census.classes(), score)
    notice = "yes became 1, no -1 and unknown 0: the classifier's confidence cannot be recovered from labels"
    return ClassesResult(counts, {}, [*notices, notice, *_already(census, SCORE, "scores")])


def _bounds(name: str, given: ClassThreshold, general: tuple[float, float]) -> tuple[float, float]:
    pair = given if isinstance(given, tuple) else (given, 0.0 - given)
    yes_above, no_below = (usual if own is None else own for own, usual in zip(pair, general, strict=True))
    whose = f"for {quoted(name)}, " if name else ""
    if not (-1 <= yes_above <= 1 and -1 <= no_below <= 1):
        cause = f"{whose}the thresholds {yes_above:g} and {no_below:g} are out of range"
        raise UsageError(cause, remedy="Scores run from -1 to 1.")
    if yes_above < no_below:
        cause = f"{whose}the thresholds cross: yes above {yes_above:g}, but no below {no_below:g}"
        raise UsageError(cause, remedy="The bound for yes must not be below the bound for no.")
    return yes_above, no_below


def _census(document: Document, choice: ClassChoice) -> ClassCensus:
    """The classes, once it is sure that there are some and that all their values are sound."""
    census = ClassCensus(choice)
    for entry in read_entries(document):
        for sense in senses_of(entry):
            census.add(sense)
    names = census.classes()
    if absent := [name for name in choice.named if name not in names]:
        raise UsageError(f"no Sense has the feature {quoted(absent[0])}", path=document.name, remedy="Check --classes.")
    if not names:
        remedy = "Classes are features of Sense that hold scores or labels; name others with --classes."
        raise DataError("the lexicon has no classes", path=document.name, remedy=remedy)
    if faulty := sum(sum(census.tallies[name][LABEL + 1 :]) for name in names):
        line, lemma, name, value = next(
            (line, lemma_of(entry), name, value)
            for entry in read_entries(document)
            for node in entry.walk()
            for name, value, line in node.features()
            if node.tag == "Sense" and name in names and value_kind(value) > LABEL
        )
        cause = f"in {quoted(lemma)}, {name} is {quoted(value)}: not a score from -1 to 1, nor yes, no or unknown"
        others = f"; `panacea-lmf validate` lists the {faulty - 1:,} more" if faulty > 1 else ""
        raise DataError(
            cause,
            path=document.name,
            line=line,
            remedy=f"Correct it{others}, or use --not-classes. Nothing was written.",
        )
    return census


def _rewrite(document: Document, target: Target, classes: list[str], recode: _Recode) -> dict[str, dict[str, int]]:
    counts = {name: dict.fromkeys(LABELS, 0) for name in classes}
    known: dict[str, dict[str, tuple[str, str]]] = {name: {} for name in classes}

    def recoded(node: Node) -> tuple[tuple[str, ...], tuple[str, ...]] | None:
        if node.tag != "Sense":
            return None
        values = list(node.values)
        for place, name in enumerate(node.names):
            if name in counts:
                value, seen = values[place], known[name]
                result = seen.get(value) or recode(name, value)
                if len(seen) < 4096:  # rounded scores repeat
                    seen[value] = result
                values[place], label = result
                counts[name][label] += 1
        return node.names, tuple(values)

    events = ((step, node.rewritten(recoded) if node.tag == "LexicalEntry" else node) for step, node in document)
    write_document(events, target)
    return counts


def _already(census: ClassCensus, kind: int, what: str) -> list[str]:
    count = sum(census.tallies[name][kind] for name in census.classes())
    return [f"values that were {what} already, and stay as they were: {count:,}"] if count else []
