"""What a record asks of a description. Each answer is entered in the ledger as held."""

import datetime
import re
from functools import cached_property
from typing import NamedTuple

from panacea_lmf.lexicon.features import number_of
from panacea_lmf.lexicon.languages import language_by_code, language_tag
from panacea_lmf.lexicon.vocabulary import LANGUAGE_FEATURES, SIZE_FEATURES
from panacea_lmf.metadata.dates import period_of
from panacea_lmf.metadata.description import Description
from panacea_lmf.metadata.facts import Fact, partner
from panacea_lmf.metadata.identifiers import Identifier, identifier_of, is_url
from panacea_lmf.metadata.ledger import BAD_VALUE, Ledger
from panacea_lmf.metadata.people import Author, authors_in
from panacea_lmf.metadata.questions import COUNTED, set_line
from panacea_lmf.metadata.terms import Terms, terms_of
from panacea_lmf.wording import counted, quoted

_METHODS = {"creationMode": "Creation mode", "creationModeDetails": "Method", "creationTool": "Tools"}
EU_FUNDER = "European Commission"
EU_FUNDER_ID = "10.13039/501100000780"


class NamedLanguage(NamedTuple):
    tag: str
    name: str

    @property
    def code(self) -> str:
        return self.tag.partition("-")[0]

    @property
    def three_letters(self) -> str | None:
        """The code in ISO 639-3. A family of languages, such as `roa`, has none."""
        import pycountry

        language = pycountry.languages.get(alpha_2=self.code) or pycountry.languages.get(alpha_3=self.code)
        return str(language.alpha_3) if language else None


class Project(NamedTuple):
    name: str
    acronym: str
    number: str
    funder: str

    def __str__(self) -> str:
        title = self.name or self.acronym
        details = [self.acronym if self.name else "", self.number and f"grant {self.number}", self.funder]
        return ", ".join(filter(None, [title, *details]))


class Account(Ledger):
    def __init__(self, description: Description, day: datetime.date) -> None:
        super().__init__(description.facts)
        self.contents = description.contents
        self.day = day
        """That of publication."""

    @property
    def title(self) -> str:
        return "; ".join(self.take("resourceName"))

    @property
    def abstract(self) -> str:
        return "\n\n".join(self.take("description"))

    @cached_property
    def authors(self) -> list[Author]:
        """Return the named authors, or else the organisations of the contact."""
        authors: list[Author] = []
        for scope in self.facts.scopes:
            in_header = authors_in(self, scope)
            for number, author in enumerate(in_header):
                if not author.orcid_id and any(map(author.may_be, in_header[:number])):
                    self.log.warn(
                        f"author {quoted(author.name)} is named twice, and is written once; "
                        "if these are two people, give each an authorAffiliation or an authorORCID"
                    )
                known = next((index for index, other in enumerate(authors) if author.may_be(other)), None)
                if known is None:
                    authors.append(author)
                elif author.affiliation and not authors[known].affiliation:
                    authors[known] = author
        authors = authors or [Author(fact, False) for fact in self._standing_in("author")]
        self.carry(fact for author in authors for fact in (author.fact, author.orcid, author.affiliation) if fact)
        for author in authors:
            if author.is_person and not author.given:
                self.log.note(f"author {quoted(author.name)} is written whole; give it as 'Family, Given' to split it")
        return authors

    @property
    def publisher(self) -> str:
        return "; ".join(self.take("publisher") or [fact.value for fact in self._standing_in("publisher")])

    def _standing_in(self, feature: str) -> list[Fact]:
        if organisations := self.facts["organisationName"]:
            self.carry(organisations)
            self.log.note(f"there is no {feature}, so organisationName is used; {set_line([feature])} names another")
        return organisations

    @cached_property
    def identifiers(self) -> list[Identifier]:
        found = {fact: identifier_of(fact.value) for fact in self.facts["identifier"]}
        self.carry(found)
        for fact in (fact for fact, identifier in found.items() if identifier is None):
            message = f"identifier is {quoted(fact.value)}, not a DOI such as 10.1234/abc or a handle"
            self.refuse(BAD_VALUE, fact, message)
        return list(dict.fromkeys(filter(None, found.values())))

    @property
    def doi(self) -> Identifier | None:
        return next((identifier for identifier in self.identifiers if identifier.kind == "DOI"), None)

    @property
    def home_pages(self) -> list[str]:
        pages = self.facts.home_pages
        self.carry(pages)
        self.explain([fact for fact in pages if not is_url(fact.value)], "a record takes only a well-formed address")
        return [fact.value for fact in pages if is_url(fact.value)]

    @cached_property
    def terms(self) -> Terms:
        return terms_of(self)

    @cached_property
    def languages(self) -> list[NamedLanguage]:
        """Return the languages of the headers, and then those that entries name."""
        codes = [fact.value for fact in self.facts["languageID"]]
        known = {tag: language for tag in map(language_tag, codes) if (language := language_by_code(tag))}
        stated = [fact for fact in self.facts.stated if fact.name in LANGUAGE_FEATURES]
        tags = {*known, *(language.code for language in known.values())}
        self.carry(fact for fact in stated if language_tag(fact.value) in tags)
        self.explain_uncarried(LANGUAGE_FEATURES, "a record names its languages after their ISO 639 codes")
        return [NamedLanguage(tag, language.name) for tag, language in known.items()]

    def keywords(self, *more: str) -> list[str]:
        """The keywords and the domains, each once whatever its case."""
        words = [word.strip() for value in self.take("keywords") for word in re.split("[,;]", value)]
        first: dict[str, str] = {}
        for word in filter(None, (*words, *self.take("domain"), *more)):
            first.setdefault(word.casefold(), word)
        return list(first.values())

    @property
    def sizes(self) -> list[str]:
        """Return the counted sizes. A stated size is never used."""
        counts = self.contents.counts
        true = [fact for fact in self.facts["size"] if number_of(fact.value) in counts.values()]
        if len(true) == len(self.facts["size"]) and not self.facts["sizeUnitMultiplier"]:
            self.take(*SIZE_FEATURES)
        self.explain_uncarried(SIZE_FEATURES, "a record has only the sizes that are counted")
        return [
            counted(counts[tag], unit.noun) for tag, unit in COUNTED.items() if counts[tag] or tag == "LexicalEntry"
        ]

    @property
    def version(self) -> str:
        versions = self.facts["version"]
        if len(versions) > 1:
            self.explain(versions, f"a record has one version; give that of the whole with {set_line(['version'])}")
            return ""
        return "".join(self.take("version"))

    @property
    def created(self) -> str:
        periods = {fact: period_of(fact.value) for fact in self.facts["creationDate"]}
        first = min(filter(None, periods.values()), default="")
        self.carry(periods)
        self.explain([fact for fact, period in periods.items() if not period], "a record takes a date as YYYY-MM-DD")
        self.explain(
            [fact for fact, period in periods.items() if period != first], "a record has one date, the earliest"
        )
        return first

    def methods(self, *, with_sources: bool = True) -> list[str]:
        """How the resource was made, a sentence for each feature."""
        titles = _METHODS | ({"originalSource": "Sources"} if with_sources else {})
        return [f"{title}: {'; '.join(values)}" for name, title in titles.items() if (values := self.take(name))]

    def projects(self, *, only_with_funder: bool = False) -> list[Project]:
        found = []
        for scope in self.facts.scopes:
            lead = next(
                (name for name in ("projectName", "projectShortName", "projectID") if scope[name]), "funderName"
            )
            for place in range(len(scope[lead])):
                features = ("projectName", "projectShortName", "projectID", "funderName", "fundingType")
                *parts, funds = (partner(scope, name, lead, place) for name in features)
                name, acronym, number, funder = ("".join(fact.value for fact in part) for part in parts)
                from_eu = [fact for fact in funds if fact.value.casefold() == "eufunds"]
                project = Project(name, acronym, number, funder or (EU_FUNDER if from_eu else ""))
                facts = [fact for part in (*parts, from_eu) for fact in part]
                if only_with_funder and not project.funder:
                    self.explain(facts, f"it cannot be written without the funder; add {set_line(['funderName'])}")
                else:
                    self.carry(facts)
                    found.append(project)
        return list(dict.fromkeys(found))
