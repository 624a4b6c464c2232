"""The metadata of a lexicon as the page shows it."""

from dataclasses import dataclass

from panacea_lmf.lexicon.outline import Outline
from panacea_lmf.lexicon.vocabulary import METADATA
from panacea_lmf.metadata.facts import Fact, Facts
from panacea_lmf.metadata.metashare.mapping import PLACES


@dataclass(frozen=True)
class Gap:
    why: str
    severity: str
    features: list[str]


def gaps(facts: Facts, outline: Outline, profile: str) -> list[Gap]:
    """Return the missing metadata: what the specification needs in the file, and what a record needs from anywhere."""
    mandatory = [name for name, rule in METADATA.items() if rule.status == "mandatory" and not _states(outline, name)]
    required = [name for name, place in PLACES.items() if place.required and not facts[name]]
    found = [
        Gap("Mandatory in PANACEA", "error", mandatory if profile == "panacea" else []),
        Gap("Needed for a META-SHARE record", "error", required),
        Gap("Advised; META-SHARE 3.1 needs it", "warning", [] if facts["license"] else ["license"]),
    ]
    return [gap for gap in found if gap.features]


def _states(outline: Outline, name: str) -> bool:
    if METADATA[name].place == "Lexicon":
        return all(outline.values(lexicon, name) for lexicon in outline.lexica)
    return bool(outline.global_information.stated(name))


def sections(facts: Facts) -> list[tuple[str, list[Fact]]]:
    """Return the features of each header."""
    several = len(facts.scopes) > 1
    shared = [fact for fact in facts.scopes[0].shared if fact.path]
    lexica = [(f"Lexicon {n}" if several else "Lexicon", scope.own) for n, scope in enumerate(facts.scopes, 1)]
    places = [("LexicalResource", facts.outside), ("GlobalInformation", shared), *lexica]
    return [(title, rows) for title, rows in [*places, ("Given for the record", facts.given)] if rows]
