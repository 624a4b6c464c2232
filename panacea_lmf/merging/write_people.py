"""Keeps together the metadata that pairs up by position, such as an author and an ORCID."""

from collections.abc import Iterable, Sequence

from panacea_lmf.lexicon.features import normal
from panacea_lmf.lexicon.outline import Header
from panacea_lmf.lexicon.settings import NOTHING
from panacea_lmf.lmf.node import Node, feat, feature_of
from panacea_lmf.metadata.people import for_each_author
from panacea_lmf.wording import listed

AUTHOR_FEATURES = ("author", "authorType", "authorORCID", "authorAffiliation")
# These have no spelling for a gap, so a merge can only say that it has shifted them.
_OTHER_FAMILIES = (
    ("contactSurname", "contactGivenName", "email"),
    ("projectName", "projectShortName", "projectID"),
)


def with_authors_aligned(united: list[Node], contents: Sequence[list[Node]]) -> list[Node]:
    """The union of headers, with each author's details in that author's position."""
    columns = [_columns(content, AUTHOR_FEATURES) for content in contents]
    columns = [own for own in columns if any(own)]
    if all(own == columns[0] for own in columns) or not any(any(own[1:]) for own in columns):
        return united
    authors: list[list[str]] = []
    for names, *details in columns:
        paired = (
            for_each_author(name, values, len(names)) for name, values in zip(AUTHOR_FEATURES[1:], details, strict=True)
        )
        filled = [[value or NOTHING for value in values] for values in paired if values is not None]
        if len(filled) < len(details):
            return united  # they did not pair up before either, which a record refuses
        earlier = authors.copy()
        for row in zip(names, *filled, strict=True):
            if known := next((author for author in earlier if _may_be_one(author, row)), None):
                known[:] = [new if old == NOTHING else old for old, new in zip(known, row, strict=True)]
            else:
                authors.append(list(row))
    made = [
        feat(name, value)
        for name, values in zip(AUTHOR_FEATURES, zip(*authors, strict=True), strict=True)
        if set(values) != {NOTHING}
        for value in values
    ]
    is_theirs = [bool((feature := feature_of(node)) and feature.name in AUTHOR_FEATURES) for node in united]
    others = [node for node, theirs in zip(united, is_theirs, strict=True) if not theirs]
    place = is_theirs.index(True)
    return [*others[:place], *made, *others[place:]]


def pairing_warnings(before: Iterable[Header], after: Iterable[Header], given: Iterable[str]) -> list[str]:
    """Name each family of features that now has a combination of values that no input had."""
    before, after, warnings = list(before), list(after), []
    for family in _OTHER_FAMILIES:
        old = [row for header in before for row in _rows(header, family)]
        new = [row for header in after for row in _rows(header, family)]
        if set(family).isdisjoint(given) and any(not any(row <= known for known in old) for row in new):
            warnings.append(f"{listed(family)} pair up by position, and now join different inputs: check them")
    return warnings


def _columns(content: Iterable[Node], family: Sequence[str]) -> list[list[str]]:
    features = list(filter(None, map(feature_of, content)))
    return [[normal(feature.value) for feature in features if feature.name == name] for name in family]


def _rows(header: Header, family: Sequence[str]) -> list[set[tuple[str, str]]]:
    columns = _columns(header.content, family)
    return [
        {(name, values[place]) for name, values in zip(family, columns, strict=True) if place < len(values)}
        for place in range(max(map(len, columns)))
    ]


def _may_be_one(known: Sequence[str], other: Sequence[str]) -> bool:
    return all(mine == theirs or NOTHING in (mine, theirs) for mine, theirs in zip(known, other, strict=True))
