"""Opens and saves the lexicon of an editing command."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from panacea_lmf.editing.fixing.revision import as_revision_16
from panacea_lmf.files.source import Source
from panacea_lmf.formats.opening import open_lexicon
from panacea_lmf.formats.output import Output, check_overwriting
from panacea_lmf.formats.tables.options import TableOptions
from panacea_lmf.formats.writing import write
from panacea_lmf.lexicon.class_values import ClassChoice
from panacea_lmf.lexicon.lexicon import Lexicon
from panacea_lmf.lmf.node import Event
from panacea_lmf.lmf.reader import HeldDocument
from panacea_lmf.lmf.speed.packing import EventStore
from panacea_lmf.log import Log


@contextmanager
def open_for_editing(
    source: Source, mapping: Source | None, log: Log, classes: ClassChoice, tables: TableOptions | None
) -> Iterator[Lexicon]:
    """Open a lexicon so that the text of whatever is not changed can be copied."""
    with open_lexicon(source, mapping, log, classes, tables) as lexicon:
        yield lexicon.read_as(keeps_text=True)


def save(events: Iterable[Event], lexicon: Lexicon, output: Output) -> None:
    """Write the edited events of a lexicon. A dialect is written as revision 16."""
    if lexicon.document.dialect and output.is_lossless:  # it may have ids and references that revision 16 forbids
        hint = "; --to wn-lmf keeps it WN-LMF" if lexicon.document.wordnet else ""
        lexicon.log.note(f"{lexicon.name} is in a dialect of LMF, and is written as revision 16{hint}")
        check_overwriting(output, [lexicon])
        events = as_revision_16(Lexicon(HeldDocument(lexicon.name, EventStore(events)), lexicon.log))
    write(events, output, [lexicon])
