"""Marks verbs and their frames as PANACEA's own scorer does."""

import math
import re
from collections.abc import Hashable

from panacea_lmf.errors import DataError
from panacea_lmf.lexicon.kinds import frame_label
from panacea_lmf.log import Log
from panacea_lmf.merging.read import Input, frames_of
from panacea_lmf.scoring.comparison import Tally
from panacea_lmf.scoring.lexicon.facts import FREQUENCIES, frequency_of
from panacea_lmf.scoring.lexicon.marking import Cuts
from panacea_lmf.scoring.lexicon.sweep import WIDTH, summary
from panacea_lmf.scoring.measures import Counts, column_sums, ratio
from panacea_lmf.scoring.remarks import note_nothing_attempted
from panacea_lmf.scoring.results import Row
from panacea_lmf.wording import quoted

_READABLE = re.compile(r"[a-zA-Z2=>_:-]+")


def compat_tally(gold: Input, run: Input, cuts: Cuts, log: Log) -> Tally:
    """Pairs of a verb and a label, as exact strings. Only the verbs that both sides have count."""
    right, given = _labels(gold, None, log), _labels(run, cuts, log)
    if not any(right.values()):
        cause = "the gold lexicon has no frames that PANACEA's scorer can read"
        raise DataError(cause, path=gold.path, remedy="Score it without --compat.")
    for verbs, others, remark in (
        (given, right, "ignored, as gold lacks the verb"),
        (right, given, "of gold missing, and left out rather than counted as missed"),
    ):
        if absent := [verb for verb in verbs if verb not in others]:
            log.count(run.path, "verb", remark, quoted(absent[0]), len(absent))
    units: dict[Hashable, Counts] = {}
    by_frame: dict[str, list[Counts]] = {}
    for verb in sorted(right.keys() & given.keys()):
        units[verb] = (len(right[verb] & given[verb]), len(given[verb]), len(right[verb]), 0, 0, 0)
        for label in right[verb] | given[verb]:
            sides = label in given[verb], label in right[verb]
            by_frame.setdefault(label, []).append((all(sides), *sides, 0, 0, 0))
    if not units:
        note_nothing_attempted(log, run.path)
    sums = column_sums(units.values(), WIDTH)
    scores = summary(sums, False)
    breakdowns: dict[str, list[Row]] = {
        "level": [{"level": "frames", **scores}],
        "verb": [{"verb": str(verb), **summary(counts, False)} for verb, counts in units.items()],
        "frame": [
            {"frame": label, **summary(column_sums(by_frame[label], WIDTH), False)} for label in sorted(by_frame)
        ],
        "class": [],
    }
    details: Row = {
        "verbs_scored": len(units),
        "verbs_in_gold": len(right),
        "frames_per_verb": round(ratio(sums[1], len(units)), 1),
    }
    return Tally(run.path, scores, units, breakdowns, details)


def _labels(one: Input, cuts: Cuts | None, log: Log) -> dict[str, set[str]]:
    """Gold has no `cuts`. A label that the scorer cannot read is skipped there, and stops a system."""
    pairs = [(item.headword.lemma, node) for item in one.entries for node in item.node().find_all("SyntacticBehaviour")]
    names = {name for _, behaviour in pairs for name in behaviour.names}
    measures = [cuts.measure] if cuts and cuts.measure else FREQUENCIES
    measure = next((name for name in measures if name in names), None)
    labels: dict[str, set[str]] = {}
    for verb, behaviour in pairs:
        if cuts and cuts.min_frequency > -math.inf and frequency_of(one, behaviour, measure) < cuts.min_frequency:
            continue
        for target in frames_of(one, behaviour):
            label = frame_label(one.holders[target].node())
            if _READABLE.fullmatch(label):
                labels.setdefault(verb, set()).add(label)
            elif cuts:
                cause = f"PANACEA's scorer stops at the frame {quoted(label)}: it reads only letters and 2 - = > _ :"
                raise DataError(cause, path=one.path, line=behaviour.line, remedy="Score it without --compat.")
            else:
                remark = "skipped, as PANACEA's scorer cannot read the label"
                log.count(one.path, "frame", remark, f"line {behaviour.line}")
    return labels
