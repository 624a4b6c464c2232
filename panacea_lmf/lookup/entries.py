"""An entry with its references resolved. It is made of the typed records, which it extends to any lexicon."""

from collections.abc import Collection, Iterator, Sequence

from panacea_lmf.display import html_table
from panacea_lmf.formats.tables.spellings import spellings_of, word_names
from panacea_lmf.formats.tables.texts import TEXT_HOLDERS, held_texts, synset_texts, translation_in
from panacea_lmf.lexicon.features import normal
from panacea_lmf.lexicon.identity import headword_of
from panacea_lmf.lexicon.kinds import components_of
from panacea_lmf.lexicon.lexicon import Lexicon
from panacea_lmf.lexicon.scope import Context
from panacea_lmf.lmf.attached import ORIGINAL_TEXT, family_of
from panacea_lmf.lmf.links import REFERENCE_FEATURES
from panacea_lmf.lmf.node import Node, Pair
from panacea_lmf.lmf.wordnet.relations import RELATION_OF, type_feature, type_of
from panacea_lmf.lookup.index import WordIndex
from panacea_lmf.lookup.lines import label_of, lines_of
from panacea_lmf.lookup.records import EntryContent, EntrySense, Form
from panacea_lmf.typed.classes import sense_of
from panacea_lmf.typed.features import Features
from panacea_lmf.typed.multiword import Component, Figures, Word, component_of, unscoped_features, word_of
from panacea_lmf.typed.reading import Fields, TolerantFields
from panacea_lmf.typed.subcat import Behaviour, Frame, behaviours_of

_TEXTS = ("definition", "example")
_NO_DETAILS = ("translation", "translationLanguage", ORIGINAL_TEXT, *REFERENCE_FEATURES.values())
_IN_FIELDS = frozenset(
    (
        *("LexicalEntry", "Lemma", "WordForm", "FormRepresentation", "Component"),
        *("Sense", "SenseRelation", "Equivalent", "TextRepresentation", "SyntacticBehaviour", *TEXT_HOLDERS),
    )
)


class Entry(EntryContent):
    """An entry of any kind, for reading. To change entries, use a typed reader and writer, or `apply`.

    Attributes:
        lemma, part_of_speech: As the lexicon writes them.
        language: A BCP 47 tag.
        other_spellings: The further spellings of the lemma.
        forms: A `Form` for each spelling of each inflected form.
        senses: An `EntrySense` for each sense and domain.
        behaviours: A `Behaviour` for each verb-frame pair and domain.
        components: A `Component` for each word of a multiword. Its `entry` has only the lemma, part of speech and id.
        figures: The entry's own frequencies and scores, as `Figures` for each domain and source.
        features: The other features of the entry and of its Lemma.
        other_elements: The name and the features of each element that has no field here.
        id, line: Where the entry is in its file.
    """

    def _repr_html_(self) -> str:
        lines, rows = list(lines_of(self)), []
        for line in lines:
            details = "; ".join(f"{name}: {value}" for name, value in (*line.measures, *line.features, *line.notes))
            rows.append([line.kind, line.title, line.domain, details])
        caption = f"{self.lemma} ({self.part_of_speech})" if self.part_of_speech else self.lemma
        return html_table(caption, ("", "", "domain", "details"), rows, len(lines))


class EntryMaker:
    """Makes entries after the scan of a lexicon. It raises no error, whatever is wrong with an entry."""

    def __init__(self, lexicon: Lexicon, index: WordIndex) -> None:
        self._lexicon, self._index = lexicon, index
        self._frames: dict[Node, Frame] = {}

    def entry(self, node: Node, context: Context) -> Entry:
        fields = TolerantFields(self._lexicon, node, context)
        word = word_of(fields.of(node, context))
        features = [*([("entryType", word.entry_type)] if word.entry_type else []), *unscoped_features(word)]
        spellings = headword_of(node, context.language).spellings
        behaviours = behaviours_of(fields, self._frames)
        return Entry(
            lemma=word.lemma,
            part_of_speech=word.part_of_speech,
            language=word.language,
            other_spellings=[spelling for spelling in spellings if spelling != normal(word.lemma)],
            forms=[form for child in node.find_all("WordForm") for form in _forms(child, fields.inner.domain)],
            senses=list(self._senses(fields, word.lemma, behaviours)),
            behaviours=behaviours,
            components=[self._component(fields.of(component)) for component in components_of(node)],
            figures=[
                figures for figures in word.figures if figures != Figures(figures.domain) or "domain" in node.names
            ],
            features=Features([*features, *_features_of_lemma(node)]),
            other_elements=[
                (inner.tag, Features([*self._references_of(inner), *inner.pairs()]))
                for inner in node.walk()
                if inner.is_element and inner.tag not in _IN_FIELDS and (inner.names or inner.attrs)
            ],
            id=word.id,
            line=node.line,
        )

    def _component(self, fields: Fields) -> Component:
        target, index = fields.origin.node.attrs.get("entry", "").strip(), self._index
        is_known = target in index.parts_of_speech
        entry = Word(index.lemmas[target], index.parts_of_speech[target], id=target) if is_known else None
        return component_of(fields, entry)

    def _senses(
        self, holder: Fields, lemma: str, behaviours: Sequence[Behaviour], prefix: str = ""
    ) -> Iterator[EntrySense]:
        """A sense inside another follows that sense. A sense in several domains comes once for each."""
        for position, node in enumerate(holder.origin.node.find_all("Sense"), 1):
            in_scopes = holder.of_child(node)
            for fields in in_scopes:
                yield self._sense(fields, f"{prefix}{position}", lemma, behaviours)
            yield from self._senses(in_scopes[0], lemma, behaviours, f"{prefix}{position}.")

    def _sense(self, fields: Fields, number: str, lemma: str, behaviours: Sequence[Behaviour]) -> EntrySense:
        node, index, record = fields.origin.node, self._index, sense_of(fields)
        synset_id = node.attrs.get("synset", "").strip()
        synset = index.synsets.get(synset_id)
        texts = [(family_of(name), value) for name, value in record.features]
        texts += [*zip(*held_texts(node), strict=True), *(synset_texts(synset) if synset else ())]
        definitions, examples = (
            list(dict.fromkeys(text for name, text in texts if name == kind and text.strip())) for kind in _TEXTS
        )
        return EntrySense(
            classes=record.classes,
            domain=record.domain,
            features=Features([pair for pair in record.features if family_of(pair[0]) not in _TEXTS]),
            id=record.id,
            definitions=definitions,
            examples=examples,
            synonyms=[word for word in index.words_of(synset_id) if word != normal(lemma)] if synset_id else [],
            translations=[*_translations(node), *index.linked_by_axes(*filter(None, (node.id, synset_id)))],
            relations=self._relations([node, *([synset] if synset else [])]),
            frames=[label_of(behaviour) for behaviour in behaviours if node.id in _senses_named_by(behaviour)],
            details=list(self._details(node, synset, {*definitions, *examples})),
            number=number,
            synset=synset_id or None,
            _origin=fields.origin,
        )

    def _details(self, sense: Node, synset: Node | None, texts: Collection[str]) -> Iterator[tuple[str, Features]]:
        """Give the features of the parts of a sense and of its synset that no other field has."""
        parts = [child for child in sense.children if child.tag in _IN_FIELDS and child.tag != "Sense"]
        parts += [child for child in synset.children if child.is_element] if synset else []
        for part in parts:
            pairs = [pair for inner in part.walk() for pair in inner.pairs()]
            subject = next((value for _, value in pairs if value in texts), part.tag)
            if part.tag == "Equivalent":
                pairs = list(zip(*translation_in(part), strict=True))
                subject = Features(pairs).get("translation") or subject
            elif part.tag in RELATION_OF.values() and (words := self._words_for(part.attrs.get("targets", ""))):
                pairs = [pair for pair in pairs if pair[0] != type_feature(part)]
                subject = f"{type_of(part)} {', '.join(words)}".strip()
            elif part.tag in RELATION_OF.values():
                continue  # `relations` has all its features
            if rest := _without(pairs, texts):
                yield subject, rest
        if synset and (rest := _without(list(synset.pairs()), texts, "partOfSpeech")):
            yield "synset", rest

    def _relations(self, holders: list[Node]) -> dict[str, list[str]]:
        found: dict[str, dict[str, None]] = {}
        for holder in holders:
            for relation in holder.find_all(RELATION_OF[holder.tag]):
                words = self._words_for(relation.attrs.get("targets", ""))
                # Some lexica name the target in features.
                words = words or [", ".join(f"{name} {value}" for name, value in relation.pairs())]
                found.setdefault(type_of(relation) or "related", {}).update(dict.fromkeys(words))
        return {name: list(words) for name, words in found.items()}

    def _words_for(self, ids: str) -> list[str]:
        """An id that names no word is shown as it is."""
        return [word for own_id in ids.split() for word in self._index.words_of(own_id) or [own_id]]

    def _references_of(self, node: Node) -> list[Pair]:
        return [(name, ", ".join(self._words_for(ids))) for name, ids in node.attrs.items() if name != "id"]


def _without(pairs: Sequence[Pair], texts: Collection[str], *names: str) -> Features:
    """Leave out the texts that are shown elsewhere, and the features that only keep ids and spellings."""
    hidden = (*names, *_NO_DETAILS)
    return Features([(name, value) for name, value in pairs if value and value not in texts and name not in hidden])


def _senses_named_by(behaviour: Behaviour) -> list[str]:
    return behaviour._origin.node.attrs.get("senses", "").split() if behaviour._origin else []


def _forms(word_form: Node, domain: str) -> Iterator[Form]:
    for names, values, _ in spellings_of(word_form, domain):
        pairs = list(zip(names, values, strict=True))
        written = next((pair for pair in pairs if pair[0] == "writtenForm"), ("", ""))
        yield Form(written[1], Features([pair for pair in pairs if pair is not written]))


def _features_of_lemma(entry: Node) -> list[Pair]:
    holders = [node for lemma in entry.find_all("Lemma") for node in lemma.walk()]
    pairs = [pair for node in holders for pair in zip(word_names(node.names), node.values, strict=True)]
    return list(dict.fromkeys(pair for pair in pairs if pair[0] not in ("writtenForm", "partOfSpeech")))


def _translations(sense: Node) -> Iterator[str]:
    for equivalent in sense.find_all("Equivalent"):
        features = Features(zip(*translation_in(equivalent), strict=True))
        language = features.get("translationLanguage")
        for text in features.get_all("translation"):
            yield f"{text} ({language})" if language else text
