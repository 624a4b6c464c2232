"""What the first bytes of a file say about its encoding."""

import codecs
import re

from panacea_lmf.errors import UsageError

# UTF-32 comes first: its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_ZERO_PATTERNS = {
    (False, True, True, True): "utf-32-le",
    (True, True, True, False): "utf-32-be",
    (False, True, False, True): "utf-16-le",
    (True, False, True, False): "utf-16-be",
}
_BINARY_SIGNATURES = {
    b"PK\x03\x04": "a zip archive or an office document",
    b"\xd0\xcf\x11\xe0": "an office document",
    b"%PDF-": "a PDF document",
    b"\x89PNG": "an image",
    b"\xff\xd8\xff": "an image",
    b"\xfd7zXZ": "an xz archive",
    b"BZh91AY": "a bzip2 archive",
}
# Registered names, and those that libxml2 takes, which Python lacks; without their punctuation.
_OTHER_NAMES = {
    "windows31j": "cp932",
    "cswindows31j": "cp932",
    "xsjis": "shift_jis",
    "xeucjp": "euc_jp",
    "xgbk": "gbk",
    "xmacroman": "mac-roman",
    "mac": "mac-roman",
    "csmacintosh": "mac-roman",
    "xmaccyrillic": "mac-cyrillic",
    "iso88598i": "iso8859-8",
    "iso88598e": "iso8859-8",
    "iso88596i": "iso8859-6",
    "ucs2": "utf-16",
    "iso10646ucs2": "utf-16",
    "ucs4": "utf-32",
    "iso10646ucs4": "utf-32",
    "unicode11utf8": "utf-8",
}


def sniff_encoding(head: bytes) -> tuple[str | None, int]:
    """Return the encoding that a byte-order mark or the zero bytes of wide text show, and the length of the mark."""
    for mark, encoding in _MARKS:
        if head.startswith(mark):
            return encoding, len(mark)
    return _ZERO_PATTERNS.get(tuple(byte == 0 for byte in head[:4])), 0  # type: ignore[arg-type]


def binary_kind(head: bytes) -> str | None:
    """Name the kind of a binary file, or return None if the file may be text."""
    for signature, kind in _BINARY_SIGNATURES.items():
        if head.startswith(signature):
            return kind
    sample = head[:1024]
    controls = sum(byte < 9 or 13 < byte < 27 for byte in sample)
    return "binary data" if controls > 2 and controls * 20 > len(sample) else None


def codec_name(label: str) -> str | None:
    """Python's name for an encoding, or None if it knows no such text encoding."""
    bare = re.sub(r"[-_ ]", "", label.strip().lower())
    code_page = re.sub(r"^(?:x?windows|x?cp|ms|ibm)0*(?=\d)", "cp", bare)
    iso = bare.replace("iso8859", "iso8859-").replace("isolatin", "latin")
    for spelling in (label.strip(), _OTHER_NAMES.get(bare, code_page), iso):
        try:
            name = codecs.lookup(spelling).name
            "a".encode(name)
        except (LookupError, ValueError):
            continue
        return None if name in ("idna", "punycode", "unicode-escape", "raw-unicode-escape") else name
    return None


def chosen_codec(label: str) -> str:
    """The codec for an encoding that the user named."""
    name = codec_name(label)
    if name is None:
        raise UsageError(f"unknown encoding '{label}'", remedy="Use a name such as utf-8 or windows-1252.")
    return name
