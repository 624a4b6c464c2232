"""The metadata layer: the tables of section 3 of the specification."""

import re
from collections.abc import Iterator
from datetime import date
from functools import lru_cache

from panacea_lmf.files.encodings import codec_name
from panacea_lmf.lexicon.completion import complete_metadata, stated_sizes
from panacea_lmf.lexicon.features import number_of
from panacea_lmf.lexicon.languages import find_language, language_by_code, suggested_code
from panacea_lmf.lexicon.outline import Header, LexiconOutline, Outline, language_count, linguality_of
from panacea_lmf.lexicon.settings import misspelling_of
from panacea_lmf.lexicon.vocabulary import METADATA, RIGHT_VALUES, MetadataRule
from panacea_lmf.validation.content_models import Fault
from panacea_lmf.validation.findings import Findings
from panacea_lmf.validation.names import misspelling_message
from panacea_lmf.wording import counted, listed, quoted, suggestion

_EMAIL = re.compile(r"[^@\s,;<>]+@[^@\s,;<>.]+(?:\.[^@\s,;<>.]+)+")
_DATE = re.compile(r"(\d{4})(?:-(\d\d)(?:-(\d\d))?|(\d\d)(\d\d))?", re.ASCII)
_misspelling_of = lru_cache(maxsize=1 << 16)(misspelling_of)


def check_metadata(findings: Findings, outline: Outline, encoding: str) -> None:
    faults = list(dict.fromkeys(_faults(outline, encoding)))
    if faults:
        # What is fixable is found by trying: it is what completing the metadata makes go away.
        completed = outline.copy()
        complete_metadata(completed)
        remaining = set(_faults(completed, "utf-8"))
        for fault in faults:
            findings.add(fault.code, fault.line, fault.message, fixable=fault not in remaining)


def _faults(outline: Outline, encoding: str) -> Iterator[Fault]:
    shared = outline.global_information
    headers = (shared, *outline.lexica)
    for name, rule in METADATA.items():
        if rule.status == "mandatory" and rule.place == "GlobalInformation" and not shared.stated(name):
            yield Fault("missing-metadata", shared.line, f"GlobalInformation lacks {name}{_hint(rule)}")
        if rule.status == "recommended" and not any(header.stated(name) for header in headers):
            yield Fault("recommended-metadata", shared.line, f"GlobalInformation lacks {name}")
    in_resource = outline.languages_under(shared)
    for lexicon in outline.lexica:
        for name, rule in METADATA.items():
            if rule.status == "mandatory" and rule.place == "Lexicon" and not outline.values(lexicon, name):
                yield Fault("missing-metadata", lexicon.line, f"Lexicon lacks {name}{_hint(rule)}")
        yield from _language_faults(outline, lexicon, in_resource)
    for header in (shared, *outline.lexica):
        yield from _value_faults(header)
        yield from _truth_faults(outline, header, encoding)


def _hint(rule: MetadataRule) -> str:
    choices = [rule.fixed] if rule.fixed else rule.values or rule.suggested
    return f" ({listed(choices, 'or')})" if choices else ""


def _value_faults(header: Header) -> Iterator[Fault]:
    for name, _, line in header.features():
        if right := _misspelling_of(name):
            yield Fault("misspelt-feature", line, misspelling_message(name, right))
    names = {feature.name for feature in header.features()}
    for name, rule in METADATA.items():
        if name not in names:
            continue
        stated = header.stated(name)
        values = [feature.value for feature in stated]
        if rule.repeats and rule.fixed in values:
            continue
        for _, value, line in stated:
            if fault := _judge(name, RIGHT_VALUES.get(name, {}).get(value, value), rule):
                yield Fault(fault[0], line, f"{name} is {quoted(value)}, {fault[1]}")
            elif not rule.repeats and not rule.fixed and value != values[0]:
                message = f"{name} is both {quoted(values[0])} and {quoted(value)}"
                yield Fault("conflicting-metadata", line, message)


def _judge(name: str, value: str, rule: MetadataRule) -> tuple[str, str] | None:
    """The code and the complaint, if the value breaks its rule."""
    if rule.fixed and (value.upper() if name == "characterEncoding" else value) != rule.fixed:
        return "fixed-value", f"and must be '{rule.fixed}'"
    if (choices := rule.values or rule.suggested) and value not in choices:
        code = "value-not-allowed" if rule.values else "unusual-value"
        return code, f"not {listed(choices, 'or')}{suggestion(value, choices)}"
    if rule.type == "number" and ((number := number_of(value)) is None or number < 0):
        return "bad-number", "which is not a number of things"
    if rule.type == "version" and not re.fullmatch(r"\d+(\.\d+)*", value, re.ASCII):
        return "bad-number", "which is not a number such as 1.0"
    if rule.type == "date" and not _is_date(value):
        return "bad-date", "which is not a date such as 2012-07-15"
    if rule.type == "email" and not _EMAIL.fullmatch(value):
        return "bad-email", "which is not an e-mail address"
    if rule.type == "language" and not language_by_code(value):
        meant = suggested_code(value)
        return "unknown-language", "which is no ISO 639 code" + (f" (did you mean '{meant}'?)" if meant else "")
    return None


def _is_date(value: str) -> bool:
    parts = _DATE.fullmatch(value)
    try:
        return bool(parts and date(int(parts[1]), int(parts[2] or parts[4] or 1), int(parts[3] or parts[5] or 1)))
    except ValueError:
        return False


def _language_faults(outline: Outline, lexicon: LexiconOutline, in_resource: set[str]) -> Iterator[Fault]:
    codes = outline.values(lexicon, "languageID")
    coded = list(dict.fromkeys(map(language_by_code, codes)))
    for _, name, line in outline.holder(lexicon, "languageName").stated("languageName"):
        if any(language and language.name == name for language in coded):
            continue
        if codes and all(coded) and (named := find_language(name)) and named not in coded:
            message = f"languageName is {quoted(name)} ({named.code}), but languageID is {listed(codes, most=20)}"
            yield Fault("language-mismatch", line, message)
    holder = outline.holder(lexicon, "lingualityType")
    languages = outline.languages_under(holder) if holder is lexicon else in_resource
    for _, value, line in holder.stated("lingualityType"):
        # Each Lexicon of a bilingual resource may call itself either, and varieties may count as languages.
        fitting = [linguality_of(n) for tags in (languages, in_resource) for n in (language_count(tags), len(tags))]
        if languages and value in METADATA["lingualityType"].values and value not in fitting:
            named_languages = f"{counted(len(languages), 'language')} ({', '.join(sorted(languages))})"
            yield Fault("linguality-mismatch", line, f"lingualityType is {value}, with {named_languages}")


def _truth_faults(outline: Outline, header: Header, encoding: str) -> Iterator[Fault]:
    sizes = header.features("size")
    for place, unit, count in stated_sizes(outline, header):
        if number_of(sizes[place].value) not in (None, count):
            message = f"size is {sizes[place].value.strip()}, but the count of {unit} is {count}"
            yield Fault("size-mismatch", sizes[place].line, message)
    for _, value, line in header.stated("characterEncoding"):
        stated = codec_name(value)
        if stated and not encoding.startswith(stated) and (stated, encoding) != ("utf-8", "ascii"):
            message = f"characterEncoding is {quoted(value)}, but the file is in {encoding.upper()}"
            yield Fault("encoding-mismatch", line, message)
