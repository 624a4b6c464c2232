"""Valid random lexica with every kind of reference. Few words and few values, so that much collides."""

from lxml import etree

from panacea_lmf.lmf.links import link_types
from tests.merging.support import argument, entry, frame, lexicon, multiword, tag

WORDS = ("ba", "ce", "dò", "fu", "gi")
DOMAINS = (None, "labour", "labour", "sport")


def random_lexicon(random, *, labels=False):
    pick = random.choice

    def some(choices, most=2):
        return " ".join(random.sample(choices, random.randint(1, min(most, len(choices))))) if choices else None

    def maybe(value, chance=0.3):
        return value if random.random() < chance else None

    def ids(stem, most):
        return [f"{stem}_{number}" for number in random.sample(range(6), random.randint(1, most))]

    def relation(name, targets):
        return maybe(tag(name, attrs={"targets": some(targets)}, type=pick("xy"))) or ""

    def class_value():
        return maybe(pick(("yes", "no", "unknown") if labels else ("0.5", "0.50", "-0.25", "1")), 0.6)

    words, frames, synsets, axes = ids("le", 6), ids("scf", 5), ids("syn", 3), ids("axis", 2)
    senses = {word: [f"{word}_s{number}" for number in range(random.randint(0, 2))] for word in words}
    behaviours = {word: [f"{word}_b{number}" for number in range(random.randint(0, 3))] for word in words}
    all_senses, all_behaviours = (sum(table.values(), []) for table in (senses, behaviours))  # noqa: RUF017
    examples, items = [], []
    for word in words:
        children = [maybe(tag("WordForm", writtenForm=pick(WORDS), frequency=pick("12"))) or ""]
        children.append(relation("RelatedForm", words))
        for own in senses[word]:
            inside = [maybe(tag("PredicativeRepresentation", attrs={"predicate": "p", "correspondences": "c"}), 0.1)]
            if random.random() < 0.2:
                examples.append(f"{own}_e")
                inside.append(tag("SenseExample", id=examples[-1], text=pick(WORDS)))
            inside += [maybe(tag("Definition", text=pick("pq"))), relation("SenseRelation", all_senses)]
            figures = {"hum": class_value(), "loc": class_value(), "domain": pick(DOMAINS)}
            children.append(
                tag("Sense", *filter(None, inside), id=own, attrs={"synset": maybe(pick(synsets))}, **figures)
            )
        for own in behaviours[word]:
            attrs = {
                "subcategorizationFrames": some(frames, pick((1, 1, 2))),
                "senses": maybe(some(senses[word])),
                "subcategorizationFrameSets": maybe("set", 0.1),
            }
            figures = {"aux": maybe(pick(("avere", "essere"))), "freq": maybe(pick(("0.1", "0.2")), 0.8)}
            children.append(tag("SyntacticBehaviour", id=own, attrs=attrs, domain=pick(DOMAINS), **figures))
        attrs = {"morphologicalPatterns": maybe("m", 0.1)}
        own = {"gender": maybe(pick("mf")), "absoluteFrequency": maybe(pick("12")), "domain": maybe(pick(DOMAINS))}
        items.append(entry(pick(WORDS), *children, pos=pick(("v", "V", "verb", "noun")), id=word, attrs=attrs, **own))
    for own in ids("mw", 2):
        figures = {"absoluteFrequency": pick("12"), "domain": pick(DOMAINS)}
        attrs = {"mwePattern": maybe("w")}
        items.append(multiword(pick(("x y", "y z")), pick(words), pick(words[:2]), id=own, attrs=attrs, **figures))
    arguments = []
    for place, own in enumerate(frames):
        inside = []
        for position, function in enumerate(pick((["subj"], ["subj", "obj"], ["subj", "obj"], ["subj", "obj", "obj"]))):
            arguments.append(f"{own}_a{position}")
            details = {"position": maybe(position, 0.6), "optionality": maybe(pick(("yes", "no")))}
            attrs = {"target": maybe("p_a", 0.05)}
            inside.append(argument(function, pick(("np", "NP")), id=arguments[-1], attrs=attrs, **details))
        attrs = {"inherit": maybe(some(frames[:place]), 0.15)}
        items.append(frame(own, *inside, attrs=attrs, **{"scf-type": maybe(pick("kl"))}))
    mapped = tag("SynArgMap", attrs={"arg1": pick(arguments), "arg2": pick(arguments)})
    items.append(tag("SubcategorizationFrameSet", mapped, id="set", attrs={"subcategorizationFrames": some(frames)}))
    role = tag("SemanticArgument", relation("ArgumentRelation", ["p_a"]), id="p_a", role=pick("xy"))
    attrs = {"semanticTypes": maybe(some(synsets))}
    items.append(tag("SemanticPredicate", role, relation("PredicateRelation", ["p"]), id="p", attrs=attrs))
    for own in synsets:
        gloss = maybe(tag("Definition", text=pick("pqr")), 0.6) or ""
        items.append(tag("Synset", gloss, relation("SynsetRelation", synsets), id=own))
    items.append(tag("SynSemCorrespondence", id="c", label=pick("xy")))
    items.append(tag("MorphologicalPattern", tag("AffixSlot", attrs={"affixs": "m"}), id="m", label=pick("xy")))
    items.append(tag("MWEPattern", id="w", label=pick("xy")))
    rule = tag("Constraint", tag("LogicalOperation", attrs={"constraints": "k"}), id="k", label=pick("xy"))
    items.append(tag("ConstraintSet", rule))
    links = [
        tag(
            "SenseAxis",
            relation("SenseAxisRelation", axes),
            id=own,
            attrs={"senses": some(all_senses), "synsets": maybe(some(synsets))},
        )
        for own in axes
    ]
    if all_behaviours:
        test = tag("SourceTest", attrs={"syntacticBehaviours": some(all_behaviours)})
        links.append(tag("TransferAxis", test, attrs={"syntacticBehaviours": some(all_behaviours)}))
    links.append(tag("ContextAxis", attrs={"examples": some(examples)}))
    return lexicon(*items, axes="".join(links), domain=maybe(pick(DOMAINS)))


def links_of(element):
    """The attributes of an element that are ids or references, with the kind of each."""
    return {name: kind for name, kind in link_types().get(element.tag, {}).items() if element.get(name)}


def renamed(text, random):
    """The same lexicon, with its ids dealt out anew."""
    root = etree.fromstring(text)
    old = root.xpath("//@id")
    new = dict(zip(old, random.sample(old, len(old)), strict=True))
    for element in root.iter():
        for name in links_of(element):
            element.set(name, " ".join(new[target] for target in element.get(name).split()))
    return etree.tostring(root, encoding="unicode")


def shuffled(text, random):
    """The same lexicon, with the children of each kind in another order."""
    root = etree.fromstring(text)
    for element in list(root.iter()):
        kinds = list(dict.fromkeys(child.tag for child in element))
        element[:] = sorted(random.sample(list(element), len(element)), key=lambda child: kinds.index(child.tag))
    return etree.tostring(root, encoding="unicode")
