"""What a document's DOCTYPE says: the name of its root, and declarations of its own."""

import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from itertools import chain
from xml.parsers import expat

from panacea_lmf.lmf.grammar import Declarations, ElementRule, Grammar

_IN_ENTITIES = {ord(character): f"&#{ord(character)};" for character in '&%"\n\r'}
_QUOTED = r""""[^"]*+"|'[^']*+'"""
_ASIDE = r"<!--.*?-->|<\?.*?\?>"
_UP_TO_THE_END = re.compile(
    rf"""(?:\s++|{_ASIDE})*+<!DOCTYPE(?:{_QUOTED}|[^\[>"'])*+(?P<subset>\[(?:{_ASIDE}|{_QUOTED}|[^\]"'])*+)?(?=[\]>])""",
    re.DOTALL,
)


@dataclass(frozen=True)
class Doctype:
    root: str
    names_a_dtd: bool
    declared: Declarations

    def has_markup_in_entities(self) -> bool:
        return any("<" in text for text in self.declared.entities.values())

    def extend(self, grammar: Grammar) -> Grammar:
        """Add the declarations of a DOCTYPE to a grammar.

        Its attribute lists come first, and it cannot declare an element again.
        """
        if not self.declared.attributes:
            return grammar
        own = self.declared.attributes
        return {
            tag: ElementRule(rule.model, {**rule.attributes, **own.get(tag, {})})
            for tag, rule in {**self.declared.elements, **grammar}.items()
        }


def read_doctype(text: str) -> Doctype:
    """Nothing that it names is loaded."""
    parser, names = expat.ParserCreate(), ["", ""]

    def start(root: str, system: str | None, *_: object) -> None:
        names[:] = root, system or ""

    declared = Declarations(parser)
    parser.StartDoctypeDeclHandler = start
    parser.ExternalEntityRefHandler = lambda *_: 1
    with suppress(expat.ExpatError):  # in a parameter entity, which the reader skips
        parser.Parse(f'<?xml version="1.0"?>{text}<root/>', True)
    return Doctype(names[0], bool(names[1]), declared)


def with_entities(entities: Mapping[str, str], chunks: Iterable[str]) -> Iterator[str]:
    """A document whose DOCTYPE, if it has one, also declares these entities. Every line stays where it was."""
    chunks = iter(chunks)
    head = next(chunks, "") + next(chunks, "")
    if found := _UP_TO_THE_END.match(head):
        added = "".join(f'<!ENTITY {name} "{text.translate(_IN_ENTITIES)}">' for name, text in entities.items())
        head = found[0] + (added if found["subset"] else f"[{added}]") + head[found.end() :]
    return chain([head], chunks)
