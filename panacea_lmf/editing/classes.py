"""Turns class scores into labels, and labels into scores. Nothing else in the lexicon changes."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import TypeAlias

from panacea_lmf.display import shown_as_table
from panacea_lmf.editing.saving import open_for_editing, save
from panacea_lmf.errors import DataError, UsageError
from panacea_lmf.files.output import Target, refuse_to_replace
from panacea_lmf.files.source import Source, name_of
from panacea_lmf.formats.output import Output, output_of_command
from panacea_lmf.formats.tables.options import TableOptions
from panacea_lmf.lexicon.class_values import (
    DEFAULT_THRESHOLD,
    LABEL,
    LABELS,
    SCORE,
    class_choice,
    label_for,
    senses_of,
    value_kind,
)
from panacea_lmf.lexicon.features import lemma_of
from panacea_lmf.lexicon.lexicon import Item, Lexicon
from panacea_lmf.lexicon.patch import Patch
from panacea_lmf.lmf.node import Columns, Node
from panacea_lmf.log import Log
from panacea_lmf.wording import listed, quoted, suggestion

_SCORES = {"yes": "1", "no": "-1", "unknown": "0"}

ClassThreshold: TypeAlias = float | tuple[float | None, float | None]
# From a class and its value to the value to write and the label to count it under.
_Recode: TypeAlias = Callable[[str, str], tuple[str, str]]


@shown_as_table()
@dataclass(frozen=True)
class ClassesResult:
    """What `filter_classes` or `score_classes` did.

    Attributes:
        counts: For each class, how many values are yes, no and unknown.
        thresholds: For each class that was filtered, the thresholds for yes and for no.
        notices: The notes and warnings.
    """

    counts: dict[str, dict[str, int]]
    thresholds: dict[str, tuple[float, float]]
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
    to: str | None = None,
    force: bool = False,
    tables: TableOptions | None = None,
) -> ClassesResult:
    """Turn class scores into the labels `yes`, `no` and `unknown`.

    Args:
        source, target: Paths or binary files.
        threshold: A score above it is `yes`, and a score below its negative is `no`.
        yes_above, no_below: Set the two thresholds separately.
        per_class: For a class, its own threshold, or its own pair of them. None in a pair keeps the general one.
        mapping, classes, not_classes, to, force: As for `convert`.
        tables: How to read a source that is a table.

    Example:
        >>> filter_classes("samples/classes-scored.xml", "labels.xml", threshold=0.3).thresholds["hum"]
        (0.3, -0.3)
    """
    general = _bounds("", (yes_above, no_below), (threshold, 0.0 - threshold))
    own = {name: _bounds(name, given, general) for name, given in (per_class or {}).items()}
    log = Log()
    refuse_to_replace([mapping], target)
    with open_for_editing(source, mapping, log, class_choice(classes, not_classes), tables) as lexicon:
        _check_classes(lexicon.scan())
        names = lexicon.classes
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

        counts = _rewrite(lexicon, label, output_of_command(target, to, force, [lexicon], log))
    _report_unchanged(lexicon, LABEL, "labels")
    return ClassesResult(counts, bounds, log.finish())


def score_classes(
    source: Source,
    target: Target,
    *,
    mapping: Source | None = None,
    classes: Collection[str] = (),
    not_classes: Collection[str] = (),
    to: str | None = None,
    force: bool = False,
    tables: TableOptions | None = None,
) -> ClassesResult:
    """Turn class labels into scores: 1 for `yes`, -1 for `no` and 0 for `unknown`.

    Args:
        source, target, mapping, classes, not_classes, to, force, tables: As for `filter_classes`.
    """

    def score(name: str, value: str) -> tuple[str, str]:
        if value_kind(value) == LABEL:
            return _SCORES[value.strip()], value.strip()
        return value, label_for(float(value), 0, 0)

    log = Log()
    refuse_to_replace([mapping], target)
    with open_for_editing(source, mapping, log, class_choice(classes, not_classes), tables) as lexicon:
        _check_classes(lexicon.scan())
        counts = _rewrite(lexicon, score, output_of_command(target, to, force, [lexicon], log))
    log.note("yes became 1, no -1 and unknown 0: the classifier's confidence cannot be recovered from labels")
    _report_unchanged(lexicon, SCORE, "scores")
    return ClassesResult(counts, {}, log.finish())


def _bounds(name: str, given: ClassThreshold, general: tuple[float, float]) -> tuple[float, float]:
    pair = given if isinstance(given, tuple) else (given, 0.0 - given)
    yes_above, no_below = (usual if own is None else own for own, usual in zip(pair, general, strict=True))
    whose = f"for {quoted(name)}, " if name else ""
    if not (-1 <= yes_above <= 1 and -1 <= no_below <= 1):
        cause = f"{whose}the thresholds {yes_above:g} and {no_below:g} are out of range"
        raise UsageError(cause, remedy="A score is from -1 to 1.")
    if yes_above < no_below:
        cause = f"{whose}the thresholds cross: yes above {yes_above:g}, but no below {no_below:g}"
        raise UsageError(cause, remedy="The bound for yes must not be below the bound for no.")
    return yes_above, no_below


def _check_classes(lexicon: Lexicon) -> None:
    """Make sure that the lexicon has classes, and that all their values are scores or labels."""
    names = lexicon.classes
    if absent := [name for name in lexicon.class_choice.named if name not in names]:
        raise UsageError(f"no Sense has the feature {quoted(absent[0])}", path=lexicon.name, remedy="Check --classes.")
    if not names:
        remedy = "Classes are features of Sense that hold scores or labels; name others with --classes."
        raise DataError("the lexicon has no classes", path=lexicon.name, remedy=remedy)
    faulty_count = sum(sum(lexicon.census.tallies[name][LABEL + 1 :]) for name in names)
    for item in lexicon.entries() if faulty_count else ():
        for name, value, line in (feature for sense in senses_of(item.node) for feature in sense.features()):
            if name in names and value_kind(value) > LABEL:
                lemma = quoted(lemma_of(item.node))
                cause = f"in {lemma}, {name} is {quoted(value)}: not a score from -1 to 1, nor yes, no or unknown"
                others = f"; `panacea-lmf validate` lists the {faulty_count - 1:,} more" if faulty_count > 1 else ""
                remedy = f"Correct it{others}, or use --not-classes. Nothing was written."
                raise DataError(cause, path=lexicon.name, line=line, remedy=remedy)


def _rewrite(lexicon: Lexicon, recode: _Recode, output: Output) -> dict[str, dict[str, int]]:
    """Write the lexicon with every class value recoded. Return the number of each label for each class."""
    counts = {name: dict.fromkeys(LABELS, 0) for name in lexicon.classes}
    recode = lru_cache(maxsize=1 << 14)(recode)  # rounded scores repeat

    def recoded(features: Columns) -> tuple[str, ...]:
        names, values = features[0], list(features[1])
        for place, name in enumerate(names):
            if name in counts:
                values[place], label = recode(name, values[place])
                counts[name][label] += 1
        return tuple(values)

    def edit(item: Item) -> Node:
        return item.node.with_values_of_all("Sense", recoded) if item.node.tag == "LexicalEntry" else item.node

    patch = Patch(lexicon)
    patch.edit_while_writing(edit)
    save(patch.events(), lexicon, output)
    return counts


def _report_unchanged(lexicon: Lexicon, kind: int, what: str) -> None:
    if count := sum(lexicon.census.tallies[name][kind] for name in lexicon.classes):
        lexicon.log.note(f"values that were {what} already, and stay as they were: {count:,}")
