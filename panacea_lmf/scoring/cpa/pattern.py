"""SemEval-2015 Task 15, task 3: a verb's patterns, slot by slot."""

from dataclasses import dataclass
from functools import partial

from panacea_lmf.arguments import checked
from panacea_lmf.errors import DataError
from panacea_lmf.files.source import Source, name_of
from panacea_lmf.files.text import Text
from panacea_lmf.log import Log
from panacea_lmf.scoring.comparison import check_call, fingerprint
from panacea_lmf.scoring.cpa.files import rows
from panacea_lmf.scoring.cpa.ontology import Ontology, parse_ontology
from panacea_lmf.scoring.cpa.verbs import Task, VerbResult, score_verbs
from panacea_lmf.scoring.measures import column_sums, precision_recall_f1, ratio
from panacea_lmf.scoring.reading import Inputs
from panacea_lmf.scoring.remarks import count_near_misses
from panacea_lmf.scoring.results import Evaluation, Row
from panacea_lmf.wording import listed

_SLOTS = (
    "subject",
    "object",
    "indirect_object",
    "noun_adjective_complement",
    "verb_complement",
    "preposition_1",
    "adverbial_complement_1",
    "preposition_2",
    "adverbial_complement_2",
)
_LAYOUT = f"Write a pattern's {len(_SLOTS)} slots separated by tabs, leaving unused ones empty."
_CREDIT_IF_TOO_NARROW = 0.5
_CREDIT_IF_TOO_BROAD = 0.25


@checked
def score_cpa_pattern(
    gold: Source,
    *systems: Source,
    ontology: Source | None = None,
    compat: bool = False,
    encoding: str | None = None,
    bootstrap: int = 0,
    seed: int = 0,
) -> Evaluation:
    """Score the pattern task of Corpus Pattern Analysis: `score`, also for each `verb`, `pattern` and `slot`.

    Args:
        gold, systems: `VERB.pat` files, or folders of them.
        ontology: A file of semantic types. With it, a hypernym gets partial credit.
        compat: Give no partial credit, like the organisers' program.
        encoding, bootstrap, seed: As for `score_cpa_cluster`.
    """
    check_call(gold, systems, bootstrap)
    inputs = Inputs(encoding)
    types = Ontology({})
    if ontology is not None and compat:
        inputs.log.note(f"{name_of(ontology)}: not used, as --compat gives no credit for hypernyms")
    elif ontology is not None:
        types = parse_ontology(inputs.read(ontology), inputs.log)
    elif not compat:
        inputs.log.note("hypernyms earn no credit without --ontology")
    measures = ("score", "precision", "recall")
    task = Task("cpa-pattern", ".pat", measures, _parse, partial(_score_verb, types=types))
    settings: dict[str, str | bool] = {"ontology": fingerprint(types.parents), "compat": compat}
    return score_verbs(task, gold, systems, inputs, settings=settings, bootstrap=bootstrap, seed=seed)


@dataclass(frozen=True)
class _Pattern:
    path: str
    line: int | None
    slots: list[str]


_UNANSWERED = _Pattern("", None, [""] * len(_SLOTS))


def _parse(text: Text, log: Log) -> list[_Pattern]:
    patterns = []
    for number, slots in rows(text, len(_SLOTS), _LAYOUT):
        names = tuple(slot.lower() for slot in slots)
        if names == _SLOTS:
            log.count(text.name, "header row", "skipped", f"line {number}")
        elif len(set(names) & set(_SLOTS)) > 2:
            cause = "the header does not name the task's slots in their order"
            raise DataError(cause, path=text.name, line=number, remedy=f"Write {listed(_SLOTS)}.")
        elif len(_SLOTS) - 1 in map(slots[0].count, ",;"):
            cause = "the slots are separated by commas or semicolons"
            raise DataError(cause, path=text.name, line=number, remedy=_LAYOUT)
        else:
            patterns.append(_Pattern(text.name, number, slots))
    return patterns


def _score_verb(gold: list[_Pattern], run: list[_Pattern], log: Log, *, types: Ontology) -> VerbResult:
    most = (3 * len(gold) + 1) // 2
    for surplus in run[most:]:
        remark = "ignored, as a run may have 1.5 times as many as gold"
        log.count(surplus.path, "pattern", remark, f"line {surplus.line}")
    if run:
        filled = [[slot for pattern in side for slot in pattern.slots] for side in (gold, run)]
        count_near_misses(log, run[0].path, *filled)
    pairs = _paired(gold, run[:most], types)
    scores = [_pair_scores(expected, found, types) for expected, found in pairs]
    sums = column_sums(((pair["f1"], pair["precision"], pair["recall"]) for pair in scores), 3)
    by_pattern: list[Row] = [
        {"gold_line": expected.line, "system_line": found.line, **pair}
        for (expected, found), pair in zip(pairs, scores, strict=True)
    ]
    means = tuple(ratio(total, len(gold)) for total in sums)
    return VerbResult(means, {"pattern": by_pattern, "slot": _by_slot(pairs, types)})


def _paired(gold: list[_Pattern], run: list[_Pattern], types: Ontology) -> list[tuple[_Pattern, _Pattern]]:
    """Each gold pattern in turn takes the best system pattern that is left. In a tie, it takes the earliest."""
    unused = list(run)
    pairs = []
    for expected in gold:
        merits = [_pair_scores(expected, found, types)["f1"] for found in unused]
        pairs.append((expected, unused.pop(merits.index(max(merits))) if unused else _UNANSWERED))
    return pairs


def _pair_scores(gold: _Pattern, run: _Pattern, types: Ontology) -> dict[str, float]:
    return precision_recall_f1(*_counts(list(zip(gold.slots, run.slots, strict=True)), types))


def _counts(slots: list[tuple[str, str]], types: Ontology) -> tuple[float, int, int]:
    """Correct; correct + substituted + inserted, or the slots that the system filled; and likewise for gold."""
    correct = sum(_credit(expected, found, types) for expected, found in slots if expected and found)
    return correct, sum(1 for _, found in slots if found), sum(1 for expected, _ in slots if expected)


def _credit(expected: str, found: str, types: Ontology) -> float:
    if expected == found:
        return 1.0
    if expected in types.hypernyms(found):
        return _CREDIT_IF_TOO_NARROW
    return _CREDIT_IF_TOO_BROAD if found in types.hypernyms(expected) else 0.0


def _by_slot(pairs: list[tuple[_Pattern, _Pattern]], types: Ontology) -> list[Row]:
    table: list[Row] = []
    for index, name in enumerate(_SLOTS):
        slots = [(gold.slots[index], run.slots[index]) for gold, run in pairs]
        correct, in_run, in_gold = _counts(slots, types)
        in_both = sum(map(all, slots))
        if in_run or in_gold:
            table.append(
                {
                    "slot": name,
                    **precision_recall_f1(correct, in_run, in_gold),
                    "correct": correct,
                    "substituted": in_both - correct,
                    "inserted": in_run - in_both,
                    "deleted": in_gold - in_both,
                }
            )
    return table
