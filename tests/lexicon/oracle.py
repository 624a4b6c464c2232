"""A small reader of statements. It shares no code with the package, and knows only what the generator writes."""

from itertools import groupby, permutations
from typing import NamedTuple

from lxml import etree

LANGUAGES = {"eng": "en", "english": "en", "pt_br": "pt-br", "ita": "it"}
TAGS = {"v": "verb", "V": "verb", "n": "noun"}
FIGURES = {"freq", "hum", "loc", "absoluteFrequency", "logLikelihood"}


class Statement(NamedTuple):
    word: tuple
    """The language and the spellings."""
    detail: tuple
    """What else tells its subject from others. None is what the lexicon does not say."""
    feature: str
    value: object
    domain: str | None = None
    source: str | None = None

    def fits(self, fuller):
        """Whether it is the other, but for its source and for what that adds of the subject."""
        same = (self.word, self.feature, self.value, self.domain) == (fuller.word, *fuller[2:5])
        return same and all(mine in (None, theirs) for mine, theirs in zip(self.detail, fuller.detail, strict=True))


def pairs(element):
    return [(feat.get("att"), feat.get("val")) for feat in element.findall("feat")]


def values(name, *elements):
    return [value for element in elements for own, value in pairs(element) if own == name]


def first(name, *elements):
    return next(iter(values(name, *elements)), None)


def places_around(element):
    return [element, *element.iterancestors(), element.getroottree().find("GlobalInformation")]


def language_of(entry):
    for place in places_around(entry):
        for name in ("languageID", "language", "languageIdentifier"):
            if tag := first(name, place):
                return LANGUAGES.get(tag.lower(), tag.lower())
    return None


def domain_of(element):
    for place in places_around(element):
        if named := set(values("domain", place)):
            return (named.pop() or None) if len(named) == 1 else None
    return None


def figures(element):
    """Each with its domain and source. There are runs only where several of either stand apart."""
    features = pairs(element)
    headings = sum(is_mark for is_mark, _ in groupby(name in ("domain", "source") for name, _ in features))
    names_several = max(len(values(mark, element)) for mark in ("domain", "source")) > 1
    has_runs = element.tag == "LexicalEntry" and headings > 1 and names_several
    domain, sources, previous = domain_of(element), [] if has_runs else values("source", element), None
    for name, value in features:
        if has_runs and name in ("domain", "source"):
            sources = sources if previous in ("domain", "source") else []
            domain, sources = (value or None, sources) if name == "domain" else (domain, [*sources, value])
        elif name in FIGURES:
            for source in sources or [None]:
                yield name, value if value.isalpha() else round(float(value), 9), domain, source
        previous = name


def headword(entry):
    holders = [entry, *entry.iterfind("Lemma"), *entry.iterfind("Lemma/FormRepresentation")]
    tag = first("partOfSpeech", *holders)
    word = language_of(entry), frozenset(values("writtenForm", *holders))
    return word, (TAGS.get(tag, tag), first("grammaticalGender", *holders))


def statements(data):
    root = etree.fromstring(data)
    ids = {element.get("id"): element for element in root.iter() if element.get("id")}
    found, synonyms = set(), {}
    for entry in root.iter("LexicalEntry"):
        word, detail = headword(entry)
        parts = tuple(headword(ids[part.get("entry")])[0] for part in entry.iter("Component")) or None
        found.add(Statement(word, (*detail, parts), "exists", True))
        found |= {Statement(word, (), name, value) for name, value in pairs(entry) if name == "register"}
        found |= {Statement(word, (*detail, parts), *figure) for figure in figures(entry)}
        for behaviour in entry.iter("SyntacticBehaviour"):
            arguments = ids[behaviour.get("subcategorizationFrames")].findall("SyntacticArgument")
            frame = frozenset(first("function", argument) for argument in arguments)
            optional = [(first("function", one), value) for one in arguments for value in values("optionality", one)]
            subject = (*detail, frame, first("aux", behaviour), frozenset(optional) or None)
            for source in values("source", behaviour) or [None]:
                found.add(Statement(word, subject[:-1], "has frame", True, domain_of(behaviour), source))
            found |= {Statement(word, subject[:-1], *figure) for figure in figures(behaviour)}
            found |= {Statement(word, subject[:-2], "optionality", one, domain_of(behaviour)) for one in optional}
        for sense in entry.iter("Sense"):
            synset = ids.get(sense.get("synset"))
            texts = [
                first("text", one)
                for holder in (sense, synset)
                if holder is not None
                for one in holder.iter("Definition")
            ]
            real = next((text for text in texts if text != "TODO"), None)
            found |= {Statement(word, (*detail, real), *figure) for figure in figures(sense)}
            if real:
                found.add(Statement(word, detail, "means", real, domain_of(sense)))
            elif synset is not None:
                found.add(Statement(word, detail, "means", "TODO", domain_of(sense)))
                synonyms.setdefault(synset, set()).add(word)
    return found | {
        Statement(one, (), "synonym", other) for words in synonyms.values() for one, other in permutations(words, 2)
    }
