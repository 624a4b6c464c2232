"""What a lexicon holds, in figures."""

from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass

from panacea_lmf.files.source import Source
from panacea_lmf.lmf.node import Node
from panacea_lmf.meaning.class_values import LABEL, LABELS, SCORE, value_kind
from panacea_lmf.meaning.features import normal, part_of_speech_of, value_of
from panacea_lmf.meaning.kinds import frame_label
from panacea_lmf.meaning.survey import Survey

_COUNTED = {
    "entries": "LexicalEntry",
    "forms": "WordForm",
    "senses": "Sense",
    "synsets": "Synset",
    "behaviours": "SyntacticBehaviour",
    "frames": "SubcategorizationFrame",
    "components": "Component",
}
_BINS = 20


@dataclass(frozen=True)
class ClassStats:
    labels: dict[str, int]
    scores: int
    mean: float | None
    histogram: list[int]
    """How many scores fall in each tenth from -1 to 1. A bin holds its lower bound; the last holds 1 too."""
    faulty: int


@dataclass(frozen=True)
class Stats:
    """Each table of counts has its commonest first."""

    path: str
    kinds: list[str]
    languages: list[str]
    counts: dict[str, int]
    parts_of_speech: dict[str, int]
    domains: dict[str, int]
    frames: dict[str, int]
    """How many behaviours use a frame, by its label."""
    patterns: dict[str, int]
    classes: dict[str, ClassStats]


def stats(source: Source, *, classes: Collection[str] = ()) -> Stats:
    """Count what a lexicon holds, in one pass. Faults that `validate` reports do not stop it."""
    tally = _Tally(source, classes)
    elements = tally.outline.counts
    counts = {"lexica": len(tally.outline.lexica)} | {name: elements[tag] for name, tag in _COUNTED.items()}
    labels = {frame.attrs.get("id", "").strip(): frame_label(frame) for frame in reversed(tally.frames)}
    frames: Counter[str] = Counter()
    for references, count in tally.frame_references.items():
        for target in references.split():
            frames[labels.get(target, target)] += count
    return Stats(
        tally.name,
        tally.kinds,
        list(dict.fromkeys(key for lexicon in tally.outline.lexica for key in tally.outline.languages(lexicon))),
        counts | {"multiwords": tally.multiwords},
        _ranked(tally.parts_of_speech),
        _ranked(tally.domains),
        _ranked(frames),
        _ranked(tally.patterns),
        {name: tally.class_stats(name) for name in tally.classes},
    )


class _Tally(Survey):
    def __init__(self, source: Source, classes: Collection[str]) -> None:
        self.parts_of_speech: Counter[str] = Counter()
        self.domains: Counter[str] = Counter()
        self.patterns: Counter[str] = Counter()
        self.frame_references: Counter[str] = Counter()
        self._labels: Counter[tuple[str, str]] = Counter()
        self._bins: Counter[tuple[str, int]] = Counter()
        self._sums: dict[str, float] = {}
        super().__init__(source, classes)

    def observe_entry(self, entry: Node) -> None:
        super().observe_entry(entry)
        self.parts_of_speech[part_of_speech_of(entry) or ""] += 1
        self.patterns[value_of(entry, "MWEPattern") or ""] += 1
        for node in entry.walk():
            if "domain" in node.names:
                self.domains[node.get("domain") or ""] += 1
            if node.tag == "SyntacticBehaviour":
                self.frame_references[node.attrs.get("subcategorizationFrames", "")] += 1
            elif node.tag == "Sense":
                for place, _ in self.census.candidates(node.names):
                    self._count_class(node.names[place], node.values[place])

    def _count_class(self, name: str, value: str) -> None:
        kind = value_kind(value)
        if kind == SCORE:
            score = float(value)
            self._sums[name] = self._sums.get(name, 0.0) + score
            self._bins[name, min(_BINS - 1, int(round((score + 1) * _BINS / 2, 9)))] += 1
        elif kind == LABEL:
            self._labels[name, value.strip()] += 1

    def class_stats(self, name: str) -> ClassStats:
        tally = self.census.tallies[name]
        return ClassStats(
            {label: self._labels[name, label] for label in LABELS},
            tally[SCORE],
            self._sums[name] / tally[SCORE] if tally[SCORE] else None,
            [self._bins[name, index] for index in range(_BINS)],
            sum(tally) - tally[SCORE] - tally[LABEL],
        )


def _ranked(counts: Counter[str]) -> dict[str, int]:
    joined: Counter[str] = Counter()
    for name, count in counts.items():
        joined[normal(name)] += count
    return {name: count for name, count in sorted(joined.items(), key=lambda pair: (-pair[1], pair[0])) if name}
