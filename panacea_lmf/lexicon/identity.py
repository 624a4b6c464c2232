"""Which word an entry is, wherever it says so: on itself, on its Lemma or on a FormRepresentation of that."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from panacea_lmf.lexicon.features import headword_holders, normal, part_of_speech_of, value_of, word_class_in
from panacea_lmf.lexicon.roles import TRAIT, meant_name, value_key
from panacea_lmf.lexicon.vocabulary import NUMBERED
from panacea_lmf.lmf.node import Node, element, feat, feature_of
from panacea_lmf.lmf.ordering import in_dtd_order
from panacea_lmf.lmf.speed.alike import OncePerStructure

_OF_THE_WORD = ("partOfSpeech", "grammaticalGender", "homographNumber")
_PARTS = ("writtenForm", *_OF_THE_WORD)


class Headword(NamedTuple):
    """As it is compared. What an entry does not state is empty."""

    spellings: tuple[str, ...]
    """Sorted, since their order decides nothing."""
    word_class: str
    gender: str
    number: str

    @property
    def lemma(self) -> str:
        return self.spellings[0] if self.spellings else ""


def headword_of(entry: Node, language: str) -> Headword:
    if places := usual_places(entry):
        word = usual_headword(entry, entry.values + entry.children[0].values, places, language)
        if word:
            return word
    holders = headword_holders(entry)
    forms, tags, genders, numbers = _places(tuple([node.names for node in holders]))
    spellings: Sequence[str] = [normal(holders[node].values[place]) for node, place in forms]
    if len(spellings) != 1 or not spellings[0]:
        spellings = sorted(set(filter(None, spellings)))
    kind = _joined([word_class_in(entry, holders[node].values[place], language) for node, place in tags])
    if not genders and not numbers:
        return Headword(tuple(spellings), kind, "", "")
    gender = _joined([value_key("grammaticalGender", TRAIT, holders[node].values[place]) for node, place in genders])
    return Headword(tuple(spellings), kind, gender, _joined([_number(holders[node], place) for node, place in numbers]))


class HeadwordFinder:
    """`headword_of` for a pass that needs nothing else of the entries, and so need not build their trees."""

    def __init__(self) -> None:
        self._places = OncePerStructure(usual_places)

    def __call__(self, entry: Node, language: str) -> Headword:
        places = self._places(entry)
        word = usual_headword(entry, entry.all_values(), places, language) if places else None
        return word or headword_of(entry, language)

    def written_tag(self, entry: Node) -> str | None:
        """Return the part of speech as the entry spells it."""
        places = self._places(entry)
        return entry.all_values()[places[1]] if len(places) > 1 else part_of_speech_of(entry)


def usual_places(entry: Node) -> tuple[int, ...]:
    """Return where a simple entry has its form and any part of speech, among its own values and those of its Lemma."""
    first = entry.children[0] if entry.children else entry
    return _usual_places(entry.names, first.names) if first.tag == "Lemma" and not first.children else ()


def usual_headword(entry: Node, values: tuple[str, ...], places: tuple[int, ...], language: str) -> Headword | None:
    """This is the fast part of `headword_of`. It returns None if the form is empty."""
    form = normal(values[places[0]])
    kind = word_class_in(entry, values[places[1]], language) if len(places) > 1 else ""
    return tuple.__new__(Headword, ((form,), kind, "", "")) if form else None


def _number(holder: Node, place: int) -> str:
    value = holder.values[place]
    if pattern := NUMBERED.get(holder.names[place]):
        value = found[1] if (found := pattern.search(value.strip())) else ""
    return value_key("homographNumber", TRAIT, value)


def may_be_one(mine: Sequence[object], theirs: Sequence[object]) -> bool:
    """Whether two descriptions agree in all that both state."""
    return all(not one or not other or one == other for one, other in zip(mine, theirs, strict=True))


def _joined(values: list[str]) -> str:
    return values[0] if len(values) == 1 else " ".join(sorted(set(filter(None, values))))


@lru_cache(maxsize=4096)
def _places(names: tuple[tuple[str, ...], ...]) -> tuple[list[tuple[int, int]], ...]:
    """Return, for each part of a headword, the elements that have it and its index in them."""
    has_usual_form = any("writtenForm" in own for own in names)
    found = [
        ("homographNumber" if name in NUMBERED else meant_name(name), (node, place))
        for node, own in enumerate(names)
        for place, name in enumerate(own)
        if not (has_usual_form and name == "lexeme")  # beside a written form, it names something else
    ]
    return tuple([place for name, place in found if name == part] for part in _PARTS)


@lru_cache(maxsize=4096)
def _usual_places(entry: tuple[str, ...], lemma: tuple[str, ...]) -> tuple[int, ...]:
    """Return the indexes of writtenForm and partOfSpeech, or () if the entry has several spellings, a gender or a
    homograph number.
    """
    forms, tags, *others = _places((entry + lemma,))
    return tuple(place for _, place in forms + tags) if len(forms) == 1 and len(tags) < 2 and not any(others) else ()


def in_one_form(entries: Sequence[Node], *, always: bool = False) -> Sequence[Node]:
    """Entries of one word, with its parts in the same places, so that they can be compared or joined.

    Where they differ, the spellings go to the Lemma, and the rest to the entry.
    """
    if not always and len({_placement(entry) for entry in entries}) == 1:
        return entries
    spellings = {spelling for entry in entries for spelling in headword_of(entry, "").spellings}
    return [_in_usual_places(entry, len(spellings) > 1) for entry in entries]


def _placement(entry: Node) -> object:
    holders = headword_holders(entry)
    places = _places(tuple([node.names for node in holders]))
    forms = [(node, holders[node].values[place]) for node, place in places[0]]
    return *forms, *[
        (part, node) for part in (1, 2, 3) if places[part] and places[part][-1][0] for node, _ in places[part]
    ]


def _in_usual_places(entry: Node, has_several_spellings: bool) -> Node:
    old = entry.find("Lemma")
    holders = headword_holders(entry if old else entry.with_children([*entry.children, Node("Lemma", line=entry.line)]))
    contents = [node.content() if number else entry.content() for number, node in enumerate(holders)]
    for name in _OF_THE_WORD:
        stated = [node for content in contents for node in content if _is_plain(node, name)]
        if len({value_key(name, TRAIT, node.attrs["val"]) for node in stated}) == 1:
            contents = [[node for node in content if node not in stated] for content in contents]
            contents[0].insert(0, stated[0])
    loose: dict[str, Node] = {}
    for number, content in enumerate(contents):
        if number < 2 or (len(content) == 1 and not holders[number].attrs):
            for node in [node for node in content if _is_plain(node, "writtenForm")]:
                loose.setdefault(normal(node.attrs["val"]), node)
                content.remove(node)
    kept = [node.with_content(content) for node, content in zip(holders[2:], contents[2:], strict=True) if content]
    described = {normal(value_of(node, "writtenForm") or "") for node in kept}
    inside = [node for node in contents[1] if node.tag != "FormRepresentation"] + kept
    if has_several_spellings:
        inside += [
            element("FormRepresentation", [("writtenForm", form)]) for form in loose if form not in {"", *described}
        ]
    else:
        forms = filter(None, (*loose, *described))
        inside = [loose.get(form) or feat("writtenForm", form, holders[1].line) for form in set(forms)] + inside
    content = [holders[1].with_content(in_dtd_order("Lemma", inside)), *(n for n in contents[0] if n is not old)]
    return entry.with_content(in_dtd_order(entry.tag, content))


def _is_plain(node: Node, name: str) -> bool:
    own = feature_of(node)
    return own is not None and len(node.attrs) == 2 and meant_name(own.name) == name
