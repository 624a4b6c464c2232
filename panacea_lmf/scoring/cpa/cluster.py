"""SemEval-2015 Task 15, task 2: clusters of a verb's instances, by the B-cubed F-score."""

import re
from collections import Counter
from dataclasses import dataclass
from functools import lru_cache
from math import fsum

from panacea_lmf.arguments import checked
from panacea_lmf.errors import DataError
from panacea_lmf.files.source import Source
from panacea_lmf.files.text import Text
from panacea_lmf.log import Log
from panacea_lmf.scoring.comparison import check_call
from panacea_lmf.scoring.cpa.files import split_cells
from panacea_lmf.scoring.cpa.verbs import Task, VerbResult, score_verbs
from panacea_lmf.scoring.measures import ratio
from panacea_lmf.scoring.reading import Inputs, numbered_lines
from panacea_lmf.scoring.results import Evaluation
from panacea_lmf.wording import quoted

_INTEGER = re.compile(r"[-+]?[0-9]{1,100}")
_LAYOUT = "Write the instance's id, a tab and the cluster's number."


@checked
def score_cpa_cluster(
    gold: Source, *systems: Source, encoding: str | None = None, bootstrap: int = 0, seed: int = 0
) -> Evaluation:
    """Score the clustering task of Corpus Pattern Analysis: `score`, `precision` and `recall`, also for each `verb`.

    Args:
        gold, systems: `VERB.clust` files, or folders of them.
        encoding: The encoding of the files.
        bootstrap, seed: How many times to resample the verbs, and the seed of the random numbers.
    """
    check_call(gold, systems, bootstrap)
    task = Task("cpa-cluster", ".clust", ("score", "precision", "recall"), _parse, _score_verb)
    return score_verbs(task, gold, systems, Inputs(encoding), settings={}, bootstrap=bootstrap, seed=seed)


@dataclass(frozen=True)
class _Clustering:
    path: str
    clusters: dict[str, int]
    """By instance."""

    def __len__(self) -> int:
        return len(self.clusters)


def _parse(text: Text, log: Log) -> _Clustering:
    clusters: dict[str, int] = {}
    for number, line in numbered_lines(text):
        cells = line.split()
        if len(cells) != 2 or '"' in line:
            if not cells:
                continue
            cells = _untidy_cells(line, text.name, number)
        instance, cluster = cells[0], _integer(cells[1])
        if cluster is None:
            log.count(text.name, "row", "left out, as the cluster is not an integer", f"line {number}")
        elif instance in clusters:
            log.count(text.name, "repeated instance", "ignored, as the first row counts", f"line {number}")
        else:
            clusters[instance] = cluster
    return _Clustering(text.name, clusters)


def _untidy_cells(line: str, path: str, number: int) -> list[str]:
    """A row with quotes, with spaces inside a cell, or with no cluster."""
    cells = split_cells(line.strip())
    if len(cells) == 2:
        return cells
    if len(cells) == 1 and not re.search(r"[\s,;]", cells[0]):
        return [cells[0], ""]
    raise DataError(f"{quoted(line.strip())} does not have two columns", path=path, line=number, remedy=_LAYOUT)


@lru_cache(maxsize=4096)
def _integer(cell: str) -> int | None:
    return int(cell) if _INTEGER.fullmatch(cell) else None


def _score_verb(gold: _Clustering, run: _Clustering, log: Log) -> VerbResult:
    """The n instances that are in both a gold and a system cluster each score n / size, so no pairs are counted."""
    table = Counter(zip(gold.clusters.values(), map(run.clusters.get, gold.clusters), strict=True))
    shared = [(expected, found, size) for (expected, found), size in table.items() if found is not None]
    in_both = sum(size for _, _, size in shared)
    if run:
        _count_unmatched(gold, run, len(gold) - in_both, run.path, "missing, with recall 0", log)
        _count_unmatched(run, gold, len(run) - in_both, run.path, "not in gold, with precision 0", log)
    gold_sizes, run_sizes = Counter(gold.clusters.values()), Counter(run.clusters.values())
    precision = ratio(fsum(size * size / run_sizes[found] for _, found, size in shared), len(run))
    recall = ratio(fsum(size * size / gold_sizes[expected] for expected, _, size in shared), len(gold))
    return VerbResult((ratio(2 * precision * recall, precision + recall), precision, recall), {})


def _count_unmatched(having: _Clustering, lacking: _Clustering, number: int, path: str, remark: str, log: Log) -> None:
    if number:
        first = next(instance for instance in having.clusters if instance not in lacking.clusters)
        log.count(path, "instance", remark, quoted(first), number)
