"""Repairs one file."""

from collections import Counter, deque
from collections.abc import Collection
from dataclasses import dataclass, field

from panacea_lmf.editing.fixing.containers import Rebuilder
from panacea_lmf.editing.fixing.inspection import inspect
from panacea_lmf.editing.fixing.items import NORMALIZED, Aim, ItemMender, normalized
from panacea_lmf.errors import UsageError
from panacea_lmf.files.output import Target, is_same_file
from panacea_lmf.files.source import Source
from panacea_lmf.formats.opening import opened
from panacea_lmf.lexicon.completion import complete_metadata
from panacea_lmf.lexicon.outline import Outline
from panacea_lmf.lexicon.settings import GivenMetadata, as_settings
from panacea_lmf.lmf.writer import write_document
from panacea_lmf.validation.findings import Findings, ValidationReport
from panacea_lmf.validation.validate import validate, wanted_codes
from panacea_lmf.validation.validator import Validator
from panacea_lmf.wording import quoted, suggestion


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
    unset: Collection[str] = (),
) -> FixResult:
    """Make every repair that needs no guess. Without a target, nothing is written.

    With the profile `lmf`, no PANACEA metadata is added or demanded, and markup that the DTD lacks is kept as features.
    `unset` names metadata features to remove. `normalize` also trims values and composes their accents.
    `limit` and `mapping` are as for `validate`; the output has the mapped names.
    """
    findings = Findings(wanted_codes(profile), limit)
    settings = as_settings(metadata)
    changes: Counter[str] = Counter()
    notices: list[str] = []
    unset = [unset] if isinstance(unset, str) else list(unset)
    if both := [name for name in unset if name in settings]:
        raise UsageError(f"{quoted(both[0])} is both set and unset", remedy="Leave one of the two out.")
    is_plain = profile == "lmf"
    with opened(source, mapping, notices) as lexicon:
        inspection = inspect(
            lexicon, encoding, changes, lambda read: read.conformed(keeps_slips=True) if is_plain else read
        )
        sign = inspection.document.dialect
        if (lexicon.table or (sign and sign.is_foreign)) and is_same_file(source, target):
            kind = "a table" if lexicon.table else "another dialect of LMF"
            cause = f"this is {kind}, and a lexicon in revision 16 would take its place"
            raise UsageError(cause, path=inspection.document.name, remedy="Give the output a name of its own with -o.")
        items = ItemMender(inspection, changes, Aim.LMF if is_plain else Aim.PANACEA, normalize)
        if normalize:
            _normalize_header(inspection.outline, changes)
        features = _unset(inspection.outline, unset, notices)
        features += complete_metadata(inspection.outline, settings, derive=not is_plain)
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


def _unset(outline: Outline, names: list[str], notices: list[str]) -> list[str]:
    removed = []
    headers = (outline.resource, outline.global_information, *outline.lexica)
    present = {node.attrs.get("att", "") for header in headers for node in header.content if node.tag == "feat"}
    for name in dict.fromkeys(names):
        values = []
        for header in headers:
            values += [feature.value for feature in header.features(name)]
            header.put(name, [])
        if values:
            removed.append(f"{name} removed (was {', '.join(values)})")
        else:
            notices.append(f"no header has {quoted(name)} to unset{suggestion(name, sorted(present))}")
    return removed


def _normalize_header(outline: Outline, changes: Counter[str]) -> None:
    for header in (outline.resource, outline.global_information, *outline.lexica):
        for place, node in enumerate(header.content):
            attrs = {name: normalized(value) for name, value in node.attrs.items()}
            if node.tag == "feat" and attrs != node.attrs:
                header.content[place] = node.with_attrs(attrs)
                changes[NORMALIZED] += 1
