"""The one description of a resource, from which every record is written."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from panacea_lmf.lexicon.lexicon import Lexicon
from panacea_lmf.metadata.contents import Contents
from panacea_lmf.metadata.facts import Facts


@dataclass(frozen=True)
class Description:
    facts: Facts
    contents: Contents


def description_of(lexica: Sequence[Lexicon], contents: Contents, given: Mapping[str, Sequence[str]]) -> Description:
    """Describe lexica that have been added to `contents`."""
    facts = Facts([(lexicon.name, lexicon.outline) for lexicon in lexica], given)
    facts.add_from_entries(contents.facts)
    return Description(facts, contents)
