"""SemEval-2015 Task 15, task 1: the syntactic and semantic tags of a verb's arguments."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from math import fsum
from typing import NamedTuple

from panacea_lmf.errors import DataError
from panacea_lmf.files.source import Source
from panacea_lmf.files.text import Text
from panacea_lmf.scoring.comparison import check_call
from panacea_lmf.scoring.cpa.files import rows
from panacea_lmf.scoring.cpa.verbs import Task, VerbResult, score_verbs
from panacea_lmf.scoring.measures import precision_recall_f1, ratio
from panacea_lmf.scoring.notices import Notices
from panacea_lmf.scoring.reading import Inputs
from panacea_lmf.scoring.results import Evaluation, Row
from panacea_lmf.scoring.tokens import Token, misalignment
from panacea_lmf.wording import quoted

_LAYERS = ("syntactic", "semantic")
_UNTAGGED = ("", "")
_LAYOUT = "Write the token's id, the word, the syntactic tag and the semantic tag, parted by tabs."


def score_cpa_parse(
    gold: Source,
    *systems: Source,
    compat: bool = False,
    encoding: str | None = None,
    bootstrap: int = 0,
    seed: int = 0,
) -> Evaluation:
    """Score `VERB.parse` files or folders of them: `score`, broken down by `verb`, `layer` and `category`.

    `compat` charges a wrong tag to the gold category, as the organisers' program does.
    `bootstrap` is the number of times to resample the verbs.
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


def _parse(text: Text, notices: Notices) -> _Parse:
    lines = []
    for number, (token_id, word, syntactic, semantic) in rows(text, 4, _LAYOUT):
        if not word and not token_id.isalnum():
            cause = f"{quoted(token_id)} is not a token's id and word"
            raise DataError(cause, path=text.name, line=number, remedy=_LAYOUT)
        is_verb = syntactic == "v"
        lines.append(_Line(Token(number, token_id, word), _UNTAGGED if is_verb else (syntactic, semantic), is_verb))
    numbered = [any(map(str.isdigit, line.token.id)) for line in lines[:2]]
    if numbered == [False, True]:
        notices.count(text.name, "header row", "skipped", f"line {lines.pop(0).token.line}")
    return _Parse(text.name, lines)


def _aligned_tags(gold: _Parse, run: _Parse) -> Iterator[tuple[tuple[str, str], tuple[str, str]]]:
    """The gold and run tags of each token. As verb rows are not scored, either file may lack them."""
    if not run.lines:
        yield from ((line.tags, _UNTAGGED) for line in gold.lines)
        return
    gold_lines, run_lines = iter(gold.lines), iter(run.lines)
    expected, found = next(gold_lines, None), next(run_lines, None)
    while expected or found:
        if expected and found and expected.token[1:] == found.token[1:]:
            yield expected.tags, found.tags
            expected, found = next(gold_lines, None), next(run_lines, None)
        elif expected and expected.is_verb:
            expected = next(gold_lines, None)
        elif found and found.is_verb:
            found = next(run_lines, None)
        else:
            tokens = [line.token if line else None for line in (expected, found)]
            raise misalignment(gold.path, tokens[0], run.path, tokens[1], run.lines[-1].token.line)


def _score_verb(gold: _Parse, run: _Parse, notices: Notices, *, compat: bool) -> VerbResult:
    tags = list(_aligned_tags(gold, run)) if gold.lines else []
    by_layer: list[Row] = []
    by_category: list[Row] = []
    layer_scores = []
    for index, layer in enumerate(_LAYERS):
        pairs = [(expected[index], found[index]) for expected, found in tags]
        notices.count_near_misses(run.path, (tag for tag, _ in pairs), (tag for _, tag in pairs))
        categories = _categories(pairs, compat)
        if not categories:
            notices.count(gold.path, "layer", "left out of the mean, as no token has a tag in it", layer)
            continue
        layer_scores.append(fsum(scores["f1"] for scores in categories.values()) / len(categories))
        by_layer.append({"layer": layer, "score": layer_scores[-1], "categories": len(categories)})
        by_category += ({"layer": layer, "category": name, **scores} for name, scores in categories.items())
    score = ratio(fsum(layer_scores), len(layer_scores))
    return VerbResult((score,), {"layer": by_layer, "category": by_category})


def _categories(tags: Sequence[tuple[str, str]], compat: bool) -> dict[str, dict[str, float]]:
    """The scores of each category of one layer, given each token's gold and run tag."""
    in_gold = Counter(expected for expected, _ in tags if expected)
    in_run = Counter(expected if compat and expected else found for expected, found in tags if found)
    correct = Counter(expected for expected, found in tags if expected == found)
    return {
        name: precision_recall_f1(correct[name], in_run[name], in_gold[name])
        | {"correct": correct[name], "in_system": in_run[name], "in_gold": in_gold[name]}
        for name in sorted(in_gold | in_run)
    }
