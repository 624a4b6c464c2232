"""The authors of a resource. An author gets an ORCID or an affiliation only if it certainly belongs to them."""

import re
from collections.abc import Sequence
from fnmatch import fnmatchcase
from typing import NamedTuple, TypeVar

from panacea_lmf.lexicon.settings import NOTHING
from panacea_lmf.metadata.facts import Fact, Scope
from panacea_lmf.metadata.ledger import BAD_VALUE, CONFLICT, Ledger
from panacea_lmf.metadata.questions import ORGANISATION_WORDS
from panacea_lmf.wording import counted, quoted

_Value = TypeVar("_Value")
_ORCID = re.compile(r"(?:(?:https?://)?(?:www\.)?orcid\.org/)?((?:[0-9]{4}[- ]?){3}[0-9]{3}[0-9X])/?", re.IGNORECASE)
_SUFFIX = re.compile(r",\s*((?:Jr|Sr|Jnr|Snr)\.?|II|III|IV)\s*(?=,|$)")
_IS_PERSON = {"person": True, "personal": True, "organisation": False, "organization": False}


class Author(NamedTuple):
    fact: Fact
    is_person: bool | None
    """None where nothing shows it."""
    orcid: Fact | None = None
    affiliation: Fact | None = None

    @property
    def name(self) -> str:
        return self.fact.value

    @property
    def family(self) -> str:
        """The whole name, unless a comma says where the family name ends."""
        return _without_suffix(self.name).partition(",")[0].strip() or self.name

    @property
    def given(self) -> str:
        return _without_suffix(self.name).partition(",")[2].strip() if self.family != self.name else ""

    @property
    def suffix(self) -> str:
        """Such as `Jr.`, before or after the given name."""
        found = _SUFFIX.search(self.name)
        return found[1] if found else ""

    def may_be(self, other: "Author") -> bool:
        """Return whether nothing shows that two authors are different people."""
        if (self.name, self.orcid_id) != (other.name, other.orcid_id):
            return False
        affiliations = {author.affiliation.value for author in (self, other) if author.affiliation}
        return bool(self.orcid_id) or len(affiliations) < 2

    @property
    def orcid_id(self) -> str | None:
        return orcid_of(self.orcid.value) if self.orcid else None

    @property
    def orcid_url(self) -> str | None:
        return self.orcid_id and f"https://orcid.org/{self.orcid_id}"


def _without_suffix(name: str) -> str:
    return _SUFFIX.sub("", name, count=1)


def orcid_of(text: str) -> str | None:
    """The bare id, if its check digit (ISO 7064, MOD 11-2) is right."""
    found = _ORCID.fullmatch(text)
    if found is None:
        return None
    digits = re.sub("[- ]", "", found[1]).upper()
    total = 0
    for digit in digits[:-1]:
        total = (total + int(digit)) * 2
    return "-".join(re.findall("....", digits)) if "0123456789X"[(12 - total % 11) % 11] == digits[-1] else None


def authors_in(ledger: Ledger, scope: Scope) -> list[Author]:
    found = []
    columns = [_paired(ledger, scope, name) for name in ("authorType", "authorORCID", "authorAffiliation")]
    each_has_own = len(scope["authorAffiliation"]) == len(scope["author"])
    for fact, kind, orcid, affiliation in zip(scope["author"], *columns, strict=True):
        if orcid and not orcid_of(orcid.value):
            ledger.refuse(
                BAD_VALUE, orcid, f"authorORCID is {quoted(orcid.value)}, which is no ORCID or has a wrong digit"
            )
        name = _without_suffix(fact.value)
        is_person = True if orcid else _looks_personal(name)
        if is_person is None and affiliation and each_has_own:
            is_person = True
        if kind:
            ledger.carry([kind])
            is_person = _IS_PERSON.get(kind.value.casefold())
            if is_person is None:
                ledger.refuse(BAD_VALUE, kind, f"authorType is {quoted(kind.value)}, not person or organisation")
        if ";" in fact.value or (is_person is not False and re.search(r",.*( and | & |,)", name)):
            ledger.log.note(f"author {quoted(fact.value)} is written as one author; give several one by one")
        elif is_person is None and " " in fact.value:
            ledger.log.note(
                f"author {quoted(fact.value)} is not taken for a person; write 'Family, Given' or give authorType"
            )
        found.append(Author(fact, is_person, orcid, affiliation))
    return found


def _looks_personal(name: str) -> bool | None:
    """`Family, Given` is a person, unless it has the words or the acronym of an organisation."""
    words = name.replace(",", " ").split()
    if any(fnmatchcase(word.casefold().strip(".()"), pattern) for word in words for pattern in ORGANISATION_WORDS):
        return False
    parts = [part.split() for part in name.split(",")]
    has_acronym = any(len(word) > 2 and word.isalpha() and word.isupper() for word in words)
    return True if len(parts) == 2 and all(0 < len(part) < 4 for part in parts) and not has_acronym else None


def for_each_author(feature: str, values: Sequence[_Value], author_count: int) -> list[_Value | None] | None:
    """Pair the values of a feature with the authors by position. Return None if their numbers do not fit.

    A single type or affiliation is that of all the authors.
    """
    if len(values) == author_count:
        return list(values)
    if not values:
        return [None] * author_count
    return [values[0]] * author_count if len(values) == 1 and feature != "authorORCID" else None


def _paired(ledger: Ledger, scope: Scope, feature: str) -> list[Fact | None]:
    """The value of each author, or None."""
    authors, values = scope["author"], scope[feature]
    ledger.carry(fact for fact in values if fact.value == NOTHING)
    if not authors:
        ledger.explain([fact for fact in values if fact.value != NOTHING], "there is no author that it belongs to")
    elif any(fact.value != NOTHING for fact in values):
        if values[0].path and not authors[0].path and ledger.facts.changes("author"):
            message = f"{feature} is that of the lexicon's authors, and others are given: give it too, or - for none"
            ledger.refuse(CONFLICT, values[0], message)
        elif (paired := for_each_author(feature, values, len(authors))) is not None:
            if len(values) < len(authors):
                ledger.log.note(f"there is one {feature}, so all {len(authors)} authors have it")
            return [fact if fact and fact.value != NOTHING else None for fact in paired]
        else:
            counts = f"{counted(len(values), 'value')} for {counted(len(authors), 'author')}"
            ledger.refuse(CONFLICT, values[0], f"{feature} has {counts}: give one for each, in order, and - for none")
    return [None] * len(authors)
