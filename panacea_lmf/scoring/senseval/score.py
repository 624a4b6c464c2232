"""Scores word sense disambiguation as SENSEVAL-2 did, for lexical samples and all words."""

from collections import Counter
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from sys import intern
from typing import TypeAlias

from panacea_lmf.arguments import checked
from panacea_lmf.errors import DataError, UsageError
from panacea_lmf.files.source import Source, name_of
from panacea_lmf.files.text import Text
from panacea_lmf.log import Log
from panacea_lmf.scoring.comparison import Scorer, Tally, check_call, compare, fingerprint
from panacea_lmf.scoring.measures import PRECISION_RECALL_F1, Counts, column_sums, precision_recall_f1
from panacea_lmf.scoring.reading import Inputs
from panacea_lmf.scoring.remarks import count_near_misses, counting_apart, note_nothing_attempted
from panacea_lmf.scoring.results import Evaluation, Row
from panacea_lmf.scoring.senseval.files import NO_WORD, REPEATED, Answer, Key, instance_lines, parse_answer, parse_key
from panacea_lmf.scoring.senseval.key_formats import (
    LAYOUTS,
    SENSEVAL,
    UNIFIED,
    data_set,
    is_sense_id,
    looks_unified,
    word_and_part_of_speech,
)
from panacea_lmf.scoring.senseval.sense_map import SenseMap, mixed_credit, parse_sense_map, top_sense
from panacea_lmf.wording import quoted

# An instance's counts: how much of it is correct, how much attempted, and itself.
_UNATTEMPTED: Counts = (0.0, 0.0, 1)

_Groups: TypeAlias = dict[str, dict[str, list[int]]]
"""For each breakdown and each of its rows, the positions of the instances."""


@checked
def score_senseval(
    gold: Source,
    *systems: Source,
    sensemap: Source | None = None,
    grain: str = "fine",
    minimal: bool = False,
    compat: bool = False,
    key_format: str | None = None,
    encoding: str | None = None,
    bootstrap: int = 0,
    seed: int = 0,
) -> Evaluation:
    """Score word sense disambiguation: `precision`, `recall` and `f1`, also for each `word`.

    Args:
        gold, systems: A key, and files of answers.
        sensemap, grain: The grain is `fine`. With a sense map, it can also be `coarse` or `mixed`.
        minimal: Leave out the instances that have several right tags.
        compat: Take weights that sum to less than 1 as a partial attempt, as scorer2 does.
        key_format: `senseval` or `unified`. By default, the content decides. Unified keys are also scored for each
            `dataset` and `pos`.
        encoding: The encoding of the files.
        bootstrap, seed: How many times to resample the instances, and the seed of the random numbers.
    """
    check_call(gold, systems, bootstrap)
    if grain not in ("fine", "coarse", "mixed"):
        raise UsageError(f"unknown grain {quoted(grain)}", remedy="Choose fine, coarse or mixed.")
    if grain != "fine" and sensemap is None:
        raise UsageError(f"the {grain} grain needs a sense map", remedy="Name one with --sensemap.")
    if key_format not in (None, SENSEVAL, UNIFIED):
        raise UsageError(f"unknown key format {quoted(str(key_format))}", remedy="Choose senseval or unified.")
    inputs = Inputs(encoding)
    log = inputs.log
    key = parse_key(inputs.read(gold), key_format, log)
    if not key.is_format_certain and len(key.tags) > 1:
        other = SENSEVAL if key.format == UNIFIED else UNIFIED
        log.note(
            f"{name_of(gold)}: read as {LAYOUTS[key.format]}; if it is {LAYOUTS[other]}, give --key-format {other}"
        )
    groups = _groups(key)
    senses = {} if sensemap is None else parse_sense_map(inputs.read(sensemap), log)
    key_tags = {tag for tags in set(key.tags) for tag in tags}
    if sensemap is not None and grain == "fine":
        log.note(f"{name_of(sensemap)}: a sense map has no effect unless --grain is coarse or mixed")
    elif sensemap is not None and key_tags.isdisjoint(senses):
        log.note(f"{name_of(sensemap)}: no tag of the key is in this sense map. Is it the right one?")
    if grain == "coarse":
        merged = {tags: frozenset(top_sense(senses, tag) for tag in tags) for tags in set(key.tags)}
        key = replace(key, tags=[merged[tags] for tags in key.tags])
    if minimal:
        groups = _with_one_tag(groups, key, name_of(gold), log)
    marker = _Marker(key, key_tags | senses.keys(), senses, grain, compat, log)
    tallies = [_tally(name_of(run), marker.mark(inputs.read(run)), groups, log) for run in counting_apart(log, systems)]
    settings: dict[str, str | bool] = {
        "grain": grain,
        "sensemap": fingerprint({} if grain == "fine" else senses),
        "minimal": minimal,
        "compat": compat,
    }
    return compare(_SCORER, tallies, settings=settings, log=log, bootstrap=bootstrap, seed=seed)


def _summarise(sums: Sequence[float]) -> dict[str, float]:
    correct, attempted, total = sums
    return precision_recall_f1(*sums) | {"correct": correct, "attempted": attempted, "total": round(total)}


_SCORER = Scorer("senseval", _summarise, ranked_by=("f1", "recall"), fractions=PRECISION_RECALL_F1)


def _groups(key: Key) -> _Groups:
    if key.format == SENSEVAL:
        return {"word": {word: list(positions.values()) for word, positions in sorted(key.positions.items())}}
    groups: _Groups = {"word": {}, "dataset": {}, "pos": {}}
    described = {tags: word_and_part_of_speech(tags) for tags in set(key.tags)}
    for identifier, position in key.positions[NO_WORD].items():
        word, part_of_speech = described[key.tags[position]]
        groups["word"].setdefault(word, []).append(position)
        groups["dataset"].setdefault(data_set(identifier), []).append(position)
        groups["pos"].setdefault(part_of_speech, []).append(position)
    return {name: dict(sorted(rows.items())) for name, rows in groups.items()}


def _with_one_tag(groups: _Groups, key: Key, path: str, log: Log) -> _Groups:
    for _, positions in sorted(key.positions.items()):
        if left_out := [name for name, at in positions.items() if len(key.tags[at]) > 1]:
            log.count(path, "instance", "with several tags left out", quoted(left_out[0]), len(left_out))
    return {
        name: {label: kept for label, row in rows.items() if (kept := [at for at in row if len(key.tags[at]) == 1])}
        for name, rows in groups.items()
    }


@dataclass(frozen=True)
class _Marker:
    key: Key
    known_tags: set[str]
    senses: SenseMap
    grain: str
    compat: bool
    log: Log

    def mark(self, answers: Text) -> dict[int, Counts]:
        """The counts of each answered instance, by its position in the key."""
        marks: dict[int, Counts] = {}
        given: list[str] = []
        for line, word, instance, tag_list in instance_lines(answers, self.key.format):
            if not tag_list and self.key.format == SENSEVAL and not self.key.is_format_certain:
                raise DataError(
                    "this line is an id and its sense, or a word and an instance with no tag: the key allows both",
                    path=answers.name,
                    line=line,
                    remedy="Give --key-format unified for ID KEY..., or senseval for WORD INSTANCE TAG....",
                )
            answer = parse_answer(tag_list, self.known_tags, answers.name, line, self.log)
            try:
                position = self.key.positions[word][instance]
            except KeyError:
                self._refuse_other_format(word, instance, tag_list, answers.name, line)
                lacking = "instance" if word in self.key.positions else "word"
                place = f"line {line}, {quoted(f'{word} {instance}'.strip())}"
                self.log.count(answers.name, "answer", f"ignored, as the key lacks the {lacking}", place)
                continue
            if position in marks:
                self.log.count(answers.name, *REPEATED, f"line {line}")
                continue
            marks[position] = counts = self._counts(answer, self.key.tags[position])
            given += map(intern, answer[0])
            if counts is _UNATTEMPTED:
                remark = f"taken as not attempted, as {'every weight is 0' if tag_list else 'the line has no tag'}"
                self.log.count(answers.name, "answer", remark, f"line {line}")
        self._notice_strange_tags(given, answers.name)
        return marks

    def _notice_strange_tags(self, given: list[str], path: str) -> None:
        """Another inventory, or a further column, would only show as a low score."""
        count_near_misses(self.log, path, self.known_tags, given)
        if given and self.known_tags.isdisjoint(given):
            self.log.note(
                f"{path}: none of its tags is in the key: it has {quoted(given[0])}, "
                f"and the key {quoted(min(self.key.tags[0]))}. Are they from the same inventory?"
            )
        elif self.key.format == UNIFIED and all(map(is_sense_id, self.known_tags)):
            for tag, number in Counter(given).items():
                if not is_sense_id(tag):
                    remark = "taken as wrong, being neither a sense key nor a synset's id"
                    self.log.count(path, "tag", remark, quoted(tag), number)

    def _refuse_other_format(self, word: str, instance: str, tag_list: str, path: str, line: int) -> None:
        """A line that is not in the key's format would pass for an answer to an unknown instance."""
        if self.key.format == UNIFIED:
            if not tag_list or tag_list.split()[0] not in self.key.positions[NO_WORD]:
                return
            found, wanted = "WORD INSTANCE TAG", "ID KEY"
        elif word not in self.key.positions and (looks_unified(word, instance) or word in self._instances):
            found, wanted = "ID KEY", "WORD INSTANCE TAG"
        else:
            return
        cause = f"the line reads {found}, but the key has {wanted}"
        raise DataError(cause, path=path, line=line, remedy="Write the key and the answers in the same format.")

    @cached_property
    def _instances(self) -> set[str]:
        return {instance for positions in self.key.positions.values() for instance in positions}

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


def _tally(path: str, marks: dict[int, Counts], groups: _Groups, log: Log) -> Tally:
    units: dict[Hashable, Counts] = {at: marks.get(at, _UNATTEMPTED) for row in groups["word"].values() for at in row}
    breakdowns: dict[str, list[Row]] = {
        name: [{name: label, **_summarise(column_sums([units[at] for at in row], 3))} for label, row in rows.items()]
        for name, rows in groups.items()
    }
    scores = _summarise(column_sums(units.values(), 3))
    if not scores["attempted"]:
        note_nothing_attempted(log, path)
    return Tally(path, scores, units, breakdowns)
