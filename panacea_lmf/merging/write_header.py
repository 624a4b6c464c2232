"""Calculates the metadata of a merged lexicon."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field

from panacea_lmf.lexicon.completion import complete_metadata, recount_sizes
from panacea_lmf.lexicon.features import normal
from panacea_lmf.lexicon.languages import language_key
from panacea_lmf.lexicon.outline import Header, LexiconOutline, Outline, language_count, linguality_of
from panacea_lmf.lexicon.roles import TRAIT, value_key
from panacea_lmf.lexicon.scope import domain_key, domains_in, own_domains, sole_domain
from panacea_lmf.lexicon.vocabulary import LANGUAGE_FEATURES, METADATA, RIGHT_VALUES, SIZE_FEATURES, SIZE_UNITS
from panacea_lmf.lmf.node import Node, feat, feature_of
from panacea_lmf.lmf.wordnet.versions import VERSION_FEATURE
from panacea_lmf.log import Log
from panacea_lmf.merging.read import Input, Part
from panacea_lmf.merging.write_people import AUTHOR_FEATURES, pairing_warnings, with_authors_aligned
from panacea_lmf.metadata.facts import Facts
from panacea_lmf.metadata.licences import licence_key
from panacea_lmf.metadata.terms import licences_differ
from panacea_lmf.wording import listed, quoted


@dataclass
class MergedLexicon(LexiconOutline):
    language: str = ""
    domain: str = ""
    """The one that it hands down, if any."""
    parts: list[Part] = field(default_factory=list)
    """Those whose metadata it takes."""
    makers: list[Part] = field(default_factory=list)
    """All those whose content it holds."""
    totals: Counter[str] = field(default_factory=Counter)

    @property
    def counts(self) -> Counter[str]:
        return self.totals


def counts_more_than_entries(inputs: Sequence[Input], given: Mapping[str, Sequence[str]]) -> bool:
    """Whether some size is in a unit that can be counted only by making the merged lexicon."""
    headers = [header for one in inputs for header in one.outline.headers]
    units = [*given.get("sizeUnit", ()), *(unit.value for header in headers for unit in header.stated("sizeUnit"))]
    return any(SIZE_UNITS.get(unit.casefold()) != "LexicalEntry" and _is_countable(unit) for unit in units)


def merged_outline(
    inputs: Sequence[Input],
    lexica: Sequence[MergedLexicon],
    given: Mapping[str, Sequence[str]],
    is_panacea: bool,
    log: Log,
) -> Outline:
    """Unless `is_panacea`, no feature is added that no input has, but those that keep the scopes true."""
    outline = Outline()
    outline.lexica = list(lexica)
    outline.resource.content = _union([_without(one.outline.resource.content, {VERSION_FEATURE}) for one in inputs])
    shared = [one.outline.global_information for one in inputs]
    lowered = _lowered(shared)
    outline.global_information.content = _union([_without(header.content, lowered) for header in shared])
    languages = {language for lexicon in lexica for language in lexicon.language.split()}
    has_grown = any(
        {tag for part in one.lexica for tag in part.context.language.split()} != languages for one in inputs
    )
    for lexicon in lexica:
        _fill(lexicon, lowered)
    for header in (outline.global_information, *lexica):
        if len(header.stated("creationMode")) > 1:
            header.put("creationMode", ["mixed"])
    for lexicon in lexica:
        stated = outline.values(lexicon, "lingualityType")
        if languages and (stated or is_panacea) and (has_grown or len(stated) > 1):
            outline.holder(lexicon, "lingualityType").put("lingualityType", [linguality_of(language_count(languages))])
        if outline.context_of(lexicon).language != lexicon.language:
            lexicon.put("languageID", lexicon.language.split())
        if "domain" not in given:
            _name_domains(outline, lexicon, log)
    headers = (header for one in inputs for header in one.outline.headers)
    for warning in pairing_warnings(headers, outline.headers, given):
        log.warn(warning)
    # A language that the user gives is for the lexica that lack one, where there are several.
    settings = {name: given[name] for name in given if len(lexica) == 1 or name not in LANGUAGE_FEATURES}
    complete_metadata(outline, settings, derive=is_panacea)
    if "size" not in given:
        recount_sizes(outline)
    return outline


def licence_warnings(inputs: Sequence[Input]) -> list[str]:
    facts = Facts([(one.path, one.outline) for one in inputs], {})
    if not licences_differ(facts):
        return []
    stated: dict[str, list[str]] = {}
    for scope in facts.scopes:
        stated[scope.path] = sorted({*stated.get(scope.path, ()), *(fact.value for fact in scope["license"])})
    terms = "; ".join(f"{path} has {listed(licences) or 'none'}" for path, licences in stated.items())
    return [f"the licences differ ({terms}). Each stays as a license feature: check that they allow this merge"]


def _lowered(shared: Sequence[Header]) -> set[str]:
    """The features of GlobalInformation that speak of a Lexicon, and no longer hold for every one."""
    names = {name for name, rule in METADATA.items() if rule.place == "Lexicon"} | set(LANGUAGE_FEATURES)
    lowered = {name for name in names if len({frozenset(map(_key, _named(h, name))) for h in shared}) > 1}
    for family in (SIZE_FEATURES, LANGUAGE_FEATURES):
        if not lowered.isdisjoint(family):
            lowered.update(family)
    return lowered


def _fill(lexicon: MergedLexicon, lowered: set[str]) -> None:
    """A Lexicon's value hides that of GlobalInformation, so what one input inherits must be stated."""
    headers = [(part.input.outline.global_information, part.header) for part in lexicon.parts if part.header]
    wanted = lowered | {feature.name for _, own in headers for feature in own.features()}
    if not wanted.isdisjoint(AUTHOR_FEATURES):
        wanted.update(AUTHOR_FEATURES)
    contents = []
    for shared, own in headers:
        hidden = {feature.name for feature in own.features()}
        for family in (SIZE_FEATURES, LANGUAGE_FEATURES):
            if not hidden.isdisjoint(family[:1] if family is SIZE_FEATURES else family):
                hidden.update(family)
        if "author" in hidden:
            hidden.update(AUTHOR_FEATURES)
        # What was hidden and is leaving GlobalInformation would be lost, so it joins the rest.
        hidden -= {name for name in lowered - {*SIZE_FEATURES, *LANGUAGE_FEATURES} if METADATA[name].repeats}
        inherited = [node for node in shared.content if (f := feature_of(node)) and f.name in wanted - hidden]
        contents.append(own.content + inherited)
    lexicon.content = _union(contents)
    sizes = {tuple(_key(node) for node in content if node.attrs.get("att") in SIZE_FEATURES) for content in contents}
    if len(sizes) > 1 and any(sizes):
        _join_sizes(lexicon, [pair for shared, own in headers for pair in _sizes(shared, own)])


def _sizes(shared: Header, own: Header) -> list[tuple[str, str]]:
    """Return each size with its unit. A size that can be counted is left empty, and is filled in later."""
    holder = own if own.stated("size") else shared
    multiplier = [feature.value for feature in holder.stated("sizeUnitMultiplier")][:1]
    units = [
        feature.value for feature in holder.stated("sizeUnit") or shared.stated("sizeUnit") or own.stated("sizeUnit")
    ]
    pairs = zip(holder.stated("size"), units, strict=False)
    return [
        ("", unit) if not multiplier and _is_countable(unit) else (size.value, " ".join([*multiplier, unit]))
        for size, unit in pairs
    ] or [("", "entry")]


def _join_sizes(lexicon: MergedLexicon, sizes: list[tuple[str, str]]) -> None:
    counted = {SIZE_UNITS.get(unit.casefold(), unit): ("0", unit) for size, unit in reversed(sizes) if not size}
    pairs = [*(sorted(counted.values()) or [("0", "entry")]), *dict.fromkeys(pair for pair in sizes if pair[0])]
    lexicon.put("size", [size for size, _ in pairs])
    lexicon.put("sizeUnit", [unit for _, unit in pairs])
    lexicon.put("sizeUnitMultiplier", [])


def _is_countable(unit: str) -> bool:
    return Outline().real_size(Header(), unit) is not None


def _name_domains(outline: Outline, lexicon: MergedLexicon, log: Log) -> None:
    """Name the domains that the merge brought together, but never just one unless it holds for all that names none."""
    stated = outline.values(lexicon, "domain")
    if lexicon.domain:
        if domain_key(sole_domain(stated)) != domain_key(lexicon.domain):
            lexicon.put("domain", [lexicon.domain])
        return
    domains = {domain_key(domain): domain for domain in stated}
    if len({frozenset(map(domain_key, part.domains)) for part in lexicon.parts}) > 1 or len(domains) == 1:
        for domain in sorted(normal(domain) for part in lexicon.makers for domain in part.domains if domain.strip()):
            domains.setdefault(domain_key(domain), domain)
    if len(domains) > 1 and len(domains) > len(stated):
        lexicon.put("domain", domains.values())
    elif sole_domain(stated) and (part := next(filter(_would_inherit, lexicon.makers), None)):
        lexicon.put("domain", [])
        log.note(
            f"{part.input.path} has content with no domain, so only the data that was in {quoted(stated[0])}"
            " is marked with that domain"
        )


def _would_inherit(part: Part) -> bool:
    if part.context.domain:
        return False
    nodes = (item.node() for item in (*part.entries, *part.input.shared) if item.part is part)
    return any("\0" in (*domains_in(node, "\0"), *own_domains(node, "\0")) for node in nodes)


def _union(contents: Sequence[list[Node]]) -> list[Node]:
    """Return the features of the first header, with each new value of the others after the last value of its name."""
    rows = [[node] for node in contents[0]]
    last = {row[0].attrs.get("att"): row for row in rows}
    seen = set(map(_key, contents[0]))
    for node in (node for content in contents[1:] for node in content):
        if _key(node) not in seen:
            seen.add(_key(node))
            name = node.attrs.get("att")
            if name is None or name not in last:
                rows.append(last.setdefault(name, []) if name else [])
            (last[name] if name else rows[-1]).append(node)
    return with_authors_aligned([node for row in rows for node in row], contents)


def _key(node: Node) -> tuple[object, ...]:
    feature = feature_of(node)
    if feature is None:
        return node.tag, node.text, *node.strings()
    name, value = feature.name, normal(feature.value)
    if name == "license":
        return name, licence_key(value)
    if name == "languageName":
        return name, language_key(value)
    value = RIGHT_VALUES.get(name, {}).get(value, value)
    rule = METADATA.get(name)
    is_listed = rule is not None and bool(rule.fixed or rule.values or rule.suggested)
    return name, value.casefold() if is_listed else value_key(name, TRAIT, value)


def _named(header: Header, name: str) -> list[Node]:
    return [feat(name, feature.value) for feature in header.stated(name)]


def _without(content: Iterable[Node], names: set[str]) -> list[Node]:
    return [node for node in content if not ((feature := feature_of(node)) and feature.name in names)]
