"""Makes a valid lexicon out of loose entries: sees to ids, order, single words and metadata."""

from collections.abc import Iterator

from panacea_lmf.errors import DataError
from panacea_lmf.files.output import Target, write_pieces
from panacea_lmf.files.spool import Spool
from panacea_lmf.lmf.links import FreshIds, id_prefix
from panacea_lmf.lmf.node import CLOSE, ITEM, OPEN, Event, Node, feat
from panacea_lmf.lmf.ordering import in_dtd_order
from panacea_lmf.lmf.packing import streamliner
from panacea_lmf.lmf.syntax import as_name, is_name
from panacea_lmf.lmf.writer import wants_json, write_document
from panacea_lmf.lmf.xml_reader import read_xml
from panacea_lmf.lmf.xml_writer import STANDARD_DOCTYPE, item_text, xml_text
from panacea_lmf.meaning.completion import complete_metadata
from panacea_lmf.meaning.kinds import single_word, word_key
from panacea_lmf.meaning.outline import Outline
from panacea_lmf.records.features import Metadata
from panacea_lmf.validation.codes import CHECKS
from panacea_lmf.validation.findings import Findings
from panacea_lmf.validation.metadata import check_metadata
from panacea_lmf.validation.validator import Validator
from panacea_lmf.wording import quoted

_ERRORS = {code for code, check in CHECKS.items() if check.severity == "error"}
_ROOT, _LEXICON = Node("LexicalResource", {"dtdVersion": "16"}), Node("Lexicon")
_ENTRY_MARGIN = "\n    "


class Assembler:
    """Validates as it goes, and writes nothing until all is well. `origin` names the input in errors."""

    def __init__(self, metadata: Metadata, origin: str, how_to_give_metadata: str) -> None:
        self._origin = origin
        self._how_to_give_metadata = how_to_give_metadata
        self._findings = Findings(_ERRORS, limit=1)
        self._validator = Validator(self._findings)
        self._validator.observe(OPEN, _ROOT)
        self._validator.observe(OPEN, _LEXICON)
        self._streamlined = streamliner()
        self._taken: set[str] = set()
        self._fresh = FreshIds(self._taken)
        self._entries: Spool[str] = Spool()
        self._others: list[Node] = []
        self._word_ids: dict[tuple[str, str], str] = {}
        self._awaited_words: dict[str, tuple[str, str | None, int]] = {}
        self._start_header(metadata)

    def claim_id(self, wanted: str | None, tag: str) -> str:
        """The wanted id if it is legal and free, or else one that is."""
        if not wanted:
            own_id = self._fresh.numbered(id_prefix(tag))
        else:
            own_id = self._fresh.like(wanted if is_name(wanted) else as_name(wanted, id_prefix(tag)))
        self._taken.add(own_id)
        return own_id

    def word_id(self, lemma: str, part_of_speech: str | None, line: int = 0) -> str:
        """The id for a component to point at. If no entry comes for it, a Singleword is made."""
        key = word_key(lemma, part_of_speech)
        if key not in self._word_ids:
            own_id = self._word_ids[key] = self.claim_id(None, "LexicalEntry")
            self._awaited_words[own_id] = lemma, part_of_speech, line
        return self._word_ids[key]

    def awaits(self, word_id: str) -> bool:
        return word_id in self._awaited_words

    def entry_id(self, lemma: str, part_of_speech: str | None, wanted: str | None) -> str:
        """The id of an entry that components may point at, or have pointed at already."""
        key = word_key(lemma, part_of_speech)
        if self._awaited_words.pop(self._word_ids.get(key, ""), None):
            return self._word_ids[key]
        own_id = self.claim_id(wanted, "LexicalEntry")
        self._word_ids.setdefault(key, own_id)
        return own_id

    def add(self, item: Node) -> None:
        """Add an entry, or anything else that stands in a Lexicon. Its ids must have been claimed."""
        item = self._streamlined(item)
        text = item_text(item, _ENTRY_MARGIN)
        self._validator.observe(ITEM, item)
        if item.tag == "LexicalEntry":
            self._entries.append(_ENTRY_MARGIN + text)
        else:
            self._others.append(item)

    def finish(self, target: Target, as_json: bool | None = None) -> None:
        for own_id, (lemma, part_of_speech, line) in self._awaited_words.items():
            self.add(single_word(lemma, part_of_speech, own_id, line))
        outline = self._validator.outline
        if not outline.counts["LexicalEntry"]:
            raise DataError("a lexicon needs at least one entry", path=self._origin, remedy="Nothing was written.")
        complete_metadata(outline)
        self._validator.finish()
        self._refuse_errors()
        if wants_json(target, as_json):
            write_document(read_xml(self._text(outline), self._origin), target, as_json=True)
        else:
            write_pieces(target, self._text(outline))

    def _start_header(self, metadata: Metadata) -> None:
        if not metadata.get("creationMode"):
            metadata = metadata.updated({"creationMode": "automatic"})
        outline = self._validator.outline
        outline.global_information.content = [feat(*pair) for pair in metadata.global_information]
        outline.lexica[0].content = [feat(*pair) for pair in metadata.lexicon]
        # Try the metadata now, rather than after an hour of acquisition.
        trial = outline.copy()
        complete_metadata(trial)
        check_metadata(self._findings, trial, "utf-8")
        self._refuse_errors()

    def _refuse_errors(self) -> None:
        for group in self._findings.groups():
            first = group.findings[0]
            if first.layer == "metadata":
                cause = "; ".join(finding.message for finding in group.findings)
                raise DataError(cause, path=self._origin, remedy=self._how_to_give_metadata)
            cause = f"in {quoted(first.entry)}, {first.message}" if first.entry else first.message
            more = f" (and {group.count - 1:,} more like it)" if group.count > 1 else ""
            remedy = f"{CHECKS[first.code].remedy} Nothing was written."
            raise DataError(cause + more, path=self._origin, line=first.line, remedy=remedy)

    def _text(self, outline: Outline) -> Iterator[str]:
        shared = Node.of("GlobalInformation", {}, outline.global_information.content)
        start: list[Event] = [(ITEM, STANDARD_DOCTYPE), (OPEN, _ROOT), (ITEM, shared), (OPEN, _LEXICON)]
        start += [(ITEM, node) for node in outline.lexica[0].content]
        end: list[Event] = [(ITEM, node) for node in in_dtd_order("Lexicon", self._others)]
        pieces = list(xml_text([*start, *end, (CLOSE, _LEXICON), (CLOSE, _ROOT)]))
        # The first piece is the XML declaration; each event makes one more.
        yield "".join(pieces[: len(start) + 1])
        yield from self._entries.joined()
        yield from pieces[len(start) + 1 :]
