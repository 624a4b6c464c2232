"""The first pass of a repair: finds a way to read the file, and learns its header and its ids."""

from collections import Counter
from collections.abc import Callable

from panacea_lmf.editing.fixing.identifiers import IdCensus
from panacea_lmf.editing.fixing.text import TextMender
from panacea_lmf.errors import DataError
from panacea_lmf.files.encodings import codec_name
from panacea_lmf.formats.opening import Opened
from panacea_lmf.lexicon.features import value_of
from panacea_lmf.lexicon.outline import Outline
from panacea_lmf.lmf.node import CLOSE, COMMENT, ITEM, Node
from panacea_lmf.lmf.reader import Document
from panacea_lmf.lmf.syntax import ReadError

TRANSLATED = "dialect translated into revision 16"


class Inspection:
    def __init__(self, document: Document) -> None:
        self.document = document
        self.outline = Outline()
        self.ids = IdCensus()
        self.realizations: Counter[str] = Counter()
        self.containers: list[Node] = []
        opened: list[str] = []
        for step, node in document:
            self.outline.observe(step, node)
            if step == ITEM:
                self._observe(node)
            elif step == CLOSE:
                opened.pop()
            elif node.tag in opened:
                cause = f"a {node.tag} stands inside another, and what was meant cannot be told"
                raise DataError(cause, path=document.name, line=node.line, remedy="Close the first one before it.")
            else:
                opened.append(node.tag)
                self.containers.append(node)

    def _observe(self, item: Node) -> None:
        self.ids.observe(item)
        if item.tag == "SubcategorizationFrame":
            self.realizations.update(filter(None, (value_of(child, "realization") for child in item.children)))
        elif item.tag == "LexicalEntry":
            for child in item.children:
                if child.tag == "ListOfComponents" and is_empty(child):
                    self.outline.lexica[-1].uncount(child.tag)


def is_empty(node: Node) -> bool:
    return not node.names and not node.attrs and all(child.tag == COMMENT for child in node.children)


def inspect(
    lexicon: Opened, encoding: str | None, changes: Counter[str], view: Callable[[Document], Document]
) -> Inspection:
    """Read the file as it is; failing that, with its text mended, or in the encoding that it gives away."""
    mender: TextMender | None = None
    tried = [encoding]
    while True:
        document = view(lexicon.document(encoding=tried[-1], mend=mender))
        text = document.text
        try:
            inspection = Inspection(document)
        except ReadError as error:
            if error.fixable and error.code != "bad-encoding" and mender is None:
                mender = TextMender()
                continue
            given_away = "utf-8" if text.looks_like_utf8 or not text.is_decoding else text.stated or "utf-8"
            if error.code != "bad-encoding" or not error.fixable or given_away in tried:
                raise
            tried.append(given_away)
            continue
        if text.looks_like_utf8 and "utf-8" not in tried:
            tried.append("utf-8")
            continue
        if mender:
            changes.update(mender.changes)
        if text.encoding != "utf-8":
            changes[f"text recoded from {text.encoding.upper()} to UTF-8"] += 1
        elif text.declared and codec_name(text.declared) != "utf-8":
            changes["encoding declared as UTF-8"] += 1
        changes.update(_translated(document))
        return inspection


def _translated(document: Document) -> dict[str, int]:
    translation, sign = document.translation, document.dialect
    if translation is None:
        return {}
    changes = {"unknown markup kept as features": translation.mended}
    if sign:
        changes = {TRANSLATED: 1}
    return changes | {f"{tag} kept as features of {parent}": n for (parent, tag), n in translation.flattened.items()}
