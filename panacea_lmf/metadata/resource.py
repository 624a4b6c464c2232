"""Reads the description of a resource, once, from its lexica and from what the user gives."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field

from panacea_lmf.errors import UsageError
from panacea_lmf.files.output import Target, is_same_file, refuse_to_replace
from panacea_lmf.files.source import Source, name_of
from panacea_lmf.formats.opening import opened
from panacea_lmf.lexicon.mapping import read_mapping
from panacea_lmf.lexicon.settings import GivenMetadata, as_settings
from panacea_lmf.metadata.contents import Contents, ContentSurvey
from panacea_lmf.metadata.facts import Facts


@dataclass(frozen=True)
class Description:
    facts: Facts
    contents: Contents
    notices: list[str] = field(default_factory=list)
    """What the user should know of the reading."""


def describe(
    sources: Source | Sequence[Source], target: Target | None, metadata: GivenMetadata | None, mapping: Source | None
) -> Description:
    """`target` is where the description is to go, which must not be one of the lexica."""
    given = as_settings(metadata)
    files = list(sources) if isinstance(sources, Sequence) and not isinstance(sources, str) else [sources]
    if not files:
        raise UsageError("there is no lexicon to describe", remedy="Give one or more.")
    refuse_to_replace(files, target)
    for place, file in enumerate(files):
        if any(file == earlier or is_same_file(file, earlier) for earlier in files[:place]):
            raise UsageError("this lexicon is named twice", path=name_of(file), remedy="Name it once.")
    notices: list[str] = []
    rules = read_mapping(mapping, notices)
    surveys = []
    for file in files:
        with opened(file, rules, notices) as lexicon:
            surveys.append(ContentSurvey(lexicon.document()))
    return description_of(surveys, given, notices + rules.notices())


def description_of(
    surveys: Sequence[ContentSurvey], given: Mapping[str, Sequence[str]], notices: Iterable[str] = ()
) -> Description:
    contents = Contents()
    for survey in surveys:
        contents.add(survey)
    return Description(Facts([(survey.name, survey.outline) for survey in surveys], given), contents, list(notices))
