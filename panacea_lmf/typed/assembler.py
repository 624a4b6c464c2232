"""Makes a valid lexicon out of loose entries: sees to ids, order, single words and metadata."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from panacea_lmf.errors import DataError
from panacea_lmf.files.output import Target, write_pieces
from panacea_lmf.files.spool import Spool
from panacea_lmf.formats.tables.importing.faults import Faults
from panacea_lmf.lexicon.completion import complete_metadata
from panacea_lmf.lexicon.ids import IdMaker
from panacea_lmf.lexicon.outline import LexiconOutline, Outline
from panacea_lmf.lexicon.scope import Context, domain_key, rehomed
from panacea_lmf.lexicon.vocabulary import LANGUAGE_FEATURES, SIZE_FEATURES
from panacea_lmf.lmf.node import CLOSE, ITEM, OPEN, Event, Node, feat
from panacea_lmf.lmf.ordering import in_dtd_order
from panacea_lmf.lmf.speed.packing import streamliner
from panacea_lmf.lmf.writer import wants_json, write_document
from panacea_lmf.lmf.xml_reader import read_xml
from panacea_lmf.lmf.xml_writer import STANDARD_DOCTYPE, item_text, xml_text
from panacea_lmf.typed.features import Metadata, context_in
from panacea_lmf.validation.codes import CHECKS
from panacea_lmf.validation.findings import Findings
from panacea_lmf.validation.metadata import check_metadata
from panacea_lmf.validation.validator import Validator
from panacea_lmf.wording import quoted

_ERRORS = {code for code, check in CHECKS.items() if check.severity == "error"}
_ROOT, _LEXICON = Node("LexicalResource", {"dtdVersion": "16"}), Node("Lexicon")
_ENTRY_MARGIN = "\n    "


@dataclass
class _Section:
    """One Lexicon."""

    header: LexiconOutline
    entries: Spool[str] = field(default_factory=Spool)
    others: list[Node] = field(default_factory=list)


class Assembler(IdMaker):
    """Validates as it goes, and writes nothing until all is well. `origin` names the input in errors."""

    def __init__(self, metadata: Metadata, origin: str, how_to_give_metadata: str) -> None:
        super().__init__(context_in(metadata))
        self._metadata = metadata if metadata.get("creationMode") else metadata.updated({"creationMode": "automatic"})
        self._origin = origin
        self._how_to_give_metadata = how_to_give_metadata
        self._findings = Findings(_ERRORS, limit=5)
        self._validator = Validator(self._findings)
        self._validator.observe(OPEN, _ROOT)
        self._validator.observe(OPEN, _LEXICON)
        self._streamlined = streamliner()
        self._sections: dict[Context, _Section] = {}
        # Try the metadata now, rather than after an hour of acquisition.
        contexts = [context_in(metadata, own) for own in metadata._lexica] or [self.context]
        check_metadata(self._findings, self._outline({context: LexiconOutline() for context in contexts}), "utf-8")
        self._refuse_errors()

    def add(self, item: Node) -> None:
        """Add an entry, or anything else that stands in a Lexicon. Its ids must have been claimed."""
        item = self._streamlined(item)
        text = item_text(item, _ENTRY_MARGIN)
        section = self._sections.get(self.context) or self._sections.setdefault(
            self.context, _Section(LexiconOutline())
        )
        self._validator.outline.lexica[-1] = section.header  # so that the item is counted there
        self._validator.observe(ITEM, item)
        if item.tag == "LexicalEntry":
            section.entries.append(_ENTRY_MARGIN + text)
        else:
            section.others.append(item)

    def tags(self) -> set[str]:
        """The kinds of element that have been added."""
        return {tag for section in self._sections.values() for tag in section.header.counts}

    def finish(self, target: Target, as_json: bool | None = None) -> None:
        for word in self.single_words():
            self.add(word)
        sections = {context: own for context, own in self._sections.items() if own.header.counts["LexicalEntry"]}
        if not sections:
            raise DataError("a lexicon needs at least one entry", path=self._origin, remedy="Nothing was written.")
        home, first = next(iter(sections.items()))
        for context in [context for context in self._sections if context not in sections]:  # a Lexicon needs an entry
            for item in self._sections[context].others:
                first.others.append(rehomed(item, context.domain, home.domain))
                first.header.count(item)
        outline = self._outline({context: section.header for context, section in sections.items()})
        self._validator.finish(outline=outline)
        self._refuse_errors()
        text = _text(outline, list(sections.values()))
        if wants_json(target, as_json):
            write_document(read_xml(text, self._origin), target, as_json=True)
        else:
            write_pieces(target, text)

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

    def _refuse_errors(self) -> None:
        faults = Faults()
        for group in self._findings.groups():
            if group.findings[0].layer == "metadata":
                cause = "; ".join(finding.message for finding in group.findings)
                raise DataError(cause, path=self._origin, remedy=self._how_to_give_metadata)
            for found in group.findings:
                cause = f"in {quoted(found.entry)}, {found.message}" if found.entry else found.message
                if found is group.findings[-1] and (more := group.count - len(group.findings)):
                    cause += f" (and {more:,} more like it)"
                remedy = f"{CHECKS[found.code].remedy} Nothing was written."
                faults.add(DataError(cause, path=self._origin, line=found.line, remedy=remedy))
        faults.raise_any()


def _text(outline: Outline, sections: list[_Section]) -> Iterator[str]:
    shared = Node.of("GlobalInformation", {}, outline.global_information.content)
    events: list[Event] = [(ITEM, STANDARD_DOCTYPE), (OPEN, _ROOT), (ITEM, shared)]
    places = {}
    for section in sections:
        events += [(OPEN, _LEXICON), *((ITEM, node) for node in section.header.content)]
        places[len(events)] = section.entries
        events += [*((ITEM, node) for node in in_dtd_order("Lexicon", section.others)), (CLOSE, _LEXICON)]
    # The first piece is the XML declaration; each event makes one more.
    for place, piece in enumerate(xml_text([*events, (CLOSE, _ROOT)])):
        yield piece
        if place in places:
            yield from places[place].joined()
