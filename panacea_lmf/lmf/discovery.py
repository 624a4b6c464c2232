"""Finds the lexica among other files."""

import os
import re
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path

from panacea_lmf.errors import LmfError
from panacea_lmf.files.encodings import sniff_encoding
from panacea_lmf.files.source import read_blocks
from panacea_lmf.lmf.json_format import FORMAT, LAYOUT

_SUFFIXES = (".xml", ".lmf", ".json")
_NOT_OURS = ("node_modules", "__pycache__", "site-packages")
_ASIDE = re.compile(r"<!--.*?(?:-->|\Z)|<\?[^>]*+", re.DOTALL)
_FIRST_NAME = re.compile(r"<(?:!DOCTYPE\s+(?=Lexic)|(?=[^\W\d]))(?:[\w.-]++:)?([\w.-]++)")
_OUR_JSON = re.compile(rf'"format"\s*:\s*"{re.escape(FORMAT)}"|\A\s*\{{\s*"(?:LexicalResource|{re.escape(LAYOUT)})"')


def files_in(folder: str) -> Iterator[str]:
    """Every file at any depth, in order, but not what is hidden. A folder that cannot be read is given as a file."""
    unreadable: list[OSError] = []
    for parent, folders, names in os.walk(folder, onerror=unreadable.append):
        folders[:] = sorted(name for name in folders if name[0] != "." and name not in _NOT_OURS)
        yield from (str(Path(parent, name)) for name in sorted(names) if name[0] != ".")
    yield from (error.filename for error in unreadable)


def may_be_a_lexicon(path: str) -> bool:
    """Guess from the name and the start of a file, so that a broken or unreadable lexicon still counts as a lexicon."""
    name = path.lower().removesuffix(".gz")
    if not name.endswith(_SUFFIXES):
        return os.path.isdir(path)  # noqa: PTH112 (this one raises nothing)
    if name.endswith(".lmf"):
        return True
    if os.path.exists(path) and not os.path.isfile(path):  # noqa: PTH110, PTH113
        return False  # a pipe would keep us waiting
    try:
        with closing(read_blocks(path)) as blocks:
            head = next(blocks, b"")
    except LmfError:
        return True
    encoding, mark_length = sniff_encoding(head)
    start = head[mark_length:].decode(encoding or "latin-1", "replace")
    if start.lstrip().startswith("{"):
        return _OUR_JSON.search(start) is not None
    first = _FIRST_NAME.search(_ASIDE.sub("", start))
    return first[1] in ("LexicalResource", "Lexicon") if first else name.endswith(".xml")
