"""SemEval-2015 Task 15, task 1: the syntactic and semantic tags of a verb's arguments."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from math import fsum
from typing import NamedTuple

from panacea_lmf.arguments import checked
from panacea_lmf.errors import DataError
from panacea_lmf.files.source import Source
from panacea_lmf.files.text import Text
from panacea_lmf.log import Log
from panacea_lmf.scoring.comparison import check_call
from panacea_lmf.scoring.cpa.files import rows
from panacea_lmf.scoring.cpa.verbs import Task, VerbResult, score_verbs
from panacea_lmf.scoring.measures import precision_recall_f1, ratio
from panacea_lmf.scoring.reading import Inputs
from panacea_lmf.scoring.remarks import count_near_misses
from panacea_lmf.scoring.results import Evaluation, Row
from panacea_lmf.scoring.tokens import Token, misalignment
from panacea_lmf.wording import quoted

_LAYERS = ("syntactic", "semantic")
_UNTAGGED = ("", "")
_LAYOUT = "Write the token's id, the word, the syntactic tag and the semantic tag, separated by tabs."


@checked
def score_cpa_parse(
    gold: Source,
    *systems: Source,
    compat: bool = False,
    encoding: str | None = None,
    bootstrap: int = 0,
    seed: int = 0,
) -> Evaluation:
    """Score the parsing task of Corpus Pattern Analysis: `score`, also for each `verb`, `layer` and `category`.

    Args:
        gold, systems: `VERB.parse` files, or folders of them.
        compat: Count a wrong tag against the gold category, as the organisers' program does.
        encoding, bootstrap, seed: As for `score_cpa_cluster`.
    """
    check_call(gold, systems, bootstrap)
    task = Task("cpa-parse", ".parse", ("score",), _parse, partial(_score_verb, compat=compat))
    settings = {"compat": compat}
    return score_verbs(task, gold, systems, Inputs(encoding), settings=settings, bootstrap=bootstrap, seed=seed)


class _Line(NamedTuple):
    token: Token
    tags: tuple[str, str]
    is_verb: bool


@dataclass(frozen=True)
class _Parse:
    path: str
    lines: list[_Line]

    def __len__(self) -> int:
        return sum(line.tags != _UNTAGGED for line in self.lines)


def _parse(text: Text, log: Log) -> _Parse:
    lines = []
    for number, (token_id, word, syntactic, semantic) in rows(text, 4, _LAYOUT):
        if not word and not token_id.isalnum():
            cause = f"{quoted(token_id)} is not a token's id and word"
            raise DataError(cause, path=text.name, line=number, remedy=_LAYOUT)
        is_verb = syntactic == "v"
        lines.append(_Line(Token(number, token_id, word), _UNTAGGED if is_verb else (syntactic, semantic), is_verb))
    numbered = [any(map(str.isdigit, line.token.id)) for line in lines[:2]]
    if numbered == [False, True]:
        log.count(text.name, "header row", "skipped", f"line {lines.pop(0).token.line}")
    return _Parse(text.name, lines)


def _aligned_tags(gold: _Parse, run: _Parse, log: Log) -> list[tuple[tuple[str, str], tuple[str, str]]]:
    """Return the gold and system tags of each token. A token that the system leaves out has no tag."""
    in_gold = {line.token[1:] for line in gold.lines}
    answers = [line for line in run.lines if not line.is_verb or line.token[1:] in in_gold]
    try:
        places = _places(gold, answers, run.path)
    except DataError:  # ids that start again in each sentence can hide that gold lacks the verbs' rows
        answers = [line for line in answers if not line.is_verb]
        places = _places(gold, answers, run.path)
    found = {place: line.tags for place, line in zip(places, answers, strict=True)}
    left_out = [line.token for place, line in enumerate(gold.lines) if place not in found and not line.is_verb]
    if left_out and run.lines:
        log.count(run.path, "token", "left out, and taken as untagged", str(left_out[0]), len(left_out))
    return [(line.tags, found.get(place, _UNTAGGED)) for place, line in enumerate(gold.lines)]


def _places(gold: _Parse, answers: list[_Line], path: str) -> list[int]:
    """Find each row of the system in the gold file. Matching from both ends shows whether that is certain."""
    earliest = _matched(enumerate(gold.lines), answers)
    if len(earliest) < len(answers):
        following = earliest[-1] + 1 if earliest else 0
        expected = gold.lines[following].token if following < len(gold.lines) else None
        token = answers[len(earliest)].token
        raise misalignment(gold.path, expected, path, token, token.line)
    latest = _matched(reversed(list(enumerate(gold.lines))), answers[::-1])[::-1]
    for first, last, line in zip(earliest, latest, answers, strict=True):
        if first != last and line.tags != _UNTAGGED:
            lines = f"{gold.lines[first].token.line} or {gold.lines[last].token.line}"
            cause = f"rows are left out, so {line.token} could be that on line {lines} of {gold.path}"
            raise DataError(cause, path=path, line=line.token.line, remedy="Keep the untagged rows too.")
    return earliest


def _matched(gold: Iterator[tuple[int, _Line]], answers: list[_Line]) -> list[int]:
    """The place of each row in turn, up to the first that gold does not have further on."""
    places = []
    for line in answers:
        place = next((place for place, expected in gold if expected.token[1:] == line.token[1:]), None)
        if place is None:
            break
        places.append(place)
    return places


def _score_verb(gold: _Parse, run: _Parse, log: Log, *, compat: bool) -> VerbResult:
    tags = _aligned_tags(gold, run, log) if gold.lines else []
    by_layer: list[Row] = []
    by_category: list[Row] = []
    layer_scores = []
    for index, layer in enumerate(_LAYERS):
        pairs = [(expected[index], found[index]) for expected, found in tags]
        count_near_misses(log, run.path, (tag for tag, _ in pairs), (tag for _, tag in pairs))
        categories = _categories(pairs, compat)
        if not categories:
            log.count(gold.path, "layer", "left out of the mean, as no token has a tag in it", layer)
            continue
        layer_scores.append(fsum(scores["f1"] for scores in categories.values()) / len(categories))
        by_layer.append({"layer": layer, "score": layer_scores[-1], "categories": len(categories)})
        by_category += ({"layer": layer, "category": name, **scores} for name, scores in categories.items())
    score = ratio(fsum(layer_scores), len(layer_scores))
    return VerbResult((score,), {"layer": by_layer, "category": by_category})


def _categories(tags: Sequence[tuple[str, str]], compat: bool) -> dict[str, dict[str, float]]:
    """Return the scores of each category of one layer, from the gold and system tag of each token."""
    in_gold = Counter(expected for expected, _ in tags if expected)
    in_run = Counter(expected if compat and expected else found for expected, found in tags if found)
    correct = Counter(expected for expected, found in tags if expected == found)
    return {
        name: precision_recall_f1(correct[name], in_run[name], in_gold[name])
        | {"correct": correct[name], "in_system": in_run[name], "in_gold": in_gold[name]}
        for name in sorted(in_gold | in_run)
    }
