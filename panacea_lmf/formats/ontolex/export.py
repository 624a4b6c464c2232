"""Streams a lexicon into Turtle."""

import re
import sqlite3
import tempfile
from collections.abc import Iterator, Mapping, Sequence
from contextlib import closing

from panacea_lmf.errors import DataError
from panacea_lmf.files.output import Target, unwritable, write_pieces
from panacea_lmf.formats.ontolex.entries import write_entry
from panacea_lmf.formats.ontolex.frames import write_frame
from panacea_lmf.formats.ontolex.graph import Graph
from panacea_lmf.formats.ontolex.index import Index
from panacea_lmf.formats.ontolex.lexica import Lexica
from panacea_lmf.formats.ontolex.senses import write_axis, write_synset
from panacea_lmf.formats.ontolex.terms import PREFIXES
from panacea_lmf.formats.ontolex.turtle import checked_base
from panacea_lmf.lexicon.lexicon import Lexicon
from panacea_lmf.lexicon.scope import language_of
from panacea_lmf.lmf.dialects.signs import EXTERNAL
from panacea_lmf.log import Log
from panacea_lmf.wording import counted, listed, quoted

DEFAULT_BASE = "https://example.org/lexicon/"
# Under such a base, a relative IRI resolves to the base followed by itself.
_PLAIN_FOLDER = re.compile(r"https?://[^/?#]+/(?:[^/?#.][^/?#]*/)*")


def write_turtle(lexicon: Lexicon, target: Target, base: str | None, metadata: Mapping[str, Sequence[str]]) -> None:
    """Write OntoLex-Lemon with every IRI under `base`. `metadata` replaces the values in the headers."""
    if base is None:
        lexicon.log.note(
            f"the IRIs begin with {DEFAULT_BASE}; give your own address with --base in `convert` or `package`"
        )
    base = DEFAULT_BASE if base is None else checked_base(base)
    root = "" if _PLAIN_FOLDER.fullmatch(base) else base
    vocabulary = "vocabulary/" if "#" in base else "vocabulary#"
    try:
        with closing(sqlite3.connect("")) as database:  # nameless, and on disk once it outgrows a small cache
            index = Index(database, lexicon, root, metadata)
            if not index.outline.counts["LexicalEntry"]:
                remedy = "OntoLex has no lexicon without an entry: check the step that made the file."
                raise DataError("the lexicon has no entries", path=index.name, remedy=remedy)
            graph = Graph(index, root, root + vocabulary)
            prefixes = {**PREFIXES, "pan": base + vocabulary}
            graph.pieces += [] if root else [f"@base <{base}> .\n"]
            graph.pieces += [*(f"@prefix {name}: <{iri}> .\n" for name, iri in prefixes.items()), "\n"]
            lexica = Lexica(graph)
            write_pieces(target, _pieces(graph, lexica))
    except sqlite3.OperationalError as error:
        raise unwritable(tempfile.gettempdir(), OSError(error)) from error
    lexica.report_languages(lexicon.log)
    _report_losses(graph, lexicon.log)


def _pieces(graph: Graph, lexica: Lexica) -> Iterator[str]:
    index, pieces, current = graph.index, graph.pieces, -1

    def corpora_of(number: int) -> tuple[str, ...]:
        return tuple(index.outline.values(index.outline.lexica[number], "originalSource"))

    for number, frame in index.frames():
        graph.corpora = corpora_of(number)
        write_frame(graph, frame, index.contexts[number])
    for number, node in index.items():
        context = index.contexts[number]
        if number != current:
            current, graph.corpora = number, corpora_of(number)
        if node.tag == "LexicalEntry":
            language = language_of(node, context.language)
            iri = write_entry(graph, node, language, context.domain)
            if EXTERNAL not in node.names:
                lexica.list_entry(iri, number, language)
        elif node.tag == "Synset":
            write_synset(graph, node, context)
        elif node.tag == "SenseAxis":
            write_axis(graph, node)
        elif node.is_element and node.tag not in ("feat", "GlobalInformation"):
            graph.left_out[node.tag] += 1
        if len(pieces) > 200:
            yield "".join(pieces)
            pieces.clear()
    lexica.write()
    yield "".join(pieces)


def _report_losses(graph: Graph, log: Log) -> None:
    if graph.left_out:
        kinds = [counted(count, f"{tag} element") for tag, count in graph.left_out.items()]
        log.note(f"the Turtle leaves out {listed(kinds)}")
    if graph.matched_components:
        which = counted(graph.matched_components, "component names", "components name")
        log.note(f"{which} no entry; each is linked by its own lemma, to an unlisted entry if there is no other")
    if graph.unresolved:
        target, line = graph.first_unresolved
        log.note(
            f"the Turtle leaves out {counted(graph.unresolved, 'reference')} to ids that it has no node for "
            f"(the first is {quoted(target)}, at line {line})"
        )
