"""Weighs templates and thresholds for word experts by cross-validation on a training corpus.

    python benchmarks/word_experts.py train.xml.gz [--only lone|committee|boosted]

It takes no key: a test set plays no part in these choices.
"""

import argparse
import time
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import partial

from panacea_lmf.cli.console import print_table, progress_bar
from panacea_lmf.wsd.boosting import boost_rules
from panacea_lmf.wsd.committee import combined, consult
from panacea_lmf.wsd.corpus import Instance, read_corpus
from panacea_lmf.wsd.learner import Thresholds, learn_rules
from panacea_lmf.wsd.rules import Expert, Opinion, Rule, Template
from panacea_lmf.wsd.templates import BOOSTED, MEMBERS, OWN_TRUST, SEVEN
from panacea_lmf.wsd.training import tagged_by_element

USUAL = Thresholds(score=1, accuracy=0.5)
STRICT = Thresholds(score=2, accuracy=0.5)
Opinions = list[list[Opinion]]
"""For each instance, the opinions of the experts that were trained without it."""


class Folds:
    """Every nth instance of each element is held out in turn."""

    def __init__(self, corpus: str, count: int) -> None:
        self.splits: list[tuple[str, list[Instance], list[Instance]]] = []
        for element, instances in tagged_by_element(read_corpus(corpus), []).items():
            for fold in range(count):
                if kept := [one for number, one in enumerate(instances) if number % count != fold]:
                    self.splits.append((element, kept, instances[fold::count]))
        self.held_out = [instance for _, _, held_out in self.splits for instance in held_out]

    def opinions(self, label: str, templates: Sequence[Template], thresholds: Thresholds) -> Opinions:
        return self.learned(label, partial(learn_rules, templates=templates, thresholds=thresholds))

    def learned(self, label: str, learn: Callable[[str, list[Instance]], tuple[Rule, ...]]) -> Opinions:
        opinions = []
        with progress_bar() as progress:
            for done, (element, kept, held_out) in enumerate(self.splits):
                progress(label, done, len(self.splits))
                expert = Expert(element, None, learn(element, kept))
                opinions += [consult([expert], instance.context) for instance in held_out]
        return opinions

    def score(self, answers: Iterable[Sequence[str]]) -> str:
        """The fine-grained score: an answer's senses share its weight."""
        pairs = zip(answers, self.held_out, strict=True)
        right = sum(sum(sense in instance.senses for sense in senses) / len(senses) for senses, instance in pairs)
        return f"{right / len(self.held_out):.1%}"

    def vote(self, *members: Opinions) -> str:
        return self.score(combined(opinions, "vote") for opinions in together(members))


def together(members: Iterable[Opinions]) -> Opinions:
    return [[opinion for opinions in row for opinion in opinions] for row in zip(*members, strict=True)]


def equal_vote(opinions: list[Opinion]) -> list[str]:
    return [Counter(opinion.sense for opinion in opinions).most_common(1)[0][0]]


def lone_experts(folds: Folds) -> list[tuple[str, str]]:
    settings = {
        "default rules only": ((), USUAL),
        "seven templates (built in)": (SEVEN, USUAL),
        "  least score 2": (SEVEN, STRICT),
        "  least score 3": (SEVEN, replace(USUAL, score=3)),
        "  least accuracy 0.8": (SEVEN, replace(USUAL, accuracy=0.8)),
        "  from any sense": ([replace(one, from_any_sense=True) for one in SEVEN], USUAL),
    }
    return [(label, folds.vote(folds.opinions(label, *setting))) for label, setting in settings.items()]


def committees(folds: Folds) -> list[tuple[str, str]]:
    members = {name: folds.opinions(name, templates, USUAL) for name, templates in MEMBERS.items()}
    strict = [folds.opinions(name, templates, STRICT) for name, templates in MEMBERS.items()]
    everyone = together(members.values())
    return [
        ("committee by vote (built in)", folds.vote(*members.values())),
        ("  equal votes", folds.score(map(equal_vote, everyone))),
        ("  union", folds.score(combined(opinions, "union") for opinions in everyone)),
        ("  least score 2", folds.vote(*strict)),
        *((f"  {name} alone", folds.vote(opinions)) for name, opinions in members.items()),
        *(
            (f"  without {name}", folds.vote(*(members[other] for other in members if other != name)))
            for name in members
        ),
    ]


def boosted(folds: Folds) -> list[tuple[str, str]]:
    built_in = partial(boost_rules, templates=BOOSTED)
    learners = {
        "boosted (built in)": built_in,
        "  least score 2": partial(built_in, least=2),
        "  price 0.1": partial(built_in, price=0.1),
        "  price 0.4": partial(built_in, price=0.4),
        "  equal trust": partial(boost_rules, templates=dict.fromkeys(BOOSTED, OWN_TRUST)),
    }
    return [(label, folds.vote(folds.learned(label, learn))) for label, learn in learners.items()]


KINDS = {"lone": lone_experts, "committee": committees, "boosted": boosted}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("corpus", help="a sense-tagged SENSEVAL lexical-sample corpus")
    parser.add_argument("--folds", type=int, default=5)
    parser.add_argument("--only", choices=KINDS)
    arguments = parser.parse_args()
    start = time.perf_counter()
    folds = Folds(arguments.corpus, arguments.folds)
    rows = [row for kind, weigh in KINDS.items() if arguments.only in (None, kind) for row in weigh(folds)]
    title = f"{len(folds.held_out):,} instances, {arguments.folds} folds, {time.perf_counter() - start:.0f} s"
    print_table(["setting", "score"], rows, title=title)


if __name__ == "__main__":
    main()
