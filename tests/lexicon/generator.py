"""Draws what a lexicon says, and then writes that with any of the accidents that must not matter."""

from random import Random
from xml.sax.saxutils import quoteattr

SPELT = {"en": ("en", "eng", "English"), "pt-BR": ("pt-BR", "pt_br"), "pt-PT": ("pt-PT",)}
TAGS = {"verb": ("v", "V", "verb"), "noun": ("n", "noun")}
DOMAINS = (None, "law", "art")
FRAMES = (("subj",), ("subj", "obj"), ("subj", "comp"))
# Spellings, part of speech and gender. `bark` and `lake` are homographs.
NOUNS = (
    (("bark",), None),
    (("lake",), "masculine"),
    (("lake",), "feminine"),
    (("voda", "вода"), None),
    (("oak",), None),
)
VERBS = ("bark", "lean", "sow")


def draw(seed):
    """A list of entries, each a dict. Few words and few values, so that two draws share much."""
    random = Random(seed)
    labels = str(seed)[0] in "147"  # the inputs of one merge begin with one digit, and must agree in this
    domains = random.choice([DOMAINS, DOMAINS, ("law",), ("art",), (None,)])

    def maybe(value, chance=0.5):
        return value if random.random() < chance else None

    def scopes():
        sources = random.choice([[None], [None], [None], ["P"], ["P", "Q"]])
        return [
            (domain, source) for domain in random.sample(domains, random.randint(1, len(domains))) for source in sources
        ]

    def classes():
        choices = ("yes", "no", "unknown") if labels else ("0.5", "-0.25", "0.75")
        return {"hum": random.choice(choices), "loc": maybe(random.choice(choices))}

    def word(language, spellings, tag, **rest):
        own = {"language": language, "spellings": spellings, "tag": tag, "gender": None, "register": None}
        return own | {"behaviours": [], "senses": [], "runs": [], "components": None} | rest

    entries = []
    for language in random.sample(sorted(SPELT), random.choice((1, 1, 2))):
        optional = {frame: maybe(frame[-1], 0.3) for frame in FRAMES}
        for lemma in random.sample(VERBS, 2):
            behaviours = []
            for domain, source in scopes():
                frames = random.sample(FRAMES, 2)
                aux = random.choice(("have", "have", "be"))
                for frame, share in zip(frames, random.choice([("0.5", "0.5"), ("0.75", "0.25")]), strict=True):
                    behaviours.append((frame, optional[frame], {"aux": aux, "freq": share}, domain, source))
            tag = "verb" if lemma == "bark" else maybe("verb", 0.8)
            entries.append(word(language, (lemma,), tag, behaviours=behaviours))
        for spellings, gender in random.sample(NOUNS, 3):
            senses = [(None, None, classes(), *scope) for scope in scopes()]
            if text := maybe(f"a kind of {spellings[0]}", 0.3):
                senses.append((text, None, classes(), random.choice(domains), None))
            if synset := maybe(random.choice([("tree", "a tall plant"), ("one", "TODO")])):
                senses.append((None, synset, {}, random.choice(domains), None))
            register = maybe(random.choice(("plain", "rare")), 0.2)
            entries.append(word(language, spellings, "noun", gender=gender, senses=senses, register=register))
        entries += [word(language, (lemma,), "noun", single=True) for lemma in ("red", "tape")]
        runs = [({"absoluteFrequency": random.choice("347"), "logLikelihood": maybe("1.5")}, *own) for own in scopes()]
        entries.append(word(language, ("red tape",), None, runs=runs, components=maybe(("red", "tape"), 0.7)))
    return entries


def feats(pairs):
    return "".join(f'<feat att="{name}" val={quoteattr(value)}/>\n' for name, value in pairs if value is not None)


def written(entries, seed):
    """Ids, order, spelling and the place of each scope are drawn from the seed."""
    random = Random(seed)
    numbers = random.sample(range(10_000), 10_000)

    def mixed(things):
        things = list(things)
        return random.sample(things, len(things))

    def element(tag, pairs, children=(), **attrs):
        given = "".join(f' {name}="{value}"' for name, value in attrs.items() if value)
        return f"<{tag}{given}>\n{feats(pairs)}{''.join(children)}</{tag}>\n"

    def domains_in(entry):
        return {one[-2] for kind in ("behaviours", "senses", "runs") for one in entry[kind]}

    def hoisted(domains, otherwise):
        """A domain that all share may stand above them."""
        return random.choice([*domains, otherwise]) if len(domains) == 1 and None not in domains else otherwise

    def marks(domain, source, outer):
        return [("domain", None if domain == outer and random.random() < 0.7 else domain), ("source", source)]

    def language(tag):
        return random.choice(("languageID", "language", "languageIdentifier")), random.choice(SPELT[tag])

    def entry_text(entry, outer, ids, names_language):
        inner = outer if entry["runs"] else hoisted(domains_in(entry), outer)
        parts = [
            ("partOfSpeech", entry["tag"] and random.choice(TAGS[entry["tag"]])),
            ("grammaticalGender", entry["gender"]),
        ]
        own = [("register", entry["register"]), ("domain", None if inner == outer else inner)]
        own += [language(entry["language"])] if names_language else []
        own += [
            ("entryType", "Singleword" if entry.get("single") else None),
            ("MWEPattern", "n+n" if entry["runs"] else None),
        ]
        place = random.randrange(3)
        forms = [[("writtenForm", form)] for form in mixed(entry["spellings"])]
        if place == 2 or len(forms) > 1:
            inside = [element("FormRepresentation", form + (parts if place == 2 else [])) for form in forms]
            lemma = element("Lemma", parts if place == 1 else [], inside)
        else:
            lemma = element("Lemma", mixed(forms[0] + (parts if place == 1 else [])))
        own = mixed(own + (parts if place == 0 else []))
        for figures, domain, source in mixed(entry["runs"]):
            if len(entry["runs"]) > 1:
                own += [("domain", domain or ""), ("source", source), *mixed(figures.items())]
            else:
                own = mixed([*own, *marks(domain, source, outer), *figures.items()])
        children = [lemma]
        if entry["components"]:
            targets = [
                ids.setdefault((entry["language"], (form,)), f"x{numbers.pop()}") for form in entry["components"]
            ]
            children.append(element("ListOfComponents", [], [element("Component", [], entry=one) for one in targets]))
        for text, synset, classes, domain, source in mixed(entry["senses"]):
            target = synset and ids.setdefault(("synset", entry["language"], *synset), f"x{numbers.pop()}")
            inside = [element("Definition", [("text", text)])] if text else []
            children.append(
                element("Sense", mixed([*classes.items(), *marks(domain, source, inner)]), inside, synset=target)
            )
        for frame, optional, figures, domain, source in mixed(entry["behaviours"]):
            target = ids.setdefault(("frame", frame, optional), f"x{numbers.pop()}")
            pairs = mixed([*figures.items(), *marks(domain, source, inner)])
            children.append(element("SyntacticBehaviour", pairs, subcategorizationFrames=target))
        key = (entry["language"], entry["spellings"]) if entry.get("single") else id(entry)
        return element("LexicalEntry", own, children, id=ids.setdefault(key, f"x{numbers.pop()}"))

    def lexicon_text(own, names_language):
        outer, ids = hoisted(set().union(*map(domains_in, own)), None), {}
        body = [entry_text(entry, outer, ids, not names_language) for entry in mixed(own)]
        for key in mixed(key for key in ids if isinstance(key, tuple) and key[0] == "frame"):
            arguments = [[("function", name), ("optionality", "yes" if name == key[2] else None)] for name in key[1]]
            inside = [element("SyntacticArgument", mixed(pairs)) for pairs in mixed(arguments)]
            body.append(element("SubcategorizationFrame", [], inside, id=ids[key]))
        for key in mixed(key for key in ids if isinstance(key, tuple) and key[0] == "synset"):
            body.append(element("Synset", [], [element("Definition", [("text", key[3])])], id=ids[key]))
        return element(
            "Lexicon", [*([language(own[0]["language"])] if names_language else []), ("domain", outer)], body
        )

    languages = mixed(sorted({entry["language"] for entry in entries}))
    if random.random() < 0.2:
        lexica = [lexicon_text(entries, names_language=False)]
    else:
        lexica = [lexicon_text([one for one in entries if one["language"] == tag], True) for tag in languages]
    return element("LexicalResource", [], ["<GlobalInformation/>\n", *lexica], dtdVersion="16").encode()


def changed(entries, seed):
    """The same entries with one statement changed, or by chance none."""
    random = Random(seed)
    entry = random.choice([one for one in entries if not one.get("single")])
    kind = next(kind for kind in ("behaviours", "senses", "runs") if entry[kind])
    place = random.randrange(len(entry[kind]))
    *subject, figures, domain, source = entry[kind][place]
    action = random.choice(("domain", "source", "figure", "drop") if figures else ("domain",))
    if action == "figure":
        name = next(name for name in ("freq", "hum", "absoluteFrequency") if name in figures)
        figures = figures | {name: {"yes": "no", "no": "unknown", "unknown": "yes"}.get(figures[name], "0.125")}
    new = (*subject, figures, "sport" if action == "domain" else domain, "R" if action == "source" else source)
    others = [*entry[kind][:place], *entry[kind][place + 1 :]]
    edited = entry | {kind: others if action == "drop" and others else [*others, new]}
    return [edited if one is entry else one for one in entries]
