"""The first pass of a repair: finds a way to read the file, and learns its header and its ids."""

from collections import Counter

from panacea_lmf.editing.fixing.identifiers import IdCensus
from panacea_lmf.errors import DataError
from panacea_lmf.files.encodings import codec_name
from panacea_lmf.lexicon.features import value_of
from panacea_lmf.lexicon.lexicon import Lexicon
from panacea_lmf.lmf.node import CLOSE, COMMENT, ITEM, Node, Step
from panacea_lmf.lmf.reader import Document
from panacea_lmf.lmf.syntax import ReadError

TRANSLATED = "dialect translated into revision 16"


class Inspection:
    """What the scan of a lexicon shows about its ids, its containers and its spelling."""

    def __init__(self, lexicon: Lexicon) -> None:
        self.lexicon = lexicon
        self.ids = IdCensus()
        self.realizations: Counter[str] = Counter()
        self.containers: list[Node] = []
        self.empty_lists: Counter[int] = Counter()
        """How many empty ListOfComponents elements each Lexicon has."""
        self._open_tags: list[str] = []
        lexicon.scan(self._observe)

    def _observe(self, step: Step, node: Node) -> None:
        if step == ITEM:
            self._observe_item(node)
        elif step == CLOSE:
            self._open_tags.pop()
        elif node.tag in self._open_tags:
            cause = f"a {node.tag} is inside another, and it is not clear what was meant"
            raise DataError(cause, path=self.lexicon.name, line=node.line, remedy="Close the first one before it.")
        else:
            self._open_tags.append(node.tag)
            self.containers.append(node)

    def _observe_item(self, item: Node) -> None:
        self.ids.observe(item)
        if item.tag == "SubcategorizationFrame":
            self.realizations.update(filter(None, (value_of(child, "realization") for child in item.children)))
        elif item.tag == "LexicalEntry" and "ListOfComponents" in item.child_tags():
            for child in item.children:
                if child.tag == "ListOfComponents" and is_empty(child):
                    self.empty_lists[len(self.lexicon.outline.lexica) - 1] += 1


def is_empty(node: Node) -> bool:
    return not node.names and not node.attrs and all(child.tag == COMMENT for child in node.children)


def inspect(lexicon: Lexicon, encoding: str | None, changes: Counter[str]) -> Inspection:
    """Read the file as it is. If that fails, repair its text, or use the encoding that its content shows."""
    attempt = lexicon.read_as(encoding=encoding)
    try:
        inspection = Inspection(attempt)
    except ReadError as error:
        from panacea_lmf.lmf.recovery import recover  # slow to load

        recovery = recover(attempt.document, error)
        if recovery.document is None:
            raise recovery.as_one_error() from error
        changes.update(recovery.repairer.changes())
        options = recovery.document.options
        inspection = Inspection(lexicon.read_as(encoding=options.encoding, repair=options.repair))
    if inspection.lexicon.document.text.looks_like_utf8:
        inspection = Inspection(inspection.lexicon.read_as(encoding="utf-8"))
    document = inspection.lexicon.document
    text = document.text
    if lexicon.table:
        pass  # the reader of tables has decoded it
    elif text.encoding != "utf-8":
        changes[f"text recoded from {text.encoding.upper()} to UTF-8"] += 1
    elif text.declared and codec_name(text.declared) != "utf-8":
        changes["encoding declared as UTF-8"] += 1
    changes.update(_translated(document))
    return inspection


def _translated(document: Document) -> dict[str, int]:
    translation, sign = document.translation, document.dialect
    if translation is None:
        return {}
    changes = {"unknown markup kept as features": translation.repaired}
    if sign:
        changes = {TRANSLATED: 1}
    return changes | {f"{tag} kept as features of {parent}": n for (parent, tag), n in translation.flattened.items()}
