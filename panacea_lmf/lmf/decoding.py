"""Turns the bytes of a lexicon into text."""

import codecs
import re
from collections.abc import Iterator
from itertools import chain

from panacea_lmf.errors import DataError
from panacea_lmf.files.encodings import binary_kind, chosen_codec, codec_name, sniff_encoding
from panacea_lmf.files.source import Source, name_of, read_blocks
from panacea_lmf.lmf.source_text import FileStyle
from panacea_lmf.lmf.syntax import ReadError

_DECLARED = re.compile(r"""\s*<\?xml[^>]*?\sencoding\s*=\s*["']([^"'>]*)""")
_STATED = re.compile(r"""att=["']characterEncoding["']\s+val=["']([^"'>]*)""")
_EBCDIC_DECLARATION = "<?xm".encode("cp037")
_HEAD_SIZE = 1024
# Windows has letters and punctuation where these have controls that no text uses, and is otherwise the same.
_WINDOWS_TWINS = {"iso8859-1": "cp1252", "iso8859-9": "cp1254", "iso8859-11": "cp874", "tis-620": "cp874"}
_CONTROL = re.compile("[\x80-\x9f]")
_NAME_THE_ENCODING = (
    "Run `panacea-lmf fix --encoding NAME` with the file's real encoding (windows-1252 is the usual one)."
)


class DecodedText:
    """The text of a lexicon in chunks, with `\\n` for line ends.

    A byte-order mark decides the encoding; then `encoding`; then the XML declaration; then it is UTF-8.
    As in browsers, what is declared as ISO-8859-1 may prove to be Windows-1252.
    """

    def __init__(self, source: Source, encoding: str | None = None) -> None:
        self.name = name_of(source)
        self.encoding = "utf-8"
        self.declared: str | None = None
        self.stated: str | None = None
        """The codec that the characterEncoding feature names."""
        self.looks_like_utf8 = False
        """Whether a file that is read in a legacy encoding has accents that only UTF-8 would spell so."""
        self.is_decoding = False
        """False until the declaration has proved usable."""
        self._source = source
        self._chosen = chosen_codec(encoding) if encoding else None

    @property
    def contradicts_declaration(self) -> bool:
        declared = codec_name(self.declared or "")
        return declared is not None and not self.encoding.startswith(declared.removesuffix("-sig"))

    @property
    def likely_encoding(self) -> str:
        """The encoding to try next, after the declared one has failed."""
        return "utf-8" if self.looks_like_utf8 or not self.is_decoding else self.stated or "utf-8"

    def __iter__(self) -> Iterator[str]:
        return self.chunks()

    def chunks(self, style: FileStyle | None = None) -> Iterator[str]:
        """Decode the file. `style` is told what decoding hides: the byte-order mark and the line ends."""
        blocks = self._blocks()
        head = _head(blocks)
        if style:
            style.has_byte_order_mark = head.startswith(codecs.BOM_UTF8)
        head = head[self._choose_encoding(head) :]
        decoder = codecs.getincrementaldecoder(self.encoding)()
        self.is_decoding = True
        undecided = not self.encoding.startswith("utf")
        twin = None if self._chosen else _WINDOWS_TWINS.get(self.encoding)
        line, column, held = 1, 0, ""
        for block in chain([head], blocks, [b""]):
            if undecided and not block.isascii():
                undecided, self.looks_like_utf8 = False, _is_utf8(block)
            try:
                text = held + decoder.decode(block, final=not block)
            except UnicodeDecodeError as error:
                before = held + error.object[: error.start].decode(self.encoding, "replace")
                before = before.replace("\r\n", "\n").replace("\r", "\n")
                if before.strip():
                    yield before  # it may hold an earlier error
                raise self._undecodable(error, *place_after(before, line, column)) from error
            if twin and not self.looks_like_utf8 and not text.isascii():
                meant = _CONTROL.sub(lambda found: bytes([ord(found[0])]).decode(twin, "ignore") or found[0], text)
                if meant != text:
                    text, self.encoding = meant, twin
            held = "\r" if block and text.endswith("\r") else ""  # its \n may be in the next block
            if style:
                style.line_ends.observe(text.removesuffix(held), line)
            if "\r" in text:
                text = text.removesuffix(held).replace("\r\n", "\n").replace("\r", "\n")
            line, column = place_after(text, line, column)
            if text:
                yield text

    def _blocks(self) -> Iterator[bytes]:
        try:
            yield from read_blocks(self._source)
        except DataError as error:
            raise ReadError("truncated", error.cause, error.remedy or "", path=self.name) from error

    def _choose_encoding(self, head: bytes) -> int:
        """Set the encoding, and give the length of the byte-order mark."""
        marked, mark_length = sniff_encoding(head)
        is_ebcdic = head.startswith(_EBCDIC_DECLARATION)
        if not marked and not is_ebcdic and not head.startswith(b"<") and (kind := binary_kind(head)):
            remedy = "Give an LMF XML file, plain or gzipped."
            raise ReadError("not-xml", f"this is {kind}, not XML", remedy, path=self.name)
        start = head[mark_length : 1 << 14].decode(marked or ("cp037" if is_ebcdic else "latin-1"), "replace")
        if declaration := _DECLARED.match(start):
            self.declared = declaration[1]
        if statement := _STATED.search(start):
            self.stated = codec_name(statement[1])
        self.encoding = marked or self._chosen or self._declared_codec(is_ebcdic)
        return mark_length

    def _declared_codec(self, is_ebcdic: bool) -> str:
        if self.declared is None:
            return "utf-8"
        codec = codec_name(self.declared)
        if codec and (is_ebcdic or b"<?xml".decode(codec, "replace") == "<?xml"):
            return codec
        fault = "which the file is not written in" if codec else "which is not a known encoding"
        cause = f"the declaration says '{self.declared}', {fault}"
        remedy = "Run `panacea-lmf fix`, with --encoding NAME if the file is not in UTF-8."
        raise ReadError("bad-encoding", cause, remedy, path=self.name, line=1, column=1, fixable=True)

    def _undecodable(self, error: UnicodeDecodeError, line: int, column: int) -> ReadError:
        if error.reason in ("unexpected end of data", "truncated data"):
            cause = "the file ends in the middle of a character"
            return ReadError("truncated", cause, "Fetch or export it again.", path=self.name, line=line)
        cause = f"byte 0x{error.object[error.start]:02X} is not valid {self.encoding.upper()}"
        if not self._chosen:
            cause += ", the declared encoding" if self.declared else ", and no other encoding is declared"
        fixable = self.looks_like_utf8 or self.stated not in (None, "utf-8", self.encoding)
        remedy = "Run `panacea-lmf fix`." if fixable else _NAME_THE_ENCODING
        return ReadError("bad-encoding", cause, remedy, path=self.name, line=line, column=column + 1, fixable=fixable)


def begins_like_a_lexicon(source: Source) -> bool:
    """Whether a file is to be read as XML or JSON, rather than as a table."""
    head = _head(read_blocks(source))
    marked, mark_length = sniff_encoding(head)
    start = head[mark_length:_HEAD_SIZE].decode(marked or "latin-1", "replace").lstrip()
    return start[:1] in ("<", "{", "") or head.startswith(_EBCDIC_DECLARATION)


def _head(blocks: Iterator[bytes]) -> bytes:
    head = b""
    while len(head) < _HEAD_SIZE and (block := next(blocks, b"")):
        head += block
    return head


def place_after(text: str, line: int, column: int) -> tuple[int, int]:
    """The line and column that are reached by reading `text` from the given place."""
    last_break = text.rfind("\n")
    if last_break < 0:
        return line, column + len(text)
    return line + text.count("\n"), len(text) - last_break - 1


def source_lines(source: Source, wanted: set[int], longest: int = 2000) -> dict[int, str]:
    """The text of some lines, for quoting. Those that are too long to be of use are left out."""
    if not wanted:
        return {}
    found: dict[int, str] = {}
    first, last, carried = 1, max(wanted), ""
    try:
        for chunk in chain(DecodedText(source), ["\n"]):
            breaks = chunk.count("\n")
            if here := [number for number in wanted if first <= number < first + breaks]:
                lines = (carried + chunk).split("\n")
                found |= {number: lines[number - first] for number in here}
            carried = (chunk.rpartition("\n")[2] if breaks else carried + chunk)[: longest + 1]
            first += breaks
            if first > last:
                break
    except ReadError:
        pass  # what cannot be decoded cannot be quoted
    return {number: text for number, text in found.items() if len(text) <= longest}


def _is_utf8(block: bytes) -> bool:
    try:
        return not codecs.getincrementaldecoder("utf-8")().decode(block).isascii()
    except UnicodeDecodeError:
        return False
