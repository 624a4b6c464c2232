"""What shows that two senses, or two synsets, are the same."""

from panacea_lmf.lexicon.features import bare_text, normal
from panacea_lmf.lexicon.roles import NAME, ORDINALS, REMARK, TRAIT, meant_name, role_by_name, roles_of
from panacea_lmf.lexicon.vocabulary import EVIDENCE, LANGUAGE_FEATURES
from panacea_lmf.lmf.node import TEXT, Node

# Features of a Definition or of a reference that say what kind of text it has, not what the text is.
_ABOUT_THE_TEXT = frozenset(
    (*LANGUAGE_FEATURES, "type", "definitionType", "externalSystem", "script", "sourceSense", "status")
)


def is_placeholder(text: str) -> bool:
    """`TODO`, `-`, `no definition` and the like."""
    bare = bare_text(text)
    return bare in EVIDENCE["placeholders"] or bare in EVIDENCE["empty-definitions"]


def definitions_of(node: Node) -> list[str]:
    """The real ones, as they are compared."""
    texts = [text for child in node.children if child.tag == "Definition" for text in _texts(child)]
    own = zip(map(meant_name, node.names), node.values, strict=True)
    texts += [normal(value) for name, value in own if name in EVIDENCE["definitions"]]
    return [text for text in texts if not is_placeholder(text) and not text.isdecimal()]


def external_keys_of(node: Node) -> list[str]:
    """Return the keys that name an element in another resource. A plain number under `id` is not such a key."""
    keys = [
        f"{name}\0{normal(value)}"
        for name, value in zip(map(meant_name, node.names), node.values, strict=True)
        if name in EVIDENCE["keys"] and not is_placeholder(value) and not (name == "id" and value.strip().isdecimal())
    ]
    for child in node.children:
        if child.tag == "MonolingualExternalRef" and not all(map(is_placeholder, _texts(child))):
            keys.append("\0".join(sorted(map(normal, child.values))))
    return keys


def is_described(node: Node, classes: frozenset[str]) -> bool:
    """Whether it says anything of what it is, beyond its id, its number and placeholders."""
    if node.attrs and node.attrs.keys() != {"id"}:
        return True
    for (name, role), value in zip(roles_of(node, classes), node.values, strict=True):
        if TRAIT <= role <= NAME and name not in ORDINALS and not is_placeholder(value):
            return True
    return any(
        not all(map(is_placeholder, _texts(child))) if child.tag == "Definition" else child.is_element
        for child in node.children
    )


def _texts(node: Node) -> list[str]:
    texts = [normal(inner.text) for inner in node.walk() if inner.tag == TEXT]
    return texts + [
        normal(value)
        for inner in node.walk()
        for name, value in zip(map(meant_name, inner.names), inner.values, strict=True)
        if name not in _ABOUT_THE_TEXT and name not in ORDINALS and TRAIT <= role_by_name(name) < REMARK
    ]
