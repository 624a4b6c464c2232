"""Says which features each kind of element has, for the options of `select`."""

from collections.abc import Iterable

from panacea_lmf.lexicon.feature_names import FeatureNames
from panacea_lmf.lexicon.frame_index import FRAME
from panacea_lmf.lexicon.lexicon import Lexicon
from panacea_lmf.lexicon.roles import meant_name

_HOLDERS = ("Lemma", "WordForm", "Equivalent")


class KnownNames:
    """Scans the lexicon. All names are returned in their right spelling."""

    def __init__(self, lexicon: Lexicon) -> None:
        collected = FeatureNames()
        lexicon.scan(collected.observe, with_references=True)
        self.has_synset_links = collected.has_synset_links
        self.of_multiwords = _distinct(collected.of_multiwords)
        self.of_all_items = _distinct(found.names for found in collected.lists_in())
        self.of_synsets = _distinct(found.names for found in collected.lists_in("Synset") if found.tag == "Synset")
        self._by_tag: dict[str, list[tuple[str, ...]]] = {}
        for found in collected.lists_in("LexicalEntry", FRAME):
            # The features of a FormRepresentation count as those of its Lemma or WordForm.
            is_representation = found.tag.endswith("Representation") and found.parent_tag in _HOLDERS
            self._by_tag.setdefault(found.parent_tag if is_representation else found.tag, []).append(found.names)

    def of(self, tag: str) -> list[str]:
        return _distinct(self._by_tag.get(tag, ()))


def _distinct(name_lists: Iterable[tuple[str, ...]]) -> list[str]:
    return list(dict.fromkeys(meant_name(name) for names in name_lists for name in names))
