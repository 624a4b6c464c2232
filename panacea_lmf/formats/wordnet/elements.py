"""Turns the entries, synsets and frames of revision 16 into those of WN-LMF. This undoes the translation on reading."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence

from panacea_lmf.formats.tables.texts import TEXT_HOLDERS, text_places, texts_in
from panacea_lmf.lexicon.features import lemma_of, part_of_speech_of, word_class
from panacea_lmf.lexicon.frame_index import FRAMES_ATTRIBUTE
from panacea_lmf.lexicon.kinds import frame_label
from panacea_lmf.lexicon.roles import meant_name
from panacea_lmf.lmf.attached import ORIGINAL_TEXT, attached_in
from panacea_lmf.lmf.dialects.entries import TEXT_FRAME
from panacea_lmf.lmf.dialects.features import running_text
from panacea_lmf.lmf.dialects.signs import EXTERNAL
from panacea_lmf.lmf.node import SLOT, TEXT, Markup, Node, Pair, element
from panacea_lmf.lmf.wordnet.relations import SENSE_RELATION, relation_types, type_of, usual_name
from panacea_lmf.lmf.wordnet.versions import Version, wordnet_grammar

_ELEMENT_OF_FAMILY = {"example": "Example", "pronunciation": "Pronunciation", "tag": "Tag", "count": "Count"}
_OTHER_ATTRIBUTE_NAMES = {"originalSource": "dc:source", "space": "xml:space", "id": "ref", "ref": "id"}
_LETTERS = {"noun": "n", "verb": "v", "adjective": "a", "adverb": "r", "conjunction": "c", "preposition": "p"}
_BEHAVIOUR = "SyntacticBehaviour"


class ElementWriter:
    def __init__(self, version: Version, frames: Mapping[str, Node], new_id: Callable[[str], str]) -> None:
        self.lost: Counter[str] = Counter()
        """What WN-LMF cannot hold, in words."""
        self._version, self._grammar = version, wordnet_grammar(version)
        self._frames, self._new_id = frames, new_id

    def has_element(self, tag: str) -> bool:
        return tag in self._grammar

    def element(self, tag: str, pairs: Iterable[Pair], children: Sequence[Node] = (), line: int = 0) -> Node:
        """Return an element whose attributes are these features, as far as the grammar has a place for them."""
        rules, attrs = self._grammar[tag].attributes, dict[str, str]()
        for name, value in pairs:
            choices = (name, f"dc:{name}", _OTHER_ATTRIBUTE_NAMES.get(name, ""))
            attribute = next((choice for choice in choices if choice in rules), None)
            allowed = rules[attribute].choices if attribute else []
            if attribute and (len(allowed) < 2 or value in allowed) and attrs.setdefault(attribute, value) == value:
                continue
            if name != EXTERNAL:
                self.lost[f"{name} of {tag}"] += 1
        ranks = self._grammar[tag].ranks
        self.lost.update(f"{child.tag} in {tag}" for child in children if child.is_element and child.tag not in ranks)
        elements = [child for child in children if child.tag in ranks]
        # An external form or sense may be anywhere among the others.
        content = sorted(elements, key=lambda child: ranks.get(child.tag.removeprefix("External"), ranks[child.tag]))
        for markup in (child for child in children if not child.is_element and child.tag != SLOT):
            later = (at for at, child in enumerate(content) if child.is_element and child.line >= markup.line)
            content.insert(next(later, len(content)), markup)
        return Node(tag, attrs, (), (), content, line)

    def text_element(
        self, tag: str, text: str, details: Sequence[Pair], comments: Sequence[Node] = (), line: int = 0
    ) -> Node:
        original = next((value for name, value in details if name == ORIGINAL_TEXT), text)
        text = original if original.strip() == text else text  # after an edit, the original is out of date
        content = [Markup(TEXT, text), *comments] if text else comments
        if tag not in self._grammar:
            return Node(tag)  # its parent reports it
        return self.element(tag, [pair for pair in details if pair[0] != ORIGINAL_TEXT], content, line)

    def split_attached(self, pairs: Sequence[Pair]) -> tuple[list[Pair], list[Node]]:
        """Return the plain features, and an element for each example, pronunciation and the like."""
        used, elements = set[int | None](), []
        for family, text, indexes in attached_in(tuple([name for name, _ in pairs])):
            tag, details = (
                _ELEMENT_OF_FAMILY.get(family, family),
                [(name, pairs[at][1]) for name, at in indexes.items()],
            )
            if text is not None or family in ("Requires", "Extends"):
                used.update((text, *indexes.values()))
                elements.append(self.text_element(tag, "" if text is None else pairs[text][1], details))
        return [pair for index, pair in enumerate(pairs) if index not in used], elements

    def entry(self, entry: Node, synset_for: Callable[[Node, Node], str]) -> Node:
        """`synset_for` takes a sense and its entry, and gives the id of the sense's synset."""
        tag = self._tag_of(entry)
        own_id = entry.id or self._new_id(lemma_of(entry))
        senses = [node for node in entry.walk() if node.tag == "Sense"]
        subcat: dict[str, list[str]] = {sense.id: [] for sense in senses if sense.id}
        # The `entries` table puts a new pronunciation on the entry, but WN-LMF has it in the Lemma.
        pairs, of_lemma = self.split_attached([pair for pair in entry.pairs() if meant_name(pair[0]) != "partOfSpeech"])
        children = []
        for child in entry.children:
            if child.tag == "Lemma":
                child = child.with_children([*child.children, *of_lemma]) if of_lemma else child
                children += [self._lemma(child, entry)] if tag == "LexicalEntry" or child.names else []
            elif child.tag == "WordForm":
                children.append(self._form(child, self._tag_of(child, "Form"), []))
            elif child.tag == _BEHAVIOUR:
                children += self._behaviour(child, subcat)
            elif child.tag != "Sense":
                children.append(child)
        children += [self._sense(sense, own_id, synset_for(sense, entry), subcat.get(sense.id, [])) for sense in senses]
        return self.element(tag, [("id", own_id), *pairs], children, entry.line)

    def _tag_of(self, node: Node, usual: str | None = None) -> str:
        external = node.get(EXTERNAL)
        return external if external is not None and external in self._grammar else usual or node.tag

    def part_of_speech(self, tag: str | None) -> str:
        if tag and tag in self._grammar["Lemma"].attributes["partOfSpeech"].choices:
            return tag
        if tag and word_class(tag) not in _LETTERS:
            self.lost[f"the part of speech {tag}, written as x"] += 1
        return _LETTERS.get(word_class(tag), "x" if tag else "u")

    def _lemma(self, lemma: Node, entry: Node) -> Node:
        if (tag := self._tag_of(lemma)) != "Lemma":
            return self._form(lemma, tag, [])
        headword = [("writtenForm", lemma_of(entry)), ("partOfSpeech", self.part_of_speech(part_of_speech_of(entry)))]
        return self._form(lemma, tag, headword)

    def _form(self, form: Node, tag: str, headword: list[Pair]) -> Node:
        representations = form.find_all("FormRepresentation")
        stated = [pair for node in (form, *representations) for pair in node.pairs()]
        pairs, attached = self.split_attached(stated)
        pairs = [(meant_name(name), value) for name, value in pairs]
        pairs = [pair for pair in pairs if not (headword and pair[0] == "partOfSpeech")]
        if tag == "Form" and all(name != "writtenForm" for name, _ in pairs):
            return form  # its parent reports it
        others = [child for child in form.children if child not in representations]
        return self.element(tag, [*headword, *pairs], [*attached, *others], form.line)

    def _behaviour(self, behaviour: Node, subcat: dict[str, list[str]]) -> list[Node]:
        """Add a shared frame to the `subcat` of its senses. Return any other as a behaviour inside the entry."""
        senses, inside = _references(behaviour, "senses").split(), list[Node]()
        pairs = [pair for pair in behaviour.pairs() if not _is_about_references(pair[0]) and pair[0] != "subcat"]
        for target in _references(behaviour, FRAMES_ATTRIBUTE).split():
            frame = self._frames.get(target)
            is_shared = not target.startswith(TEXT_FRAME) and self._version.number > "1.0" and not behaviour.id
            if senses and set(senses) <= subcat.keys() and (is_shared or "subcat" in behaviour.names):
                self.lost.update(f"{name} of {_BEHAVIOUR}" for name, _ in pairs)
                for sense in senses:
                    subcat[sense].append(target if is_shared else behaviour.get("subcat") or "")
            else:
                attrs = [("id", "" if inside else behaviour.id), ("senses", " ".join(senses))]
                text = ("subcategorizationFrame", frame_label(frame) if frame else target)
                inside.append(
                    self.element(_BEHAVIOUR, [text, *(pair for pair in attrs if pair[1]), *pairs], (), behaviour.line)
                )
        if "subcategorizationFrameSets" in behaviour.attrs or not _references(behaviour, FRAMES_ATTRIBUTE):
            self.lost[f"{_BEHAVIOUR} that names no single frame"] += 1
        return inside

    def shared_frame(self, frame: Node) -> Node:
        pairs = [*frame.attrs.items(), ("subcategorizationFrame", frame_label(frame))]
        pairs += [pair for pair in frame.pairs() if pair[0] != "scf-type"]
        return self.element(_BEHAVIOUR, pairs, frame.children, frame.line)

    def _sense(self, sense: Node, entry_id: str, synset: str, subcat: Sequence[str]) -> Node:
        own = [pair for pair in sense.pairs() if not _is_about_references(pair[0]) and pair[0] != "definition"]
        pairs, children = self.split_attached([pair for pair in own if not pair[0].startswith(f"{SENSE_RELATION}.")])
        attrs = [
            ("id", sense.id or self._new_id(f"{entry_id}-sense")),
            ("synset", synset),
            ("subcat", " ".join(subcat)),
        ]
        for relation in _relations_of(sense):
            children += self._relations(relation)
        for child in sense.children:
            if TEXT_HOLDERS.get(child.tag) == "example":
                children += self.texts(child, "Example")
            elif child.tag not in ("Sense", SENSE_RELATION, "Definition"):  # a definition moves to the synset
                children.append(child)
        return self.element(self._tag_of(sense), [*(pair for pair in attrs if pair[1]), *pairs], children, sense.line)

    def texts(self, holder: Node, tag: str) -> list[Node]:
        """Return an element for each text of a Definition or an example."""
        column, elements = TEXT_HOLDERS[holder.tag], []
        comments = [child for child in holder.children if not child.is_element and child.tag != SLOT]
        for node in (holder, *holder.find_all("TextRepresentation")):
            places = text_places(node.names, column)
            details = [pair for place, pair in enumerate(node.pairs()) if place not in places]
            texts = [node.values[place] for place in places] or ([] if texts_in(holder, column) else [""])
            elements += [self.text_element(tag, text, details, comments, node.line) for text in texts]
        return elements

    def _relations(self, relation: Node) -> list[Node]:
        name = type_of(relation)
        pairs = [pair for pair in relation.pairs() if not _is_about_references(pair[0])]
        type_feature = next(
            (pair for pair in pairs if pair[0] == "relType" or usual_name(pair[1].strip()) == name), None
        )
        pairs = [pair for pair in pairs if pair is not type_feature and pair[0] != "position"]
        if name not in relation_types(relation.tag, self._version.number):
            self.lost[f"the relation type {name or 'that is not stated'}, written as other with a dc:type"] += 1
            name, pairs = "other", [*pairs, *([("type", name)] if name else [])]
        return [
            self.element(
                relation.tag, [("relType", name), ("target", target), *pairs], relation.children, relation.line
            )
            for target in _references(relation, "targets").split()
        ]

    def synset(self, synset: Node, more_definitions: Sequence[Node], part_of_speech: str | None) -> Node:
        """`more_definitions` and `part_of_speech` come from its senses."""
        pairs, children = self.split_attached([pair for pair in synset.pairs() if pair[0] != "definition"])
        children += [
            self.text_element("Definition", value, ()) for name, value in synset.pairs() if name == "definition"
        ]
        for child in synset.children:
            if child.tag == "Definition":
                children += self.texts(child, "Definition")
                statements = [value for inner in child.find_all("Statement") for _, value in inner.pairs()]
                children += [self.text_element("Example", value, ()) for value in statements]
            else:
                children += self._relations(child) if child.tag == "SynsetRelation" else [child]
        for definition in more_definitions:
            if all(child.tag != "Definition" or running_text(child) != running_text(definition) for child in children):
                children.append(definition)
        tag, stated = self._tag_of(synset), synset.get("partOfSpeech") or part_of_speech
        pairs = [pair for pair in pairs if pair[0] != "partOfSpeech"]
        if tag == "Synset":
            pairs += [] if "ili" in synset.names else [("ili", "")]
            pairs += [("partOfSpeech", self.part_of_speech(stated))] if stated else []
        return self.element(tag, [("id", synset.id or self._new_id("synset")), *pairs], children, synset.line)


def _references(node: Node, attribute: str) -> str:
    """Return a reference with the targets outside the file, which revision 16 keeps as features."""
    name = attribute[0].upper() + attribute[1:]
    return node.get(f"original{name}") or f"{node.attrs.get(attribute, '')} {node.get(f'external{name}') or ''}".strip()


def synset_of(sense: Node) -> str:
    return _references(sense, "synset")


def _is_about_references(name: str) -> bool:
    return name.removeprefix("external").removeprefix("original") in (
        "Targets",
        "Synset",
        "Senses",
        "SubcategorizationFrames",
    )


def _relations_of(sense: Node) -> list[Node]:
    """Return the relations in their order. Those that leave the file are features of the sense in revision 16."""
    relations, pairs = sense.find_all(SENSE_RELATION), list[Pair]()
    for name, value in sense.pairs():
        if name.startswith(f"{SENSE_RELATION}."):
            pairs.append((name.partition(".")[2], value))
            if pairs[-1][0] == "externalTargets":  # the last feature of each
                position = dict(pairs).get("position", "")
                index = int(position) if position.isdecimal() else len(relations)
                relations.insert(index, element(SENSE_RELATION, pairs, line=sense.line))
                pairs = []
    return relations
