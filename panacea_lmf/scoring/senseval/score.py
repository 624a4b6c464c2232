"""Scores word sense disambiguation as SENSEVAL-2 did, for lexical samples and all words."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass

from panacea_lmf.errors import UsageError
from panacea_lmf.files.source import Source, name_of
from panacea_lmf.files.text import Text
from panacea_lmf.scoring.comparison import Scorer, Tally, check_call, compare, fingerprint
from panacea_lmf.scoring.measures import PRECISION_RECALL_F1, Counts, column_sums, precision_recall_f1
from panacea_lmf.scoring.notices import Notices
from panacea_lmf.scoring.reading import Inputs
from panacea_lmf.scoring.results import Evaluation, Row
from panacea_lmf.scoring.senseval.files import REPEATED, Answer, Key, instance_lines, parse_answer, parse_key
from panacea_lmf.scoring.senseval.sense_map import SenseMap, mixed_credit, parse_sense_map, top_sense
from panacea_lmf.wording import quoted

# An instance's counts: how much of it is correct, how much attempted, and itself.
_UNATTEMPTED: Counts = (0.0, 0.0, 1)


def score_senseval(
    gold: Source,
    *systems: Source,
    sensemap: Source | None = None,
    grain: str = "fine",
    minimal: bool = False,
    compat: bool = False,
    encoding: str | None = None,
    bootstrap: int = 0,
    seed: int = 0,
) -> Evaluation:
    """Score answer files against a key: `precision`, `recall` and `f1`, broken down by `word`.

    `grain` is `fine`, or with a `sensemap` also `coarse` or `mixed`. `minimal` leaves out instances with
    several right tags. `compat` takes weights that sum to less than 1 as a partial attempt, as scorer2 does.
    `bootstrap` is the number of times to resample the instances.
    """
    check_call(gold, systems, bootstrap)
    if grain not in ("fine", "coarse", "mixed"):
        raise UsageError(f"unknown grain {quoted(grain)}", remedy="Choose fine, coarse or mixed.")
    if grain != "fine" and sensemap is None:
        raise UsageError(f"the {grain} grain needs a sense map", remedy="Name one with --sensemap.")
    inputs = Inputs(encoding)
    notices = inputs.notices
    key = parse_key(inputs.read(gold), notices)
    senses = {} if sensemap is None else parse_sense_map(inputs.read(sensemap), notices)
    key_tags = {tag for tags in set(key.tags) for tag in tags}
    if sensemap is not None and grain == "fine":
        notices.add(f"{name_of(sensemap)}: a sense map has no effect unless --grain is coarse or mixed")
    elif sensemap is not None and key_tags.isdisjoint(senses):
        notices.add(f"{name_of(sensemap)}: no tag of the key is in this sense map. Is it the right one?")
    if grain == "coarse":
        merged = {tags: frozenset(top_sense(senses, tag) for tag in tags) for tags in set(key.tags)}
        key = Key(key.positions, [merged[tags] for tags in key.tags])
    scored = _scored_positions(key, minimal, name_of(gold), notices)
    marker = _Marker(key, key_tags | senses.keys(), senses, grain, compat, notices)
    tallies = [
        _tally(name_of(run), marker.mark(inputs.read(run)), scored, notices) for run in notices.counting_apart(systems)
    ]
    settings: dict[str, str | bool] = {
        "grain": grain,
        "sensemap": fingerprint({} if grain == "fine" else senses),
        "minimal": minimal,
        "compat": compat,
    }
    return compare(_SCORER, tallies, settings=settings, notices=notices, bootstrap=bootstrap, seed=seed)


def _summarise(sums: Sequence[float]) -> dict[str, float]:
    correct, attempted, total = sums
    return precision_recall_f1(*sums) | {"correct": correct, "attempted": attempted, "total": round(total)}


_SCORER = Scorer("senseval", _summarise, ranked_by=("f1", "recall"), fractions=PRECISION_RECALL_F1)


def _scored_positions(key: Key, minimal: bool, path: str, notices: Notices) -> dict[str, list[int]]:
    """For each word, the instances that count."""
    scored = {}
    for word, positions in sorted(key.positions.items()):
        left_out = [name for name, at in positions.items() if len(key.tags[at]) > 1] if minimal else []
        if left_out:
            notices.count(path, "instance", "with several tags left out", quoted(left_out[0]), len(left_out))
        if kept := [at for at in positions.values() if not minimal or len(key.tags[at]) == 1]:
            scored[word] = kept
    return scored


@dataclass(frozen=True)
class _Marker:
    key: Key
    known_tags: set[str]
    senses: SenseMap
    grain: str
    compat: bool
    notices: Notices

    def mark(self, answers: Text) -> dict[int, Counts]:
        """The counts of each answered instance, by its position in the key."""
        marks: dict[int, Counts] = {}
        for line, word, instance, tag_list in instance_lines(answers):
            answer = parse_answer(tag_list, self.known_tags, answers.name, line, self.notices)
            try:
                position = self.key.positions[word][instance]
            except KeyError:
                lacking = "instance" if word in self.key.positions else "word"
                place = f"line {line}, {quoted(f'{word} {instance}')}"
                self.notices.count(answers.name, "answer", f"ignored, as the key lacks the {lacking}", place)
                continue
            if position in marks:
                self.notices.count(answers.name, *REPEATED, f"line {line}")
                continue
            marks[position] = counts = self._counts(answer, self.key.tags[position])
            if counts is _UNATTEMPTED:
                remark = "taken as not attempted, as every weight is 0"
                self.notices.count(answers.name, "answer", remark, f"line {line}")
        return marks

    def _counts(self, answer: Answer, right: frozenset[str]) -> Counts:
        tags, weights = answer
        earned = whole = 0.0
        for index, tag in enumerate(tags):
            weight = weights[index] if weights else 1.0
            whole += weight
            if self.grain == "mixed":
                earned += weight * mixed_credit(self.senses, tag, right)
            elif (top_sense(self.senses, tag) if self.grain == "coarse" else tag) in right:
                earned += weight
        if not whole:
            return _UNATTEMPTED
        return (earned, whole, 1) if self.compat and whole < 1 else (earned / whole, 1.0, 1)


def _tally(path: str, marks: dict[int, Counts], scored: dict[str, list[int]], notices: Notices) -> Tally:
    units: dict[Hashable, Counts] = {}
    by_word: list[Row] = []
    for word, positions in scored.items():
        counts = [marks.get(position, _UNATTEMPTED) for position in positions]
        units.update(zip(positions, counts, strict=True))
        by_word.append({"word": word, **_summarise(column_sums(counts, 3))})
    scores = _summarise(column_sums(units.values(), 3))
    if not scores["attempted"]:
        notices.nothing_attempted(path)
    return Tally(path, scores, units, {"word": by_word})
