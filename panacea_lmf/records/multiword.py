"""Multiword lexica (section 5): multiwords, their components and the single words that those point at."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property

from panacea_lmf.files.output import Target
from panacea_lmf.lmf.node import Node
from panacea_lmf.meaning.features import exact_number_of, number_of, whole_number_of
from panacea_lmf.meaning.kinds import components_of, entry_type_of, is_multiword
from panacea_lmf.meaning.settings import GivenMetadata
from panacea_lmf.records.features import Features, Metadata
from panacea_lmf.records.reading import Fields, Origin, Reader, origin_field
from panacea_lmf.records.writing import Writer
from panacea_lmf.wording import quoted


@dataclass
class Word:
    """An entry that components point at."""

    lemma: str
    part_of_speech: str | None = None
    absolute_frequency: float | None = None
    entry_type: str | None = "Singleword"
    features: Features = field(default_factory=Features)
    id: str | None = field(default=None, compare=False)
    _origin: Origin | None = origin_field()


@dataclass
class Component:
    lemma: str
    part_of_speech: str | None = None
    written_form: str | None = None
    function: str | None = None
    """`head` for the head."""
    features: Features = field(default_factory=Features)
    entry: Word | None = field(default=None, compare=False)
    """None where the reference dangles. A writer then points at the entry with this lemma, or makes one."""
    rank: int | None = field(default=None, compare=False)
    """As it was read. A writer numbers the components in the order of their list."""
    _origin: Origin | None = origin_field()


@dataclass
class Multiword:
    lemma: str
    components: list[Component] = field(default_factory=list)
    pattern: str | None = None
    """The `MWEPattern`. Where a new record has none, a writer joins the components' parts of speech."""
    absolute_frequency: float | None = None
    log_likelihood: float | None = None
    domain: str | None = None
    part_of_speech: str | None = None
    entry_type: str | None = "Multiword"
    features: Features = field(default_factory=Features)
    id: str | None = field(default=None, compare=False)
    _origin: Origin | None = origin_field()


class MultiwordReader(Reader[Multiword]):
    """Gives a `Multiword` for each entry that has components or a pattern, or says that it is one."""

    def words(self) -> Iterator[Word]:
        """The single words, whether or not a component points at them."""
        for _, entry in self._survey.entries():
            is_target = entry.attrs.get("id", "").strip() in self._survey.component_targets
            if not is_multiword(entry) and (is_target or entry_type_of(entry) == "singleword"):
                yield self._word(entry)

    @cached_property
    def _words(self) -> dict[Node, Word]:
        """Components that point at one entry share one record."""
        return {}

    def _wants(self, entry: Node) -> bool:
        return is_multiword(entry)

    def _record(self, entry: Node) -> Multiword:
        fields = Fields(self._survey, entry)
        lemma, part_of_speech = fields.headword()
        return Multiword(
            lemma,
            [self._component(node) for node in components_of(entry)],
            fields.text("MWEPattern"),
            fields.parsed("absoluteFrequency", exact_number_of),
            fields.parsed("logLikelihood", number_of),
            fields.text("domain"),
            part_of_speech,
            fields.text("entryType"),
            fields.rest(),
            fields.id,
            _origin=fields.origin,
        )

    def _component(self, node: Node) -> Component:
        fields = Fields(self._survey, node)
        target = self._survey.entry_of(node)
        if target and target not in self._words:
            self._words[target] = self._word(target)
        entry = self._words[target] if target else None
        lemma = fields.text("lemma") or (entry.lemma if entry else "")
        part_of_speech = fields.text("partOfSpeech") or (entry.part_of_speech if entry else None)
        form, function = fields.text("writtenForm"), fields.text("function")
        rank = fields.parsed("rank", whole_number_of, "a whole number")
        return Component(lemma, part_of_speech, form, function, fields.rest(), entry, rank, _origin=fields.origin)

    def _word(self, entry: Node) -> Word:
        fields = Fields(self._survey, entry)
        lemma, part_of_speech = fields.headword()
        frequency, entry_type = fields.parsed("absoluteFrequency", exact_number_of), fields.text("entryType")
        return Word(lemma, part_of_speech, frequency, entry_type, fields.rest(), fields.id, _origin=fields.origin)


class MultiwordWriter(Writer[Multiword | Word]):
    """Adds an entry for each word that a component needs and that is not written by the time it closes."""

    def __init__(self, target: Target, metadata: Metadata | GivenMetadata | None = None) -> None:
        super().__init__(target, metadata)
        self._needed: dict[str, Word] = {}

    def _entry_node(self, record: Multiword | Word) -> Node:
        self._expect(record, Multiword, Word)
        if isinstance(record, Word):
            node = self._entry(record, {"entryType": record.entry_type, "absoluteFrequency": record.absolute_frequency})
        else:
            node = self._multiword(record)
        self._needed.pop(node.attrs["id"], None)
        return node

    def _multiword(self, record: Multiword) -> Node:
        tags = [component.part_of_speech or "" for component in record.components]
        fields = {
            "entryType": record.entry_type,
            "MWEPattern": record.pattern or ("+".join(tags) if tags and all(tags) and not record._origin else None),
            "absoluteFrequency": record.absolute_frequency,
            "logLikelihood": record.log_likelihood,
            "domain": record.domain,
        }
        components = [self._component(part, rank, record.lemma) for rank, part in enumerate(record.components)]
        old = record._origin.node.find("ListOfComponents") if record._origin else None
        names, values = (old.names, old.values) if old else ((), ())
        lists = [Node("ListOfComponents", {}, names, values, components)] if components or names else []
        return self._entry(record, fields, lists, "ListOfComponents")

    def _component(self, component: Component, rank: int, owner: str) -> Node:
        word = component.entry
        if word is None and not component.lemma.strip():
            raise self._refusal(f"a component of {quoted(owner)} has no lemma and no entry", "Give it one.")
        if word is None:
            target = self._assembler.word_id(component.lemma, component.part_of_speech)
        elif key := self._key_of(word):
            target = self._referred(*key, "LexicalEntry")
        else:
            target = self._assembler.word_id(word.lemma, word.part_of_speech)
        if word is not None and (self._key_of(word) in self._awaited or self._assembler.awaits(target)):
            self._needed.setdefault(target, word)
        fields = {
            "rank": rank,
            "partOfSpeech": component.part_of_speech,
            "lemma": component.lemma or None,
            "writtenForm": component.written_form,
            "function": component.function,
        }
        return self._element("Component", component, fields, (), {"entry": target}, ("entry",))

    def _add_awaited(self) -> None:
        for word in list(self._needed.values()):
            self._assembler.add(self._entry_node(word))
        super()._add_awaited()
