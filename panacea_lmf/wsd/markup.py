"""Scans XML that need not be well-formed into tags and text."""

import io
import re
import unicodedata
from collections.abc import Callable, Iterator
from html.entities import html5
from typing import NamedTuple

from panacea_lmf.files.encodings import codec_name
from panacea_lmf.files.source import Source, name_of, read_bytes
from panacea_lmf.files.text import Text, read_text
from panacea_lmf.log import Level, Log, Occurrences
from panacea_lmf.wording import counted, listed, quoted

_MARKUP = re.compile(
    r"<!--.*?(?:-->|(?P<endless>\Z))|<!\[CDATA\[(?P<cdata>.*?)(?:\]\]>|\Z)"
    r"""|<!ENTITY\s+(?P<entity>[\w.-]+)\s+(?P<value>"[^"]*"|'[^']*')\s*>|<[!?][A-Za-z][^<>]*+(?:>|(?=<))"""
    r"""|<(?P<tag>/?[A-Za-z][\w:.-]*+)(?P<attributes>(?:"[^"<]*"|'[^'<]*'|[^<>])*+)>""",
    re.DOTALL,
)
_ATTRIBUTE = re.compile(r"""(?<![\w:.-])([\w:.-]++)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s"']+?)(?=/?$|\s))""")
_SPECIAL = re.compile(
    r"&(?:#(\d{1,7});|#[xX]([0-9a-fA-F]{1,6});|([A-Za-z][\w.-]*);)?"
    r"|[<\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ufffe\uffff]"
)
_DECLARED_ENCODING = re.compile(rb"""\s*<\?xml[^>]*encoding\s*=\s*["']([\w.:-]+)""")
_XML_ENTITIES = {"amp": "&", "lt": "<", "gt": ">", "quot": '"', "apos": "'"}
_LONGEST_ENTITY = 200


class Tag(NamedTuple):
    name: str
    """In lower case, and with the slash of an end tag."""
    attributes: str
    offset: int


def read_markup(source: Source, encoding: str | None, log: Log) -> Text:
    """The text of the file, in the encoding that it declares where it is not UTF-8."""
    data = read_bytes(source)
    stream = io.BytesIO(data)
    stream.name = name_of(source)
    declaration = _DECLARED_ENCODING.match(data)
    declared = codec_name(declaration[1].decode()) if declaration else None
    # Editors save as UTF-8 and leave the declaration as it was; text in a code page does not pass for UTF-8.
    if declared and not declared.startswith(("utf", "ascii")) and not encoding and not _fits(data, "utf-8"):
        encoding = "windows-1252" if declared == "iso8859-1" and _fits(data, "windows-1252") else declared
    return read_text(stream, log, encoding=encoding)


def _fits(data: bytes, encoding: str) -> bool:
    try:
        data.decode(encoding)
    except UnicodeError:
        return False
    return True


class Scanner:
    def __init__(self, text: Text, log: Log) -> None:
        self.skipped: dict[str, tuple[int, Callable[[], str]]] = {}
        """For each kind of thing that was skipped, its first line and a function that describes it."""
        self._path, self._content, self._log = text.name, text.content, log
        self._counters: dict[tuple[str, str], Occurrences] = {}
        self._entities = dict(_XML_ENTITIES)

    def note(self, offset: int, wording: str, noun: str, example: str = "", level: Level = Level.NOTE) -> None:
        """Count one problem. `{}` in the wording is replaced by the count and the noun."""
        if (wording, noun) not in self._counters:
            line = self._content.count("\n", 0, offset) + 1

            def describe() -> str:
                found = self._counters[wording, noun]
                examples = f" ({listed(map(quoted, found.places), most=3)})" if found.places else ""
                return wording.format(counted(found.count, noun)) + examples

            kind = (self, wording, noun)
            self._counters[wording, noun] = self._log.occurrences(
                kind, lambda _: f"{self._path}:{line}: {describe()}", level
            )
            if level == Level.WARNING:
                self.skipped[wording + noun] = line, describe
        self._counters[wording, noun].add(example)

    def skip(self, offset: int, what: str, noun: str, example: str = "") -> None:
        self.note(offset, f"skipped {what}", noun, example, Level.WARNING)

    def __iter__(self) -> Iterator[Tag | str]:
        done = 0
        for markup in _MARKUP.finditer(self._content):
            yield self._plain(self._content[done : markup.start()], done)
            done = markup.end()
            if markup["tag"]:
                yield Tag(markup["tag"].lower(), markup["attributes"], markup.start())
            elif markup["cdata"]:
                yield markup["cdata"]
            elif markup["entity"]:
                self._declare(markup["entity"], markup["value"][1:-1], markup.start())
            elif markup["endless"] is not None:
                self.skip(markup.start(), "all after {} that never ends", "comment")
        yield self._plain(self._content[done:], done)

    def attribute(self, tag: Tag, wanted: str) -> str:
        for name, *values in _ATTRIBUTE.findall(tag.attributes):
            if name.lower() == wanted:
                return self._plain("".join(values), tag.offset).strip()
        return ""

    def _declare(self, name: str, value: str, offset: int) -> None:
        if name in _XML_ENTITIES:
            return
        value = self._plain(value, offset)
        if len(value) > _LONGEST_ENTITY:  # entities made of entities could fill the memory
            self.note(offset, "ignored the declaration of {}", "overlong entity", name)
        else:
            self._entities[name] = value

    def _plain(self, text: str, offset: int) -> str:
        plain, count = _SPECIAL.subn(lambda special: self._resolved(special, offset + special.start()), text)
        return unicodedata.normalize("NFC", plain) if count else plain

    def _resolved(self, special: re.Match[str], offset: int) -> str:
        written = special[0]
        decimal, hexadecimal, name = special.groups()
        if name in self._entities:
            return self._entities[name]
        if name and f"{name};" in html5:
            self.note(offset, "read {} as in HTML", "undeclared entity", written)
            return html5[f"{name};"]
        if decimal or hexadecimal:
            code = int(decimal) if decimal else int(hexadecimal, 16)
            if code <= 0x10FFFF and not 0xD800 <= code <= 0xDFFF:
                return chr(code)
        if written in ("&", "<"):
            self.note(offset, "read {} as text", f"bare '{written}' sign")
        elif written[0] == "&":
            self.note(offset, "kept {} as written", "unknown entity", written)
        else:
            self.note(offset, "read {} as white space", "control character")
            return " "
        return written
