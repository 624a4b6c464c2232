"""Repairs one file."""

from collections import Counter, deque
from dataclasses import dataclass, field

from panacea_lmf.files.output import Target, is_same_file
from panacea_lmf.files.source import Source
from panacea_lmf.lmf.writer import write_document
from panacea_lmf.meaning.completion import complete_metadata
from panacea_lmf.meaning.features import normal
from panacea_lmf.meaning.outline import Outline
from panacea_lmf.meaning.settings import GivenMetadata, as_settings
from panacea_lmf.opening import opened
from panacea_lmf.repair.containers import Rebuilder
from panacea_lmf.repair.inspection import inspect
from panacea_lmf.repair.items import NORMALIZED, ItemMender
from panacea_lmf.validation.findings import Findings, ValidationReport
from panacea_lmf.validation.validate import validate, wanted_codes
from panacea_lmf.validation.validator import Validator


@dataclass(frozen=True)
class FixResult:
    changes: dict[str, int]
    """Each kind of repair, with how often it was made."""
    metadata: list[str]
    """Each metadata feature that was set."""
    remaining: ValidationReport
    """What is left for a person. Lines are those of the file at `remaining.path`, which is the input,
    or the output where that has taken its place."""
    notices: list[str] = field(default_factory=list)


def fix(
    source: Source,
    target: Target | None = None,
    *,
    metadata: GivenMetadata | None = None,
    encoding: str | None = None,
    profile: str = "panacea",
    normalize: bool = False,
    limit: int | None = None,
    mapping: Source | None = None,
) -> FixResult:
    """Make every repair that needs no guess. Without a target, nothing is written.

    With the profile `lmf`, no PANACEA metadata is added or demanded. `normalize` also trims values and composes
    their accents. `limit` and `mapping` are as for `validate`; the output has the mapped names.
    """
    findings = Findings(wanted_codes(profile), limit)
    settings = as_settings(metadata)
    changes: Counter[str] = Counter()
    notices: list[str] = []
    with opened(source, mapping, notices) as lexicon:
        inspection = inspect(lexicon, encoding, changes)
        items = ItemMender(inspection, changes, normalize)
        if normalize:
            _normalize_header(inspection.outline, changes)
        features = complete_metadata(inspection.outline, settings, derive=profile == "panacea")
        validator = Validator(findings)
        events = validator.watch(Rebuilder(inspection, items, changes))
        if target is None:
            deque(events, maxlen=0)
        else:
            write_document(events, target)
    kinds = validator.finish()
    remaining = ValidationReport(inspection.document.name, kinds, findings.groups(), [])
    if remaining.groups and is_same_file(source, target):  # the input's lines are gone
        remaining = validate(source, profile=profile, limit=limit)
    return FixResult(dict(+changes), features, remaining, notices)


def _normalize_header(outline: Outline, changes: Counter[str]) -> None:
    for header in (outline.resource, outline.global_information, *outline.lexica):
        for place, node in enumerate(header.content):
            attrs = {name: normal(value) for name, value in node.attrs.items()}
            if node.tag == "feat" and attrs != node.attrs:
                header.content[place] = node.with_attrs(attrs)
                changes[NORMALIZED] += 1
