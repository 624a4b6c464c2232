"""The grammar of a lexicon, read from a DTD."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cache, cached_property
from pathlib import Path
from typing import Any, TypeAlias
from urllib.parse import unquote, urlsplit
from xml.parsers import expat

from panacea_lmf.errors import UsageError
from panacea_lmf.files.schemas import schema_path
from panacea_lmf.files.source import Source, name_of, read_bytes
from panacea_lmf.lmf.automaton import ANY, EMPTY, MIXED, NAME, QUANTIFIERS, SEQUENCE, Automaton, Model

_MOST_INCLUDES = 40


@dataclass(frozen=True)
class AttributeRule:
    type: str
    """CDATA, ID, IDREF, IDREFS, NMTOKEN, NMTOKENS, or a list such as `(a|b)`."""
    required: bool
    fixed: str | None
    default: str | None = None

    @property
    def choices(self) -> list[str]:
        """The values of a list such as `(a|b)`. It is empty for any other type."""
        return self.type.partition("(")[2][:-1].split("|") if self.type.endswith(")") else []

    @property
    def limits_values(self) -> bool:
        """Ids and references apart, which have checks of their own."""
        return self.fixed is not None or not self.type.startswith(("CDATA", "ID"))


@dataclass
class ElementRule:
    model: Model
    attributes: dict[str, AttributeRule] = field(default_factory=dict)

    @property
    def is_empty(self) -> bool:
        return self.model[0] == EMPTY

    @property
    def allows_anything(self) -> bool:
        return self.model[0] == ANY

    @property
    def allows_text(self) -> bool:
        return self.model[0] in (ANY, MIXED)

    @cached_property
    def ranks(self) -> dict[str, int]:
        """Return each element that may appear inside, with its position in the model."""
        return {name: rank for rank, name in enumerate(dict.fromkeys(_names(self.model)))}

    @cached_property
    def sequence(self) -> dict[str, str] | None:
        """Return the quantifier of each child if the model is a plain sequence, as all those of LMF are."""
        kind, quantifier, _, parts = self.model
        plain = kind == SEQUENCE and not quantifier and all(part[0] == NAME for part in parts)
        if plain and len(parts) == len(self.ranks):
            return {part[2]: QUANTIFIERS[part[1]] for part in parts}
        return None

    @cached_property
    def single_children(self) -> frozenset[str]:
        """The children that a plain sequence allows at most once."""
        return frozenset(name for name, times in (self.sequence or {}).items() if times in ("", "?"))

    @cached_property
    def automaton(self) -> Automaton:
        return Automaton(self.model)

    def __str__(self) -> str:
        return _spelt(self.model)


Grammar: TypeAlias = Mapping[str, ElementRule]


@cache
def lmf_grammar() -> Grammar:
    return read_grammar(schema_path("lmf-16.dtd"))


class Declarations:
    """Gathers what a parser meets in a DTD. Of two declarations of one thing, the first holds."""

    def __init__(self, parser: "expat.XMLParserType") -> None:
        self.elements: dict[str, ElementRule] = {}
        self.attributes: dict[str, dict[str, AttributeRule]] = {}
        self.entities: dict[str, str] = {}
        """The general entities whose text is given in place."""
        parser.SetParamEntityParsing(expat.XML_PARAM_ENTITY_PARSING_ALWAYS)
        parser.ElementDeclHandler = self._element
        parser.AttlistDeclHandler = self._attribute
        parser.EntityDeclHandler = self._entity

    def _element(self, name: str, model: Any) -> None:
        self.elements.setdefault(name, ElementRule(model, self.attributes.setdefault(name, {})))

    def _attribute(self, tag: str, name: str, kind: str, default: str | None, required: bool) -> None:
        rule = AttributeRule(kind, bool(required) and default is None, default if required else None, default)
        self.attributes.setdefault(tag, {}).setdefault(name, rule)

    def _entity(self, name: str, is_parameter: bool, text: str | None, *_: object) -> None:
        if text is not None and not is_parameter:
            self.entities.setdefault(name, text)


def read_grammar(dtd: Source) -> Grammar:
    return read_declarations(dtd).elements


def read_declarations(dtd: Source) -> Declarations:
    """Read a DTD that the user chose. It may include other files by their local paths."""

    def load(parent: "expat.XMLParserType", source: Source, depth: int) -> int:
        parser, name = parent.ExternalEntityParserCreate(None), name_of(source)
        parser.SetBase(name.encode(errors="replace").decode())
        parser.ExternalEntityRefHandler = lambda _, base, address, __: load(
            parser, _included(str(address), base or name, parser.CurrentLineNumber), depth + 1
        )
        try:
            if depth > _MOST_INCLUDES:
                raise ValueError("files include each other without end")
            return parser.Parse(read_bytes(source), True)
        except (expat.ExpatError, ValueError, LookupError) as error:
            cause = f"this is not a usable DTD: {str(error).partition(': line')[0]}"
            remedy = "Give --dtd a file of ELEMENT and ATTLIST declarations, in UTF-8."
            raise UsageError(cause, path=name, line=parser.ErrorLineNumber, remedy=remedy) from error

    host = expat.ParserCreate()
    declared = Declarations(host)
    host.ExternalEntityRefHandler = lambda *_: load(host, dtd, 0)
    host.Parse(b'<!DOCTYPE host SYSTEM "dtd"><host/>', True)
    if not declared.elements:
        raise UsageError("this DTD declares no element", path=name_of(dtd), remedy="Check the path.")
    return declared


def _included(address: str, base: str, line: int) -> Path:
    """An address is a URI, in which a space is `%20`; but people write plain paths too."""
    parts = urlsplit(address)
    if len(parts.scheme) > 1 and (parts.scheme != "file" or parts.netloc not in ("", "localhost")):
        cause = f"this DTD includes '{address}', and nothing is fetched from the network"
        raise UsageError(cause, path=base, line=line, remedy="Save that file beside it, and include it by its name.")
    plain = Path(base).parent / (parts.path if parts.scheme == "file" else address)
    return plain if plain.exists() else Path(base).parent / unquote(parts.path if parts.scheme == "file" else address)


def _names(model: Model) -> Iterator[str]:
    if model[2]:
        yield model[2]
    for part in model[3]:
        yield from _names(part)


def _spelt(model: Model) -> str:
    kind, quantifier, name, parts = model
    inner = name or f"({(', ' if kind == SEQUENCE else ' | ').join(map(_spelt, parts))})"
    return inner + QUANTIFIERS[quantifier]
