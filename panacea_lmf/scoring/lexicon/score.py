"""Scores acquired lexica against a gold one, by types: verb-frame pairs, multiwords and class members."""

import math
from collections.abc import Collection
from functools import partial
from typing import TYPE_CHECKING

from panacea_lmf.errors import UsageError
from panacea_lmf.files.source import Source
from panacea_lmf.formats.tables.options import TableOptions
from panacea_lmf.log import Log
from panacea_lmf.scoring.comparison import Scorer, check_call, compare, fingerprint
from panacea_lmf.scoring.lexicon.sweep import summary
from panacea_lmf.scoring.measures import PRECISION_RECALL_F1
from panacea_lmf.scoring.remarks import counting_apart
from panacea_lmf.scoring.results import Evaluation

if TYPE_CHECKING:
    from panacea_lmf.merging.read import Mappings


def score_lexicon(
    gold: Source,
    *systems: Source,
    sweep: bool = False,
    threshold: float = 0.0,
    min_frequency: float | None = None,
    measure: str | None = None,
    mapping: "Mappings" = None,
    classes: Collection[str] = (),
    not_classes: Collection[str] = (),
    bootstrap: int = 0,
    seed: int = 0,
    compat: bool = False,
    tables: TableOptions | None = None,
) -> Evaluation:
    """Score lexica against a gold lexicon: `precision`, `recall` and `f1`, also for each `level`, `verb` and `class`.

    Args:
        gold, systems: Lexica. Only the levels that the gold lexicon has are scored.
        sweep: Add the scores for each `threshold`, and put the best ones in `details`.
        threshold: A class score above it is yes, and a score below its negative is no.
        min_frequency, measure: Leave out the frames and multiwords whose frequency, or other measure, is lower.
        mapping, classes, not_classes, tables: As for `merge`.
        bootstrap, seed: How many times to resample the words, and the seed of the random numbers.
        compat: Follow PANACEA's own scorer. It compares frame labels as exact strings, leaves out the verbs that one
            side lacks, and adds the scores for each `frame`.

    Example:
        >>> score_lexicon("samples/subcat-it.xml", "samples/subcat-it.xml").scores["f1"]
        1.0
    """
    # Imported here, so that the other scorers do not wait for the reader of lexica.
    from panacea_lmf.lexicon.class_values import class_choice
    from panacea_lmf.merging.read import held_inputs, mappings_for
    from panacea_lmf.scoring.lexicon.compat import compat_tally
    from panacea_lmf.scoring.lexicon.marking import Cuts, Marker

    check_call(gold, systems, bootstrap)
    if not 0 <= threshold <= 1:
        raise UsageError(f"the threshold is {threshold}", remedy="Give a number from 0 to 1.")
    if min_frequency is not None and not math.isfinite(min_frequency):
        raise UsageError(f"the minimum frequency is {min_frequency}", remedy="Give a number.")
    if compat and sweep:
        raise UsageError("PANACEA's scorer has no sweep", remedy="Leave out --compat, or try --min-frequency.")
    log = Log()
    cuts = Cuts(threshold, -math.inf if min_frequency is None else min_frequency, measure, sweep)
    choice, mappings = class_choice(classes, not_classes), mappings_for([gold, *systems], mapping, log)
    rules = {
        repr(old if own is mappings[0] and own is mappings[-1] else (number, old)): new
        for number, own in enumerate(mappings)
        for old, new in (*own.names.items(), *own.values.items())
    }
    with held_inputs([gold, *systems], mappings, choice, log, tables) as (key, *runs):
        for one in (key, *runs):
            one.refuse_dangling_references()
        tallies = [
            compat_tally(key, run, cuts, log) if compat else Marker(key, run, cuts, log).tally()
            for run in counting_apart(log, runs)
        ]
    with_classes = any("accuracy" in tally.scores for tally in tallies)
    fractions = (*PRECISION_RECALL_F1, *(("accuracy", "unknown") if with_classes else ()))
    scorer = Scorer("lexicon", partial(summary, with_classes=with_classes), ("f1", "recall"), fractions)
    settings: dict[str, str | bool] = {
        "threshold": repr(float(threshold)),
        "min-frequency": "none" if min_frequency is None else repr(float(min_frequency)),
        "measure": measure or "auto",
        "classes": ",".join(sorted([*choice.named, *(f"-{name}" for name in choice.excluded)])) or "auto",
        "mapping": fingerprint(rules),
    }
    settings |= {"compat": True} if compat else {}
    return compare(scorer, tallies, settings=settings, log=log, bootstrap=bootstrap, seed=seed)
