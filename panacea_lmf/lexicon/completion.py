"""Calculates the metadata that needs no guess: fixed values, counts and languages."""

from collections.abc import Iterator, Mapping, Sequence

from panacea_lmf.lexicon.features import normal, number_of
from panacea_lmf.lexicon.languages import find_language, language_by_code, language_tag
from panacea_lmf.lexicon.outline import Header, LexiconOutline, Outline, language_count, linguality_of
from panacea_lmf.lexicon.vocabulary import LANGUAGE_FEATURES, METADATA, RIGHT_VALUES


def complete_metadata(
    outline: Outline, given: Mapping[str, Sequence[str]] | None = None, derive: bool = True
) -> list[str]:
    """Put the `given` features into the outline's headers, derive what follows, and say what changed."""
    changes: list[str] = []
    for header, name, values in _wanted(outline, given or {}, derive):
        old = [feature.value for feature in header.features(name)]
        if old != list(values):
            header.put(name, values)
            was = f" (was {', '.join(old)})" if any(old) else ""
            changes.append(f"{name} = {', '.join(values)}{was}")
    return changes


_Wanted = Iterator[tuple[Header, str, Sequence[str]]]


def _wanted(outline: Outline, given: Mapping[str, Sequence[str]], derive: bool) -> _Wanted:
    """Calculate the wanted metadata in steps. Each step sees the headers as the earlier steps have left them."""
    shared = outline.global_information
    for name, values in given.items():
        yield from ((header, name, values) for header in _places_for(outline, name))
    if not derive:
        return
    for header in (shared, *outline.lexica):
        yield from _respelt(header)
    for name, rule in METADATA.items():
        if rule.fixed:
            yield from _fixed(outline, name, rule.fixed, rule.repeats)
    for lexicon in outline.lexica:
        yield from _languages(outline, lexicon, given)
    in_resource, entries = outline.languages_under(shared), outline.real_size(shared, "entry")
    for lexicon in outline.lexica:
        yield from _linguality(outline, lexicon, given, in_resource)
        yield from _size_of(outline, lexicon, entries)
    if "size" not in given:
        yield from _recounted(outline)


def _places_for(outline: Outline, name: str) -> list[Header]:
    """A given feature replaces the old one wherever that takes effect. A new one is put where its table says."""
    rule = METADATA.get(name)
    if rule and rule.place == "Lexicon" and outline.lexica:
        return [outline.holder(lexicon, name) for lexicon in outline.lexica]
    holders = [header for header in outline.headers if header.features(name)]
    return holders or [outline.global_information]


def _respelt(header: Header) -> _Wanted:
    for name, rule in METADATA.items():
        listed = {value.casefold(): value for value in (*rule.values, *rule.suggested)}
        variants = RIGHT_VALUES.get(name, {})
        if listed or variants:
            values = [feature.value for feature in header.features(name)]
            right = [variants.get(normal(value)) or listed.get(normal(value).casefold(), value) for value in values]
            yield header, name, right


def _fixed(outline: Outline, name: str, fixed: str, repeats: bool) -> _Wanted:
    for header in outline.headers:
        values = [feature.value for feature in header.features(name)]
        if repeats and values:  # other standards may be named beside LMF
            values = [fixed if normal(value).casefold() in ("", fixed.casefold()) else value for value in values]
            yield header, name, values if fixed in values else [*values, fixed]
        elif values or header is outline.global_information:
            yield header, name, [fixed] * max(1, len(values))


def _languages(outline: Outline, lexicon: LexiconOutline, given: Mapping[str, Sequence[str]]) -> _Wanted:
    # A language that the user gives outdates the other half of the pair.
    renamed = "languageName" in given and "languageID" not in given
    recoded = "languageID" in given and "languageName" not in given
    codes = outline.values(lexicon, "languageID")
    others = ("languageName", *(name for name in LANGUAGE_FEATURES if name != "languageID"))
    own = [name for name in others if lexicon.stated(name)]
    # What a Lexicon says under another name wins over the code that it would inherit.
    overrides_code = own and not lexicon.stated("languageID") and (len(outline.lexica) > 1 or "languageID" not in given)
    if renamed or not codes or overrides_code:
        sources = own or [name for name in others if outline.values(lexicon, name)]
        by_name = renamed and sources
        tags = list(map(language_tag, outline.values(lexicon, sources[0]))) if by_name else outline.languages(lexicon)
        known = [language_by_code(tag) for tag in tags]
        if known and all(known) and known != [language_by_code(code) for code in codes]:
            yield lexicon, "languageID", tags
    else:  # a name where the code belongs
        named = [(None if language_by_code(code) else find_language(code)) for code in codes]
        if any(named):
            right = [language.code if language else code for language, code in zip(named, codes, strict=True)]
            yield outline.holder(lexicon, "languageID"), "languageID", right
    coded = list(dict.fromkeys(map(language_by_code, outline.values(lexicon, "languageID"))))
    names = outline.values(lexicon, "languageName")
    if coded and all(coded) and (not names or (recoded and coded != [find_language(name) for name in names])):
        holder = outline.holder(lexicon, "languageID")
        yield holder, "languageName", [language.name for language in coded if language]


def _linguality(
    outline: Outline, lexicon: LexiconOutline, given: Mapping[str, Sequence[str]], in_resource: set[str]
) -> _Wanted:
    holder = outline.holder(lexicon, "lingualityType")
    languages = outline.languages_under(holder) if holder is lexicon else in_resource
    stated = outline.values(lexicon, "lingualityType")
    # If it says bilingual and names one language, either may be wrong. That needs a manual fix.
    outgrown = language_count(languages) > {"monolingual": 1, "bilingual": 2}.get(stated[0] if stated else "", 99)
    if languages and (not stated or (outgrown and "lingualityType" not in given)):
        yield holder, "lingualityType", [linguality_of(language_count(languages))]


def _size_of(outline: Outline, lexicon: LexiconOutline, all_entries: int | None) -> _Wanted:
    sizes, units = outline.values(lexicon, "size"), outline.values(lexicon, "sizeUnit")
    if not sizes:
        counts = [outline.real_size(lexicon, unit) for unit in units or ["entry"]]
        if None not in counts:
            yield lexicon, "size", [str(count) for count in counts]
    holder = outline.holder(lexicon, "size")
    entries = outline.real_size(holder, "entry") if holder is lexicon else all_entries
    if not units and outline.values(lexicon, "size") == [str(entries)]:
        yield holder, "sizeUnit", ["entry"]


def stated_sizes(outline: Outline, header: Header) -> Iterator[tuple[int, str, int]]:
    """Give the index, the unit and the real count of each size in a header that can be counted."""
    units = header.stated("sizeUnit") or outline.global_information.stated("sizeUnit")
    for place, (_, unit) in enumerate(zip(header.features("size"), units, strict=False)):
        if (count := outline.real_size(header, unit.value)) is not None:
            yield place, unit.value, count


def recount_sizes(outline: Outline) -> None:
    """Make true each size that a header states, and add none."""
    for header, name, values in _recounted(outline):
        header.put(name, values)


def _recounted(outline: Outline) -> _Wanted:
    for header in outline.headers:
        sizes = [feature.value for feature in header.features("size")]
        for place, _, count in stated_sizes(outline, header):
            if number_of(sizes[place]) != count:
                sizes[place] = str(count)
        yield header, "size", sizes
