"""Frames, their arguments, and the behaviours that use them."""

from functools import lru_cache

from panacea_lmf.formats.ontolex.features import features_of, parts, references_of
from panacea_lmf.formats.ontolex.graph import Graph
from panacea_lmf.formats.ontolex.naming import (
    content_digest,
    digest,
    entry_path,
    part_of_speech,
    scope_name,
    told_apart,
)
from panacea_lmf.formats.ontolex.terms import FUNCTIONS
from panacea_lmf.formats.ontolex.turtle import AND, literal, number, tag_of
from panacea_lmf.lexicon.features import normal, value_of
from panacea_lmf.lexicon.identity import Headword
from panacea_lmf.lexicon.kinds import frame_label
from panacea_lmf.lexicon.roles import MEASURE, roles_of, value_key
from panacea_lmf.lexicon.scope import Context, Scope, feature_groups_of, inner_domain
from panacea_lmf.lmf.node import Node

_OPTIONAL = {"yes": "true", "no": "false"}
_FRAME_LINKS = ("subcategorizationFrames", "subcategorizationFrameSets")


def behaviours_of(graph: Graph, behaviours: list[Node], entry: str, domain: str) -> str:
    """A node for each behaviour and scope, since OntoLex has no place for what is said of an entry and a frame."""
    names, bodies, used = [], [], dict[str, None]()
    for behaviour in behaviours:
        frames, missing = graph.index.frames_of(behaviour)
        for target in missing:
            graph.count_unresolved(target, behaviour)
        links = ""
        for frame in frames:
            used[frame] = None
            links += f"{AND}{graph.own('frame')} <{graph.root}{frame}>"
        senses = references_of(graph, behaviour, _FRAME_LINKS) if "senses" in behaviour.attrs else ""
        roles, values = roles_of(behaviour), behaviour.values
        common, scoped, _ = feature_groups_of(behaviour, domain)
        for scope, places in scoped:
            said, traits = links + senses, []
            for place in common + places:
                name, role = roles[place]
                if role <= MEASURE:
                    said += f"{AND}{graph.term(name)} {number(values[place])}"
                else:
                    said += graph.trait(name, values[place])
                    traits.append((name, role, values[place]))
            name = _behaviour_name(frames, tuple(traits), scope)
            if behaviour.children:
                holder = f"{entry}/behaviour/{name}"
                said += parts(graph, behaviour.children, holder, inner_domain(behaviour, domain))
            names.append(name)
            bodies.append(said + graph.scope(scope))
    said = ""
    for frame in used:
        # A frame belongs to one entry only, so a reasoner would take two verbs with the same frame node for one word.
        own_frame = f"<{entry}/frame/{frame.rpartition('/')[2]}>"
        graph.pieces.append(own_frame + graph.entry_frames[frame])
        said += f"{AND}synsem:synBehavior {own_frame}"
    kind, link = graph.own("Behaviour"), graph.own("behaviour")
    names = told_apart(names, lambda place: digest(*sorted(bodies[place].replace(f"<{graph.root}", "<").split(AND))))
    for name, body in zip(names, bodies, strict=True):
        graph.pieces.append(f"<{entry}/behaviour/{name}> a {kind}{body} .\n")
        said += f"{AND}{link} <{entry}/behaviour/{name}>"
    return said


@lru_cache(maxsize=1 << 14)
def _behaviour_name(frames: tuple[str, ...], traits: tuple[tuple[str, int, str], ...], scope: Scope) -> str:
    facts = sorted(f"{name}\1{value_key(name, role, value)}" for name, role, value in traits)
    return digest(*frames, scope_name(scope), *facts)


def write_frame(graph: Graph, frame: Node, context: Context) -> None:
    """Write a shared frame. Call this before the entries are written, since their own frame nodes repeat a part."""
    iri, domain = graph.index.frame_iri(frame), inner_domain(frame, context.domain)
    labels = [value for name, value in frame.pairs() if name == "scf-type"]
    repeated = f"{AND}a synsem:SyntacticFrame"
    repeated += "".join(f"{AND}rdfs:label {literal(label)}" for label in labels or filter(None, [frame_label(frame)]))
    said = features_of(graph, frame, iri, context.domain, ("scf-type",))
    for target in frame.attrs.get("inherit", "").split():
        if parent := graph.resolved(target, frame):
            said += f"{AND}{graph.own('inherits')} <{parent}>"
    arguments = frame.find_all("SyntacticArgument")
    names = told_apart([content_digest(argument, "") for argument in arguments], lambda _: "")
    for argument, name in zip(arguments, names, strict=True):
        own = f"{iri}/argument/{name}"
        function = _write_argument(graph, argument, own, Context(context.language, domain))
        repeated += f"{AND}synsem:synArg <{own}>" + (f"{AND}{function} <{own}>" if function else "")
    said += parts(graph, [child for child in frame.children if child not in arguments], iri, domain)
    graph.add(iri, repeated + said)
    statements = f" {graph.own('frame')} <{iri}>{repeated} .\n"
    path = iri.removeprefix(graph.root)
    graph.entry_frames[path] = min(statements, graph.entry_frames.get(path, statements))  # twins may differ in label


def _write_argument(graph: Graph, argument: Node, iri: str, context: Context) -> str | None:
    """Gives LexInfo's term for its function, if there is one."""
    optional = _OPTIONAL.get((argument.get("optionality") or "").strip().casefold())
    said = f"{AND}a synsem:SyntacticArgument" + (f"{AND}synsem:optional {optional}" if optional else "")
    said += features_of(graph, argument, iri, context.domain, ("optionality",) if optional else ())
    realization = normal(value_of(argument, "realization") or argument.get("syntacticConstituent") or "")
    phrase, _, marker = realization.partition("_")
    is_prepositional = phrase.casefold() == "pp"
    # Anything but a plain word may be a list of prepositions, or a code.
    if (preposition := normal(argument.get("prep") or (marker if is_prepositional else ""))).isalpha():
        word = Headword((preposition,), "preposition", "", "")
        said += f"{AND}synsem:marker <{implied_entry(graph, word, context.language)}>"
    graph.add(iri, said + references_of(graph, argument) + parts(graph, argument.children, iri, context.domain))
    function = normal(argument.get("function") or argument.get("syntacticFunction") or "").casefold()
    if is_prepositional and function in ("", "comp", "complement"):
        return "lexinfo:prepositionalObject"
    return FUNCTIONS.get(function)


def implied_entry(graph: Graph, word: Headword, language: str) -> str:
    """The entry of a word that is only mentioned. Where the lexicon lacks one, it is made but not listed."""
    iri = graph.root + entry_path(word, language)
    if graph.index.claim(iri):
        lemma = literal(word.lemma, tag_of(language))
        said = f'{AND}a ontolex:LexicalEntry{AND}rdfs:label {lemma}{AND}lime:language "{tag_of(language)}"'
        if kind := part_of_speech(word):
            said += f"{AND}lexinfo:partOfSpeech lexinfo:{kind}"
        graph.add(iri, f"{said}{AND}ontolex:canonicalForm <{iri}/lemma>")
        graph.add(f"{iri}/lemma", f"{AND}a ontolex:Form{AND}ontolex:writtenRep {lemma}")
    return iri
