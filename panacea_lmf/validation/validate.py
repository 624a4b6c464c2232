"""Validates one file."""

from collections.abc import Collection, Iterable, Sequence
from contextlib import suppress
from functools import partial

from panacea_lmf.errors import UsageError
from panacea_lmf.files.second_core import has_second_core, is_large, run_in_child_process
from panacea_lmf.files.source import Source, name_of
from panacea_lmf.formats.opening import open_lexicon
from panacea_lmf.formats.tables.options import TableOptions, options_with
from panacea_lmf.lexicon.class_values import NO_CHOICE, ClassChoice, class_choice
from panacea_lmf.lexicon.completion import complete_metadata
from panacea_lmf.lexicon.outline import Outline
from panacea_lmf.lexicon.settings import GivenMetadata, as_settings
from panacea_lmf.lexicon.vocabulary import METADATA
from panacea_lmf.lmf.decoding import DecodedText
from panacea_lmf.lmf.doctype import with_entities
from panacea_lmf.lmf.grammar import Grammar, read_declarations
from panacea_lmf.lmf.reader import Document, HeldDocument
from panacea_lmf.lmf.speed.packing import collector_paused
from panacea_lmf.lmf.syntax import ReadError
from panacea_lmf.log import Log
from panacea_lmf.validation.codes import CHECKS, PUBLICATION_CODES, WORDNET_REMEDIES, codes_named
from panacea_lmf.validation.findings import FindingGroup, Findings, ValidationReport
from panacea_lmf.validation.validator import Validator
from panacea_lmf.validation.wordnet.validator import WordnetValidator

_NOT_PANACEA = "this does not look like a PANACEA lexicon; --profile lmf checks it as plain LMF"
_ONLY_SYNTAX = "the other checks had to stop; correct these errors, and validate again"
_IN_ANY_WORDNET = frozenset(["wrong-target"])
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
    tables: TableOptions | None = None,
    bases: Sequence[Source] = (),
) -> ValidationReport:
    """Check a lexicon. What is wrong in it becomes findings. Only a file that cannot be opened raises an error.

    Args:
        source: A path or a binary file.
        profile: `panacea`, or `lmf` for a lexicon that is not in a PANACEA format.
        select, ignore: The codes or layers to check, and not to check.
        dtd: A DTD to check the structure against, instead of ours.
        mapping: A TOML file of other feature names and values.
        classes, not_classes: Features of Sense that are classes, and that are not, whatever their values.
        limit: Keep only this many findings of each code, and count the rest.
        publish: Also report what would stop a META-SHARE record, and give advice on the licence.
        metadata, schema_version: What that record would be written with. The default version is 3.0.
        parallel: Let a second process do half the checks of a large file. The findings are the same.
        tables: How to read a source that is a table.
        bases: Files with the wordnets that this one extends or requires. References to them are then checked.

    Example:
        >>> validate("samples/subcat-it.xml").valid
        True
        >>> report = validate("samples/faulty.xml")
        >>> report.valid, report.findings[0].severity
        (False, 'error')
    """
    if limit is not None and limit < 1:
        raise UsageError(f"the limit is {limit}", remedy="Give 1 or more.")
    select, ignore = (codes if isinstance(codes, str) else list(codes) for codes in (select, ignore))
    findings = Findings(wanted_codes(profile, select, ignore), limit)
    given = as_settings(metadata)
    if not publish and (given or schema_version or PUBLICATION_CODES.issuperset(findings.wanted or CHECKS)):
        cause = "the checks, metadata or schema version that you name are for a META-SHARE record"
        raise UsageError(cause, remedy="Add --publish.")
    declared = None if dtd is None else read_declarations(dtd)
    grammar, choice = declared.elements if declared else None, class_choice(classes, not_classes)
    repair = partial(with_entities, declared.entities) if declared and declared.entities else None

    def check(document: Document, own_findings: Findings) -> ValidationReport:
        next(iter(document))  # this shows the format
        if document.wordnet:  # the profile makes no difference to WN-LMF
            own_findings.wanted = {*own_findings.wanted, *_IN_ANY_WORDNET & wanted_codes("panacea", select, ignore)}
        validator = validator_for(document, own_findings, grammar, choice, bases)
        in_halves = parallel and not isinstance(document, HeldDocument) and is_large(document.source)
        with collector_paused():
            (_read_in_halves if in_halves and has_second_core() else _read)(validator, document)
            report = finished_report(validator, document, publish, given, schema_version)
            del validator  # or the collector would walk all that it holds
        return report

    log = Log()
    try:
        with open_lexicon(source, mapping, log, choice, options_with(tables, given)) as lexicon:
            document = lexicon.document.read_as(repair=repair, dialects="keep-wordnet")
            try:
                next(iter(document))
                if dtd and not publish and not document.wordnet:
                    document = document.read_as(dialects="keep")
                report = check(document, findings)
            except ReadError as error:
                from panacea_lmf.lmf.recovery import recover  # slow to load

                errors, repaired, _ = recover(document, error)
                if repaired:
                    report = check(repaired, _fixable(findings, errors))
                else:
                    report = _unreadable(findings, document.name, errors)
    except ReadError as error:  # a table is read as soon as it is opened
        errors = [ReadError.like(part, error.code) for part in error.parts or [error]]
        report = _unreadable(findings, name_of(source), errors)
    for notice in report.notices:
        log.note(f"{report.path}: {notice}")
    report.notices[:] = log.finish()
    return report


def validator_for(
    document: Document, findings: Findings, grammar: Grammar | None, choice: ClassChoice, bases: Sequence[Source] = ()
) -> Validator | WordnetValidator:
    if document.wordnet and document.options.dialects == "keep-wordnet":
        return WordnetValidator(findings, document.wordnet, grammar, bases)
    return Validator(findings, grammar, choice)


def wordnet_report(
    document: Document, findings: Findings, publish: bool, given: dict[str, list[str]]
) -> ValidationReport:
    """Check a document that is known to be WN-LMF, for a command that otherwise reads its translation."""
    document = document.read_as(dialects="keep-wordnet", keeps_text=False, rewrite=None)
    findings.wanted = {*findings.wanted, *_IN_ANY_WORDNET}
    validator = validator_for(document, findings, None, NO_CHOICE)
    _read(validator, document)
    return finished_report(validator, document, publish, given, None)


def finished_report(
    validator: Validator | WordnetValidator,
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
    outline = validator.outline.copy()
    complete_metadata(outline, given, derive=isinstance(document, HeldDocument) and bool(given))  # as `package` does
    kinds = validator.finish("utf-8" if document.is_json or is_recoded else document.text.encoding, outline)
    if isinstance(validator, WordnetValidator):
        findings.call_none_fixable("dtd")  # `fix` repairs the markup of revision 16 only
        for group in findings.groups():
            group.remedy = WORDNET_REMEDIES.get(group.code)
    elif (sign := document.dialect) and document.translation:
        findings.drop_layers("dtd")  # the rules of revision 16 on markup and ids are not those of the dialect
        message = f"this is another dialect of LMF, not revision 16: {sign.what}. {CHECKS['other-dialect'].remedy}"
        findings.add("other-dialect", sign.line, message, fixable=True)
    if publish:
        from panacea_lmf.metadata.facts import Fact, Facts  # slow to load
        from panacea_lmf.validation.publication import check_publication

        facts = Facts([(document.name, validator.outline)], given)
        languages = " ".join(validator.entry_languages).split()
        facts.add_from_entries(Fact("languageID", tag, document.name, 1) for tag in languages)
        check_publication(findings, facts, schema_version or "3.0")
    groups = findings.groups()
    is_foreign = any(group.code == "missing-metadata" for group in groups) and _is_foreign(validator.outline, kinds)
    return ValidationReport(document.name, kinds, groups, [_NOT_PANACEA] if is_foreign else [])


def _fixable(earlier: Findings, errors: Sequence[ReadError]) -> Findings:
    """Start the findings again, with the errors that have been repaired for the second reading."""
    is_recoded = any(error.code == "bad-encoding" for error in errors)
    findings = Findings(set(earlier.wanted) - ({"encoding-declaration"} if is_recoded else set()), earlier.limit)
    for error in errors:
        findings.add_error(error.code, error, fixable=True)
    return findings


def _unreadable(findings: Findings, path: str, errors: Sequence[ReadError]) -> ValidationReport:
    """Report only why the file cannot be read. Other findings on half a file would mislead."""
    findings.drop_layers("dtd", "metadata", "content")
    for error in errors:
        findings.add_error(error.code, error)
    is_syntax = any(error.code in ("xml-syntax", "bad-encoding") for error in errors)
    return ValidationReport(path, [], findings.groups(), [_ONLY_SYNTAX] if is_syntax else [])


def _read(validator: Validator | WordnetValidator, document: Document) -> None:
    for step, node in document:
        validator.observe(step, node)


def _read_in_halves(validator: Validator | WordnetValidator, document: Document) -> None:
    """Split the checks between two processes. Each reads the whole file, since passing nodes would take longer."""
    form, validator.form = validator.form, None
    assert form is not None

    def check_form() -> list[FindingGroup]:
        with suppress(ReadError):  # the other half meets it too
            for step, node in document:
                form.observe(step, node)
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
    return names.isdisjoint(_SIGNS_OF_PANACEA) and (kinds in ([], ["wordnet"]) or bool(names - METADATA.keys()))
