"""Gathers the sense examples of an LMF lexicon for the committee member that knows them."""

from collections.abc import Iterator, Mapping, Sequence

from panacea_lmf.files.source import Source, name_of
from panacea_lmf.lexicon.features import lemma_of, normal, value_of
from panacea_lmf.lmf.node import Node
from panacea_lmf.lmf.reader import Document, read_entries
from panacea_lmf.log import Log
from panacea_lmf.wording import counted, listed, quoted
from panacea_lmf.wsd.context import Context
from panacea_lmf.wsd.corpus import Instance, lemma_of_element
from panacea_lmf.wsd.tokens import fold, split_words

_TEXT_FEATURES = ("text", "sentence", "example", "writtenform")


class Examples:
    """The examples of one element, given its instances in the corpus."""

    def __init__(self, tagged: Sequence[Instance]) -> None:
        self.count = 0
        self.words: set[str] = set()
        self.instances: list[Instance] = []
        """The examples that can be learned from: the corpus knows their sense, and they hold the word."""
        self._element = tagged[0].element
        self._tags = {tag for instance in tagged for tag in instance.senses}
        self._forms = {instance.context.folded[instance.context.position] for instance in tagged}

    def add(self, entry: Node, sense: Node, text: str) -> None:
        words = split_words(normal(text))
        self.count += 1
        self.words.update(map(fold, words))
        listed_forms = (value_of(form, "writtenForm") or "" for form in entry.find_all("WordForm"))
        forms = self._forms.union(map(_key, (lemma_of(entry), *listed_forms)))
        heads = [position for position, word in enumerate(words) if fold(word) in forms]
        tags = [name for name in map(normal, (sense.attrs.get("id", ""), *sense.values)) if name in self._tags]
        if heads and tags:
            context = Context.of(words, heads[0], self._element)
            self.instances.append(Instance(self._element, "", (tags[0],), context))


def read_examples(lexicon: Source, by_element: Mapping[str, Sequence[Instance]], log: Log) -> dict[str, Examples]:
    """The examples of each element that has any."""
    elements_of: dict[str, list[str]] = {}
    for element in by_element:
        elements_of.setdefault(_key(lemma_of_element(element)), []).append(element)
    found: dict[str, Examples] = {}
    for entry in read_entries(Document(lexicon)):
        for element in elements_of.get(_key(lemma_of(entry)), ()):
            for sense, text in _examples_in(entry):
                if element not in found:
                    found[element] = Examples(by_element[element])
                found[element].add(entry, sense, text)

    total = sum(examples.count for examples in found.values())
    name, learnable = name_of(lexicon), sum(len(examples.instances) for examples in found.values())
    log.note(
        f"{name}: took the words of {counted(total, 'example')}; "
        f"{learnable:,} with a sense tag of the corpus and a form of the word also served as instances"
    )
    if missing := [quoted(element) for element in by_element if element not in found]:
        log.note(f"{name}: no sense example for {listed(missing, most=5)}")
    return found


def _key(lemma: str) -> str:
    return fold(normal(lemma)).replace("_", " ")


def _examples_in(entry: Node) -> Iterator[tuple[Node, str]]:
    for sense in (node for node in entry.walk() if node.tag == "Sense"):
        for example in (*sense.find_all("SenseExample"), *sense.find_all("Context")):
            for holder in (example, *example.find_all("TextRepresentation")):
                features = holder.features()
                yield from ((sense, text) for name, text, _ in features if name.lower() in _TEXT_FEATURES)
