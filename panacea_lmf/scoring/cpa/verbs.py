"""What the three tasks of SemEval-2015 Task 15 share: each verb is scored alone, and the scores averaged."""

from collections.abc import Callable, Hashable, Mapping, Sequence, Sized
from dataclasses import dataclass
from typing import Generic, TypeVar

from panacea_lmf.errors import DataError
from panacea_lmf.files.source import Source, name_of
from panacea_lmf.files.text import Text
from panacea_lmf.log import Log
from panacea_lmf.scoring.comparison import Scorer, Tally, compare
from panacea_lmf.scoring.cpa.files import is_folder, verb_files
from panacea_lmf.scoring.measures import PRECISION_RECALL_F1, Counts, column_sums, ratio
from panacea_lmf.scoring.reading import Inputs
from panacea_lmf.scoring.remarks import counting_apart, note_nothing_attempted
from panacea_lmf.scoring.results import Evaluation, Row
from panacea_lmf.wording import quoted

Content = TypeVar("Content", bound=Sized)


@dataclass(frozen=True)
class VerbResult:
    scores: Counts
    """In the order of the task's `measures`."""
    breakdowns: dict[str, list[Row]]


@dataclass(frozen=True)
class Task(Generic[Content]):
    name: str
    suffix: str
    measures: tuple[str, ...]
    """`score` first."""
    parse: Callable[[Text, Log], Content]
    """A verb's file, whose length is the number of things in it that can be scored."""
    score_verb: Callable[[Content, Content, Log], VerbResult]

    def summarise(self, sums: Sequence[float]) -> dict[str, float]:
        *totals, verbs = sums
        means = {name: ratio(total, verbs) for name, total in zip(self.measures, totals, strict=True)}
        return means | {"verbs": round(verbs)}


def score_verbs(
    task: Task[Content],
    gold: Source,
    systems: Sequence[Source],
    inputs: Inputs,
    *,
    settings: Mapping[str, str | bool],
    bootstrap: int,
    seed: int,
) -> Evaluation:
    reference = _read_gold(task, gold, inputs)
    tallies = []
    for system in counting_apart(inputs.log, systems):
        files = verb_files(system, task.suffix, inputs.log)
        if not is_folder(gold) and not is_folder(system):  # two single files are a pair, whatever their names
            files = dict.fromkeys(reference, system)
        tallies.append(_tally(task, reference, name_of(system), files, inputs))
    scorer = Scorer(task.name, task.summarise, ("score",), fractions=("score", *PRECISION_RECALL_F1))
    return compare(scorer, tallies, settings=settings, log=inputs.log, bootstrap=bootstrap, seed=seed)


def _read_gold(task: Task[Content], gold: Source, inputs: Inputs) -> dict[str, Content]:
    files = verb_files(gold, task.suffix, inputs.log)
    reference = {verb: task.parse(inputs.read(file), inputs.log) for verb, file in files.items()}
    if not any(reference.values()):
        raise DataError(
            "the gold data has nothing to score against" if files else f"the folder has no {task.suffix} file",
            path=name_of(gold),
            remedy=f"Check that --gold names a tab-separated VERB{task.suffix} file, or a folder of them.",
        )
    for verb, content in reference.items():
        if not content:
            inputs.log.count(name_of(gold), "verb", "with nothing to score, taken as 0", quoted(verb))
    return reference


def _tally(
    task: Task[Content], reference: dict[str, Content], path: str, files: dict[str, Source], inputs: Inputs
) -> Tally:
    log = inputs.log
    for verb in files:
        if verb not in reference:
            log.count(path, "verb", "ignored, as the gold data has no such file", quoted(verb))
    units: dict[Hashable, Counts] = {}
    breakdowns: dict[str, list[Row]] = {"verb": []}
    attempted = False
    for verb, expected in reference.items():
        if verb not in files:
            log.count(path, "verb", "missing, and scored 0", quoted(verb))
        found = task.parse(inputs.read(files[verb]) if verb in files else Text(path, ""), log)
        if verb in files and not found:
            log.count(path, "verb", "with no answers, and scored 0", quoted(verb))
        attempted = attempted or bool(found)
        result = task.score_verb(expected, found, log)
        units[verb] = (*result.scores, 1)
        breakdowns["verb"].append({"verb": verb, **dict(zip(task.measures, result.scores, strict=True))})
        for name, table in result.breakdowns.items():
            breakdowns.setdefault(name, []).extend({"verb": verb, **row} for row in table)
    if not attempted:
        note_nothing_attempted(log, path)
    return Tally(path, task.summarise(column_sums(units.values(), len(task.measures) + 1)), units, breakdowns)
