"""What lexica hold, as a record states it: sizes, levels and kinds of information."""

from panacea_lmf.lexicon.features import number_of
from panacea_lmf.lexicon.vocabulary import SIZE_FEATURES, SIZE_UNITS
from panacea_lmf.metadata.contents import Contents
from panacea_lmf.metadata.facts import Fact, named
from panacea_lmf.metadata.metashare.draft import Draft, Element, block, leaves
from panacea_lmf.metadata.metashare.mapping import INFORMATION, UNITS

_TAGS = SIZE_UNITS | {
    word.casefold(): tag for tag, unit in UNITS.items() for word in (tag, f"{tag}s", unit, unit.removesuffix("s"))
}


def encoding_info(draft: Draft, contents: Contents) -> list[Element]:
    """Return the encoding information that the headers state, and then that which the entries show."""
    facts = draft.facts
    found = [
        kind
        for kind, row in INFORMATION.items()
        if not contents.signs.isdisjoint(row.signs) or (kind == "semantics-SemanticClass" and contents.classes)
    ]
    levels = draft.write(facts["encodingLevel"])
    levels += leaves("encodingLevel", filter(None, (INFORMATION[kind].level for kind in found)))
    if not levels:
        return []
    standards = "conformanceToStandardsBestPractices"
    return block(
        "lexicalConceptualResourceEncodingInfo",
        levels,
        draft.write(facts["linguisticInformation"]) + leaves("linguisticInformation", found),
        draft.write(facts[standards]) + leaves(standards, ["LMF"]),
    )


def sizes(draft: Draft, contents: Contents) -> list[Element]:
    """Return the counted sizes. A size in a header only adds a unit to count in."""
    wanted = {"LexicalEntry", *(tag for tag in UNITS if contents.counts[tag] and tag != "Sense")}
    stated: dict[str, set[Fact]] = {}
    for scope in draft.facts.scopes:
        header = scope.own if named(scope.own, "size") else scope.shared
        for place, unit in enumerate(scope["sizeUnit"]):
            tag = None if named(header, "sizeUnitMultiplier") else _TAGS.get(unit.value.casefold())
            if tag:
                wanted.add(tag)
                draft.carry([unit])
                stated.setdefault(tag, set()).update(scope["size"][place : place + 1])
    for tag, facts in stated.items():
        count = contents.counts[tag]
        numbers = [number_of(fact.value) for fact in facts]
        draft.carry(facts)
        # Each file or Lexicon states its own part of the whole.
        if None in numbers or count not in (sum(filter(None, numbers)), *numbers):
            draft.explain(facts, f"the record has the real count of {UNITS[tag]}, {count:,}")
    draft.explain_uncarried(SIZE_FEATURES, "a record has only the sizes that are counted")
    if not contents.counts["LexicalEntry"]:
        draft.log.note("there are no entries, so the record's size is 0")
    return [
        Element("sizeInfo", children=(Element("size", str(contents.counts[tag])), Element("sizeUnit", unit)))
        for tag, unit in UNITS.items()
        if tag in wanted
    ]
