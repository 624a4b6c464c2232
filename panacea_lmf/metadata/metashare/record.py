"""Puts a record together, in the order of the schema."""

import datetime

from panacea_lmf.lexicon.vocabulary import METADATA
from panacea_lmf.metadata.contents import Contents
from panacea_lmf.metadata.dates import stated_day
from panacea_lmf.metadata.facts import Facts
from panacea_lmf.metadata.metashare.contents import encoding_info, sizes
from panacea_lmf.metadata.metashare.draft import Draft, Element, block, leaves, wrapped
from panacea_lmf.metadata.metashare.languages import languages
from panacea_lmf.metadata.metashare.licences import distribution
from panacea_lmf.metadata.metashare.parties import contacts, creators, projects
from panacea_lmf.metadata.metashare.schema import Schema
from panacea_lmf.metadata.questions import set_line
from panacea_lmf.metadata.results import MetadataProblem

# A repository assigns the id. This is its own placeholder, which published records keep.
_NO_ID_YET = "NOT_DEFINED_FOR_V2"


def problems_of(facts: Facts, schema: Schema) -> list[MetadataProblem]:
    """Draft a record to find what stops it. The content of the entries never does."""
    draft = Draft(facts, schema)
    assemble(draft, Contents(), datetime.date.min)
    return draft.problems


def assemble(draft: Draft, contents: Contents, date: datetime.date) -> Element:
    """The record, which is of use only if the draft ends without problems."""
    identification = block(
        "identificationInfo",
        draft.write_joined("resourceName", draft.require("resourceName")),
        draft.write_joined("description", draft.require("description"), "\n\n"),
        leaves("metaShareId", [_NO_ID_YET]),
        draft.write(draft.facts["identifier"]),
    )
    return block(
        "resourceInfo",
        identification,
        distribution(draft),
        contacts(draft),
        block("metadataInfo", leaves("metadataCreationDate", [f"{date.year:04}-{date:%m-%d}"])),
        block("versionInfo", _version(draft)),
        block("usageInfo", wrapped("foreseenUseInfo", draft.write(draft.facts["foreseenUse"]))),
        block("resourceCreationInfo", creators(draft), projects(draft), _day(draft)),
        block("resourceComponentType", _lexicon(draft, contents)),
    )[0]


def _lexicon(draft: Draft, contents: Contents) -> list[Element]:
    facts = draft.facts
    creation = block(
        "creationInfo",
        wrapped("originalSource", draft.write(facts["originalSource"])),
        _creation_mode(draft),
        draft.write_joined("creationModeDetails", facts["creationModeDetails"]),
        wrapped("creationTool", draft.write(facts["creationTool"])),
    )
    text = block(
        "lexicalConceptualResourceTextInfo",
        draft.write_one(facts["mediaType"]) or _fixed("mediaType"),
        languages(draft),
        block("modalityInfo", draft.write(facts["modalityType"])),
        sizes(draft, contents),
        wrapped("textFormatInfo", draft.write(facts["mimeType"]) or _fixed("mimeType")),
        wrapped("characterEncodingInfo", draft.write(facts["characterEncoding"])),
        wrapped("domainInfo", draft.write(facts["domain"])),
    )
    return block(
        "lexicalConceptualResourceInfo",
        draft.write_one(facts["resourceType"]) or _fixed("resourceType"),
        draft.write_one(facts["lexicalConceptualResourceType"]) or _fixed("lexicalConceptualResourceType"),
        encoding_info(draft, contents),
        creation,
        block("lexicalConceptualResourceMediaType", text),
    )


def _fixed(feature: str) -> list[Element]:
    """Write the only value that the specification allows, if a header leaves it out."""
    return leaves(feature, [METADATA[feature].fixed or ""])


def _version(draft: Draft) -> list[Element]:
    versions = draft.facts["version"]
    if len(versions) > 1:
        draft.explain(versions, f"a record has one version; give that of the whole with {set_line(['version'])}")
        return []
    return draft.write(versions)


def _creation_mode(draft: Draft) -> list[Element]:
    stated = draft.facts["creationMode"]
    modes = draft.write(stated)
    if len(modes) > 1:
        draft.explain([fact for fact in stated if fact.value != "mixed"], "written as 'mixed': there are several modes")
        return leaves("creationMode", ["mixed"])
    return modes


def _day(draft: Draft) -> list[Element]:
    days = {fact: stated_day(fact.value) for fact in draft.facts["creationDate"]}
    first = min(filter(None, days.values()), default=None)
    draft.carry(days)
    draft.explain([fact for fact, day in days.items() if not day], "a record takes only a whole date, as YYYY-MM-DD")
    draft.explain([fact for fact, day in days.items() if day != first], "a record has one date, the earliest")
    return leaves("creationStartDate", [first.isoformat()] if first else [])
