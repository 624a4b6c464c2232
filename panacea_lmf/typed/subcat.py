"""SubCat lexica (section 4): verbs, their behaviours and their frames."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from panacea_lmf.display import short_repr
from panacea_lmf.files.output import Target
from panacea_lmf.files.source import Source
from panacea_lmf.lexicon.features import exact_number_of, whole_number_of
from panacea_lmf.lexicon.kinds import is_subcat_entry
from panacea_lmf.lexicon.scope import Context
from panacea_lmf.lexicon.settings import GivenMetadata
from panacea_lmf.lmf.node import Node
from panacea_lmf.typed.features import Features, Metadata
from panacea_lmf.typed.reading import Fields, Origin, Reader, Sourced, TolerantFields, language_field, origin_field
from panacea_lmf.typed.writing import Writer

_OPTIONALITY = {"yes": True, "no": False}


@short_repr
@dataclass(frozen=True)
class Argument:
    """An argument of a `Frame`.

    Attributes:
        function: For example `subj` or `obj`.
        realization: For example `NP` or `PP_da`.
        position: Its place in the frame, from 0.
        optional: Whether it may be left out. None means that the lexicon does not say.
        features: The other features, such as `prep` and `type`.
        id: The id of the SyntacticArgument.
    """

    function: str | None = None
    realization: str | None = None
    position: int | None = None
    optional: bool | None = None
    features: Features = field(default_factory=Features)
    id: str | None = field(default=None, compare=False)
    _origin: Origin | None = origin_field()

    def __post_init__(self) -> None:
        object.__setattr__(self, "features", Features(self.features))


@short_repr
@dataclass(frozen=True)
class Frame:
    """A subcategorization frame. Verbs share frames, so a frame cannot be changed: use `dataclasses.replace`.

    Attributes:
        arguments: An `Argument` for each SyntacticArgument.
        label: The `scf-type`.
        inherits: The frames that it extends.
        features, id: The other features, and the id of the element.
    """

    arguments: Sequence[Argument] = ()
    label: str | None = None
    inherits: Sequence["Frame"] = ()
    features: Features = field(default_factory=Features)
    id: str | None = field(default=None, compare=False)
    _origin: Origin | None = origin_field()

    def __post_init__(self) -> None:
        for name in ("arguments", "inherits"):
            if isinstance(given := getattr(self, name), Iterable):  # a writer reports anything else
                object.__setattr__(self, name, tuple(given))
        object.__setattr__(self, "features", Features(self.features))


@short_repr
@dataclass
class Behaviour(Sourced):
    """A verb-frame pair: one SyntacticBehaviour in one domain.

    Attributes:
        frames: Usually one `Frame`.
        freq: A count or a relative frequency.
        aux: The auxiliary verb.
        domain: The domain that it states or inherits.
        features, id: The other features, and the id of the element.
    """

    frames: list[Frame] = field(default_factory=list)
    freq: float | None = None
    aux: str | None = None
    domain: str | None = None
    features: Features = field(default_factory=Features)
    id: str | None = field(default=None, compare=False)
    _origin: Origin | None = origin_field()


@short_repr
@dataclass
class Verb:
    """An entry that has frames. It need not be a verb.

    Attributes:
        lemma, part_of_speech: Those of the entry.
        behaviours: A `Behaviour` for each verb-frame pair and domain.
        features, id: The other features, and the id of the entry.
        language: A BCP 47 tag. A writer uses that of its metadata if there is none.
    """

    lemma: str
    behaviours: list[Behaviour] = field(default_factory=list)
    part_of_speech: str | None = "verb"
    features: Features = field(default_factory=Features)
    id: str | None = field(default=None, compare=False)
    language: str | None = language_field()
    _origin: Origin | None = origin_field()


class SubCatReader(Reader[Verb]):
    """Reads a `Verb` for each entry that has frames, and for each verb without classes or components.

    The file is read again for each loop, so it need not fit in memory. `word in reader` looks for a lemma, and
    `reader.metadata` has the headers.

    Args:
        source: A path or a binary file.
        mapping: A TOML file of other feature names and values.

    Example:
        >>> reader = SubCatReader("samples/subcat-it.xml")
        >>> "assumere" in reader
        True
        >>> verb = next(iter(reader))
        >>> verb.lemma, verb.behaviours[0].freq
        ('assumere', 0.81)
    """

    def __init__(self, source: Source, *, mapping: Source | None = None) -> None:
        super().__init__(source, mapping=mapping)
        self._frames: dict[Node, Frame] = {}

    @property
    def frames(self) -> list[Frame]:
        """Every frame of the file, used or not."""
        return [frame_of(Fields(self._lexicon, node), self._frames) for node in self._lexicon.frames.all]

    def _wants(self, entry: Node, context: Context) -> bool:
        return is_subcat_entry(entry)

    def _record(self, fields: Fields) -> Verb:
        lemma, tag = fields.headword()
        behaviours = behaviours_of(fields, self._frames)
        return Verb(lemma, behaviours, tag, fields.rest(), fields.id, language=fields.language, _origin=fields.origin)


def behaviours_of(entry: Fields, known_frames: dict[Node, Frame]) -> list[Behaviour]:
    behaviours = []
    for fields in entry.children("SyntacticBehaviour"):
        frames = [known_frames.get(node) or frame_of(fields.of(node), known_frames) for node in fields.frames()]
        freq, aux, domain = fields.parsed("freq", exact_number_of), fields.text("aux"), fields.domain()
        behaviours.append(Behaviour(frames, freq, aux, domain, fields.rest(), fields.id, _origin=fields.origin))
    return behaviours


def frame_of(fields: Fields, known: dict[Node, Frame], depth: int = 0) -> Frame:
    node = fields.origin.node
    if node not in known:
        arguments = [_argument(fields.of(child)) for child in node.find_all("SyntacticArgument")]
        # A tolerant reader gives a parent no parents of its own, so that version of it must not be remembered.
        known_parents = {} if isinstance(fields, TolerantFields) else known
        parents = [frame_of(fields.of(parent), known_parents, depth + 1) for parent in fields.parent_frames(depth)]
        label = fields.text("scf-type")
        known[node] = Frame(arguments, label, parents, fields.rest(), fields.id, _origin=fields.origin)
    return known[node]


def _argument(fields: Fields) -> Argument:
    return Argument(
        fields.text("function"),
        fields.text("realization"),
        fields.parsed("position", whole_number_of, "a whole number"),
        fields.parsed("optionality", lambda text: _OPTIONALITY.get(text.strip()), "yes or no"),
        fields.rest(),
        fields.id,
        _origin=fields.origin,
    )


def _is_as_read(frame: Frame) -> bool:
    return frame._origin is not None and frame == frame_of(Fields(frame._origin.lexicon, frame._origin.node), {})


class SubCatWriter(Writer[Verb]):
    """Writes `Verb` records as a valid lexicon, or raises DataError and leaves the target as it was.

    It makes the ids, and writes each frame once. A record from a reader keeps everything else that its entry held.

    Args:
        target: A path or a binary file.
        metadata: A reader's `metadata`, or a dict. It needs `languageID` or `languageName`. A language or a domain
            that you give replaces that of records from a lexicon that had only one. Other records keep theirs, and
            the writer issues a UserWarning.

    Example:
        >>> reader = SubCatReader("samples/subcat-it.xml")
        >>> with SubCatWriter("frequent.xml", metadata=reader.metadata) as writer:
        ...     for verb in reader:
        ...         verb.behaviours = [one for one in verb.behaviours if one.freq >= 0.1]
        ...         writer.write(verb)
    """

    def __init__(self, target: Target, metadata: Metadata | GivenMetadata | None = None) -> None:
        super().__init__(target, metadata)
        self._frame_ids: dict[tuple[Frame, object, str], str] = {}

    def _entry_node(self, record: Verb) -> Node:
        self._expect(record, Verb)
        behaviours = record.behaviours
        return self._entry(
            record, {}, lambda outer: [self._behaviour(one, outer) for one in behaviours], "SyntacticBehaviour"
        )

    def _behaviour(self, behaviour: Behaviour, outer: str) -> Node:
        attrs, origin = self._own_id(behaviour, behaviour.id, "SyntacticBehaviour"), behaviour._origin
        fields = {
            "aux": behaviour.aux,
            "freq": behaviour.freq,
            "domain": self._domain(behaviour, behaviour.domain, outer),
        }
        if origin and "subcategorizationFrameSets" in origin.node.attrs:
            read = origin.lexicon.frames.frames_of(origin.node)
            if [frame._origin and frame._origin.node for frame in behaviour.frames] == read and all(
                map(_is_as_read, behaviour.frames)
            ):
                return self._element("SyntacticBehaviour", behaviour, fields, (), attrs)
        if behaviour.frames:
            attrs["subcategorizationFrames"] = " ".join(dict.fromkeys(map(self._frame_id, behaviour.frames)))
        # The frames of a set are among `frames`, so the set is not pointed at as well.
        modelled = ("subcategorizationFrames", "subcategorizationFrameSets")
        return self._element("SyntacticBehaviour", behaviour, fields, (), attrs, modelled)

    def _add_awaited(self) -> None:
        """Also write the unused frames of a lexicon, if the metadata came from its reader."""
        if lexicon := self._metadata._origin:
            for frame in lexicon.unused_frames():
                self._assembler.add(self._carried(lexicon, frame))
        super()._add_awaited()

    def _frame_id(self, frame: Frame) -> str:
        origin = frame._origin
        # Equal records are the same frame, unless their elements hold more than the records show.
        holds_more = origin and any(
            node.tag == "LexemeProperty" or "target" in node.attrs for node in origin.node.walk()
        )
        key = (frame, origin if holds_more else None, self._assembler.context.language)
        if key not in self._frame_ids:
            attrs = self._own_id(frame, frame.id, "SubcategorizationFrame")
            own_id = attrs.get("id") or self._assembler.claim_id(None, "SubcategorizationFrame")
            attrs["id"] = self._frame_ids[key] = own_id
            if frame.inherits:
                attrs["inherit"] = " ".join(map(self._frame_id, frame.inherits))
            arguments = [self._argument(argument) for argument in frame.arguments]
            fields, modelled = {"scf-type": frame.label}, ("inherit", "SyntacticArgument")
            self._assembler.add(self._element("SubcategorizationFrame", frame, fields, arguments, attrs, modelled))
        return self._frame_ids[key]

    def _argument(self, argument: Argument) -> Node:
        optional = argument.optional
        fields = {
            "position": argument.position,
            "optionality": ("yes" if optional else "no") if isinstance(optional, bool) else optional,
            "function": argument.function,
            "realization": argument.realization,
        }
        attrs = self._own_id(argument, argument.id, "SyntacticArgument")
        return self._element("SyntacticArgument", argument, fields, (), attrs)
