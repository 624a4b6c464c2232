"""The one way in which a command opens a lexicon."""

from collections.abc import Iterator
from contextlib import contextmanager

from panacea_lmf.errors import DataError
from panacea_lmf.files.output import suffix_of
from panacea_lmf.files.source import Source, rereadable
from panacea_lmf.formats.tables.options import TableOptions, options_with
from panacea_lmf.lexicon.class_values import NO_CHOICE, ClassChoice
from panacea_lmf.lexicon.lexicon import Lexicon
from panacea_lmf.lexicon.mapping import FeatureMapping, read_mapping
from panacea_lmf.lexicon.mapping_hints import suggest_mapping
from panacea_lmf.lmf.decoding import begins_like_a_lexicon
from panacea_lmf.lmf.reader import Document
from panacea_lmf.lmf.syntax import ReadError
from panacea_lmf.log import Log


@contextmanager
def open_lexicon(
    source: Source,
    mapping: Source | FeatureMapping | None,
    log: Log,
    classes: ClassChoice = NO_CHOICE,
    table_options: TableOptions | None = None,
) -> Iterator[Lexicon]:
    """Open LMF in XML or JSON, a table, or the output of an acquisition tool. The lexicon is not scanned yet.

    It can be read any number of times inside the block, even from a pipe. If `mapping` is already read, it serves
    several lexica, and the caller reports its unused rules.
    """
    rules = mapping if isinstance(mapping, FeatureMapping) else read_mapping(mapping, log)
    options = options_with(table_options)
    with rereadable(source) as readable:
        if _is_table(readable, options):
            from panacea_lmf.formats.tables.importing.document import table_document  # slow to load

            document, table = table_document(readable, options, classes, log)
            yield Lexicon(document, log, classes, rules, table)
        else:
            lexicon = Lexicon(Document(readable), log, classes, rules)
            try:
                yield lexicon
            except ReadError as error:
                if error.is_final or error.path != lexicon.name:
                    raise
                from panacea_lmf.lmf.recovery import recover  # slow to load

                raise recover(lexicon.document, error).as_one_error() from error
            suggest_mapping(lexicon.document, [rules.apply(entry) for entry in lexicon.document.sample], log)
    if rules is not mapping:
        rules.report_unused(log)


def _is_table(source: Source, options: TableOptions) -> bool:
    """A table is whatever is not named like a lexicon and does not begin like one."""
    if suffix_of(source) in ("xml", "json", "jsonl") and not options.from_format:
        return False
    try:
        return not begins_like_a_lexicon(source)
    except DataError:  # damaged gzip, which the reader of lexica reports in its own way
        return False
