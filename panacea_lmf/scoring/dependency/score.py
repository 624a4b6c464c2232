"""Scores dependency parses as NLPCC 2013 did, or with the habits of CoNLL 2018 and CoNLL-X."""

import re
import unicodedata
from collections import Counter
from collections.abc import Hashable, Sequence
from dataclasses import replace
from itertools import compress
from operator import and_, eq

from panacea_lmf.arguments import checked
from panacea_lmf.errors import DataError, UsageError
from panacea_lmf.files.source import Source
from panacea_lmf.log import Log
from panacea_lmf.scoring.comparison import Scorer, Tally, check_call, compare
from panacea_lmf.scoring.dependency.axioms import check_axioms
from panacea_lmf.scoring.dependency.conll import BLANK, NO_HEAD, Treebank, parse_conll
from panacea_lmf.scoring.dependency.nlpcc import INVENTORIES, check_inventory, check_submissions, submission_details
from panacea_lmf.scoring.measures import PRECISION_RECALL_F1, Counts, column_sums, precision_recall_f1, ratio
from panacea_lmf.scoring.reading import Inputs
from panacea_lmf.scoring.remarks import count_near_misses, counting_apart, note_nothing_attempted
from panacea_lmf.scoring.results import Evaluation, Row
from panacea_lmf.scoring.tokens import Token, misalignment
from panacea_lmf.wording import quoted

_SUBTYPED = re.compile("[a-z]+:.+")


@checked
def score_dependency(
    gold: Source,
    *systems: Source,
    ud: bool = False,
    no_punctuation: bool = False,
    inventory: str | None = None,
    encoding: str | None = None,
    bootstrap: int = 0,
    seed: int = 0,
) -> Evaluation:
    """Score dependency parses: `las`, `uas` and `la`, also for each `relation`.

    Args:
        gold, systems: CoNLL files.
        ud: Cut each relation at its first colon.
        no_punctuation: Leave out the tokens that are only punctuation.
        inventory: `thu` or `hit`. Relations that are not in that inventory are reported.
        encoding: The encoding of the files.
        bootstrap, seed: How many times to resample the sentences, and the seed of the random numbers.
    """
    check_call(gold, systems, bootstrap)
    if inventory is not None and inventory not in INVENTORIES:
        raise UsageError(f"unknown inventory {quoted(inventory)}", remedy="Choose thu or hit.")
    inputs = Inputs(encoding, legacy=("gb18030", "windows-1252"))
    log = inputs.log

    def read(source: Source) -> Treebank:
        bank = parse_conll(inputs.read(source), log)
        check_axioms(bank, log)
        if inventory:
            check_inventory(bank, inventory, log)
        if ud:
            return _without_subtypes(bank)
        _notice_subtypes(bank, log)
        return bank

    reference = read(gold)
    _check_gold(reference)
    scored = _all_but_punctuation(reference, log) if no_punctuation else b"\1" * len(reference.ids)
    tallies = [_tally(reference, read(system), scored, log) for system in counting_apart(log, systems)]
    check_submissions((tally.path for tally in tallies), log)
    settings = {"ud": ud, "punctuation": not no_punctuation}
    return compare(_SCORER, tallies, settings=settings, log=log, bootstrap=bootstrap, seed=seed)


def _summarise(sums: Sequence[float]) -> dict[str, float]:
    both, heads, relations, tokens = sums
    return {
        "las": ratio(both, tokens),
        "uas": ratio(heads, tokens),
        "la": ratio(relations, tokens),
        "tokens": round(tokens),
    }


_MEASURES = ("las", "uas", "la")
_SCORER = Scorer("dependency", _summarise, ranked_by=_MEASURES, fractions=_MEASURES + PRECISION_RECALL_F1)


def _check_gold(gold: Treebank) -> None:
    remedy = "Check that --gold names the annotated file, with one head for each token in column 7."
    if not gold.ids:
        raise DataError("the gold file has no tokens", path=gold.path, remedy=remedy)
    if min(gold.heads) < 0:
        index = next(index for index, head in enumerate(gold.heads) if head < 0)
        cause = f"the gold token {quoted(gold.words[index])} has no single head to score against"
        raise DataError(cause, path=gold.path, line=gold.lines[index], remedy=remedy)


def _without_subtypes(bank: Treebank) -> Treebank:
    universal = {relation: relation.partition(":")[0] for relation in set(bank.relations)}
    return replace(bank, relations=[universal[relation] for relation in bank.relations])


def _notice_subtypes(bank: Treebank, log: Log) -> None:
    if subtyped := [relation for relation in dict.fromkeys(bank.relations) if _SUBTYPED.fullmatch(relation)]:
        log.note(
            f"{bank.path}: subtypes such as {quoted(subtyped[0])} count as part of the relation; "
            "give --ud to cut them off, as the CoNLL 2018 script does"
        )


def _all_but_punctuation(gold: Treebank, log: Log) -> bytes:
    """Return one byte for each token, which is 1 if the token counts."""
    signs = {word for word in set(gold.words) if {unicodedata.category(sign)[0] for sign in word} == {"P"}}
    scored = bytes(word not in signs for word in gold.words)
    if not any(scored):
        remedy = "Leave out --no-punctuation, or put the words in column 2."
        raise DataError("every token is punctuation", path=gold.path, line=gold.lines[0], remedy=remedy)
    if signs:
        log.count(gold.path, "token", "of punctuation left out", f"line {gold.lines[scored.index(0)]}", scored.count(0))
    return scored


def _check_alignment(gold: Treebank, run: Treebank) -> None:
    if gold.ids == run.ids and gold.words == run.words:
        return
    pairs = zip(gold.ids, gold.words, run.ids, run.words, strict=False)
    shorter = min(len(gold.ids), len(run.ids))
    index = next((index for index, pair in enumerate(pairs) if pair[:2] != pair[2:]), shorter)

    def token(bank: Treebank) -> Token | None:
        ended = index == len(bank.ids)
        return None if ended else Token(bank.lines[index], str(bank.ids[index]), bank.words[index])

    raise misalignment(gold.path, token(gold), run.path, token(run), run.lines[-1])


def _tally(gold: Treebank, run: Treebank, scored: bytes, log: Log) -> Tally:
    if run.ids:
        _check_alignment(gold, run)
    if headless := run.heads.count(NO_HEAD):
        place = f"line {run.lines[run.heads.index(NO_HEAD)]}"
        log.count(run.path, "token", "without a head", place, headless)
    if unlabelled := run.relations.count(BLANK):
        place = f"line {run.lines[run.relations.index(BLANK)]}"
        log.count(run.path, "token", "without a relation", place, unlabelled)
    if headless == unlabelled == len(run.ids):
        note_nothing_attempted(log, run.path)
    count_near_misses(log, run.path, gold.relations, run.relations)

    # One byte for each token: 1 if it counts and the system is right.
    heads = bytes(map(and_, scored, map(eq, gold.heads, run.heads)))
    relations = bytes(map(and_, scored, map(eq, gold.relations, run.relations)))
    both = bytes(map(and_, heads, relations))
    units: dict[Hashable, Counts] = {
        start: (sum(both[start:end]), sum(heads[start:end]), sum(relations[start:end]), sum(scored[start:end]))
        for start, end in gold.sentences()
    }
    scores = _summarise(column_sums(units.values(), 4))
    breakdowns = {"relation": _by_relation(gold, run, scored, heads, both)}
    return Tally(run.path, scores, units, breakdowns, submission_details(run.path))


def _by_relation(gold: Treebank, run: Treebank, scored: bytes, right_heads: bytes, right: bytes) -> list[Row]:
    """The most common is first. A token is correct if both its head and its relation are."""
    in_gold, in_run = Counter(compress(gold.relations, scored)), Counter(compress(run.relations, scored))
    attached = Counter(compress(gold.relations, right_heads))
    correct = Counter(compress(gold.relations, right))
    return [
        {
            "relation": name,
            **precision_recall_f1(correct[name], in_run[name], in_gold[name]),
            "uas": ratio(attached[name], in_gold[name]),
            "correct": correct[name],
            "in_system": in_run[name],
            "in_gold": in_gold[name],
        }
        for name in sorted(in_gold | in_run, key=lambda name: (-in_gold[name], name))
    ]
