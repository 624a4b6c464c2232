"""Marks one acquired lexicon against gold."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from operator import add

from panacea_lmf.errors import DataError
from panacea_lmf.log import Log
from panacea_lmf.merging.match import FRAME, Matching
from panacea_lmf.merging.read import Input
from panacea_lmf.scoring.comparison import Tally
from panacea_lmf.scoring.lexicon.facts import FREQUENCIES, Votes, Word, facts_of, words_of
from panacea_lmf.scoring.lexicon.sweep import WIDTH, Curve, class_counts, summary
from panacea_lmf.scoring.measures import Counts, column_sums
from panacea_lmf.scoring.remarks import note_nothing_attempted
from panacea_lmf.scoring.results import Row
from panacea_lmf.wording import counted, quoted

_BEST = {"frames": "best_frame_frequency", "multiwords": "best_multiword_frequency", "classes": "best_threshold"}


@dataclass(frozen=True)
class Cuts:
    threshold: float
    min_frequency: float
    measure: str | None
    sweep: bool


class Marker:
    """Marks one system. A level counts only if gold has it."""

    def __init__(self, gold: Input, run: Input, cuts: Cuts, log: Log) -> None:
        self._cuts, self._log = cuts, log
        self._path, self._gold_path = run.path, gold.path
        matching = Matching([gold, run], is_lenient=True)
        words = words_of(matching)
        self._gold = facts_of(matching, gold, words, ())
        self._run = facts_of(matching, run, words, [cuts.measure] if cuts.measure else FREQUENCIES)
        self._units: dict[Hashable, Counts] = {}
        self._breakdowns: dict[str, list[Row]] = {"level": [], "verb": [], "frame": [], "class": []}
        self._remark_on(matching)

    def tally(self) -> Tally:
        curves = {"frames": self._frames(), "multiwords": self._multiwords(), "classes": self._classes()}
        if not any(curves.values()):
            cause = "the gold lexicon has no frames, multiwords or classes to score against"
            raise DataError(cause, path=self._gold_path, remedy="To compare other lexica, use `panacea-lmf diff`.")
        details: Row = {}
        if self._cuts.sweep:
            self._breakdowns["threshold"] = []
        for level, curve in curves.items():
            if curve:
                cut = self._cuts.threshold if level == "classes" else self._cuts.min_frequency
                self._breakdowns["level"].append({"level": level, **curve.row(cut)})
                if self._cuts.sweep:
                    details[_BEST[level]] = curve.best()
                    self._breakdowns["threshold"] += curve.table(level)
                    self._advise(level, curve.best())
        sums = column_sums(self._units.values(), WIDTH)
        if not sums[1] and not sums[4]:
            note_nothing_attempted(self._log, self._path)
        return Tally(self._path, summary(sums, curves["classes"] is not None), self._units, self._breakdowns, details)

    def _frames(self) -> Curve | None:
        gold, run = self._gold.frames, self._run.frames
        if not any(gold.values()):
            self._count([verb for verb in run if run[verb]], "verb", "ignored, as gold has no frames")
            return None
        self._count([verb for verb in run if verb not in gold], "verb", "ignored, as gold lacks the verb")
        self._count([verb for verb in gold if verb not in run], "verb", "of gold missing, and so not recalled")
        figures: list[tuple[bool, float]] = []
        for verb, right in sorted(gold.items()):
            given = [(frame in right, frequency) for frame, frequency in run.get(verb, {}).items()]
            kept = [is_right for is_right, frequency in given if frequency >= self._cuts.min_frequency]
            counts = (sum(kept), len(kept), len(right), 0, 0, 0)
            self._add(verb, counts)
            self._breakdowns["verb"].append({"verb": verb.lemma, **summary(counts, False)})
            figures += given
        return Curve(figures, sum(map(len, gold.values())), is_class=False)

    def _multiwords(self) -> Curve | None:
        gold, run = self._gold.multiwords, self._run.multiwords
        if not gold:
            self._count(run, "multiword", "ignored, as gold has none")
            return None
        for word in {**gold, **run}:
            is_kept = word in run and run[word] >= self._cuts.min_frequency
            if is_kept or word in gold:
                self._add(word, (is_kept and word in gold, is_kept, word in gold, 0, 0, 0))
        return Curve([(word in gold, frequency) for word, frequency in run.items()], len(gold), is_class=False)

    def _classes(self) -> Curve | None:
        gold, run = self._gold.classes, self._run.classes
        for name in sorted(run.keys() - gold.keys()):
            self._log.count(self._path, "class name", "ignored, as gold lacks the class", quoted(name))
        nouns, given = ({word: None for scores in side.values() for word in scores} for side in (gold, run))
        if gold:
            self._count([noun for noun in given if noun not in nouns], "noun", "ignored, as gold lacks the noun")
            self._count([noun for noun in nouns if noun not in given], "noun", "of gold missing, and so unknown")
        pooled: list[tuple[bool, Votes]] = []
        for name, stated in sorted(gold.items()):
            verdicts = {noun: votes.at(0) for noun, votes in stated.items()}
            undecided = [noun for noun, verdict in verdicts.items() if not verdict]
            self._count(undecided, "class value", "left out for being unknown", self._gold_path)
            if name not in run:
                self._log.note(f"{self._path}: it lacks the class {quoted(name)}, which counts as unknown")
            scores = run.get(name, {})
            marked = {
                noun: (verdict > 0, scores.get(noun, Votes(0, 0))) for noun, verdict in verdicts.items() if verdict
            }
            for noun, (is_member, votes) in marked.items():
                self._add(noun, class_counts(is_member, votes.at(self._cuts.threshold), self._cuts.threshold))
            curve = _class_curve(list(marked.values()))
            best = {"best_threshold": curve.best()} if self._cuts.sweep else {}
            self._breakdowns["class"].append({"class": name, **curve.row(self._cuts.threshold), **best})
            pooled += marked.values()
        return _class_curve(pooled) if pooled else None

    def _add(self, word: Word, counts: Counts) -> None:
        known = self._units.get(word)
        self._units[word] = counts if known is None else tuple(map(add, known, counts))

    def _count(self, words: Iterable[Word], noun: str, remark: str, path: str | None = None) -> None:
        if found := list(words):
            self._log.count(path or self._path, noun, remark, quoted(found[0].lemma), len(found))

    def _advise(self, level: str, best: float | None) -> None:
        if best is None:
            self._log.note(f"{self._path}: its {level} have no frequencies or scores to sweep")
        elif level == "classes":
            rows = [row for row in self._breakdowns["class"] if row["best_threshold"] is not None]
            own = " ".join(f"--threshold {row['class']}={row['best_threshold']}" for row in rows)
            by_class = f", or class by class `{own}`" if any(row["best_threshold"] != best for row in rows) else ""
            self._log.note(f"{self._path}: the best for `classes filter` is `--threshold {best}`{by_class}")
        else:
            self._log.note(f"{self._path}: its {level} score best with {self._run.measures[level]} at least {best}")

    def _remark_on(self, matching: Matching) -> None:
        for path, facts in ((self._gold_path, self._gold), (self._path, self._run)):
            self._count(facts.homographs, "homograph", "scored as one word with an earlier entry", path)
        gold_forms = {word.lemma for word in self._gold.multiwords}
        spaced = {form.replace("_", " ") for form in gold_forms}
        near = [
            w.lemma for w in self._run.multiwords if w.lemma not in gold_forms and w.lemma.replace("_", " ") in spaced
        ]
        if near:
            cause = f"{counted(len(near), 'multiword')} counted as wrong, differing from gold only in _ and space"
            self._log.warn(f"{self._path}: {cause} (first: {quoted(near[0])}). Write them alike in both files")
        for ambiguity in matching.ambiguities:
            if ambiguity.element.startswith(FRAME):
                place = ambiguity.places[-1]
                remark = "not made, as one frame could unify with several"
                self._log.count(self._path, "frame match", remark, f"{place.path}:{place.line}")
        if self._cuts.measure and not self._run.measures:
            self._log.note(f"{self._path}: no frame or multiword has the measure {quoted(self._cuts.measure)}")


def _class_curve(marked: list[tuple[bool, Votes]]) -> Curve:
    figures = [(is_member, votes.high) for is_member, votes in marked]
    dissent = [(is_member, *votes) for is_member, votes in marked if votes.low < min(0, votes.high)]
    return Curve(figures, sum(is_member for is_member, _ in marked), is_class=True, dissent=dissent)
