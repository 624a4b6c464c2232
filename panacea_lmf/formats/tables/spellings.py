"""The features of a form together with those of its representations."""

from collections.abc import Iterator, Sequence
from functools import lru_cache

from panacea_lmf.formats.tables.texts import Cells
from panacea_lmf.lexicon.features import right_names
from panacea_lmf.lexicon.roles import MARKS, has_measures, meant_name
from panacea_lmf.lexicon.scope import by_scope, inner_domain, unscoped
from panacea_lmf.lmf.node import Node


def spellings_of(whole: Node, inherited: str) -> Iterator[tuple[tuple[str, ...], tuple[str, ...], Sequence[Node]]]:
    """The features of each spelling of a word form: its own, and those of the form that it does not restate."""
    representations = whole.find_all("FormRepresentation")
    domain = inner_domain(whole, inherited)
    for form in by_scope(whole, inherited if inherited and has_measures(whole) else ""):
        names = word_names(form.names)
        is_spelt = _is_spelt(names)
        others = [node for node in representations if _is_spelt(node.names)] if is_spelt else representations
        restated = {name for node in others for name in word_names(node.names)}
        stands_alone = not restated.isdisjoint(MARKS) and has_measures(form)
        if is_spelt or stands_alone or not others or not restated.isdisjoint(names):
            unspelt = [node for node in representations if node not in others]
            yield *with_representations(form.with_children(unspelt)), (form,)
        shared = unscoped(form) if stands_alone else form
        for node in others:
            for one in by_scope(node, domain if domain and has_measures(node) else ""):
                own = word_names(one.names)
                pairs = [
                    pair for pair in zip(word_names(shared.names), shared.values, strict=True) if pair[0] not in own
                ]
                yield (*[name for name, _ in pairs], *own), (*[value for _, value in pairs], *one.values), (form, one)


@lru_cache(maxsize=4096)
def _is_spelt(names: tuple[str, ...]) -> bool:
    return "writtenForm" in map(meant_name, names)


@lru_cache(maxsize=4096)
def word_names(names: tuple[str, ...]) -> tuple[str, ...]:
    """A spelling and a part of speech have their usual columns, whatever a national lexicon calls them."""
    meant = [own if (own := meant_name(name)) in ("writtenForm", "partOfSpeech") else "" for name in names]
    return tuple(own if own and own not in names else name for name, own in zip(right_names(names), meant, strict=True))


def with_representations(form: Node) -> Cells:
    names, values = word_names(form.names), form.values
    for representation in form.children:
        if representation.tag == "FormRepresentation":
            names, values = names + word_names(representation.names), values + representation.values
    return names, values
