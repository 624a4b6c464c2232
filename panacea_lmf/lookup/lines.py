"""Puts an entry into words. The terminal, the report page and a notebook all lay out these same lines."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from panacea_lmf.lexicon.kinds import frame_label
from panacea_lmf.lexicon.roles import MEASURE, roles_of
from panacea_lmf.lmf.attached import ORIGINAL_TEXT
from panacea_lmf.lmf.node import Pair, element
from panacea_lmf.lookup.records import EntryContent, EntrySense
from panacea_lmf.typed.multiword import Component
from panacea_lmf.typed.reading import Origin
from panacea_lmf.typed.subcat import Argument, Behaviour, Frame
from panacea_lmf.typed.writing import spelt

KINDS = {
    "LexicalEntry": "entry",
    "Lemma": "entry",
    "WordForm": "form",
    "FormRepresentation": "form",
    "Sense": "sense",
    "SyntacticBehaviour": "frame",
    "Component": "word",
}
"""What the line of each element is called."""
ARGUMENTS = "arguments"
_MOST_RELATED_WORDS = 8
_LONGEST_SUBJECT = 30


class Line(NamedTuple):
    """What an entry says about one of its parts, in one domain."""

    kind: str
    """One of `KINDS`, or the name of another element."""
    title: str
    features: Sequence[Pair]
    measures: Sequence[Pair]
    """Frequencies, scores and classes."""
    domain: str
    notes: Sequence[Pair]
    """Longer texts, such as examples, synonyms and the arguments of a frame."""
    number: str = ""
    """That of a sense."""


def label_of(behaviour: Behaviour) -> str:
    return ", ".join(frame_label(frame._origin.node) for frame in behaviour.frames if frame._origin)


def lines_of(entry: EntryContent, name_frames: Callable[[Behaviour], str] = label_of) -> Iterator[Line]:
    """Give the lines in the order of a dictionary."""
    if entry.features or entry.other_spellings:
        yield _line("LexicalEntry", "", entry.features, notes=_notes({"also spelt": entry.other_spellings}))
    for figures in entry.figures:
        own = {"absoluteFrequency": figures.absolute_frequency, "logLikelihood": figures.log_likelihood}
        features = [*figures.features, *(("source", source) for source in figures.sources)]
        # On a multiword, any number is a measure.
        line = _line("LexicalEntry", "", [("entryType", "Multiword"), *features], _spelt(own, None), figures.domain)
        yield line._replace(features=line.features[1:])
    for word in entry.components:
        lemma = word.lemma if word.written_form not in (None, word.lemma) else None
        own_features = _spelt({"lemma": lemma, "partOfSpeech": word.part_of_speech, "function": word.function}, None)
        yield _line("Component", word.written_form or word.lemma or _target_of(word), [*own_features, *word.features])
    for form in entry.forms:
        yield _line("WordForm", form.written_form, form.features)
    for sense in entry.senses:
        yield _sense_line(sense)._replace(number=sense.number)
    for behaviour in entry.behaviours:
        title, features = name_frames(behaviour), [*_spelt({"aux": behaviour.aux}, None), *behaviour.features]
        notes = [(ARGUMENTS, text) for frame in behaviour.frames if (text := arguments_text(frame))]
        measures = _spelt({"freq": behaviour.freq}, behaviour._origin)
        yield _line("SyntacticBehaviour", title, features, measures, behaviour.domain, notes)
    for tag, other_features in entry.other_elements:
        yield _line(tag, "", other_features)


def arguments_text(frame: Frame) -> str:
    """Return a text such as `(subj NP) + obj NP`, in which the subject is optional."""
    arguments = [argument for one in (*reversed(frame.inherits), frame) for argument in one.arguments]
    if all(argument.position is not None for argument in arguments):
        arguments.sort(key=lambda argument: argument.position or 0)
    return " + ".join(map(_argument_text, arguments))


def _argument_text(argument: Argument) -> str:
    others = [
        value if name in ("syntacticFunction", "syntacticConstituent") else f"{name}={value}"
        for name, value in argument.features
    ]
    text = " ".join(filter(None, (argument.function, argument.realization, *others)))
    return f"({text})" if argument.optional else text


def _target_of(component: Component) -> str:
    return f"(id {component._origin.node.attrs.get('entry', '')})" if component._origin else ""


def _sense_line(sense: EntrySense) -> Line:
    title, *other_definitions = sense.definitions or [""]
    notes = [("definition", text) for text in other_definitions]
    notes += [("example", re.sub(r'^"([^"]*)"$', r"\1", text)) for text in sense.examples]  # the layout adds quotes
    notes += _notes({"synonyms": sense.synonyms, "translations": sense.translations})
    notes += [("frame", label) for label in sense.frames]
    for name, words in sense.relations.items():
        hidden = len(words) - _MOST_RELATED_WORDS
        notes.append((name, ", ".join(words if hidden < 2 else [*words[:_MOST_RELATED_WORDS], f"and {hidden} more"])))
    for subject, details in sense.details:
        short_subject = subject if len(subject) <= _LONGEST_SUBJECT else subject[: _LONGEST_SUBJECT - 3] + "..."
        name = subject if subject == "synset" else f"about {short_subject}"
        notes.append((name, ", ".join(f"{feature}={value}" for feature, value in details)))
    # The id of a synset is worth showing only if nothing else is known of it.
    features = [*([("synset", sense.synset)] if sense.synset and not title else []), *sense.features]
    return _line("Sense", title, features, _spelt(sense.classes, sense._origin), sense.domain, notes)


def _line(
    tag: str,
    title: str,
    pairs: Iterable[Pair],
    measures: Sequence[Pair] = (),
    domain: str | None = None,
    notes: Sequence[Pair] = (),
) -> Line:
    """Sort the `pairs` into measures and other features."""
    node, features, all_measures = element(tag, list(pairs)), [], list(measures)
    for (name, role), value in zip(roles_of(node), node.values, strict=True):
        if name == "domain" and node.names.count("domain") == 1:
            domain = value
        elif role <= MEASURE:
            all_measures.append((name, value))
        elif name != ORIGINAL_TEXT:
            features.append((name, value))
    return Line(KINDS.get(tag, tag), title, features, all_measures, domain or "", notes)


def _spelt(values: Mapping[str, str | float | None], origin: Origin | None) -> list[Pair]:
    return [(name, spelt(value, name, origin)) for name, value in values.items() if value is not None]


def _notes(words: Mapping[str, Sequence[str]]) -> list[Pair]:
    return [(name, ", ".join(own)) for name, own in words.items() if own]
