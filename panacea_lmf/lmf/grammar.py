"""The grammar of a lexicon, read from a DTD."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cache, cached_property
from pathlib import Path
from typing import Any, TypeAlias
from xml.parsers import expat

from panacea_lmf.errors import UsageError
from panacea_lmf.files.schemas import schema_path
from panacea_lmf.files.source import Source, name_of, read_bytes

# A content model as expat gives it: kind, quantifier, name and parts.
_Model: TypeAlias = tuple[int, int, str | None, tuple[Any, ...]]
_EMPTY, _ANY, _MIXED, _NAME, _CHOICE, _SEQUENCE = range(1, 7)
_QUANTIFIERS = ("", "?", "*", "+")


@dataclass(frozen=True)
class AttributeRule:
    type: str
    """CDATA, ID, IDREF, IDREFS, NMTOKEN, NMTOKENS, or a list such as `(a|b)`."""
    required: bool
    fixed: str | None


@dataclass
class ElementRule:
    model: _Model
    attributes: dict[str, AttributeRule] = field(default_factory=dict)

    @property
    def is_empty(self) -> bool:
        return self.model[0] == _EMPTY

    @property
    def allows_anything(self) -> bool:
        return self.model[0] == _ANY

    @property
    def allows_text(self) -> bool:
        return self.model[0] in (_ANY, _MIXED)

    @cached_property
    def ranks(self) -> dict[str, int]:
        """Each element that may stand inside, with its place in the model."""
        return {name: rank for rank, name in enumerate(dict.fromkeys(_names(self.model)))}

    @cached_property
    def sequence(self) -> dict[str, str] | None:
        """Each child's quantifier, where the model is a plain sequence, as all of LMF's own are."""
        kind, quantifier, _, parts = self.model
        plain = kind == _SEQUENCE and not quantifier and all(part[0] == _NAME for part in parts)
        if plain and len(parts) == len(self.ranks):
            return {part[2]: _QUANTIFIERS[part[1]] for part in parts}
        return None

    @cached_property
    def single_children(self) -> frozenset[str]:
        """The children that a plain sequence allows at most once."""
        return frozenset(name for name, times in (self.sequence or {}).items() if times in ("", "?"))

    @cached_property
    def pattern(self) -> re.Pattern[str]:
        """Matches the children's names, each followed by a space."""
        return re.compile(_pattern(self.model))

    def __str__(self) -> str:
        return _spelt(self.model)


Grammar: TypeAlias = Mapping[str, ElementRule]


@cache
def lmf_grammar() -> Grammar:
    return read_grammar(schema_path("lmf-16.dtd"))


def read_grammar(dtd: Source) -> Grammar:
    """Read a DTD that the user chose. It may include other files by their local paths."""
    elements: dict[str, ElementRule] = {}
    attributes: dict[str, dict[str, AttributeRule]] = {}

    def declare_element(name: str, model: Any) -> None:
        elements.setdefault(name, ElementRule(model, attributes.setdefault(name, {})))

    def declare_attribute(tag: str, name: str, kind: str, default: str | None, required: bool) -> None:
        rule = AttributeRule(kind, bool(required) and default is None, default if required else None)
        attributes.setdefault(tag, {}).setdefault(name, rule)

    def load(parent: "expat.XMLParserType", source: Source) -> int:
        parser, name = parent.ExternalEntityParserCreate(None), name_of(source)
        parser.ExternalEntityRefHandler = lambda _, __, path, ___: load(parser, Path(name).parent / str(path))
        try:
            return parser.Parse(read_bytes(source), True)
        except (expat.ExpatError, ValueError, LookupError) as error:
            cause = f"this is not a usable DTD: {str(error).partition(': line')[0]}"
            remedy = "Give --dtd a file of ELEMENT and ATTLIST declarations, in UTF-8."
            raise UsageError(cause, path=name, line=parser.ErrorLineNumber, remedy=remedy) from error

    host = expat.ParserCreate()
    host.SetParamEntityParsing(expat.XML_PARAM_ENTITY_PARSING_ALWAYS)
    host.ElementDeclHandler = declare_element
    host.AttlistDeclHandler = declare_attribute
    host.ExternalEntityRefHandler = lambda *_: load(host, dtd)
    host.Parse(b'<!DOCTYPE host SYSTEM "dtd"><host/>', True)
    if not elements:
        raise UsageError("this DTD declares no element", path=name_of(dtd), remedy="Check the path.")
    return elements


def _names(model: _Model) -> Iterator[str]:
    if model[2]:
        yield model[2]
    for part in model[3]:
        yield from _names(part)


def _pattern(model: _Model) -> str:
    kind, quantifier, name, parts = model
    inner = f"{re.escape(name)} " if name else ("" if kind == _SEQUENCE else "|").join(map(_pattern, parts))
    return f"(?:{inner}){_QUANTIFIERS[quantifier]}"


def _spelt(model: _Model) -> str:
    kind, quantifier, name, parts = model
    inner = name or f"({(', ' if kind == _SEQUENCE else ' | ').join(map(_spelt, parts))})"
    return inner + _QUANTIFIERS[quantifier]
