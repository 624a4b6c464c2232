"""What the three writers share."""

import warnings
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Generic, Protocol, Self, TypeVar

from panacea_lmf.arguments import checked
from panacea_lmf.errors import DataError, UsageError
from panacea_lmf.files.output import Target
from panacea_lmf.files.source import name_of
from panacea_lmf.lexicon.features import lemma_of, number_of, part_of_speech_of, right_names, value_of
from panacea_lmf.lexicon.languages import tags_in
from panacea_lmf.lexicon.lexicon import Lexicon
from panacea_lmf.lexicon.roles import MARKS
from panacea_lmf.lexicon.scope import Context, domain_key, inner_domain, language_of, named_domains
from panacea_lmf.lexicon.settings import GivenMetadata
from panacea_lmf.lexicon.vocabulary import LANGUAGE_FEATURES
from panacea_lmf.lmf.links import ids_in, relinked
from panacea_lmf.lmf.node import SLOT, Node, Pair, element
from panacea_lmf.lmf.ordering import in_dtd_order
from panacea_lmf.typed.assembler import Assembler
from panacea_lmf.typed.features import Features, GivenFeatures, Metadata
from panacea_lmf.typed.field_types import check_fields
from panacea_lmf.typed.reading import Origin
from panacea_lmf.typed.relabelling import Relabeller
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
    language: str | None


class Writer(ABC, Generic[_Record]):
    """Writes records as a valid lexicon, or raises DataError and leaves the target as it was.

    `metadata` needs a language (`languageID` or `languageName`). Fixed values, size and linguality are worked
    out, and `creationMode` is `automatic` unless given. A record that came from a reader brings along
    whatever else its entry held, and whatever that refers to.

    A language or a domain that you give in `metadata` replaces that of the records, if their lexicon had only one.
    Otherwise the records keep theirs, and the writer issues a UserWarning when it is closed.
    """

    @checked
    def __init__(self, target: Target, metadata: Metadata | GivenMetadata | None = None) -> None:
        self._target = target
        if not isinstance(metadata, Metadata):
            metadata = Metadata().updated(metadata or {})
        how = 'Give it to the writer, as in metadata={"languageID": "it"} or metadata.updated({...}).'
        self._assembler = Assembler(metadata, name_of(target), how)
        self._metadata = metadata
        self._usual = self._assembler.context
        self._relabeller = Relabeller(metadata, self._usual)
        self._new_ids: dict[tuple[Lexicon, str], str] = {}
        self._awaited: dict[tuple[Lexicon, str], None] = {}
        self._closed = False

    def write(self, record: _Record) -> None:
        if self._closed:
            raise UsageError("the writer is closed", path=name_of(self._target))
        try:
            entry = self._entry_node(record)
        except (TypeError, AttributeError) as error:  # check_fields names the usual cases
            cause = f"a field of {quoted(repr(record))} has a wrong type ({error})"
            raise UsageError(cause, remedy=f"See help({type(record).__name__}).") from error
        self._assembler.add(entry)

    def write_all(self, records: Iterable[_Record]) -> None:
        if not isinstance(records, Iterable) or isinstance(records, str):
            raise UsageError(f"write_all cannot take {quoted(repr(records))}", remedy="Give it a list of records.")
        for record in records:
            self.write(record)

    def close(self) -> None:
        """Finish the file. Leaving a `with` block does this, unless it is left by an exception."""
        if not self._closed:
            self._closed = True
            self._add_awaited()
            self._assembler.finish(self._target)
            for text in self._relabeller.warnings():
                warnings.warn(f"{name_of(self._target)}: {text}", stacklevel=3)

    def __repr__(self) -> str:
        return f"{type(self).__name__}({name_of(self._target)!r})"

    def __enter__(self) -> Self:
        return self

    def __exit__(self, failure: object, *details: object) -> None:
        if failure is None:
            self.close()
        self._closed = True

    @abstractmethod
    def _entry_node(self, record: _Record) -> Node: ...

    def _entry(
        self,
        record: Entry,
        fields: FieldValues,
        children: Callable[[str], Sequence[Node]] = lambda outer: (),
        modelled: str = "",
    ) -> Node:
        """`children` makes them, given the domain that they will inherit."""
        if not isinstance(record.lemma, str) or not record.lemma.strip():
            raise self._refusal("a record has no lemma", "Give each record one.")
        origin = record._origin
        self._assembler.context = context = self._context_of(record)
        lemma = origin.node.find("Lemma") if origin else None
        fields = {"partOfSpeech": record.part_of_speech, **fields}
        if origin and value_of(origin.node, "writtenForm") == lemma_of(origin.node):
            fields["writtenForm"] = record.lemma
        if origin and lemma and (lemma_of(origin.node) == record.lemma or lemma.names or lemma.children):
            lemma = self._carried(
                origin.lexicon, _with_value(lemma, "writtenForm", lemma_of(origin.node), record.lemma)
            )
            if value_of(origin.node, "partOfSpeech") is None and (tag := part_of_speech_of(origin.node)):
                lemma = _with_value(lemma, "partOfSpeech", tag, record.part_of_speech)  # it stays where it was
                del fields["partOfSpeech"]
        else:
            lemma = element("Lemma", [("writtenForm", record.lemma)])
        inside = children(inner_domain(element("LexicalEntry", self._features(record, fields)), context.domain))
        attrs = {"id": self._entry_id(record)}
        entry = self._element("LexicalEntry", record, fields, [lemma, *inside], attrs, ("Lemma", modelled))
        if language_of(entry, context.language) not in (context.language, self._language_of(record)):
            entry = entry.with_features([pair for pair in entry.pairs() if pair[0] not in LANGUAGE_FEATURES])
        if origin:
            entry = self._relabeller.item(origin.lexicon, entry)
            self._relabeller.observe(origin.lexicon, entry, context)
        return entry

    def _language_of(self, record: Entry) -> str:
        language, origin = _tags(record.language or ""), record._origin
        if origin and _has_language_as_read(record, origin):
            return self._relabeller.language(origin.lexicon, language)
        return language

    def _context_of(self, record: Entry) -> Context:
        origin, language = record._origin, self._language_of(record)
        context = self._relabeller.context(origin.lexicon, origin.context) if origin else self._usual
        if origin and origin.context.language and _has_language_as_read(record, origin):
            return context
        if not (language := language or context.language or self._usual.language):
            cause = f"{quoted(record.lemma)} has no language, and the metadata has several"
            raise self._refusal(cause, "Give the record its own, as in language='it'.")
        return Context(language, context.domain)

    def _domain(self, record: Part, domain: str | None, outer: str) -> str | None:
        """The domain to write on an element that will inherit `outer`."""
        origin = record._origin
        if origin is None:
            return domain
        if "domain" not in origin.node.names and (domain or "") == origin.context.domain:
            meant = self._relabeller.context(origin.lexicon, origin.context).domain
            return None if domain_key(meant) == domain_key(outer) else meant
        return "" if domain is None and outer and "" in named_domains(origin.node) else domain

    def _features(self, record: Part, fields: FieldValues) -> list[Pair]:
        rest = Features(record.features)
        own = [(name, spelt(value, name, record._origin)) for name, value in fields.items() if value is not None]
        has_groups = (rest.get("source") is not None and rest.get("domain") is not None) or len(
            rest.get_all("source")
        ) > 1
        first, further = [], list(rest)
        for pair in own:
            names = [name for name, _ in further]
            if has_groups and pair in rest:
                continue
            if pair[0] in names and pair[0] not in MARKS:
                # A `source` between two values of one feature would apply to the second alone.
                further.insert(names.index(pair[0]), pair)
            else:
                first.append(pair)
        return first + further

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
        features = self._features(record, fields)
        attrs = dict(attrs or {})
        if origin:
            source = origin.node
            kept = {name: value for name, value in source.attrs.items() if name not in (*modelled, "id")}
            others = [child for child in source.children if child.tag not in modelled]
            rest = self._carried(origin.lexicon, Node(tag, kept, children=others))
            attrs |= rest.attrs
            comments = [child for child in rest.children if not child.is_element]
            children = comments + in_dtd_order(tag, [*children, *(c for c in rest.children if c.is_element)])
        node = element(tag, features, children, attrs)
        return node.with_names(right_names(node.names))

    def _carried(self, lexicon: Lexicon, node: Node) -> Node:
        """A node from a file that was read, in order, rightly spelt and with our ids."""

        def rename(owner: Node, attribute: str, old: str) -> str:
            return self._defined(lexicon, old, owner.tag) if attribute == "id" else self._referred(lexicon, old)

        return relinked(self._tidied(node), rename)

    def _tidied(self, node: Node) -> Node:
        if not node.is_element:
            return node
        if any(child.tag == SLOT and (child.attrs or child.children) for child in node.children):
            cause = f"a feat in {node.tag} has attributes or content that LMF does not allow"
            raise self._refusal(cause, "`panacea-lmf validate` shows where in the file that was read.")
        children = in_dtd_order(node.tag, [self._tidied(child) for child in node.children if child.tag != SLOT])
        return Node(node.tag, node.attrs, right_names(node.names), node.values, children)

    def _key_of(self, record: Part) -> tuple[Lexicon, str] | None:
        origin = record._origin
        return (origin.lexicon, origin.node.attrs["id"].strip()) if origin and "id" in origin.node.attrs else None

    def _referred(self, lexicon: Lexicon, old: str, tag: str = "") -> str:
        if (lexicon, old) not in self._new_ids:
            self._new_ids[lexicon, old] = self._assembler.claim_id(old, tag)
            self._awaited[lexicon, old] = None
        return self._new_ids[lexicon, old]

    def _defined(self, lexicon: Lexicon, old: str, tag: str) -> str:
        if (lexicon, old) in self._awaited:
            del self._awaited[lexicon, old]
            return self._new_ids[lexicon, old]
        own_id = self._assembler.claim_id(old, tag)
        self._new_ids.setdefault((lexicon, old), own_id)
        return own_id

    def _add_awaited(self) -> None:
        """Copy in what the records refer to, and what that refers to. Validation names whatever is not found."""
        found = True
        while self._awaited and found:
            found = False
            for lexicon in dict.fromkeys(lexicon for lexicon, _ in self._awaited):
                for _, _, context, item in lexicon.items():
                    if any((lexicon, own_id) in self._awaited for _, own_id in ids_in(item)):
                        self._assembler.context = self._relabeller.context(lexicon, context)
                        self._assembler.add(self._relabeller.item(lexicon, self._carried(lexicon, item)))
                        found = True

    def _refusal(self, cause: str, remedy: str) -> DataError:
        return DataError(cause, path=name_of(self._target), remedy=remedy)

    def _expect(self, record: object, *kinds: type) -> None:
        if not isinstance(record, kinds):
            cause = f"{type(self).__name__} cannot write {quoted(repr(record))}"
            raise UsageError(cause, remedy=f"Give it a {kinds[0].__name__}.")
        check_fields(record)


def _has_language_as_read(record: Entry, origin: Origin) -> bool:
    return _tags(record.language or "") == language_of(origin.node, origin.context.language)


def _tags(language: str) -> str:
    return " ".join(tags_in(language))


def spelt(value: str | float, name: str, origin: Origin | None) -> str:
    """A number that has not changed keeps its spelling: 0.30 stays 0.30."""
    if isinstance(value, str):
        return value
    pairs = zip(origin.node.names, origin.node.values, strict=True) if origin else ()
    return next((old for own, old in pairs if own == name and number_of(old) == value), str(value))


def _with_value(node: Node, name: str, old: str, new: str | None) -> Node:
    pairs = zip(right_names(node.names), node.values, strict=True)
    features = [(own, new if (own, value) == (name, old) else value) for own, value in pairs]
    children = [child if not child.is_element else _with_value(child, name, old, new) for child in node.children]
    if new is None:
        return node.with_children(children).with_features(
            [(own, value) for own, value in features if value is not None]
        )
    return node.with_values(tuple(value or "" for _, value in features)).with_children(children)
