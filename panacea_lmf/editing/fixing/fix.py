"""Repairs one file."""

import shutil
import tempfile
from collections import Counter, deque
from collections.abc import Collection, Iterable
from dataclasses import dataclass, field, replace
from pathlib import Path

from panacea_lmf.display import shown_as_table
from panacea_lmf.editing.fixing.containers import fixed_events
from panacea_lmf.editing.fixing.inspection import TRANSLATED, inspect
from panacea_lmf.editing.fixing.items import NORMALIZED, REORDERED, Aim, ItemFixer, normalized
from panacea_lmf.editing.fixing.names import NameCorrector
from panacea_lmf.editing.fixing.wordnet import WordnetFixer
from panacea_lmf.errors import UsageError
from panacea_lmf.files.output import Target, binary_output, is_same_file, refuse_to_replace
from panacea_lmf.files.source import Source, name_of
from panacea_lmf.formats.opening import open_lexicon
from panacea_lmf.formats.output import WN_LMF, Output, check_overwriting, output_of_command
from panacea_lmf.formats.tables.options import TableOptions, options_with
from panacea_lmf.formats.writing import write
from panacea_lmf.lexicon.completion import complete_metadata
from panacea_lmf.lexicon.lexicon import Lexicon
from panacea_lmf.lexicon.outline import Outline
from panacea_lmf.lexicon.patch import Patch
from panacea_lmf.lexicon.settings import GivenMetadata, as_settings
from panacea_lmf.lmf.node import Event
from panacea_lmf.log import Log, listening
from panacea_lmf.validation.findings import Findings, ValidationReport
from panacea_lmf.validation.validate import validate, wanted_codes
from panacea_lmf.validation.validator import Validator
from panacea_lmf.wording import quoted, suggestion


@shown_as_table()
@dataclass(frozen=True)
class FixResult:
    """What `fix` did. `remaining.valid` says whether the result is valid.

    Attributes:
        changes: Each kind of repair, with how often it was made.
        metadata: Each metadata feature that was set.
        remaining: A `ValidationReport` of what you must correct yourself. Its lines are those of `remaining.path`.
            That is the input, or the output if it has replaced the input.
        notices: The notes and warnings.
    """

    changes: dict[str, int]
    metadata: list[str]
    remaining: ValidationReport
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
    to: str | None = None,
    force: bool = False,
    correct_names: bool = False,
    add_reverse: bool = False,
    tables: TableOptions | None = None,
) -> FixResult:
    """Make every repair that needs no guess.

    Args:
        source, target: Paths or binary files. Without a target, nothing is written.
        metadata: Metadata features to set, as a dict or a TOML file.
        unset: Metadata features to remove.
        encoding: The real encoding of a file that declares a wrong one.
        profile: With `lmf`, no PANACEA metadata is added or required, and markup that the DTD does not have is kept
            as features.
        normalize: Also trim values, and put them in Unicode NFC.
        correct_names: Also correct the feature names that `validate` calls misspelt.
        add_reverse: Also add the reverse relations that a wordnet lacks.
        limit, mapping, tables: As for `validate`. The output has the mapped names.
        to, force: As for `convert`.

    Example:
        >>> fix("samples/faulty.xml", "repaired.xml").remaining.valid
        False
    """
    findings = Findings(wanted_codes(profile), limit)
    settings = as_settings(metadata)
    changes: Counter[str] = Counter()
    log = Log()
    unset = [unset] if isinstance(unset, str) else list(unset)
    if both := [name for name in unset if name in settings]:
        raise UsageError(f"{quoted(both[0])} is both set and unset", remedy="Leave one of the two out.")
    is_plain = profile == "lmf"
    refuse_to_replace([mapping], target)
    options = options_with(tables, settings, encoding)
    with open_lexicon(source, mapping, log, table_options=options) as opened:
        dialects = "conform" if is_plain else "translate"
        inspection = inspect(
            opened.read_as(keeps_text=True, dialects=dialects, keeps_typos=True), options.encoding, changes
        )
        lexicon = inspection.lexicon
        patch = Patch(lexicon)
        corrector = NameCorrector(lexicon, changes) if correct_names else None
        output = None if target is None else output_of_command(target, to, force, [lexicon], log)
        writes_wordnet = (output.format if output else to) == WN_LMF
        aim = Aim.WORDNET if writes_wordnet else Aim.LMF if is_plain else Aim.PANACEA
        wordnet = (
            WordnetFixer(lexicon, changes, add_reverse) if lexicon.item_counts["Synset"] or lexicon.is_wordnet else None
        )
        items = ItemFixer(inspection, patch, changes, aim, normalize, corrector, wordnet)
        if normalize:
            _normalize_headers(patch.outline, changes)
        if corrector:
            corrector.correct_headers(patch.outline)
        features = _unset(patch.outline, unset, log)
        features += complete_metadata(patch.outline, settings, derive=aim is Aim.PANACEA)
        if writes_wordnet:
            remaining = _write_wordnet(fixed_events(inspection, patch, items, changes), output, lexicon, limit)
            # These steps lead to revision 16, and writing WN-LMF has undone them.
            repairs = {name: count for name, count in (+changes).items() if not _is_translation(name)}
            return FixResult(repairs, features, remaining, log.finish())
        if lexicon.document.wordnet:
            log.note(
                f"{lexicon.name} becomes revision 16, so the DTD of WN-LMF is not checked; --to wn-lmf keeps it WN-LMF"
            )
        validator = Validator(findings)
        events = validator.watch(fixed_events(inspection, patch, items, changes))
        if output is None:
            deque(events, maxlen=0)
        else:
            write(events, output, [lexicon])
    kinds = validator.finish()
    remaining = ValidationReport(lexicon.name, kinds, findings.groups(), [])
    if remaining.groups and is_same_file(source, target):  # the input's lines are gone
        with listening():  # its messages would repeat ours
            remaining = validate(source, profile=profile, limit=limit)
    return FixResult(dict(+changes), features, remaining, log.finish())


def _write_wordnet(
    events: Iterable[Event], output: Output | None, lexicon: Lexicon, limit: int | None
) -> ValidationReport:
    """Write WN-LMF, and return what is still wrong in that file."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "wordnet.xml"
        write(events, Output(path, WN_LMF), [lexicon])
        with listening():  # its messages would repeat ours
            remaining = validate(path, limit=limit)
        if output:
            check_overwriting(output, [lexicon])
            with binary_output(output.target) as stream, path.open("rb") as fixed:
                shutil.copyfileobj(fixed, stream)
    return replace(remaining, path=name_of(output.target) if output else lexicon.name)


def _is_translation(change: str) -> bool:
    return change in (TRANSLATED, REORDERED) or " kept as features of " in change


def _unset(outline: Outline, names: list[str], log: Log) -> list[str]:
    removed = []
    headers = outline.all_headers
    present = {node.attrs.get("att", "") for header in headers for node in header.content if node.tag == "feat"}
    for name in dict.fromkeys(names):
        values = []
        for header in headers:
            values += [feature.value for feature in header.features(name)]
            header.put(name, [])
        if values:
            removed.append(f"{name} removed (was {', '.join(values)})")
        else:
            log.warn(f"no header has {quoted(name)} to unset{suggestion(name, sorted(present))}")
    return removed


def _normalize_headers(outline: Outline, changes: Counter[str]) -> None:
    for header in outline.all_headers:
        header.content = list(header.content)  # the old list is the input's
        for place, node in enumerate(header.content):
            attrs = {name: normalized(value) for name, value in node.attrs.items()}
            if node.tag == "feat" and attrs != node.attrs:
                header.content[place] = node.with_attrs(attrs).replacing(node)
                changes[NORMALIZED] += 1
