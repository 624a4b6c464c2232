"""Applies a model to a corpus, or to the words of a text."""

import unicodedata
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace

from panacea_lmf.arguments import checked
from panacea_lmf.errors import UsageError
from panacea_lmf.files.output import Target, text_output
from panacea_lmf.files.source import Source
from panacea_lmf.wording import counted, listed, quoted
from panacea_lmf.wsd.committee import Combine, check_combine, combined, consult
from panacea_lmf.wsd.context import Context
from panacea_lmf.wsd.corpus import Instance, lemma_of_element, read_corpus
from panacea_lmf.wsd.model import ModelSource, as_model, committees, joins_words
from panacea_lmf.wsd.printer import name_text, rule_text, weight_text
from panacea_lmf.wsd.rules import ANY_ELEMENT, Opinion


@dataclass(frozen=True, kw_only=True)
class Answer:
    element: str
    """As a key names it."""
    instance: str
    senses: tuple[str, ...]
    explanation: tuple[str, ...]
    """For each expert that answered, the rules that fired, after the two highest totals if they have weights."""


@dataclass(frozen=True, kw_only=True)
class Tagging:
    answers: tuple[Answer, ...]
    unanswered: tuple[str, ...]
    """The ids of the instances that no expert answered."""
    notices: tuple[str, ...]

    def write(self, target: Target, *, explain: bool = False) -> None:
        """Write SENSEVAL-2 answers; with `explain`, each ends in a comment that holds the rules."""
        with text_output(target) as write:
            for answer in self.answers:
                comment = f" !! {' | '.join(answer.explanation)}" if explain else ""
                write(f"{answer.element} {answer.instance} {' '.join(answer.senses)}{comment}\n")


@checked
def tag(
    model: ModelSource,
    corpus: Source,
    *,
    combine: Combine = "vote",
    item_names: bool = False,
    encoding: str | None = None,
) -> Tagging:
    """Give senses to the instances of a SENSEVAL lexical-sample corpus.

    Where the item `art.n` has ids like `art.40001`, answers say `art`, as the keys do, unless `item_names`.
    """
    check_combine(combine)
    model = as_model(model)
    members = committees(model)
    read = read_corpus(corpus, encoding, joining=joins_words(model))
    answers, unanswered, spaced = [], [], []
    for instance in read.instances:
        opinions = consult(members.get(instance.element) or members.get(ANY_ELEMENT, ()), instance.context)
        if not opinions:
            unanswered.append(instance)
            continue
        names = instance.element if item_names else _name_in_keys(instance), instance.id
        element, identifier = ("_".join(name.split()) for name in names)
        if (element, identifier) != names:
            spaced.append(quoted(identifier))
        senses, explanation = combined(opinions, combine), tuple(map(_explained, opinions))
        answers.append(Answer(element=element, instance=identifier, senses=senses, explanation=explanation))

    notices = [*model.notices, *read.notices]
    if spaced:
        notices.append(f"wrote _ for white space in the item or id of {listed(spaced, most=3)}")
    if risky := sorted({sense for answer in answers for sense in answer.senses if "/" in sense or "!!" in sense}):
        notices.append(f"scorers take / for a weight and !! for a comment: rename {listed(map(quoted, risky), most=3)}")
    notices += _gaps([instance for instance in unanswered if instance.element not in members], "no expert for")
    notices += _gaps([instance for instance in unanswered if instance.element in members], "no rule fired for")
    ids = tuple(instance.id for instance in unanswered)
    return Tagging(answers=tuple(answers), unanswered=ids, notices=tuple(notices))


@checked
def tag_words(model: ModelSource, words: Sequence[str], *, combine: Combine = "vote") -> dict[int, tuple[str, ...]]:
    """The senses of the words that an expert knows, by position from 1, as in the compiled `sense/2`."""
    check_combine(combine)
    if isinstance(words, str):
        raise UsageError("the words are one string", remedy="Pass a list, such as text.split().")
    all_members = committees(as_model(model)).values()
    text = Context.of([unicodedata.normalize("NFC", word) for word in words], 0)
    found = {}
    for position in range(len(words)):
        context = replace(text, position=position)
        if senses := [sense for members in all_members for sense in combined(consult(members, context), combine)]:
            found[position + 1] = tuple(dict.fromkeys(senses))
    return found


def _name_in_keys(instance: Instance) -> str:
    """The English key names an element by the start of its ids: `colorless.40001` is in `colourless.a`."""
    start, _, number = instance.id.partition(".")
    has_part_of_speech = lemma_of_element(instance.element) != instance.element
    return start if has_part_of_speech and start[:1].isalpha() and number.isdigit() else instance.element


def _explained(opinion: Opinion) -> str:
    member = opinion.expert.member
    leaders = " against ".join(
        f"{name_text(sense)} {weight_text(total)}" for sense, total in list(opinion.totals.items())[:2]
    )
    start = ("" if member is None else f"{name_text(member)}: ") + (f"{leaders}: " if leaders else "")
    return start + " o ".join(map(rule_text, opinion.fired))


def _gaps(instances: list[Instance], reason: str) -> list[str]:
    counts = Counter(instance.element for instance in instances)
    elements = listed((f"{quoted(element)} ({count:,})" for element, count in counts.items()), most=5)
    return [f"left {counted(len(instances), 'instance')} unanswered: {reason} {elements}"] if instances else []
