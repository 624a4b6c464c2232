"""Makes a valid lexicon out of loose entries: sees to ids, order, single words and metadata."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field

from panacea_lmf.errors import DataError
from panacea_lmf.files.output import Target, suffix_of
from panacea_lmf.formats.writing import write_lmf
from panacea_lmf.lexicon.completion import complete_metadata
from panacea_lmf.lexicon.ids import IdMaker
from panacea_lmf.lexicon.outline import LexiconOutline, Outline
from panacea_lmf.lexicon.scope import Context, domain_key, with_explicit_domain
from panacea_lmf.lexicon.vocabulary import LANGUAGE_FEATURES, SIZE_FEATURES
from panacea_lmf.lmf.node import CLOSE, ITEM, OPEN, Event, Node, feat
from panacea_lmf.lmf.ordering import in_dtd_order
from panacea_lmf.lmf.speed.packing import EventStore, streamliner
from panacea_lmf.lmf.syntax import needs_escaping
from panacea_lmf.lmf.xml_writer import STANDARD_DOCTYPE, item_text
from panacea_lmf.typed.features import Metadata, context_in
from panacea_lmf.validation.metadata import check_metadata
from panacea_lmf.validation.refusal import findings_of_errors, raise_findings
from panacea_lmf.validation.validator import Validator

_ROOT, _LEXICON = Node("LexicalResource", {"dtdVersion": "16"}), Node("Lexicon")


@dataclass
class _Section:
    """One Lexicon."""

    header: LexiconOutline
    entries: EventStore = field(default_factory=EventStore)
    others: list[Node] = field(default_factory=list)


class Assembler(IdMaker):
    """Validates while it collects, and writes only a valid lexicon. `origin` names the input in errors."""

    def __init__(self, metadata: Metadata, origin: str, how_to_give_metadata: str) -> None:
        super().__init__(context_in(metadata))
        self._metadata = metadata if metadata.get("creationMode") else metadata.updated({"creationMode": "automatic"})
        self._origin = origin
        self._how_to_give_metadata = how_to_give_metadata
        self._findings = findings_of_errors()
        self._validator = Validator(self._findings)
        self._validator.observe(OPEN, _ROOT)
        self._validator.observe(OPEN, _LEXICON)
        self._streamlined = streamliner()
        self._sections: dict[Context, _Section] = {}
        # Try the metadata now, rather than after an hour of acquisition.
        contexts = [context_in(metadata, own) for own in metadata._lexica] or [self.context]
        check_metadata(self._findings, self._outline({context: LexiconOutline() for context in contexts}), "utf-8")
        raise_findings(self._findings, self._origin, self._how_to_give_metadata)

    def add(self, item: Node) -> None:
        """Add an entry, or any other child of a Lexicon. Its ids must have been claimed."""
        item = self._streamlined(item)
        if needs_escaping("".join(item.strings())):
            item_text(item, "")  # this raises an error for a character that XML cannot hold
        section = self._sections.get(self.context) or self._sections.setdefault(
            self.context, _Section(LexiconOutline())
        )
        self._validator.outline.lexica[-1] = section.header  # so that the item is counted there
        self._validator.observe(ITEM, item)
        if item.tag == "LexicalEntry":
            section.entries.append(ITEM, item)
        else:
            section.others.append(item)

    def finish(self, target: Target) -> None:
        for word in self.single_words():
            self.add(word)
        sections = {context: own for context, own in self._sections.items() if own.header.counts["LexicalEntry"]}
        if not sections:
            raise DataError("a lexicon needs at least one entry", path=self._origin, remedy="Nothing was written.")
        home, first = next(iter(sections.items()))
        for context in [context for context in self._sections if context not in sections]:  # a Lexicon needs an entry
            for item in self._sections[context].others:
                first.others.append(with_explicit_domain(item, context.domain, home.domain))
                first.header.count(item)
        outline = self._outline({context: section.header for context, section in sections.items()})
        self._validator.finish(outline=outline)
        raise_findings(self._findings, self._origin, self._how_to_give_metadata)
        write_lmf(_events(outline, sections.values()), target, as_json=suffix_of(target) == "json")

    def _outline(self, headers: Mapping[Context, LexiconOutline]) -> Outline:
        """The complete metadata, in which each Lexicon names its own language and domain."""
        metadata, outline = self._metadata, Outline()
        own = {context_in(metadata, features): features for features in reversed(metadata._lexica)}
        # What GlobalInformation says of a language or a domain may hold for some of the lexica only.
        is_as_given = all(context_in(metadata, own.get(context, metadata.lexicon)) == context for context in headers)
        lowered = () if is_as_given else (*LANGUAGE_FEATURES, "domain", "lingualityType")
        outline.global_information.content = [feat(*p) for p in metadata.global_information if p[0] not in lowered]
        for context, header in headers.items():
            features = own.get(context, metadata.lexicon)
            given = context_in(metadata, features)
            wrong = {*SIZE_FEATURES} if len(headers) > 1 and context not in own else set()
            wrong |= {*LANGUAGE_FEATURES, "lingualityType"} if given.language != context.language else set()
            wrong |= {"domain"} if domain_key(given.domain) != domain_key(context.domain) else set()
            header.content = [feat(*pair) for pair in features if pair[0] not in wrong]
            outline.lexica.append(header)
            if context.language and not outline.languages(header):
                header.put("languageID", context.language.split())
            if context.domain and not outline.values(header, "domain"):
                header.put("domain", [context.domain])
        complete_metadata(outline)
        return outline


def _events(outline: Outline, sections: Iterable[_Section]) -> Iterator[Event]:
    yield ITEM, STANDARD_DOCTYPE
    yield OPEN, _ROOT
    yield ITEM, Node.of("GlobalInformation", {}, outline.global_information.content)
    for section in sections:
        yield OPEN, _LEXICON
        yield from ((ITEM, node) for node in section.header.content)
        yield from section.entries
        yield from ((ITEM, node) for node in in_dtd_order("Lexicon", section.others))
        yield CLOSE, _LEXICON
    yield CLOSE, _ROOT
