"""Which of the three formats an entry or a lexicon is in, and what identifies its parts."""

from collections import Counter
from collections.abc import Collection

from panacea_lmf.lexicon.features import (
    normal,
    part_of_speech_of,
    value_of,
    whole_number_of,
    word_class,
    word_class_in,
)
from panacea_lmf.lmf.node import Node, element

PLAIN_RANKS = tuple(map(str, range(32)))


def kinds_of(counts: Counter[str], multiwords: int, classes: Collection[str]) -> list[str]:
    present = {
        "subcat": counts["SyntacticBehaviour"] or counts["SubcategorizationFrame"],
        "multiword": multiwords,
        "classes": classes,
    }
    return [kind for kind, found in present.items() if found]


def is_multiword(entry: Node) -> bool:
    """Return whether an entry has components or a pattern, or says that it is a multiword."""
    if "ListOfComponents" in entry.child_tags():
        return True
    names = entry.names
    if "MWEPattern" in names or "POS_Pattern" in names:
        return True
    return "entryType" in names and entry_type_of(entry) == "multiword"


def is_subcat_entry(entry: Node) -> bool:
    return entry.find("SyntacticBehaviour") is not None or (_is_bare(entry, "verb") and entry.find("Sense") is None)


def is_classes_entry(entry: Node, classes: Collection[str], language: str) -> bool:
    for node in entry.walk():
        if node.tag == "Sense":
            for name in node.names:
                if name in classes:
                    return True
    return _is_bare(entry, "noun", language) and entry.find("SyntacticBehaviour") is None


def _is_bare(entry: Node, kind: str, language: str = "") -> bool:
    """Return whether an entry has this part of speech, and is neither a multiword nor one of its words."""
    is_of_kind = word_class_in(entry, part_of_speech_of(entry), language) == kind
    return is_of_kind and "entryType" not in entry.names and not is_multiword(entry)


def frame_label(frame: Node) -> str:
    """Return the `scf-type` of a frame, or else a short list of its arguments."""
    names = ("function", "realization", "syntacticFunction", "syntacticConstituent", "prep", "type")
    arguments = [
        ":".join(filter(None, (value_of(argument, name) for name in names)))
        for argument in frame.find_all("SyntacticArgument")
    ]
    return frame.get("scf-type") or " ".join(arguments) or frame.attrs.get("id", "")


def entry_type_of(entry: Node) -> str:
    return (entry.get("entryType") or "").strip().casefold()


def word_key(lemma: str, part_of_speech: str | None) -> tuple[str, str]:
    return normal(lemma), word_class(part_of_speech)


def own_lemma(component: Node) -> str:
    """The lemma that a component states itself, from which a missing entry can be made; else empty."""
    return (component.get("lemma") or "").strip()


def single_word(lemma: str, part_of_speech: str | None, own_id: str, line: int = 0) -> Node:
    """The entry for a word that is known only as a component."""
    features = [("entryType", "Singleword"), *([("partOfSpeech", part_of_speech)] if part_of_speech else [])]
    form = element("Lemma", [("writtenForm", lemma)], line=line)
    return element("LexicalEntry", features, [form], {"id": own_id}, line)


def components_of(entry: Node) -> list[Node]:
    """The components in the order of their ranks, or as written where any lacks a rank."""
    components = [node for node in entry.walk() if node.tag == "Component"]
    written = tuple([component.get("rank") for component in components])
    if written == PLAIN_RANKS[: len(written)]:
        return components
    ranks = [whole_number_of(rank or "") for rank in written]
    if None in ranks:
        return components
    return [components[place] for place in sorted(range(len(ranks)), key=lambda place: ranks[place] or 0)]
