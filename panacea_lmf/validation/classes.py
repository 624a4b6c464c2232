"""Content checks for Lexical Classes lexica.

Which features are classes is known only at the end, so doubtful values are held until then.
"""

from collections.abc import Collection, Iterator, Sequence
from itertools import islice

from panacea_lmf.lexicon.class_values import BAD_NUMBER, LABEL, OTHER, SCORE, ClassCensus, ClassChoice, value_kind
from panacea_lmf.lexicon.identity import Headword
from panacea_lmf.lmf.node import Node
from panacea_lmf.validation.findings import Findings, Places
from panacea_lmf.validation.plans import Element, EntryCheck
from panacea_lmf.wording import counted, listed, quoted

# Glosses and the like would otherwise be held by the hundred thousand. Past this many, places are only counted.
_MOST_HELD = 10_000
_MOST_NAMED = 20


class ClassChecks:
    def __init__(self, findings: Findings, classes: ClassChoice) -> None:
        self.census = ClassCensus(classes)
        self._findings = findings
        self._room = min(findings.limit or _MOST_HELD, _MOST_HELD)
        self._held: dict[tuple[str, int], list[tuple[str, int, str]]] = {}
        self._last_lines: dict[tuple[str, int], int] = {}
        self._nouns: dict[tuple[bool, tuple[str, ...]], Places] = {}

    def checks_for(self, elements: Sequence[Element]) -> Iterator[EntryCheck]:
        senses = [element for element in elements if element.node.tag == "Sense"]
        candidates = [
            (sense.first_value + place, tally, sense.number, place)
            for sense in senses
            for place, tally in self.census.candidates(sense.node.names)
        ]
        names = tuple(sorted({name for sense in senses for name in sense.node.names}))
        has_other_level = "entryType" in elements[0].node.names or any(
            element.node.tag in ("SyntacticBehaviour", "Component") for element in elements
        )
        if has_other_level and not senses:
            return
        nouns = self._places_for(not has_other_level, names)
        others = self._places_for(False, names) if senses else None

        def check(entry: Node, values: tuple[str, ...], lemma: str, word: Headword) -> None:
            for index, tally, number, place in candidates:
                kind = value_kind(values[index])
                tally[kind] += 1
                if kind > LABEL or tally[kind] == 1:
                    self._hold(entry.walk()[number], place, tally[kind], lemma)
            if places := nouns if word.word_class == "noun" else others:
                places.add(entry.line, lemma)

        yield check

    def _places_for(self, is_plain_noun: bool, names: tuple[str, ...]) -> Places | None:
        if len(self._nouns) < _MOST_HELD:
            self._nouns.setdefault((is_plain_noun, names), Places(self._room))
        return self._nouns.get((is_plain_noun, names))

    def _hold(self, sense: Node, place: int, count: int, lemma: str) -> None:
        value, line = sense.values[place], sense.line_at(place)
        key = sense.names[place], value_kind(value)
        self._last_lines[key] = line
        if count <= self._room:
            self._held.setdefault(key, []).append((value, line, lemma))

    def finish(self, misspelt: Collection[str]) -> None:
        classes = dict.fromkeys(self.census.classes())
        scores, labels = (sum(self.census.tallies[name][kind] for name in classes) for kind in (SCORE, LABEL))
        for (name, kind), held in self._held.items():
            if name not in classes:
                continue
            count = self.census.tallies[name][kind]
            if kind > LABEL:
                self._bad_values(name, kind, held, count, is_scored=scores > labels)
            elif scores and labels and (kind == LABEL) == (labels <= scores):
                value, line, lemma = held[0]
                odd, usual = ("label", "scores") if kind == LABEL else ("score", "labels")
                message = f"{name} has {counted(count, odd)} in a lexicon of {usual}; the first is {quoted(value)}"
                self._findings.add("mixed-classes", line, message, lemma)
        classes = {name: None for name in classes if name not in misspelt}  # the other nouns do not lack those
        for (is_noun, names), places in self._nouns.items():
            own = {name for name in names if name in classes}
            if len(own) < len(classes) and (is_noun or own):
                missing = list(islice((name for name in classes if name not in own), _MOST_NAMED))
                more = len(classes) - len(own) - len(missing)
                message = f"no value for {listed([*missing, f'{more:,} more'] if more else missing)}"
                places.report(self._findings, "missing-class", message)

    def _bad_values(self, name: str, kind: int, held: list[tuple[str, int, str]], count: int, is_scored: bool) -> None:
        as_score = kind == BAD_NUMBER or (kind == OTHER and is_scored)
        code, wanted = ("bad-score", "a number from -1 to 1") if as_score else ("bad-label", "yes, no or unknown")
        for value, line, lemma in held:
            self._findings.add(code, line, f"{name} is {quoted(value)}, not {wanted}", lemma)
        self._findings.add_unplaced(code, count - len(held), 0, self._last_lines[name, kind])
