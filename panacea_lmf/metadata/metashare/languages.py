"""The languages of a record, named as its version demands."""

import re
import tomllib
from collections.abc import Iterator
from functools import cache

from panacea_lmf.files.schemas import schema_path
from panacea_lmf.lexicon.languages import language_by_code, language_by_name, language_key
from panacea_lmf.lexicon.outline import linguality_of
from panacea_lmf.lexicon.vocabulary import LANGUAGE_FEATURES
from panacea_lmf.metadata.facts import Fact, Scope, named
from panacea_lmf.metadata.ledger import BAD_VALUE, MISSING
from panacea_lmf.metadata.metashare.draft import Draft, Element, block, leaves
from panacea_lmf.wording import counted, quoted

_PRIVATE_USE = re.compile("q[a-t][a-z]")
_LINGUALITIES = ("monolingual", "bilingual", "multilingual")


def languages(draft: Draft) -> list[Element]:
    """The lingualityInfo, and a languageInfo for each language of any of the lexica."""
    found: dict[str, list[Element]] = {}
    of_entries = [fact for fact in named(draft.facts.of_entries, "languageID") if _can_be_named(draft, fact)]
    for scope in draft.facts.scopes:
        if not any(fact.path == scope.path for fact in of_entries):
            draft.require("languageID", scope)
    pairs = [pair for scope in draft.facts.scopes for pair in _pairs(scope)]
    for code, name in (*pairs, *((fact, None) for fact in of_entries)):
        tag = _tag(code.value)
        draft.carry([code])
        draft.value(code._replace(value=tag))
        if tag not in found and re.fullmatch(draft.schema.rule_for("languageID").pattern or "", tag):
            found[tag] = leaves("languageId", [tag]) + _name(draft, code, name)
    keys = {_primary(tag) for tag in found}
    stated = [fact for fact in draft.facts.stated if fact.name in LANGUAGE_FEATURES]
    draft.carry(fact for fact in stated if language_key(fact.value) in keys)
    draft.explain_uncarried(LANGUAGE_FEATURES, f"the record names its languages after their codes: {', '.join(found)}")
    infos = [element for elements in found.values() for element in block("languageInfo", elements)]
    return block("lingualityInfo", leaves("lingualityType", [_linguality(draft, len(keys))])) + infos


def _can_be_named(draft: Draft, code: Fact) -> bool:
    """A language that only entries state must not stop the record, as no option can correct it."""
    is_known = name_in_3_1(code.value) if draft.schema.version == "3.1" else language_by_code(code.value)
    if not is_known:
        draft.log.warn(f"{code.path}: entries are in {quoted(code.value)}, which the record cannot name as a language")
    return bool(is_known)


def name_in_3_1(code: str) -> str | None:
    """The name that the closed list of version 3.1 has for a language."""
    names, unlisted = _differences()
    language = language_by_code(code)
    if language is None:
        return "Private use" if _PRIVATE_USE.fullmatch(_primary(code)) else None
    return None if language.code in unlisted else names.get(language.code, language.name)


def _pairs(scope: Scope) -> Iterator[tuple[Fact, Fact | None]]:
    """Pair each code with the name of its language, or else with an unknown name in the same position."""
    codes, names = scope["languageID"], scope["languageName"]
    for place, code in enumerate(codes):
        language = language_by_code(code.value)
        beside = names[place : place + 1] if len(codes) in (1, len(names)) else []
        fitting = [name for name in beside + names if language and language_by_name(name.value) == language]
        fitting += [name for name in beside if not language or not language_by_name(name.value)]
        yield code, next(iter(fitting), None)


def _name(draft: Draft, code: Fact, name: Fact | None) -> list[Element]:
    language = language_by_code(code.value)
    subject = f"languageID is {quoted(code.value)}"
    if draft.schema.version == "3.1":
        if listed_name := name_in_3_1(code.value):
            return leaves("languageName", [listed_name])
        draft.refuse(BAD_VALUE, code, f"{subject}, which is not among the languages of version 3.1")
    elif name:
        return draft.write([name])
    elif language:
        return leaves("languageName", [language.name])
    else:
        message = f"languageName is missing: {subject}, which is no ISO 639 code"
        draft.refuse(MISSING, code._replace(name="languageName"), message)
    return []


def _linguality(draft: Draft, count: int) -> str:
    """Return the linguality that the languages show.

    A header may claim more, since a second language may be unnamed.
    """
    stated = {fact: draft.value(fact) for fact in draft.facts["lingualityType"]}
    shown = linguality_of(count)
    linguality = max([shown, *filter(None, stated.values())], key=_LINGUALITIES.index)
    if linguality != shown:
        draft.log.note(f"lingualityType is {linguality}, but the record names {counted(count, 'language')}")
    others = [fact for fact, value in stated.items() if value != linguality]
    draft.explain(others, f"written as '{linguality}', which is what the lexica are together")
    return linguality


def _tag(code: str) -> str:
    """The code as BCP 47 has it: `it` for `ita`, `pt-BR` for `pt_BR`."""
    language = language_by_code(code)
    return "-".join([language.code, *re.split("[-_]", code)[1:]]) if language else code


def _primary(tag: str) -> str:
    return tag.partition("-")[0]


@cache
def _differences() -> tuple[dict[str, str], set[str]]:
    data = tomllib.loads(schema_path("metashare-languages.toml").read_text(encoding="utf-8"))
    return data["names"], set(data["unlisted"].split())
