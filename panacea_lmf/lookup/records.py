"""The records that a lookup returns."""

from dataclasses import dataclass, field

from panacea_lmf.display import short_repr
from panacea_lmf.typed.classes import Sense
from panacea_lmf.typed.features import Features
from panacea_lmf.typed.multiword import Component, Figures
from panacea_lmf.typed.subcat import Behaviour


@short_repr
@dataclass(frozen=True)
class Form:
    """One spelling of an inflected form: its `written_form`, and its other `features`."""

    written_form: str
    features: Features


@short_repr
@dataclass
class EntrySense(Sense):
    """A `Sense` of an `Entry`, with what it points at.

    Attributes:
        classes, domain, features, id: As in `Sense`.
        definitions, examples: The texts of the sense, and then those of its synset.
        synonyms: The other lemmas of its synset.
        translations: Texts such as `cane (it)`, and the lemmas that a SenseAxis links to the sense.
        relations: For each type of relation of the sense or its synset, the lemmas that it leads to.
        frames: The labels of the frames that are stated for this sense.
        details: Further features of its texts, translations, relations and synset, each with what it is about.
        number: Its place among the senses, such as `2`, or `2.1` for a sense inside another.
        synset: The id of its synset.
    """

    definitions: list[str] = field(default_factory=list)
    examples: list[str] = field(default_factory=list)
    synonyms: list[str] = field(default_factory=list)
    translations: list[str] = field(default_factory=list)
    relations: dict[str, list[str]] = field(default_factory=dict)
    frames: list[str] = field(default_factory=list)
    details: list[tuple[str, Features]] = field(default_factory=list, repr=False)
    number: str = field(default="", repr=False)
    synset: str | None = None


@short_repr
@dataclass(frozen=True, kw_only=True)
class EntryContent:
    """The fields of an `Entry`, which describes them."""

    lemma: str
    part_of_speech: str | None
    language: str | None
    other_spellings: list[str]
    forms: list[Form]
    senses: list[EntrySense]
    behaviours: list[Behaviour]
    components: list[Component]
    figures: list[Figures]
    features: Features = field(repr=False)
    other_elements: list[tuple[str, Features]] = field(repr=False)
    id: str | None = field(repr=False)
    line: int = field(repr=False)
