"""Writes the lexicon that a table makes, unless it has errors or would take the place of a fuller one."""

import os
from collections.abc import Mapping
from pathlib import Path

from panacea_lmf.errors import DataError, UsageError
from panacea_lmf.files.output import Target
from panacea_lmf.files.source import name_of
from panacea_lmf.formats.tables.importing.table import TableImport
from panacea_lmf.lexicon.features import lemma_of
from panacea_lmf.lexicon.mapping import FeatureMapping
from panacea_lmf.lexicon.outline import Outline
from panacea_lmf.lexicon.vocabulary import METADATA
from panacea_lmf.lmf.reader import Document
from panacea_lmf.lmf.speed.packing import collector_paused
from panacea_lmf.typed.assembler import Assembler
from panacea_lmf.typed.features import Metadata
from panacea_lmf.wording import listed

_HOW = "Give what is needed with --set, as in --set languageID=it, or with --metadata."
_HOLDERS = {"Lemma", "FormRepresentation"}


def write_lexicon(
    table: TableImport, target: Target, settings: Mapping[str, list[str]], mapping: FeatureMapping, as_json: bool
) -> list[str]:
    metadata = Metadata().updated(table.metadata).updated(settings)
    assembler = Assembler(metadata, table.sheet.name, _HOW)
    origin = _origin_at(target, table)
    with collector_paused():
        for item in table.items(assembler):
            assembler.add(mapping.apply(item) if mapping else item)
    if origin and (lost := _lost(origin, assembler.tags(), metadata)):
        name = name_of(target)
        cause = f"this is the lexicon that the table came from, and converting would lose its {listed(lost, most=5)}"
        command = f"panacea-lmf apply {name} {table.sheet.name} -o {name}"
        remedy = f"Carry your edits into it with `{command}`, or name another file."
        raise UsageError(cause, path=name, remedy=remedy)
    assembler.finish(target, as_json)
    assumed = ["creationMode is taken to be automatic; change it with --set creationMode=manual"]
    return [] if metadata.get("creationMode") else assumed


def _origin_at(target: Target, table: TableImport) -> Outline | None:
    """The outline of the lexicon at the target, if the table is an export and most of its words are there."""
    is_export = table.sheet.format == "table" and any(table.sheet.place(own) for own in ("id", "key", "languageID"))
    if not is_export or not isinstance(target, str | os.PathLike) or target == "-" or not Path(target).is_file():
        return None
    outline, missing = Outline(), table.lemmas()
    wanted = len(missing)
    try:
        for step, node in Document(target):
            outline.observe(step, node)
            if node.tag == "LexicalEntry":
                missing.discard(lemma_of(node))
    except DataError:
        return None
    return outline if 2 * len(missing) <= wanted else None


def _lost(old: Outline, tags: set[str], metadata: Metadata) -> list[str]:
    """The output of an earlier run has nothing to lose, and so may be replaced."""
    made = {name for name, rule in METADATA.items() if rule.status == "mandatory"}
    stated = [feature.name for header in (old.global_information, *old.lexica) for feature in header.features()]
    elements = ["comments" if tag[0] == "#" else f"{tag} elements" for tag in old.counts if tag not in tags | _HOLDERS]
    return list(dict.fromkeys([*elements, *(name for name in stated if name not in made and not metadata.get(name))]))
