"""Writes any lexicon that can be read as revision 16, with every value that it has."""

import tempfile
from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path

from panacea_lmf.editing.fixing.containers import Rebuilder
from panacea_lmf.editing.fixing.inspection import TRANSLATED, inspect
from panacea_lmf.editing.fixing.items import Aim, ItemMender
from panacea_lmf.errors import DataError
from panacea_lmf.files.output import Target
from panacea_lmf.formats.opening import Opened
from panacea_lmf.lexicon.mapping import FeatureMapping
from panacea_lmf.lmf.dialects.signs import EXTERNAL
from panacea_lmf.lmf.node import Event, Node, element
from panacea_lmf.lmf.writer import write_document
from panacea_lmf.validation.findings import Findings
from panacea_lmf.validation.validate import wanted_codes
from panacea_lmf.validation.validator import Validator


def write_revision_16(lexicon: Opened, target: Target, as_json: bool | None = None) -> list[str]:
    """Gives notices of what had to change. Unlike `fix`, it adds no metadata and respells nothing."""
    changes: Counter[str] = Counter()
    inspection = inspect(lexicon, None, changes, lambda document: document.conformed())
    items = ItemMender(inspection, changes, Aim.TRANSLATION)
    for number, outline in enumerate(inspection.outline.lexica):
        if not outline.counts["LexicalEntry"]:
            changes["empty entries added, since a Lexicon must have one"] += 1
            entry = element("LexicalEntry", [(EXTERNAL, "placeholder")], [Node("Lemma")])
            items.new_entries[number] = [entry]
    name = inspection.document.name
    write_document(_checked(Rebuilder(inspection, items, changes), name), target, as_json=as_json)
    return [f"{change}: {count:,}" for change, count in changes.items() if count and change != TRANSLATED]


def _checked(events: Iterable[Event], path: str) -> Iterator[Event]:
    """Raises before the output takes its name, if the DTD would refuse it."""
    validator = Validator(Findings(wanted_codes("lmf", ["dtd"]), 1))
    yield from validator.watch(events)
    validator.finish()
    for group in validator.findings.groups():
        if group.severity == "error":
            fault = group.findings[0]
            cause = f"this cannot be written as revision 16: {fault.message}"
            raise DataError(
                cause, path=path, line=fault.line, remedy="Correct that, or copy it as it is with --to xml."
            )


def write_translated(events: Iterable[Event], target: Target) -> list[str]:
    """For what was made of a dialect, which may have ids and references that revision 16 forbids."""
    with tempfile.TemporaryDirectory() as folder:
        write_document(events, path := Path(folder) / "edited.xml")
        return write_revision_16(Opened(path, FeatureMapping()), target)
