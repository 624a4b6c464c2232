"""The terms of use of a resource. A record may state them less exactly than the header does, but never as freer."""

import re
from typing import NamedTuple

from panacea_lmf.metadata.facts import Fact, Facts, Scope, distinct
from panacea_lmf.metadata.identifiers import is_url
from panacea_lmf.metadata.ledger import CONFLICT, Ledger
from panacea_lmf.metadata.licences import (
    Licence,
    conditions_linked,
    find_licence,
    has_text_of,
    is_version_of,
    licence_key,
)
from panacea_lmf.wording import listed, quoted


class Terms(NamedTuple):
    licences: list[Licence]
    """One that is not recognised has the header's own text as its name."""
    addresses: list[str]
    """Of terms that are not simply those of a licence."""
    restrictions: list[str]
    availability: list[str]
    sole: Licence | None
    """The licence that says all there is to say, if there is one."""
    is_open: bool
    """Whether anyone may download the resource."""

    def sentences(self) -> list[str]:
        """Return all of the terms as sentences."""
        names = [f"{licence.name} ({licence.url})" if licence.url else licence.name for licence in self.licences]
        parts = {
            "Licences" if len(names) > 1 else "Licence": names,
            "Terms": self.addresses,
            "Restrictions of use": self.restrictions,
            "Availability": self.availability,
        }
        return [f"{title}: {'; '.join(values)}" for title, values in parts.items() if values]


def terms_of(ledger: Ledger) -> Terms:
    by_scope = [_licences_in(ledger, scope) for scope in ledger.facts.scopes]
    licences = list({licence.name: licence for own in by_scope for licence in own}.values())
    addresses = [address for address in ledger.take("licenseurl") if not find_licence(address)]
    restrictions, availability = ledger.take("restrictionsOfUse"), ledger.take("availability")
    report_different_licences(ledger)
    further = [one for one in restrictions if not any(_allows_for(licence, one) for licence in licences)]
    sole = licences[0] if len(licences) == 1 and all(by_scope) and not further else None
    if further and len(licences) == 1 and licences[0].spdx:
        ledger.log.note(
            f"restrictionsOfUse has {listed(map(quoted, further))}, which {licences[0].name} does not:"
            " records that take one licence id state the terms in words instead"
        )
    if sole and sole.url and addresses:
        ledger.log.note(
            f"licenseurl {listed(map(quoted, addresses))} is taken for a copy of {sole.name};"
            " if it has further terms, say so in license or restrictionsOfUse"
        )
    is_available = all(
        _plain(one) in ("available", "availablerestricteduse", "availableunrestricteduse") for one in availability
    )
    is_public = all(by_scope) and all(find_licence(licence.name) for licence in licences) and not further
    return Terms(licences, addresses, restrictions, availability, sole, is_available and is_public)


def licences_differ(facts: Facts) -> bool:
    """Return whether some Lexicon has other licences than the rest, however each is spelt."""
    unused_ledger = Ledger(facts)
    licences = [_licences_in(unused_ledger, scope) for scope in facts.scopes]
    return len({frozenset(licence_key(licence.name) for licence in own) for own in licences}) > 1


def report_different_licences(ledger: Ledger) -> None:
    if licences_differ(ledger.facts):
        ledger.log.warn("the lexica are not under the same licence, and a record cannot say which has which")


def address_of(terms: Terms) -> str | None:
    """Return the one address that has all of the terms, if there is one."""
    if terms.sole and terms.sole.url:
        return terms.sole.url
    addresses = terms.addresses or ([terms.sole.name] if terms.sole else [])  # a wordnet names its licence so
    return addresses[0] if len(addresses) == 1 and is_url(addresses[0]) else None


def _licences_in(ledger: Ledger, scope: Scope) -> list[Licence]:
    ledger.carry(scope["license"])
    stated = [find_licence(fact.value) or Licence(fact.value) for fact in distinct(scope["license"])]
    beside = []
    for fact in scope["licenseurl"]:
        linked = find_licence(fact.value)
        if linked is None:
            _refuse_if_stricter(ledger, fact, stated)
            continue
        if any(has_text_of(licence, linked) for licence in stated):
            continue
        # An address may supply the licence, or the version that its name lacks.
        vague = [one for one in stated if is_version_of(linked, one)]
        if vague or not scope["license"]:
            stated = [linked if licence in vague else licence for licence in stated or [linked]]
            stated += [] if linked in stated else [linked]
        elif not any(find_licence(one.name) for one in stated):
            # The name may be a translation, or have further terms. Both are stated, and neither speaks for the whole.
            ledger.log.note(
                f"license {listed([quoted(one.name) for one in stated])} is not recognised, and licenseurl is that of"
                f" {linked.name}: both are stated. If that is all of the terms, add --set license={linked.name}"
            )
            beside.append(linked)
        else:
            _at_odds(ledger, fact, linked, stated)
    return stated + beside


def _refuse_if_stricter(ledger: Ledger, fact: Fact, stated: list[Licence]) -> None:
    """An address that is not known may still show conditions."""
    further = [one for one in conditions_linked(fact.value) if not any(_allows_for(own, one) for own in stated)]
    if further and stated and all(find_licence(one.name) for one in stated):
        names = listed([quoted(one.name) for one in stated])
        ledger.refuse(CONFLICT, fact, f"licenseurl points to terms with {listed(further)}, but license is {names}")


def _at_odds(ledger: Ledger, fact: Fact, linked: Licence, stated: list[Licence]) -> None:
    message = f"licenseurl is that of {linked.name}, but license is {listed([quoted(one.name) for one in stated])}"
    if linked.name.startswith("CC") and all(set(linked.conditions) <= set(one.conditions) for one in stated):
        ledger.explain([fact], message)
    else:
        ledger.refuse(CONFLICT, fact, message)


def _allows_for(licence: Licence, restriction: str) -> bool:
    """Whether a value of restrictionsOfUse only repeats what the licence says."""
    said = licence.conditions if licence.name.startswith("CC") or licence.is_public_domain else ["attribution"]
    said += ["shareAlike"] if re.match("[AL]?GPL|GFDL|ODbL|EUPL|[ME]PL|CDLA-Sharing", licence.name) else []
    return _plain(restriction).removeprefix("academic") in map(_plain, [*said, "commercialUse"])


def _plain(value: str) -> str:
    return re.sub(r"[\s_-]", "", value).casefold()
