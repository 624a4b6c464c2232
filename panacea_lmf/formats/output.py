"""Where and in which format a lexicon is written: suffixes, `--to`, and what may be overwritten."""

import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Final

from panacea_lmf.errors import LmfError, UsageError
from panacea_lmf.files.output import Target, is_replaced_whole, is_same_file, suffix_of
from panacea_lmf.files.source import name_of
from panacea_lmf.lexicon.features import lemma_of
from panacea_lmf.lexicon.lexicon import Lexicon
from panacea_lmf.lexicon.roles import meant_name
from panacea_lmf.lmf.node import ITEM, SLOT, Node, Step
from panacea_lmf.lmf.reader import Document
from panacea_lmf.lmf.speed.alike import FirstOfStructure
from panacea_lmf.log import Log
from panacea_lmf.wording import closest, counted, listed

WN_LMF: Final = "wn-lmf"
FORMATS: Final = ("xml", "lmf", WN_LMF, "json", "jsonl", "tsv", "csv", "xlsx", "ttl")
TABLE_FORMATS: Final = ("tsv", "csv", "xlsx")
_FORMAT_OF_SUFFIX = {**{name: name for name in FORMATS}, "lmf": "xml", "ndjson": "jsonl", "tab": "tsv"}
_READ_ONLY_SUFFIXES = ("ods", "xls")
_HOLDERS = ("Lemma", "FormRepresentation")  # a table keeps their features, but may put them elsewhere


@dataclass(frozen=True)
class Output:
    target: Target
    format: str
    """One of FORMATS."""
    force: bool = False
    keeps_input_markup: bool = False
    """Whether a dialect or a table is written as what it is, as `convert` does. Other commands make revision 16."""
    table: str | None = None
    keys: bool = False
    spreadsheet_safe: bool = False
    base: str | None = None
    metadata: Mapping[str, Sequence[str]] = field(default_factory=dict)
    """Replaces the headers' values in Turtle and in WN-LMF."""

    @property
    def is_lossless(self) -> bool:
        return self.format in ("xml", "lmf", "json")

    @property
    def is_json(self) -> bool:
        return self.format == "json" or (self.format == "lmf" and suffix_of(self.target) == "json")


def format_for(target: Target, to: str | None) -> str | None:
    """Return the format that `to` or else the suffix of the target names, or None if neither does."""
    if to is not None:
        if to not in FORMATS:
            raise UsageError(f"there is no format '{to}'", remedy=f"Choose with --to {'|'.join(FORMATS)}.")
        return str(to)
    suffix = suffix_of(target)
    if suffix in _READ_ONLY_SUFFIXES:
        remedy = "Name it .xlsx, which spreadsheet programs open."
        raise UsageError(f".{suffix} files cannot be written", path=name_of(target), remedy=remedy)
    return _FORMAT_OF_SUFFIX.get(suffix)


def output_of_command(target: Target, to: str | None, force: bool, origins: Sequence[Lexicon], log: Log) -> Output:
    """Return the output of a command that changes or merges lexica. Such a command writes XML by default.

    A file that replaces its own input keeps the format of that input, whatever its suffix.
    """
    for origin in origins:
        if to is None and not origin.table and is_same_file(origin.document.source, target):
            xml = WN_LMF if origin.document.wordnet else "xml"
            return Output(target, "json" if origin.document.is_json else xml, force)
    output_format = format_for(target, to)
    suffix = suffix_of(target)
    if output_format is None and suffix and isinstance(target, str | os.PathLike):
        message = f"{name_of(target)}: .{suffix} is not a known suffix, so XML is written"
        if meant := closest(suffix, list(_FORMAT_OF_SUFFIX), cutoff=0.7):
            log.warn(f"{message} (did you mean .{meant}?)")
        else:
            log.note(f"{message}; --to chooses another format")
    return Output(target, output_format or "xml", force)


def check_overwriting(output: Output, origins: Sequence[Lexicon]) -> None:
    """Refuse to replace an input with a file of another format."""
    for origin in origins:
        if is_same_file(origin.document.source, output.target):
            _check_same_format(output, origin)


def may_replace_a_fuller_lexicon(output: Output, origins: Sequence[Lexicon]) -> bool:
    """Return whether a lexicon that is made from tables is written over an existing file."""
    if (
        output.force
        or not (output.is_lossless or output.format == WN_LMF)
        or not all(origin.table for origin in origins)
    ):
        return False
    return is_replaced_whole(output.target) and Path(name_of(output.target)).is_file()


def _check_same_format(output: Output, origin: Lexicon) -> None:
    document = origin.document
    if origin.table:
        kind, is_same = "a table", output.keeps_input_markup and output.format == origin.table.text_format
    elif output.format == WN_LMF:
        kind, is_same = "not WN-LMF in XML", document.wordnet is not None and not document.is_json
    elif document.dialect and not output.keeps_input_markup:
        kind, is_same = "another dialect of LMF", False
    else:
        kind, is_same = "JSON" if document.is_json else "XML", output.is_lossless and output.is_json == document.is_json
    if not is_same:
        cause = f"the output would replace the input, which is {kind}, with a file of another format or layout"
        raise UsageError(cause, path=origin.name, remedy="Give the output a name of its own with -o.")


class _Inventory:
    """The lemmas of a lexicon, and the kinds of content and metadata that it has."""

    def __init__(self, lexicon: Lexicon) -> None:
        self.lemmas: set[str] = set()
        self.content: dict[str, None] = {}
        self._is_first_of_structure = FirstOfStructure()
        headers = lexicon.scan(self._observe).outline.headers
        self.metadata = dict.fromkeys(feature.name for header in headers for feature in header.features())

    def _observe(self, step: Step, node: Node) -> None:
        if node.tag == "LexicalEntry":
            self.lemmas.add(lemma_of(node))
        is_content = step == ITEM and node.is_element and node.tag not in ("feat", "GlobalInformation")
        for inner in node.walk() if is_content and self._is_first_of_structure(node) else ():
            if inner.tag not in (*_HOLDERS, SLOT):
                self.content[f"{inner.tag} elements" if inner.is_element else "comments"] = None
            self.content.update(dict.fromkeys(map(meant_name, inner.names)))
            self.content.update({f"the {name} attribute": None for name in inner.attrs if name != "id"})


def check_nothing_is_lost(output: Output, content: Lexicon, table: Lexicon) -> None:
    """Refuse to replace the lexicon that a table came from, if its entries would lose content."""
    try:
        old = _Inventory(Lexicon(Document(output.target), table.log))
    except LmfError:
        return  # it is not a lexicon
    new, name = _Inventory(content), name_of(output.target)
    if old.lemmas.isdisjoint(new.lemmas):
        return  # the table does not come from this lexicon
    lost = [kind for kind in old.content if kind not in new.content]
    lost_metadata = [feature for feature in old.metadata if feature not in new.metadata]
    lost_lemmas = len(old.lemmas - new.lemmas)
    # A table that is converted again after a correction may lack a few words. A part of an export lacks many.
    is_part_of_export = (
        table.table and table.table.is_exported and content is table and 2 * lost_lemmas > len(old.lemmas)
    )
    if lost_lemmas and (lost_metadata or is_part_of_export):
        lost.insert(0, counted(lost_lemmas, "word"))
    if lost:
        cause = f"this is the lexicon that the table came from, and it would lose {listed(lost, most=5)}"
        command = f"panacea-lmf apply {name} {table.name} -o {name}"
        raise UsageError(
            cause, path=name, remedy=f"Put your edits into it with `{command}`, or replace it with --force."
        )
    if lost_metadata:
        table.log.warn(
            f"{name}: the old file had {listed(lost_metadata, most=5)} in its metadata, and the new one does not"
        )
