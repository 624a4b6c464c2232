"""Multiword lexica (section 5): multiwords, their components and the single words that those point at."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import zip_longest

from panacea_lmf.display import short_repr
from panacea_lmf.files.output import Target
from panacea_lmf.lexicon.features import exact_number_of, number_of, whole_number_of
from panacea_lmf.lexicon.kinds import components_of, entry_type_of, is_multiword
from panacea_lmf.lexicon.roles import CONSTANTS, MARKS, MEASURE, meant_name, roles_of
from panacea_lmf.lexicon.scope import Context, Scope, as_feature_groups, marks_of
from panacea_lmf.lexicon.settings import GivenMetadata
from panacea_lmf.lmf.node import Node, Pair, element
from panacea_lmf.typed.features import Features, Metadata
from panacea_lmf.typed.reading import Fields, Origin, Reader, language_field, origin_field
from panacea_lmf.typed.writing import FieldValues, Part, Writer, spelt
from panacea_lmf.wording import quoted

_FIELDS = ("absoluteFrequency", "logLikelihood")


@short_repr
@dataclass(frozen=True)
class Figures:
    """The frequencies and scores of a multiword or a word, in one domain and from one source.

    Attributes:
        domain, sources: The scope of the values.
        absolute_frequency, log_likelihood: The two measures that PANACEA defines.
        features: The other features in this scope.
    """

    domain: str | None = None
    absolute_frequency: float | None = None
    log_likelihood: float | None = None
    sources: tuple[str, ...] = ()
    features: Features = field(default_factory=Features)

    def __post_init__(self) -> None:
        object.__setattr__(self, "sources", (self.sources,) if isinstance(self.sources, str) else tuple(self.sources))
        object.__setattr__(self, "features", Features(self.features))


@short_repr
@dataclass
class Word:
    """A single word that a `Component` can point at.

    Attributes:
        lemma, part_of_speech: Those of the entry.
        absolute_frequency: That of the first of its `figures`.
        entry_type: The feature `entryType`.
        features, id: The other features, and the id of the entry.
        language: A BCP 47 tag. A writer uses that of its metadata if there is none.
    """

    lemma: str
    part_of_speech: str | None = None
    absolute_frequency: float | None = None
    entry_type: str | None = "Singleword"
    features: Features = field(default_factory=Features)
    id: str | None = field(default=None, compare=False)
    language: str | None = language_field()
    _origin: Origin | None = origin_field()

    @property
    def figures(self) -> tuple[Figures, ...]:
        """The `Figures` for each domain and source."""
        return _figures(self, self._origin.context.domain if self._origin else "")


@short_repr
@dataclass
class Component:
    """One word of a `Multiword`.

    Attributes:
        lemma, part_of_speech: Those of the word.
        written_form: The word as it occurs in the multiword.
        function: `head` for the head.
        features: The other features.
        entry: The `Word` that it points at, or None if the reference is broken. For None, a writer points at the
            entry that has this lemma, and makes that entry if there is none.
        rank: The rank that was read. A writer numbers the components in the order of their list.
    """

    lemma: str
    part_of_speech: str | None = None
    written_form: str | None = None
    function: str | None = None
    features: Features = field(default_factory=Features)
    entry: Word | None = field(default=None, compare=False)
    rank: int | None = field(default=None, compare=False)
    _origin: Origin | None = origin_field()


@short_repr
@dataclass
class Multiword:
    """A multiword expression.

    Attributes:
        lemma: Its written form.
        components: A `Component` for each of its words.
        pattern: The `MWEPattern`. If a new record has none, a writer joins the parts of speech of the components.
        absolute_frequency, log_likelihood, domain: The first of its `figures`.
        part_of_speech, entry_type: The features `partOfSpeech` and `entryType`.
        features, id: The other features, and the id of the entry.
        language: A BCP 47 tag. A writer uses that of its metadata if there is none.
    """

    lemma: str
    components: list[Component] = field(default_factory=list)
    pattern: str | None = None
    absolute_frequency: float | None = None
    log_likelihood: float | None = None
    domain: str | None = None
    part_of_speech: str | None = None
    entry_type: str | None = "Multiword"
    features: Features = field(default_factory=Features)
    id: str | None = field(default=None, compare=False)
    language: str | None = language_field()
    _origin: Origin | None = origin_field()

    @property
    def figures(self) -> tuple[Figures, ...]:
        """The `Figures` for each domain and source. You can assign a new list."""
        return _figures(self, "")

    @figures.setter
    def figures(self, figures: Sequence[Figures]) -> None:
        first, *others = figures or [Figures()]
        self.domain, self.absolute_frequency, self.log_likelihood = (
            first.domain,
            first.absolute_frequency,
            first.log_likelihood,
        )
        pairs = [*_scoped(self)[0], *(("source", source) for source in first.sources), *first.features]
        for one in others:
            values = zip(_FIELDS, (one.absolute_frequency, one.log_likelihood), strict=True)
            measures = [(name, str(value)) for name, value in values if value is not None]
            pairs += [*marks_of(Scope(one.domain or "", one.sources)), *measures, *one.features]
        self.features = Features(pairs)


def _scoped(record: Multiword | Word, inherited: str = "") -> tuple[list[Pair], dict[Scope, list[Pair]]]:
    """Return the features that hold in every scope, and the feature groups. The fields are in the first group."""
    pairs = list(Features(record.features))
    own: dict[str, str | float | None] = {"absoluteFrequency": record.absolute_frequency}
    if isinstance(record, Multiword):
        own["logLikelihood"] = record.log_likelihood
        domain = record.domain or ""
    else:
        stated = next((pair for pair in pairs if pair[0] == "domain"), None)
        domain = pairs.pop(pairs.index(stated))[1] if stated else inherited
    rows = [
        [
            ("domain", domain),
            *((name, spelt(value, name, record._origin)) for name, value in own.items() if value is not None),
        ]
    ]
    for pair in pairs:
        rows += [[]] if pair[0] == "domain" else []
        rows[-1].append(pair)
    roles = roles_of(element("LexicalEntry", [*rows[0], ("entryType", record.entry_type or "")]))
    common = [pair for pair, (name, role) in zip(rows[0], roles, strict=False) if role > MEASURE and name not in MARKS]
    names = [name for name, _ in rows[0]]
    if len(rows) > 1 and "source" in names:  # what follows the source is in its group
        before = rows[0][: names.index("source")]
        common = [pair for pair in common if pair in before or meant_name(pair[0]) in CONSTANTS]
    groups: dict[Scope, list[Pair]] = {}
    for row in [[pair for pair in rows[0] if pair not in common], *rows[1:]]:
        scope = Scope(row[0][1], tuple(value for name, value in row if name == "source"))
        groups.setdefault(scope, []).extend(pair for pair in row if pair[0] not in MARKS)
    return common, groups


def _figures(record: Multiword | Word, inherited: str) -> tuple[Figures, ...]:
    found = []
    for (domain, sources), pairs in _scoped(record, inherited)[1].items():
        group = Features(pairs)
        others = Features([pair for pair in group if pair[0] not in _FIELDS or exact_number_of(pair[1]) is None])
        counts, likelihoods = (group.get_all(name) or [""] for name in _FIELDS)
        for count, likelihood in zip_longest(counts, likelihoods, fillvalue=""):  # one source may give several values
            found.append(Figures(domain or None, exact_number_of(count), exact_number_of(likelihood), sources, others))
            others = Features()
    return tuple(found)


class MultiwordReader(Reader[Multiword]):
    """Reads a `Multiword` for each entry that has components, a pattern, or the `entryType` of a multiword.

    Args:
        source, mapping: As for `SubCatReader`.

    Example:
        >>> multiword = next(iter(MultiwordReader("samples/multiword-it.xml")))
        >>> [component.lemma for component in multiword.components]
        ['contratto', 'collettivo']
    """

    def words(self) -> Iterator[Word]:
        """The single words, whether or not a component points at them."""
        for _, _, context, entry in self._lexicon.entries():
            is_target = entry.id in self._lexicon.component_targets
            if not is_multiword(entry) and (is_target or entry_type_of(entry) == "singleword"):
                yield word_of(Fields(self._lexicon, entry, context))

    @cached_property
    def _words(self) -> dict[Node, Word]:
        """Components that point at one entry share one record."""
        return {}

    def _wants(self, entry: Node, context: Context) -> bool:
        return is_multiword(entry)

    def _record(self, fields: Fields) -> Multiword:
        fields.keep_to_first_scope()
        lemma, part_of_speech = fields.headword()
        return Multiword(
            lemma,
            [self._component(node) for node in components_of(fields.origin.node)],
            fields.text("MWEPattern"),
            fields.parsed("absoluteFrequency", exact_number_of),
            fields.parsed("logLikelihood", number_of),
            fields.domain(),
            part_of_speech,
            fields.text("entryType"),
            fields.rest(),
            fields.id,
            language=fields.language,
            _origin=fields.origin,
        )

    def _component(self, node: Node) -> Component:
        target = self._lexicon.entry_of(node)
        if target and target.node not in self._words:
            self._words[target.node] = word_of(Fields(self._lexicon, target.node, target.context))
        return component_of(Fields(self._lexicon, node), self._words[target.node] if target else None)


def component_of(fields: Fields, entry: Word | None) -> Component:
    lemma = fields.text("lemma") or (entry.lemma if entry else "")
    part_of_speech = fields.text("partOfSpeech") or (entry.part_of_speech if entry else None)
    form, function = fields.text("writtenForm"), fields.text("function")
    rank = fields.parsed("rank", whole_number_of, "a whole number")
    return Component(lemma, part_of_speech, form, function, fields.rest(), entry, rank, _origin=fields.origin)


def word_of(fields: Fields) -> Word:
    fields.keep_to_first_scope()
    lemma, part_of_speech = fields.headword()
    frequency, entry_type = fields.parsed("absoluteFrequency", exact_number_of), fields.text("entryType")
    rest, language = fields.rest(), fields.language
    return Word(lemma, part_of_speech, frequency, entry_type, rest, fields.id, language=language, _origin=fields.origin)


def unscoped_features(word: Word) -> Features:
    """Return the features of a word that are not in its `figures`."""
    return Features(_scoped(word)[0])


class MultiwordWriter(Writer[Multiword | Word]):
    """Writes `Multiword` and `Word` records. When it is closed, it adds an entry for each component that has none.

    Args:
        target, metadata: As for `SubCatWriter`.
    """

    def __init__(self, target: Target, metadata: Metadata | GivenMetadata | None = None) -> None:
        super().__init__(target, metadata)
        self._needed: dict[str, tuple[Context, Word]] = {}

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
        }
        return self._entry(record, fields, lambda outer: self._listing(record), "ListOfComponents")

    def _listing(self, record: Multiword) -> list[Node]:
        components = [self._component(part, rank, record.lemma) for rank, part in enumerate(record.components)]
        old = record._origin.node.find("ListOfComponents") if record._origin else None
        names, values = (old.names, old.values) if old else ((), ())
        return [Node("ListOfComponents", {}, names, values, components)] if components or names else []

    def _features(self, record: Part, fields: FieldValues) -> list[Pair]:
        if not isinstance(record, Multiword | Word):
            return super()._features(record, fields)
        outer = self._assembler.context.domain
        if Features(record.features).get_all("domain")[isinstance(record, Word) :]:
            constants = {name: value for name, value in fields.items() if name not in _FIELDS}
            stated = [pair for pair in super()._features(record, constants) if pair not in Features(record.features)]
            common, groups = _scoped(record, outer)
            return as_feature_groups([*stated, *common], groups, outer)
        domain = self._domain(record, record.domain, outer) if isinstance(record, Multiword) else None
        return super()._features(record, {**fields, "domain": domain})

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
            self._needed.setdefault(target, (self._usual if word._origin else self._assembler.context, word))
        fields = {
            "rank": rank,
            "partOfSpeech": component.part_of_speech,
            "lemma": component.lemma or None,
            "writtenForm": component.written_form,
            "function": component.function,
        }
        return self._element("Component", component, fields, (), {"entry": target}, ("entry",))

    def _add_awaited(self) -> None:
        usual = self._usual
        for context, word in list(self._needed.values()):
            self._usual = context  # a new word is put in the Lexicon of its multiword
            self._assembler.add(self._entry_node(word))
        self._usual = usual
        super()._add_awaited()
