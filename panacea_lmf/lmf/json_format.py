"""What the reader and the writer of lossless JSON agree on."""

from functools import lru_cache

from panacea_lmf.lmf.grammar import lmf_grammar

FORMAT = "panacea-lmf"
VERSION = 1
LAYOUT = "#layout"


def is_single(parent: str, child: str) -> bool:
    """Whether a child is written as an object rather than a list. The document's tag is empty."""
    rule = lmf_grammar().get(parent)
    return not parent or (rule is not None and child in rule.single_children)


@lru_cache(maxsize=1024)
def natural_order(parent: str, kinds: tuple[str, ...]) -> tuple[str, ...]:
    """The order of children where no layout says otherwise: the DTD's, then unknown ones by name."""
    rule = lmf_grammar().get(parent)
    ranks = rule.ranks if rule else {}
    return tuple(sorted(kinds, key=lambda kind: (ranks.get(kind, len(ranks)), kind)))
