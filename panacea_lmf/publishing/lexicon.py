"""The lexicon of a package: the user's own, with the given metadata put in and nothing else changed."""

import re
from collections.abc import Mapping, Sequence
from pathlib import PurePath

from panacea_lmf.files.source import Source, name_of
from panacea_lmf.lexicon.completion import complete_metadata
from panacea_lmf.lexicon.lexicon import Lexicon
from panacea_lmf.lexicon.patch import Patch
from panacea_lmf.lexicon.vocabulary import LANGUAGE_FEATURES
from panacea_lmf.metadata.facts import Facts


def deposit_name(source: Source) -> str:
    """The file's own name. One that does not say XML or JSON, as a table's does not, gets `.xml`."""
    name = name_of(source)
    if name in ("<stdin>", "<stream>"):
        return "lexicon.xml"
    name = "".join(sign if sign.isprintable() and sign != "\\" else "_" for sign in PurePath(name).name).lstrip(".")
    if re.search(r"\.(xml|lmf|json)(\.gz)?$", name, re.IGNORECASE):
        return name
    return f"{PurePath(name.removesuffix('.gz')).stem or 'lexicon'}.xml"


def with_metadata(lexicon: Lexicon, facts: Facts, given: Mapping[str, Sequence[str]]) -> Patch:
    """Return a patch that puts the given metadata into the headers."""
    patch = Patch(lexicon)
    outline = patch.outline
    complete_metadata(outline, given, derive=lexicon.table is not None)  # a table has no header of its own
    if not given.keys().isdisjoint(LANGUAGE_FEATURES):  # a new code outdates the name, and a new name the code
        for header, scope in zip(outline.lexica, facts.scopes, strict=False):
            for name in ("languageID", "languageName"):
                if scope[name]:
                    outline.holder(header, name).put(name, [fact.value for fact in scope[name]])
    return patch
