"""SubCat lexica (section 4): verbs, their behaviours and their frames."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from panacea_lmf.errors import DataError
from panacea_lmf.files.output import Target
from panacea_lmf.files.source import Source
from panacea_lmf.lexicon.features import exact_number_of, whole_number_of
from panacea_lmf.lexicon.kinds import is_subcat_entry
from panacea_lmf.lexicon.lexicon import Lexicon
from panacea_lmf.lexicon.scope import Context
from panacea_lmf.lexicon.settings import GivenMetadata
from panacea_lmf.lmf.node import Node
from panacea_lmf.lmf.syntax import MAX_DEPTH
from panacea_lmf.typed.features import Features, Metadata
from panacea_lmf.typed.reading import Fields, Origin, Reader, Sourced, language_field, origin_field
from panacea_lmf.typed.writing import Writer

_OPTIONALITY = {"yes": True, "no": False}


@dataclass(frozen=True)
class Argument:
    function: str | None = None
    realization: str | None = None
    position: int | None = None
    optional: bool | None = None
    features: Features = field(default_factory=Features)
    """The rest, such as `prep` and `type`."""
    id: str | None = field(default=None, compare=False)
    _origin: Origin | None = origin_field()

    def __post_init__(self) -> None:
        object.__setattr__(self, "features", Features(self.features))


@dataclass(frozen=True)
class Frame:
    """Verbs share frames, so frames cannot be changed: use `dataclasses.replace`."""

    arguments: Sequence[Argument] = ()
    label: str | None = None
    """The `scf-type`."""
    inherits: Sequence["Frame"] = ()
    features: Features = field(default_factory=Features)
    id: str | None = field(default=None, compare=False)
    _origin: Origin | None = origin_field()

    def __post_init__(self) -> None:
        object.__setattr__(self, "arguments", tuple(self.arguments))
        object.__setattr__(self, "inherits", tuple(self.inherits))
        object.__setattr__(self, "features", Features(self.features))


@dataclass
class Behaviour(Sourced):
    frames: list[Frame] = field(default_factory=list)
    freq: float | None = None
    aux: str | None = None
    domain: str | None = None
    features: Features = field(default_factory=Features)
    id: str | None = field(default=None, compare=False)
    _origin: Origin | None = origin_field()


@dataclass
class Verb:
    """An entry with syntactic behaviours, whatever its part of speech."""

    lemma: str
    behaviours: list[Behaviour] = field(default_factory=list)
    part_of_speech: str | None = "verb"
    features: Features = field(default_factory=Features)
    id: str | None = field(default=None, compare=False)
    language: str | None = language_field()
    _origin: Origin | None = origin_field()


class SubCatReader(Reader[Verb]):
    """Gives a `Verb` for each entry that has behaviours, and for each verb that has nothing else."""

    def __init__(self, source: Source, *, mapping: Source | None = None) -> None:
        super().__init__(source, mapping=mapping)
        self._frames: dict[Node, Frame] = {}

    @property
    def frames(self) -> list[Frame]:
        """Every frame of the file, used or not."""
        return [_frame(self._lexicon, node, self._frames) for node in self._lexicon.frames.all]

    def _wants(self, entry: Node, context: Context) -> bool:
        return is_subcat_entry(entry)

    def _record(self, fields: Fields) -> Verb:
        lemma, tag = fields.headword()
        behaviours = list(map(self._behaviour, fields.children("SyntacticBehaviour")))
        return Verb(lemma, behaviours, tag, fields.rest(), fields.id, language=fields.language, _origin=fields.origin)

    def _behaviour(self, fields: Fields) -> Behaviour:
        frames = [
            _frame(self._lexicon, frame, self._frames) for frame in self._lexicon.frames.frames_of(fields.origin.node)
        ]
        freq, aux, domain = fields.parsed("freq", exact_number_of), fields.text("aux"), fields.domain()
        return Behaviour(frames, freq, aux, domain, fields.rest(), fields.id, _origin=fields.origin)


def _frame(lexicon: Lexicon, node: Node, known: dict[Node, Frame], depth: int = 0) -> Frame:
    if node not in known:
        if depth > MAX_DEPTH:
            cause = f"this frame inherits from itself, or through more than {MAX_DEPTH} others"
            raise DataError(cause, path=lexicon.name, line=node.line, remedy="Remove one of the links.")
        fields = Fields(lexicon, node)
        arguments = [_argument(lexicon, child) for child in node.find_all("SyntacticArgument")]
        parents = [_frame(lexicon, parent, known, depth + 1) for parent in lexicon.frames.parents_of(node)]
        label = fields.text("scf-type")
        known[node] = Frame(arguments, label, parents, fields.rest(), fields.id, _origin=fields.origin)
    return known[node]


def _argument(lexicon: Lexicon, node: Node) -> Argument:
    fields = Fields(lexicon, node)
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
    return frame._origin is not None and frame == _frame(frame._origin.lexicon, frame._origin.node, {})


class SubCatWriter(Writer[Verb]):
    """Writes each distinct frame once, after the verbs."""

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
        """With a reader's metadata, the frames that its lexicon lists but does not use come along."""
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
