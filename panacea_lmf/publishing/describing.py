"""Reads the description of a resource from its files."""

from collections.abc import Sequence
from dataclasses import replace

from panacea_lmf.errors import UsageError
from panacea_lmf.files.output import Target, is_same_file, refuse_to_replace
from panacea_lmf.files.source import Source, name_of
from panacea_lmf.formats.opening import open_lexicon
from panacea_lmf.formats.tables.options import TableOptions, options_with
from panacea_lmf.lexicon.mapping import read_mapping
from panacea_lmf.lexicon.settings import GivenMetadata, as_settings
from panacea_lmf.log import Log
from panacea_lmf.metadata.contents import Contents
from panacea_lmf.metadata.description import Description, description_of


def describe(
    sources: Source | Sequence[Source],
    target: Target | None,
    metadata: GivenMetadata | None,
    mapping: Source | None,
    log: Log,
    tables: TableOptions | None,
) -> Description:
    """`target` is where the description is to go, which must not be one of the lexica."""
    given = as_settings(metadata)
    files = list(sources) if isinstance(sources, Sequence) and not isinstance(sources, str) else [sources]
    if not files:
        raise UsageError("there is no lexicon to describe", remedy="Give one or more.")
    refuse_to_replace([*files, mapping], target)
    for place, file in enumerate(files):
        if any(file == earlier or is_same_file(file, earlier) for earlier in files[:place]):
            raise UsageError("this lexicon is named twice", path=name_of(file), remedy="Name it once.")
    rules = read_mapping(mapping, log)
    contents, lexica = Contents(), []
    options = replace(options_with(tables, given), is_for_several=len(files) > 1)
    for file in files:
        with open_lexicon(file, rules, log, table_options=options) as lexicon:
            contents.add(lexicon)
        lexica.append(lexicon)
    rules.report_unused(log)
    return description_of(lexica, contents, given)
