"""Validates one file."""

from collections.abc import Collection, Iterable
from contextlib import suppress
from functools import partial

from panacea_lmf.errors import UsageError
from panacea_lmf.files.second_core import has_second_core, is_large, run_in_child_process
from panacea_lmf.files.source import Source, name_of
from panacea_lmf.formats.opening import open_lexicon
from panacea_lmf.lexicon.class_values import class_choice
from panacea_lmf.lexicon.features import lemma_of
from panacea_lmf.lexicon.outline import Outline
from panacea_lmf.lexicon.settings import GivenMetadata, as_settings
from panacea_lmf.lexicon.vocabulary import METADATA
from panacea_lmf.lmf.decoding import DecodedText
from panacea_lmf.lmf.doctype import with_entities
from panacea_lmf.lmf.grammar import read_declarations
from panacea_lmf.lmf.reader import Document
from panacea_lmf.lmf.speed.packing import collector_paused
from panacea_lmf.lmf.syntax import ReadError
from panacea_lmf.log import Log
from panacea_lmf.validation.codes import CHECKS, PUBLICATION_CODES, codes_named
from panacea_lmf.validation.findings import FindingGroup, Findings, ValidationReport
from panacea_lmf.validation.validator import Validator

_NOT_PANACEA = "this does not look like a PANACEA lexicon; --profile lmf checks it as plain LMF"
_SIGNS_OF_PANACEA = [name for name, rule in METADATA.items() if rule.status == "mandatory"]


def validate(
    source: Source,
    *,
    profile: str = "panacea",
    select: Iterable[str] = (),
    ignore: Iterable[str] = (),
    dtd: Source | None = None,
    mapping: Source | None = None,
    classes: Collection[str] = (),
    not_classes: Collection[str] = (),
    limit: int | None = None,
    publish: bool = False,
    metadata: GivenMetadata | None = None,
    schema_version: str | None = None,
    parallel: bool = False,
) -> ValidationReport:
    """Check a lexicon. Faults of the data are findings; only a file that cannot be opened raises.

    `select` and `ignore` take codes and names of layers. `classes` and `not_classes` name features that are
    classes, and are not, whatever their values. `mapping` is a TOML file of other feature names and values.
    `limit` keeps only the first findings of each code, and counts the rest.

    `publish` adds whatever would stop a META-SHARE record, and advice on the licence. `metadata` and
    `schema_version` (3.0 by default) are those that the record would be written with.

    `parallel` lets a second process do half the checks of a large file. The findings are the same.
    """
    if limit is not None and limit < 1:
        raise UsageError(f"the limit is {limit}", remedy="Give 1 or more.")
    findings = Findings(wanted_codes(profile, select, ignore), limit)
    given = as_settings(metadata)
    if not publish and (given or schema_version or PUBLICATION_CODES.issuperset(findings.wanted or CHECKS)):
        cause = "the checks, metadata or schema version that you name are for a META-SHARE record"
        raise UsageError(cause, remedy="Add --publish.")
    declared = None if dtd is None else read_declarations(dtd)
    validator = Validator(findings, declared.elements if declared else None, class_choice(classes, not_classes))
    mend = partial(with_entities, declared.entities) if declared and declared.entities else None
    log = Log()
    try:
        with open_lexicon(source, mapping, log) as lexicon:
            document = lexicon.document.read_as(mend=mend, dialects="keep" if dtd and not publish else "refuse")
            in_halves = parallel and not lexicon.table and has_second_core() and is_large(document.source)
            report = checked_by(validator, document, publish, given, schema_version, in_halves)
    except ReadError as error:  # a table is read as soon as it is opened
        report = _unreadable(findings, name_of(source), error)
    for notice in report.notices:
        log.note(f"{report.path}: {notice}")
    report.notices[:] = log.finish()
    return report


def checked_by(
    validator: Validator,
    document: Document,
    publish: bool,
    given: dict[str, list[str]],
    schema_version: str | None,
    in_halves: bool = False,
) -> ValidationReport:
    """Read the document through the validator, and return the report."""
    try:
        with collector_paused():
            (_read_in_halves if in_halves else _read)(validator, document)
    except ReadError as error:
        return _unreadable(validator.findings, document.name, error)
    return finished_report(validator, document, publish, given, schema_version)


def finished_report(
    validator: Validator,
    document: Document,
    publish: bool,
    given: dict[str, list[str]],
    schema_version: str | None,
    is_recoded: bool = False,
) -> ValidationReport:
    """Run the checks that need the whole document, once the validator has seen all its events.

    `is_recoded` says that the verdict is on a copy in UTF-8, whatever the encoding of the document.
    """
    findings = validator.findings
    if validator.form:
        validator.form.check_blank_sections()
    _check_declaration(findings, document.text)
    kinds = validator.finish("utf-8" if document.is_json or is_recoded else document.text.encoding)
    if publish:
        from panacea_lmf.validation.publication import check_publication

        check_publication(findings, document.name, validator.outline, given, schema_version or "3.0")
    groups = findings.groups()
    is_foreign = any(group.code == "missing-metadata" for group in groups) and _is_foreign(validator.outline, kinds)
    return ValidationReport(document.name, kinds, groups, [_NOT_PANACEA] if is_foreign else [])


def _unreadable(findings: Findings, path: str, error: ReadError) -> ValidationReport:
    # What the other layers made of half a file would only mislead, and no selection hides this error.
    findings.keep_only("xml")
    fixable = error.fixable or error.code == "other-dialect"  # `fix` translates it
    for part in error.parts or [error]:
        findings.add_error(error.code, part, fixable)
    return ValidationReport(path, [], findings.groups(), [])


def _read(validator: Validator, document: Document) -> None:
    for step, node in document:
        validator.observe(step, node)


def _read_in_halves(validator: Validator, document: Document) -> None:
    """Each process reads it all: to hand nodes over would take longer."""
    form, validator.form = validator.form, None
    assert form is not None

    def check_form() -> list[FindingGroup]:
        with suppress(ReadError):  # the other half meets it too
            for step, node in document:
                form.observe(step, node, lemma_of(node) if node.tag == "LexicalEntry" else "")
            form.check_blank_sections()
            form.finish()
        return validator.findings.groups()

    with run_in_child_process([check_form]) as results:
        try:
            _read(validator, document)
        except ReadError:
            validator.findings.adopt(results())
            raise
        validator.findings.adopt(results())


def wanted_codes(profile: str, select: Iterable[str] = (), ignore: Iterable[str] = ()) -> set[str]:
    if profile not in ("panacea", "lmf"):
        raise UsageError(f"there is no profile '{profile}'", remedy="Use panacea or lmf.")
    in_profile = {code for code, check in CHECKS.items() if profile == "panacea" or not check.is_panacea}
    return (in_profile & (codes_named(select) or in_profile)) - codes_named(ignore)


def _check_declaration(findings: Findings, text: DecodedText) -> None:
    if text.contradicts_declaration or text.looks_like_utf8:
        real = "UTF-8" if text.looks_like_utf8 else text.encoding.upper().replace("CP12", "Windows-12")
        message = f"the declaration says {text.declared}, but the bytes are in {real}"
        findings.add("encoding-declaration", 1, message, fixable=True)


def _is_foreign(outline: Outline, kinds: list[str]) -> bool:
    """No mandatory feature at all, and either none of the formats or a header in some other vocabulary."""
    names = {feature.name for header in outline.headers for feature in header.features()}
    return names.isdisjoint(_SIGNS_OF_PANACEA) and (not kinds or bool(names - METADATA.keys()))
