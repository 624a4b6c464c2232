"""Names for nodes. They come from what an element says, never from its place in the file."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from hashlib import blake2b

from panacea_lmf.formats.ontolex.terms import LEXINFO_VALUES
from panacea_lmf.formats.ontolex.turtle import segment
from panacea_lmf.lexicon.class_values import LABEL, value_kind
from panacea_lmf.lexicon.features import normal
from panacea_lmf.lexicon.identity import Headword
from panacea_lmf.lexicon.roles import MARK, MEASURE, ORDINALS, roles_of, value_key
from panacea_lmf.lexicon.scope import Scope, domain_key, feature_groups_of, inner_domain
from panacea_lmf.lmf.node import TEXT, Node

Links = Callable[[Node], Iterable[str]]
"""Says what the attributes of an element are, and point at."""


def digest(*texts: str) -> str:
    return blake2b("\0".join(texts).encode(), digest_size=6).hexdigest()


def part_of_speech(word: Headword) -> str | None:
    """Return the LexInfo name of a part of speech."""
    return LEXINFO_VALUES["partOfSpeech"].get(word.word_class)


def entry_path(word: Headword, language: str) -> str:
    before, after = _around_lemma(language, word[1:])
    return f"{before}{segment(word.lemma)}{after}"


@lru_cache(maxsize=4096)
def _around_lemma(language: str, rest: tuple[str, str, str]) -> tuple[str, str]:
    word = Headword((), *rest)
    after = f"/{part_of_speech(word) or segment(word.word_class)}"
    after += f"~{segment(word.gender)}" if word.gender else ""
    return f"entry/{segment(language or 'und')}/", after + (f"~n{segment(word.number)}" if word.number else "")


@lru_cache(maxsize=4096)
def scope_name(scope: Scope) -> str:
    return "~".join([segment(domain_key(scope.domain)), *sorted({segment(normal(one)) for one in scope.sources})])


def attributes(node: Node) -> list[str]:
    return [f"{name}={value.strip()}" for name, value in node.attrs.items() if name != "id"]


def content_digest(node: Node, domain: str, links: Links = attributes, *, figures: bool = True) -> str:
    """Equal for elements that say the same, whatever their ids and the order of their features and children."""
    roles, values = roles_of(node), node.values
    facts = [node.tag, *links(node)]
    common, scoped, _ = feature_groups_of(node, domain)
    for scope, places in scoped:
        prefix = scope_name(scope if figures else Scope(scope.domain))
        facts.append(prefix)
        for place in common + places:
            name, role = roles[place]
            if role < MARK and (figures or not _may_be_number(name, role, values[place])):
                facts.append(f"{prefix}\1{name}\1{value_key(name, role, values[place])}")
    for child in node.children:
        if child.tag == TEXT:
            facts.append(normal(child.text))
        elif child.is_element:
            facts.append(content_digest(child, inner_domain(node, domain), links, figures=figures))
    return digest(*sorted(set(facts)))


def _may_be_number(name: str, role: int, value: str) -> bool:
    """This uses only the value, so that a name does not depend on the classes in the rest of the lexicon."""
    return role <= MEASURE or (name not in ORDINALS and value_kind(value) <= LABEL)


def told_apart(names: list[str], further: Callable[[int], str], order: Sequence[str] = ()) -> list[str]:
    """Equal names get the `further` text of their place, and a number if that is not enough."""
    if len(set(names)) == len(names):
        return names
    counts = Counter(names)
    longer = [f"{name}~{further(place)}" if counts[name] > 1 else name for place, name in enumerate(names)]
    seen: Counter[str] = Counter()
    for place in sorted(range(len(names)), key=order.__getitem__) if order else range(len(names)):
        seen[name := longer[place]] += 1
        longer[place] = f"{name}~{seen[name]}" if seen[name] > 1 else name
    return longer


def named_senses(holder: Node, iri: str, domain: str) -> list[tuple[Node, str]]:
    """The senses of an entry or of a sense. A name outlasts a change of scores, and of relations."""
    senses = holder.find_all("Sense")
    if len(senses) == 1:
        return [(senses[0], f"{iri}/sense/{_sense_name(senses[0], domain)}")]
    names = told_apart(
        [_sense_name(sense, domain) for sense in senses],
        lambda place: content_digest(senses[place], domain),
        [sense.attrs.get("id", "") for sense in senses],
    )
    return [(sense, f"{iri}/sense/{name}") for sense, name in zip(senses, names, strict=True)]


def _sense_name(sense: Node, domain: str) -> str:
    if synset := sense.attrs.get("synset", "").strip():
        return digest(synset, domain_key(inner_domain(sense, domain)))
    if sense.children:
        return content_digest(sense.with_children(sense.find_all("Definition")), domain, figures=False)
    kept = tuple(filter(_describes_a_sense, zip(sense.names, sense.values, strict=True)))
    return _plain_sense_name(kept, domain)


@lru_cache(maxsize=1 << 14)
def _describes_a_sense(feature: tuple[str, str]) -> bool:
    ((name, role),) = roles_of(Node("Sense").with_features([feature]))
    return role == MARK or not _may_be_number(name, role, feature[1])


@lru_cache(maxsize=4096)
def _plain_sense_name(features: tuple[tuple[str, str], ...], domain: str) -> str:
    return content_digest(Node("Sense").with_features(features), domain, figures=False)
