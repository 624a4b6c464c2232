"""Trains an expert or a committee for each lexical element of a corpus."""

from collections.abc import Callable, Iterator, Mapping, Sequence

from panacea_lmf.arguments import checked
from panacea_lmf.errors import DataError, UsageError
from panacea_lmf.files.source import Source
from panacea_lmf.files.text import read_text
from panacea_lmf.log import Log
from panacea_lmf.wording import counted, listed, quoted
from panacea_lmf.wsd.boosting import boost_rules
from panacea_lmf.wsd.corpus import Corpus, Instance, read_corpus
from panacea_lmf.wsd.examples import Examples, read_examples
from panacea_lmf.wsd.learner import Thresholds, learn_rules
from panacea_lmf.wsd.model import Model
from panacea_lmf.wsd.parser import parse_templates
from panacea_lmf.wsd.rules import Expert, Template
from panacea_lmf.wsd.templates import BOOSTED, EXAMPLE_WORDS, FIRST_MEMBER, LEXICON_MEMBER, MEMBERS, OWN_TRUST, SEVEN
from panacea_lmf.wsd.tokens import is_joined

_USUAL_ACCURACY = 0.5


@checked
def train(
    corpus: Source,
    *,
    committee: bool = False,
    boost: bool = False,
    templates: Source | None = None,
    lexicon: Source | None = None,
    min_score: int = 1,
    min_accuracy: float = _USUAL_ACCURACY,
    encoding: str | None = None,
    progress: Callable[[str, int, int], None] | None = None,
) -> Model:
    """Learn rules from a SENSEVAL lexical-sample corpus that is tagged with senses.

    Args:
        corpus, encoding: The file of the corpus, and its encoding.
        committee: Learn several experts for each word, which vote.
        boost: Learn rules that have weights.
        templates: A file of rule templates, instead of the usual seven. In a committee, they are for the member that
            looks both ways.
        lexicon: A lexicon whose examples train the fifth member of a committee.
        min_score, min_accuracy: The least that a rule must reach. With `boost`, `min_score` is a number of instances
            of the sense.
        progress: A function that is called with the name of a word, the number of words done, and their total.
    """
    if lexicon is not None and not committee:
        raise UsageError("only a committee uses a lexicon", remedy="Add --committee, or leave out --lexicon.")
    if boost and committee:
        raise UsageError("a boosted expert is not a committee", remedy="Give either --boost or --committee.")
    if boost and min_accuracy != _USUAL_ACCURACY:
        raise UsageError("weighted rules have no least accuracy", remedy="Leave out --min-accuracy or --boost.")
    thresholds = Thresholds(min_score, min_accuracy)
    log = Log()
    own = None if templates is None else _read_templates(templates, log)
    by_element = tagged_by_element(read_corpus(corpus, log, encoding), log)
    examples = {} if lexicon is None else read_examples(lexicon, by_element, log)
    members = MEMBERS | {FIRST_MEMBER: own} if own else MEMBERS

    experts: list[Expert] = []
    for done, (element, instances) in enumerate(by_element.items()):
        if progress:
            progress(element, done, len(by_element))
        if boost:
            trusted = dict.fromkeys(own, OWN_TRUST) if own else BOOSTED
            experts.append(Expert(element, None, boost_rules(element, instances, trusted, least=min_score)))
        elif committee:
            experts += _committee(element, instances, members, thresholds, examples.get(element))
        else:
            rules = learn_rules(element, instances, own or SEVEN, thresholds)
            experts.append(Expert(element, None, rules))
    words = (word for instances in by_element.values() for one in instances for word in one.context.words)
    return Model(experts, log.finish(), version=2 if any(map(is_joined, words)) else 1)


def tagged_by_element(corpus: Corpus, log: Log) -> dict[str, list[Instance]]:
    by_element: dict[str, list[Instance]] = {}
    for instance in corpus.instances:
        if instance.senses:
            by_element.setdefault(instance.element, []).append(instance)
    if not by_element:
        raise DataError(
            "no instance has a sense to learn from",
            path=corpus.name,
            remedy='Train on a corpus whose instances hold <answer senseid="..."/>, not on a test file.',
        )
    if untagged := [quoted(instance.id) for instance in corpus.instances if not instance.senses]:
        count = counted(len(untagged), "instance")
        log.note(f"{corpus.name}: skipped {count} with no answer ({listed(untagged, most=3)})")
    return by_element


def _read_templates(source: Source, log: Log) -> tuple[Template, ...]:
    return parse_templates(read_text(source, log, has_option=False))


def _committee(
    element: str,
    instances: Sequence[Instance],
    members: Mapping[str, tuple[Template, ...]],
    thresholds: Thresholds,
    examples: Examples | None,
) -> Iterator[Expert]:
    for member, templates in members.items():
        if member == LEXICON_MEMBER and examples:
            extended = [*instances, *examples.instances]
            rules = learn_rules(element, extended, EXAMPLE_WORDS + templates, thresholds, examples.words)
        else:
            rules = learn_rules(element, instances, templates, thresholds)
        yield Expert(element, member, rules)
