"""What the three writers share."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from typing import Generic, Protocol, Self, TypeVar

from panacea_lmf.errors import DataError, UsageError
from panacea_lmf.files.output import Target
from panacea_lmf.files.source import name_of
from panacea_lmf.lmf.links import ids_in, relinked
from panacea_lmf.lmf.node import SLOT, Node, element
from panacea_lmf.lmf.ordering import in_dtd_order
from panacea_lmf.lmf.reader import Document
from panacea_lmf.meaning.features import lemma_of, number_of, right_names, value_of
from panacea_lmf.meaning.settings import GivenMetadata
from panacea_lmf.meaning.survey import Survey
from panacea_lmf.records.assembler import Assembler
from panacea_lmf.records.features import Features, GivenFeatures, Metadata
from panacea_lmf.records.reading import Origin
from panacea_lmf.wording import quoted

_Record = TypeVar("_Record")
FieldValues = Mapping[str, str | float | None]


class Part(Protocol):
    @property
    def features(self) -> GivenFeatures: ...
    @property
    def _origin(self) -> Origin | None: ...


class Entry(Part, Protocol):
    lemma: str
    part_of_speech: str | None
    id: str | None


class Writer(ABC, Generic[_Record]):
    """Writes records as a valid lexicon, or raises DataError and leaves the target as it was.

    `metadata` needs a language (`languageID` or `languageName`). Fixed values, size and linguality are worked
    out, and `creationMode` is `automatic` unless given. A record that came from a reader brings along
    whatever else its entry held, and whatever that refers to.
    """

    def __init__(self, target: Target, metadata: Metadata | GivenMetadata | None = None) -> None:
        self._target = target
        if not isinstance(metadata, Metadata):
            metadata = Metadata().updated(metadata or {})
        how = 'Give it to the writer, as in metadata={"languageID": "it"} or metadata.updated({...}).'
        self._assembler = Assembler(metadata, name_of(target), how)
        self._new_ids: dict[tuple[Survey, str], str] = {}
        self._awaited: dict[tuple[Survey, str], None] = {}
        self._closed = False

    def write(self, record: _Record) -> None:
        if self._closed:
            raise UsageError("the writer is closed", path=name_of(self._target))
        self._assembler.add(self._entry_node(record))

    def write_all(self, records: Iterable[_Record]) -> None:
        for record in records:
            self.write(record)

    def close(self) -> None:
        """Finish the file. Leaving a `with` block does this, unless it is left by an exception."""
        if not self._closed:
            self._closed = True
            self._add_awaited()
            self._assembler.finish(self._target)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, failure: object, *details: object) -> None:
        if failure is None:
            self.close()
        self._closed = True

    @abstractmethod
    def _entry_node(self, record: _Record) -> Node: ...

    def _entry(self, record: Entry, fields: FieldValues, children: Sequence[Node] = (), modelled: str = "") -> Node:
        if not isinstance(record.lemma, str) or not record.lemma.strip():
            raise self._refusal("a record has no lemma", "Give each record one.")
        origin = record._origin
        lemma = origin.node.find("Lemma") if origin else None
        fields = {"partOfSpeech": record.part_of_speech, **fields}
        if origin and value_of(origin.node, "writtenForm") == lemma_of(origin.node):
            fields["writtenForm"] = record.lemma
        if origin and lemma and (lemma_of(origin.node) == record.lemma or lemma.names or lemma.children):
            lemma = self._carried(origin.survey, _with_form(lemma, lemma_of(origin.node), record.lemma))
        else:
            lemma = element("Lemma", [("writtenForm", record.lemma)])
        attrs = {"id": self._entry_id(record)}
        return self._element("LexicalEntry", record, fields, [lemma, *children], attrs, ("Lemma", modelled))

    def _entry_id(self, record: Entry) -> str:
        key = self._key_of(record)
        if key in self._awaited:
            del self._awaited[key]
            return self._new_ids[key]
        own_id = self._assembler.entry_id(record.lemma, record.part_of_speech, record.id)
        if key:
            self._new_ids.setdefault(key, own_id)
        return own_id

    def _own_id(self, record: Part, wanted: str | None, tag: str) -> dict[str, str]:
        """The id attribute of a part that need not have one."""
        if (key := self._key_of(record)) and wanted and wanted.strip() == key[1]:
            return {"id": self._defined(*key, tag)}
        return {"id": self._assembler.claim_id(wanted, tag)} if wanted else {}

    def _element(
        self,
        tag: str,
        record: Part,
        fields: FieldValues,
        children: Sequence[Node] = (),
        attrs: Mapping[str, str] | None = None,
        modelled: Sequence[str] = (),
    ) -> Node:
        """The element for a record. `modelled` names the children and attributes that its fields replace."""
        origin = record._origin
        features = [(name, _spelt(value, name, origin)) for name, value in fields.items() if value is not None]
        features += Features(record.features)
        attrs = dict(attrs or {})
        if origin:
            source = origin.node
            kept = {name: value for name, value in source.attrs.items() if name not in (*modelled, "id")}
            others = [child for child in source.children if child.tag not in modelled]
            rest = self._carried(origin.survey, Node(tag, kept, children=others))
            attrs |= rest.attrs
            comments = [child for child in rest.children if child.tag[0] == "#"]
            children = comments + in_dtd_order(tag, [*children, *(c for c in rest.children if c.tag[0] != "#")])
        node = element(tag, features, children, attrs)
        return node.with_names(right_names(node.names))

    def _carried(self, survey: Survey, node: Node) -> Node:
        """A node from a file that was read, in order, rightly spelt and with our ids."""

        def rename(owner: Node, attribute: str, old: str) -> str:
            return self._defined(survey, old, owner.tag) if attribute == "id" else self._referred(survey, old)

        return relinked(self._tidied(node), rename)

    def _tidied(self, node: Node) -> Node:
        if node.tag[0] == "#":
            return node
        if any(child.tag == SLOT and (child.attrs or child.children) for child in node.children):
            cause = f"a feat in {node.tag} has attributes or content that LMF does not allow"
            raise self._refusal(cause, "`panacea-lmf validate` shows where in the file that was read.")
        children = in_dtd_order(node.tag, [self._tidied(child) for child in node.children if child.tag != SLOT])
        return Node(node.tag, node.attrs, right_names(node.names), node.values, children)

    def _key_of(self, record: Part) -> tuple[Survey, str] | None:
        origin = record._origin
        return (origin.survey, origin.node.attrs["id"].strip()) if origin and "id" in origin.node.attrs else None

    def _referred(self, survey: Survey, old: str, tag: str = "") -> str:
        if (survey, old) not in self._new_ids:
            self._new_ids[survey, old] = self._assembler.claim_id(old, tag)
            self._awaited[survey, old] = None
        return self._new_ids[survey, old]

    def _defined(self, survey: Survey, old: str, tag: str) -> str:
        if (survey, old) in self._awaited:
            del self._awaited[survey, old]
            return self._new_ids[survey, old]
        own_id = self._assembler.claim_id(old, tag)
        self._new_ids.setdefault((survey, old), own_id)
        return own_id

    def _add_awaited(self) -> None:
        """Copy in what the records refer to, and what that refers to. Validation names whatever is not found."""
        found = True
        while self._awaited and found:
            found = False
            for survey in dict.fromkeys(survey for survey, _ in self._awaited):
                for _, item in Document(survey.source):
                    if any((survey, own_id) in self._awaited for _, own_id in ids_in(item)):
                        self._assembler.add(self._carried(survey, item))
                        found = True

    def _refusal(self, cause: str, remedy: str) -> DataError:
        return DataError(cause, path=name_of(self._target), remedy=remedy)

    def _expect(self, record: object, *kinds: type) -> None:
        if not isinstance(record, kinds):
            cause = f"{type(self).__name__} cannot write {quoted(repr(record))}"
            raise UsageError(cause, remedy=f"Give it a {kinds[0].__name__}.")


def _spelt(value: str | float, name: str, origin: Origin | None) -> str:
    """A number that has not changed keeps its spelling: 0.30 stays 0.30."""
    if isinstance(value, str):
        return value
    old = origin.node.get(name) if origin else None
    return old if old is not None and number_of(old) == value else str(value)


def _with_form(node: Node, old: str, new: str) -> Node:
    names = right_names(node.names)
    values = tuple(new if pair == ("writtenForm", old) else pair[1] for pair in zip(names, node.values, strict=True))
    children = [child if child.tag[0] == "#" else _with_form(child, old, new) for child in node.children]
    return node.with_values(values).with_children(children)
