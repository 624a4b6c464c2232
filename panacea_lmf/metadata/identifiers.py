"""The DOIs, handles and other identifiers of a resource."""

import re
from typing import NamedTuple
from urllib.parse import quote, unquote

_DOI = re.compile(r"10\.[0-9]{4,9}(\.[0-9]+)*/\S+")
_HANDLE = re.compile(r"[0-9]+(\.[0-9A-Za-z]+)*/\S+")
_DOI_PREFIX = re.compile(r"(?:https?://)?(?:dx\.|www\.)?doi\.org/|doi: ?", re.IGNORECASE)
_HANDLE_PREFIX = re.compile(r"(?:https?://)?hdl\.handle\.net/|hdl: ?", re.IGNORECASE)
_URL = re.compile(
    r"(?:https?|ftp)://[\w.-]+(?::[0-9]+)?(?:[/?](?:[\w.~:/?@!$&'()*+,;=-]|%[0-9A-F]{2})*)?(?:#[\w./-]*)?",
    re.ASCII | re.IGNORECASE,
)
_RESOLVERS = {"DOI": "https://doi.org/", "Handle": "https://hdl.handle.net/"}


class Identifier(NamedTuple):
    kind: str
    """DOI, Handle, URL or Local."""
    value: str

    @property
    def url(self) -> str | None:
        if self.kind in _RESOLVERS:
            return _RESOLVERS[self.kind] + quote(self.value, safe="/:;()")
        return self.value if self.kind == "URL" else None


def identifier_of(text: str) -> Identifier | None:
    """Parse an identifier. Return None for a text that looks like a DOI or a handle, but is not a valid one."""
    prefix = _DOI_PREFIX.match(text) or _HANDLE_PREFIX.match(text)
    bare = text[prefix.end() :] if prefix else text
    if prefix and "/" in prefix[0]:
        bare = unquote(bare)
    if _DOI_PREFIX.match(text) or bare.startswith("10."):
        return Identifier("DOI", bare) if _DOI.fullmatch(bare) and bare.isprintable() else None
    if _HANDLE.fullmatch(bare) and bare.isprintable():
        return Identifier("Handle", bare)
    return None if prefix else Identifier("URL" if is_url(text) else "Local", text)


def is_url(text: str) -> bool:
    """Whether every format takes it as an address."""
    return text[:1].islower() and _URL.fullmatch(text) is not None
