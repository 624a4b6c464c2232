"""The lexicon of a package: the user's own, with the given metadata put in and nothing else changed."""

import re
from collections.abc import Iterator, Mapping, Sequence
from pathlib import PurePath

from panacea_lmf.files.source import Source, name_of
from panacea_lmf.lexicon.class_values import ClassChoice
from panacea_lmf.lexicon.completion import complete_metadata
from panacea_lmf.lexicon.outline import Header, Outline
from panacea_lmf.lexicon.vocabulary import LANGUAGE_FEATURES
from panacea_lmf.lmf.node import ITEM, OPEN, Event, Node, Step, feat, feature_of
from panacea_lmf.metadata.facts import Facts
from panacea_lmf.validation.findings import Findings
from panacea_lmf.validation.validator import Validator

_Changes = dict[str, list[str]]


def deposit_name(source: Source) -> str:
    """The file's own name. One that does not say XML or JSON, as a table's does not, gets `.xml`."""
    name = name_of(source)
    if name in ("<stdin>", "<stream>"):
        return "lexicon.xml"
    name = "".join(sign if sign.isprintable() and sign != "\\" else "_" for sign in PurePath(name).name).lstrip(".")
    if re.search(r"\.(xml|lmf|json)(\.gz)?$", name, re.IGNORECASE):
        return name
    return f"{PurePath(name.removesuffix('.gz')).stem or 'lexicon'}.xml"


def put_in(
    outline: Outline, facts: Facts, given: Mapping[str, Sequence[str]], is_table: bool
) -> tuple[_Changes, list[_Changes]]:
    """Change the outline's headers, and give the new values for GlobalInformation and for each Lexicon."""
    headers = [outline.global_information, *outline.lexica]
    before = [_values_in(header) for header in headers]
    complete_metadata(outline, given, derive=is_table)  # a table has no header of its own to be at fault
    if not given.keys().isdisjoint(LANGUAGE_FEATURES):  # a code that is given outdates the name, and the reverse
        for lexicon, scope in zip(outline.lexica, facts.scopes, strict=False):
            for name in ("languageID", "languageName"):
                if scope[name]:
                    outline.holder(lexicon, name).put(name, [fact.value for fact in scope[name]])
    shared, *own = (
        {name: values for name, values in _values_in(header).items() if values != old.get(name)}
        for header, old in zip(headers, before, strict=True)
    )
    return shared, own


def _values_in(header: Header) -> _Changes:
    values: _Changes = {}
    for name, value, _ in header.features():
        values.setdefault(name, []).append(value)
    return values


class Amendment:
    """Rewrites the headers in one pass over the events of a lexicon."""

    def __init__(self, shared: _Changes, own: Sequence[_Changes]) -> None:
        self._shared = shared
        self._own = iter(own)
        self._current: _Changes = {}

    def __call__(self, step: Step, node: Node) -> Iterator[Event]:
        if node.tag == "GlobalInformation" and step == ITEM:
            header = Header(node.line, node.content())
            for name, values in self._shared.items():
                header.put(name, values)
            yield step, Node.of(node.tag, node.attrs, header.content, node.line)
        elif node.tag == "Lexicon":
            yield step, node
            self._current = next(self._own, {}) if step == OPEN else {}
            for name, values in self._current.items():
                yield from ((ITEM, feat(name, value, node.line)) for value in values)
        elif node.tag != "feat" or not (feature := feature_of(node)) or feature.name not in self._current:
            yield step, node


class AmendedValidator(Validator):
    """Judges the lexicon as it will be deposited, by the lines of the user's file."""

    def __init__(self, findings: Findings, classes: ClassChoice, amendment: Amendment) -> None:
        super().__init__(findings, None, classes)
        self._amendment = amendment

    def observe(self, step: Step, node: Node) -> None:
        for event in self._amendment(step, node):
            super().observe(*event)

    def finish(self, encoding: str = "utf-8", outline: Outline | None = None) -> list[str]:
        """The copy is in UTF-8, and says so, whatever the user's file is in."""
        return super().finish("utf-8", outline)
