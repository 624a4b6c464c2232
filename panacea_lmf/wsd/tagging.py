"""Applies a model to a corpus, or to the words of a text."""

import unicodedata
from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace

from panacea_lmf.arguments import checked
from panacea_lmf.display import shown_as_table
from panacea_lmf.errors import UsageError
from panacea_lmf.files.output import Target, text_output
from panacea_lmf.files.source import Source
from panacea_lmf.log import Log
from panacea_lmf.wording import counted, listed, quoted
from panacea_lmf.wsd.committee import Combine, check_combine, combined, consult
from panacea_lmf.wsd.context import Context
from panacea_lmf.wsd.corpus import Instance, lemma_of_element, read_corpus
from panacea_lmf.wsd.model import ModelSource, as_model, committees, joins_words
from panacea_lmf.wsd.printer import name_text, rule_text, weight_text
from panacea_lmf.wsd.rules import ANY_ELEMENT, Expert, Opinion
from panacea_lmf.wsd.tokens import fold, split_words


@dataclass(frozen=True, kw_only=True)
class Answer:
    """The senses that a model gave to one instance.

    Attributes:
        element, instance: The word and the id of the instance, as a key names them.
        senses: The chosen senses.
        explanation: For each expert that answered, the rules that applied. If the rules have weights, the two
            highest totals are first.
    """

    element: str
    instance: str
    senses: tuple[str, ...]
    explanation: tuple[str, ...]


@shown_as_table(items="answers", columns=("element", "instance", "senses"))
@dataclass(frozen=True, kw_only=True)
class Tagging:
    """What `tag` found.

    Attributes:
        answers: An `Answer` for each instance that got one.
        unanswered: The ids of the other instances.
        notices: The notes and warnings.
    """

    answers: tuple[Answer, ...]
    unanswered: tuple[str, ...]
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

    Args:
        model, corpus: A `Model`, and the file of the corpus.
        combine: How the experts of a committee decide: `vote` or `union`.
        item_names: Name each answer by its item, such as `art.n`. By default it is `art` if the ids are like
            `art.40001`, because the keys do that.
        encoding: The encoding of the corpus.
    """
    check_combine(combine)
    model = as_model(model)
    members = committees(model)
    log = Log()
    read = read_corpus(corpus, log, encoding, joining=joins_words(model))
    answers, unanswered, spaced = [], [], []
    full_names = _by_lemma(members) if read.has_items_from_ids else {}
    for instance in read.instances:
        item = full_names.get(instance.element, instance.element)
        opinions = consult(members.get(item) or members.get(ANY_ELEMENT, ()), replace(instance.context, element=item))
        if not opinions:
            unanswered.append(instance)
            continue
        names = instance.element if item_names else _name_in_keys(instance), instance.id
        element, identifier = ("_".join(name.split()) for name in names)
        if (element, identifier) != names:
            spaced.append(quoted(identifier))
        senses, explanation = combined(opinions, combine), tuple(map(_explained, opinions))
        answers.append(Answer(element=element, instance=identifier, senses=senses, explanation=explanation))

    if spaced:
        log.note(f"wrote _ for white space in the item or id of {listed(spaced, most=3)}")
    if risky := sorted({sense for answer in answers for sense in answer.senses if "/" in sense or "!!" in sense}):
        log.note(f"scorers take / for a weight and !! for a comment: rename {listed(map(quoted, risky), most=3)}")
    if split := _split_in_corpus(members, read.instances, joining=joins_words(model)):
        log.note(
            f"rules look for {listed(map(quoted, split), most=3)}, which the corpus has as several words: "
            "give each part a condition of its own"
        )
    known = members.keys() | full_names.keys()
    without_expert = [instance for instance in unanswered if instance.element not in known]
    without_rule = [instance for instance in unanswered if instance.element in known]
    for gap in (*_gaps(without_expert, "no expert for"), *_gaps(without_rule, "no rule fired for")):
        log.note(gap)
    ids = tuple(instance.id for instance in unanswered)
    return Tagging(answers=tuple(answers), unanswered=ids, notices=(*model.notices, *log.finish()))


@checked
def tag_words(model: ModelSource, words: Sequence[str], *, combine: Combine = "vote") -> dict[int, tuple[str, ...]]:
    """Return the senses of the words that an expert knows, by their positions from 1.

    Args:
        model, combine: As for `tag`.
        words: The words of a text, in order.
    """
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


def _by_lemma(elements: Collection[str]) -> dict[str, str]:
    """`art.n` under `art`, which is all that the id `art.40001` says, unless there is also an `art` or an `art.v`."""
    counts = Counter(map(lemma_of_element, elements))
    return {lemma: element for element in elements if counts[lemma := lemma_of_element(element)] == 1}


def _split_in_corpus(members: Mapping[str, list[Expert]], instances: Sequence[Instance], *, joining: bool) -> list[str]:
    """Neighbours such as l'aigua that a rule asks for in vain, as they are in the corpus only in pieces."""
    rules = (rule for experts in members.values() for expert in experts for rule in expert.rules)
    wanted = {
        fold(one.value)
        for rule in rules
        for one in rule.conditions
        if one.feature in ("word", "form") and 0 not in one.offsets
    }
    pieces = {word: parts for word in sorted(wanted) if len(parts := split_words(word, joining=joining)) > 1}
    if not pieces:
        return []
    text = "".join(_framed(instance.context.folded) for instance in instances)
    return [word for word, parts in pieces.items() if _framed(parts) in text and _framed([word]) not in text]


def _framed(words: Sequence[str]) -> str:
    return "\t".join(["", *words, ""])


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
