"""Lexical Classes lexica (section 6): nouns whose senses have a score or a label for each class."""

from collections.abc import Collection
from dataclasses import dataclass, field

from panacea_lmf.arguments import checked
from panacea_lmf.display import short_repr
from panacea_lmf.files.source import Source
from panacea_lmf.lexicon.class_values import LABEL, LABELS, SCORE, class_choice, value_kind
from panacea_lmf.lexicon.features import number_of
from panacea_lmf.lexicon.kinds import is_classes_entry
from panacea_lmf.lexicon.scope import Context, language_of
from panacea_lmf.lmf.node import Node
from panacea_lmf.typed.features import Features
from panacea_lmf.typed.reading import Fields, Origin, Reader, Sourced, language_field, origin_field
from panacea_lmf.typed.writing import Writer
from panacea_lmf.wording import quoted

_WANTED = "a score from -1 to 1, yes, no or unknown"


@short_repr
@dataclass
class Sense(Sourced):
    """One sense of a `Noun`, in one domain.

    Attributes:
        classes: For each class, a score from -1 to 1, or `yes`, `no` or `unknown`.
        domain: The domain that it states or inherits.
        features, id: The other features, and the id of the element.
    """

    classes: dict[str, float | str] = field(default_factory=dict)
    domain: str | None = None
    features: Features = field(default_factory=Features)
    id: str | None = field(default=None, compare=False)
    _origin: Origin | None = origin_field()


@short_repr
@dataclass
class Noun:
    """An entry that has classes. It need not be a noun.

    Attributes:
        lemma, part_of_speech: Those of the entry.
        senses: A `Sense` for each sense and domain.
        features, id: The other features, and the id of the entry.
        language: A BCP 47 tag. A writer uses that of its metadata if there is none.
    """

    lemma: str
    senses: list[Sense] = field(default_factory=list)
    part_of_speech: str | None = "noun"
    features: Features = field(default_factory=Features)
    id: str | None = field(default=None, compare=False)
    language: str | None = language_field()
    _origin: Origin | None = origin_field()


class LexicalClassesReader(Reader[Noun]):
    """Reads a `Noun` for each entry that has classes, and for each noun without frames or components.

    Args:
        source: A path or a binary file.
        mapping: A TOML file of other feature names and values.
        classes, not_classes: Features of Sense that are classes, and that are not, whatever their values.

    Example:
        >>> noun = next(iter(LexicalClassesReader("samples/classes-scored.xml")))
        >>> -1 <= noun.senses[0].classes["hum"] <= 1
        True
    """

    @checked
    def __init__(
        self,
        source: Source,
        *,
        mapping: Source | None = None,
        classes: Collection[str] = (),
        not_classes: Collection[str] = (),
    ) -> None:
        self._open(source, mapping, class_choice(classes, not_classes))

    @property
    def classes(self) -> list[str]:
        """The names of the classes in the lexicon."""
        return list(self._lexicon.classes)

    def _wants(self, entry: Node, context: Context) -> bool:
        return is_classes_entry(entry, self._lexicon.classes, language_of(entry, context.language))

    def _record(self, fields: Fields) -> Noun:
        lemma, part_of_speech = fields.headword()
        senses = list(map(sense_of, fields.children("Sense")))
        return Noun(
            lemma, senses, part_of_speech, fields.rest(), fields.id, language=fields.language, _origin=fields.origin
        )


def sense_of(fields: Fields) -> Sense:
    names = [name for name in fields.origin.node.names if name in fields.origin.lexicon.classes]
    values = {name: fields.parsed(name, _class_value, _WANTED) for name in names}
    classes = {name: value for name, value in values.items() if value is not None}
    return Sense(classes, fields.domain(), fields.rest(), fields.id, _origin=fields.origin)


class LexicalClassesWriter(Writer[Noun]):
    """Writes `Noun` records that have either scores or labels. It refuses a mixture.

    Args:
        target, metadata: As for `SubCatWriter`.
    """

    def _entry_node(self, record: Noun) -> Node:
        self._expect(record, Noun)
        for sense in record.senses:
            for name, value in sense.classes.items():
                if value not in LABELS and value_kind(str(value)) != SCORE:
                    raise self._refusal(f"in {quoted(record.lemma)}, {name} is {value!r}", f"Give {_WANTED}.")
        return self._entry(record, {}, lambda outer: [self._sense(sense, outer) for sense in record.senses], "Sense")

    def _sense(self, sense: Sense, outer: str) -> Node:
        attrs = self._own_id(sense, sense.id, "Sense")
        return self._element(
            "Sense", sense, {**sense.classes, "domain": self._domain(sense, sense.domain, outer)}, (), attrs
        )


def _class_value(text: str) -> float | str | None:
    kind = value_kind(text)
    return number_of(text) if kind == SCORE else text.strip() if kind == LABEL else None
