"""Reads plain text as people save it: tables, answers, keys, rules and settings."""

import re
import tomllib
import unicodedata
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any, TypeAlias

from panacea_lmf.errors import DataError
from panacea_lmf.files.code_pages import COMMON_CODE_PAGES, fits_code_page, special_words
from panacea_lmf.files.encodings import binary_kind, chosen_codec, sniff_encoding
from panacea_lmf.files.source import Source, name_of, read_bytes
from panacea_lmf.log import Log
from panacea_lmf.wording import listed, quoted

_ODD_SPACE = re.compile("[\xa0\u2000-\u200b\u202f\u3000]")

CodePages: TypeAlias = Sequence[str] | Callable[[bytes], Sequence[str]]
"""The encodings to try on a file that is not in UTF-8, or a function that chooses them from its content."""


@dataclass(frozen=True)
class Text:
    name: str
    content: str

    has_mark: bool = False
    is_guessed: bool = False
    """Whether it is not in UTF-8, and nothing said which encoding it is in."""


def read_text(
    source: Source,
    log: Log,
    *,
    encoding: str | None = None,
    legacy: CodePages = ("windows-1252",),
    exact: bool = False,
    has_option: bool = True,
) -> Text:
    """The whole file, decoded.

    A byte-order mark decides; then UTF-8; then `encoding`; then, with a warning, the first of `legacy` that
    fits. Line ends become `\\n` and accents are composed (NFC), unless the text is wanted `exact`.
    `has_option` says whether --encoding reaches this file, and so is worth advising.
    """
    name = name_of(source)
    data = read_bytes(source)
    has_mark = sniff_encoding(data)[1] > 0
    content, is_guessed = _decode(data, name, encoding, legacy, has_option, log)
    del data
    text = Text(name, content, has_mark, is_guessed)
    return text if exact else tidied(text)


def tidied(text: Text) -> Text:
    """With `\\n` for line ends, and with composed accents."""
    content = text.content
    if "\r" in content:
        content = content.replace("\r\n", "\n").replace("\r", "\n")
    # Files joined with `cat` carry a mark at the start of each part; DOS editors end with Ctrl-Z.
    return replace(text, content=unicodedata.normalize("NFC", content.replace("\n\ufeff", "\n").removesuffix("\x1a")))


def read_toml(source: Source, log: Log) -> dict[str, Any]:
    """A TOML file, with numbers that have a point kept as typed (version 1.10 is not 1.1)."""
    text = read_text(source, log, has_option=False)
    try:
        return tomllib.loads(text.content, parse_float=str)
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        place = re.search(r" \(at line (\d+), column (\d+)\)", str(error))
        cause = f"this is not valid TOML: {str(error)[: place.start() if place else None]}"
        if place and (space := _ODD_SPACE.match(text.content.split("\n")[int(place[1]) - 1], int(place[2]) - 1)):
            cause += f"; the character there is a {unicodedata.name(space[0]).lower()}, and not a plain space"
        if text.is_guessed:
            cause += ". The file is not in the encoding UTF-8, which may be the cause: save it as UTF-8"
        raise DataError(
            cause,
            path=text.name,
            line=int(place[1]) if place else None,
            column=int(place[2]) if place else None,
            remedy='Write one NAME = "VALUE" to a line, in straight quotes, and ["a", "b"] for repeats.',
        ) from error


def _decode(
    data: bytes, name: str, encoding: str | None, legacy: CodePages, has_option: bool, log: Log
) -> tuple[str, bool]:
    """Return the text, and whether its encoding is a guess."""
    remedy = "Save the file as UTF-8" + (", or name its encoding with --encoding." if has_option else ".")
    marked, mark_length = sniff_encoding(data)
    if not marked and (kind := binary_kind(data)):
        raise DataError(f"this is {kind}, not text", path=name, remedy="Unpack it, or save it as plain text.")
    known = marked or (chosen_codec(encoding) if encoding else None)
    data = data[mark_length:]
    # One --encoding serves all the files of a command, and must not garble those that are in UTF-8.
    if known and not marked and not known.startswith("utf") and not data.isascii():
        with suppress(UnicodeDecodeError):
            return data.decode(), False
    try:
        return data.decode(known or "utf-8"), False
    except UnicodeDecodeError as error:
        line = data[: error.start].decode(known or "utf-8", "replace").count("\n") + 1
        cause = f"byte 0x{data[error.start]:02X} is not valid {(known or 'utf-8').upper()}"
        failure = DataError(cause, path=name, line=line, remedy=remedy)
    if known or _is_mostly_utf8(data):
        raise failure
    for candidate in legacy(data) if callable(legacy) else legacy:
        try:
            content = data.decode(candidate)
        except UnicodeDecodeError:
            continue
        if fits_code_page(content, candidate):
            words = listed(map(quoted, list(dict.fromkeys(special_words(content)))[:3]))
            example = f", which gives {words}" if words else ""
            log.warn(f"{name}:{line}: not UTF-8, so read as {candidate}{example}. If that is wrong: {remedy}")
            return content, True
        failure.cause = f"{cause}, and the words do not look right in the encoding {candidate}"
    if has_option:
        failure.remedy = f"{remedy} The usual ones are {COMMON_CODE_PAGES}."
    raise failure


def _is_mostly_utf8(data: bytes) -> bool:
    """A UTF-8 file with a few damaged bytes, which a code page would garble from end to end."""
    content = data.decode("utf-8", "replace")
    damaged = content.count("\ufffd")
    return len(content) - len(content.encode("ascii", "ignore")) - damaged >= 2 * damaged
