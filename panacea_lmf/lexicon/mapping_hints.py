"""Notices a lexicon whose lemmas or parts of speech have feature names that we do not know."""

import json
import re
from collections import defaultdict
from collections.abc import Callable, Sequence
from itertools import islice

from panacea_lmf.errors import DataError
from panacea_lmf.lexicon.features import headword_holders, lemma_of, number_of, part_of_speech_of, word_class
from panacea_lmf.lexicon.kinds import is_multiword
from panacea_lmf.lexicon.roles import CONSTANTS, TRAIT, meant_name, role_by_name
from panacea_lmf.lexicon.vocabulary import PARTS_OF_SPEECH
from panacea_lmf.lmf.dialects.signs import EXTERNAL
from panacea_lmf.lmf.node import Node
from panacea_lmf.lmf.reader import SAMPLE, Document, read_entries
from panacea_lmf.log import Log


def suggest_mapping(document: Document, sample: Sequence[Node], log: Log) -> None:
    """Log the mapping that would help, if any. Only the first entries are looked at, so this costs little."""
    try:
        entries = [entry for entry in sample or islice(read_entries(document), SAMPLE) if EXTERNAL not in entry.names]
    except DataError:  # the command itself reports or repairs that
        return
    words = [entry for entry in entries if not is_multiword(entry)]
    unknown = _unknown_features(words)
    guesses: dict[str, str] = {}
    missing = []
    if 2 * sum(not lemma_of(entry) for entry in words) > len(words):
        missing.append("lemma")
        guesses[_likely_lemma(unknown, words)] = "writtenForm"
    if 2 * sum(part_of_speech_of(entry) is None for entry in words) > len(words):
        # Many lexica state none, so this is worth saying only where some feature could be it.
        name = _likely_part_of_speech({name: values for name, values in unknown.items() if name not in guesses})
        if name:
            missing.append("part of speech")
            guesses[name] = "partOfSpeech"
    if not missing:
        return
    rules = ", ".join(f'{json.dumps(old, ensure_ascii=False)} = "{new}"' for old, new in guesses.items())
    which = "entries" if len(entries) < SAMPLE else f"of the first {SAMPLE} entries"
    log.note(
        f"{document.name}: most {which} have no {' or '.join(missing)} under a name that is known. "
        f"If this guess is right, put it in a file and give that to --mapping: names = {{ {rules} }}"
    )


def _unknown_features(entries: list[Node]) -> dict[str, list[str]]:
    """The values of those that most entries have, and that are not numbers."""
    found: dict[str, list[str]] = defaultdict(list)
    for entry in entries:
        own = {name: value for node in headword_holders(entry) for name, value, _ in node.features()}
        for name, value in own.items():
            meant = meant_name(name)
            is_free = meant == "lemma" or (meant not in CONSTANTS and role_by_name(meant) == TRAIT)
            if is_free and value.strip() and number_of(value) is None:
                found[name].append(value)
    return {name: values for name, values in found.items() if 2 * len(values) > len(entries)}


def _likely_lemma(unknown: dict[str, list[str]], entries: list[Node]) -> str:
    on_lemma = {name for entry in entries for node in headword_holders(entry)[1:] for name in node.names}
    forms = {name: values for name, values in unknown.items() if _fits(values, _looks_like_a_word)}
    return max(forms, key=lambda name: (name in on_lemma, len(set(forms[name]))), default="THEIR-NAME")


def _looks_like_a_word(value: str) -> bool:
    """An identifier such as `kanot..nn.1` or `w_17` does not."""
    return re.search(r"\.\.|[\W_]\d+\Z|://", value) is None


def _fits(values: list[str], test: Callable[[str], bool]) -> bool:
    return 2 * sum(map(test, values)) > len(values)


def _likely_part_of_speech(unknown: dict[str, list[str]]) -> str:
    known = set(PARTS_OF_SPEECH.values())

    def is_tag(value: str) -> bool:
        return word_class(value) in known

    scores = {name: sum(map(is_tag, values)) for name, values in unknown.items() if _fits(values, is_tag)}
    return max(scores, key=scores.__getitem__, default="")
