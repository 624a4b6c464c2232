"""Recognises the header of a wordnet, and the features in it that are not metadata."""

from panacea_lmf.lexicon.outline import Outline
from panacea_lmf.lmf.attached import attached_in
from panacea_lmf.lmf.wordnet.versions import LEXICON_ATTRIBUTES, VERSION_FEATURE


def describes_wordnet(outline: Outline) -> bool:
    """Return whether the headers come from WN-LMF. Older files of `convert --to lmf` do not record its version."""
    return bool(outline.resource.features(VERSION_FEATURE)) or any(
        all(map(lexicon.features, LEXICON_ATTRIBUTES)) for lexicon in outline.lexica
    )


def is_bookkeeping(name: str) -> bool:
    """Return whether a header feature only says how to read the file: its version, or a wordnet that it builds on."""
    groups = attached_in((name,))
    return name == VERSION_FEATURE or any(group.family in ("Requires", "Extends") for group in groups)
