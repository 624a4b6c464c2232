"""The types of relation in a wordnet, and their reverses."""

import tomllib
from functools import cache
from typing import Any, Final

from panacea_lmf.files.schemas import schema_path
from panacea_lmf.lmf.node import Node

SYNSET_RELATION: Final = "SynsetRelation"
SENSE_RELATION: Final = "SenseRelation"
RELATION_OF: Final = {"Synset": SYNSET_RELATION, "Sense": SENSE_RELATION}
NEWEST: Final = "1.4"


@cache
def _rows() -> dict[str, Any]:
    return tomllib.loads(schema_path("wn-relations.toml").read_text(encoding="utf-8"))


@cache
def relation_types(tag: str, version: str = NEWEST) -> frozenset[str]:
    """Return the types that a SynsetRelation or a SenseRelation may have in a version of WN-LMF."""
    return frozenset(name for since, names in _rows()[tag].items() if since <= version for name in names)


@cache
def types_from_sense_to_synset() -> frozenset[str]:
    return frozenset(_rows()["sense-to-synset"])


@cache
def reverse_types(tag: str, version: str = NEWEST) -> dict[str, str]:
    """Return the reverse of each type that has one, where the version allows both for this element."""
    pairs = _rows()["reverse"]
    reverses = {**pairs, **{back: forth for forth, back in pairs.items()}}
    reverses |= {name: name for name in _rows()["symmetric"]}
    allowed = relation_types(tag, version)
    return {name: reverse for name, reverse in reverses.items() if name in allowed and reverse in allowed}


def usual_name(relation_type: str) -> str:
    """Return `hypernym` for KYOTO's `has_hyperonym`, and so on."""
    return str(_rows()["other-names"].get(relation_type, relation_type))


def type_feature(relation: Node) -> str:
    """Return the name of the feature that has the type of a relation. In revision 16, lexica use several names."""
    for name in ("relType", "label", "relName", "type"):
        if name in relation.names:
            return name
    return "relType"


def type_of(relation: Node) -> str:
    return usual_name((relation.get(type_feature(relation)) or "").strip())
