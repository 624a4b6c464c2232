"""Turns any lexicon that can be read into revision 16, with every value that it has."""

from collections import Counter
from collections.abc import Iterator

from panacea_lmf.editing.fixing.containers import fixed_events
from panacea_lmf.editing.fixing.inspection import TRANSLATED, inspect
from panacea_lmf.editing.fixing.items import Aim, ItemFixer
from panacea_lmf.editing.fixing.outside import OUTSIDE_REFERENCES
from panacea_lmf.errors import DataError
from panacea_lmf.lexicon.lexicon import Lexicon
from panacea_lmf.lexicon.patch import Patch
from panacea_lmf.lmf.dialects.signs import EXTERNAL
from panacea_lmf.lmf.grammar import lmf_grammar
from panacea_lmf.lmf.node import Event, Node, element
from panacea_lmf.validation.findings import Findings
from panacea_lmf.validation.form import FormChecks
from panacea_lmf.validation.validate import wanted_codes


def as_revision_16(lexicon: Lexicon) -> Iterator[Event]:
    """Return the events, and log what had to change. Unlike `fix`, this adds no metadata and corrects no spelling.

    Reading the events ends with DataError if the DTD would refuse them.
    """
    changes: Counter[str] = Counter()
    inspection = inspect(lexicon.read_as(dialects="conform"), None, changes)
    patch = Patch(inspection.lexicon)
    items = ItemFixer(inspection, patch, changes, Aim.TRANSLATION)
    for number, header in enumerate(patch.outline.lexica):
        if not header.counts["LexicalEntry"]:
            changes["empty entries added, since a Lexicon must have one"] += 1
            patch.add(number, element("LexicalEntry", [(EXTERNAL, "placeholder")], [Node("Lemma")]))
    findings = Findings(wanted_codes("lmf", ["dtd"]), 1)
    checks = FormChecks(findings, lmf_grammar())
    for event in fixed_events(inspection, patch, items, changes):
        checks.observe(*event)
        yield event
    checks.finish()
    for group in findings.groups():
        if group.severity == "error":
            finding = group.findings[0]
            cause = f"this cannot be written as revision 16: {finding.message}"
            remedy = "Correct that, or copy it as it is with `convert --to xml`."
            raise DataError(cause, path=lexicon.name, line=finding.line, remedy=remedy)
    is_strict = inspection.lexicon.document.wordnet and not inspection.lexicon.allows_outside_targets
    for change, count in changes.items():
        if change == OUTSIDE_REFERENCES and is_strict:
            lexicon.log.warn(f"broken references kept as features: {count:,}; `validate` lists them in {lexicon.name}")
        elif count and change != TRANSLATED:
            lexicon.log.note(f"{change}: {count:,}")
