"""Validate, repair, convert, merge, publish and score lexica in LMF.

The names in `__all__` here, in `panacea_lmf.scoring` and in `panacea_lmf.wsd` are the public API.
Every other module is internal.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from panacea_lmf.version import VERSION

__version__ = VERSION

# Each name is imported on first use, so that one command does not pay for the libraries of all.
_PUBLIC = {
    "editing.classes": "ClassesResult filter_classes score_classes",
    "conversion.convert": "ConversionResult convert",
    "errors": "DataError FileError LmfError UsageError",
    "formats.tables.options": "TableOptions",
    "lookup.entries": "Entry",
    "lookup.loading": "LoadedLexicon load",
    "lookup.showing": "ShowResult show",
    "merging.diff": "diff",
    "merging.merge": "merge",
    "merging.results": "Ambiguity Change Claim Conflict DiffReport MergeConflictError MergeReport Place",
    "publishing.metashare": "metashare_template to_metashare",
    "metadata.metashare.results": "LeftOut MetadataError MetadataProblem MetashareRecord",
    "editing.selecting.select": "SelectionResult select",
    "publishing.record": "Record metadata_template record",
    "publishing.package": "InvalidLexiconError Package package",
    "editing.applying.apply": "apply",
    "editing.comparing.results": "AppliedChange ApplyResult KeptValue",
    "typed.classes": "LexicalClassesReader LexicalClassesWriter Noun Sense",
    "typed.features": "Features Metadata",
    "typed.multiword": "Component Figures Multiword MultiwordReader MultiwordWriter Word",
    "typed.subcat": "Argument Behaviour Frame SubCatReader SubCatWriter Verb",
    "editing.fixing.fix": "FixResult fix",
    "reporting.page": "ReportPage report",
    "reporting.stats": "ClassStats Stats stats",
    "validation.codes": "Check checks explain",
    "validation.findings": "Finding FindingGroup ValidationReport",
    "validation.validate": "validate",
}
_MODULES = {name: module for module, names in _PUBLIC.items() for name in names.split()}

if TYPE_CHECKING:
    from panacea_lmf.conversion.convert import ConversionResult as ConversionResult, convert as convert
    from panacea_lmf.editing.applying.apply import apply as apply
    from panacea_lmf.editing.classes import (
        ClassesResult as ClassesResult,
        filter_classes as filter_classes,
        score_classes as score_classes,
    )
    from panacea_lmf.editing.comparing.results import (
        AppliedChange as AppliedChange,
        ApplyResult as ApplyResult,
        KeptValue as KeptValue,
    )
    from panacea_lmf.editing.fixing.fix import FixResult as FixResult, fix as fix
    from panacea_lmf.editing.selecting.select import SelectionResult as SelectionResult, select as select
    from panacea_lmf.errors import (
        DataError as DataError,
        FileError as FileError,
        LmfError as LmfError,
        UsageError as UsageError,
    )
    from panacea_lmf.formats.tables.options import TableOptions as TableOptions
    from panacea_lmf.lookup.entries import Entry as Entry
    from panacea_lmf.lookup.loading import LoadedLexicon as LoadedLexicon, load as load
    from panacea_lmf.lookup.showing import ShowResult as ShowResult, show as show
    from panacea_lmf.merging.diff import diff as diff
    from panacea_lmf.merging.merge import merge as merge
    from panacea_lmf.merging.results import (
        Ambiguity as Ambiguity,
        Change as Change,
        Claim as Claim,
        Conflict as Conflict,
        DiffReport as DiffReport,
        MergeConflictError as MergeConflictError,
        MergeReport as MergeReport,
        Place as Place,
    )
    from panacea_lmf.metadata.metashare.results import MetashareRecord as MetashareRecord
    from panacea_lmf.metadata.results import (
        LeftOut as LeftOut,
        MetadataError as MetadataError,
        MetadataProblem as MetadataProblem,
    )
    from panacea_lmf.publishing.metashare import metashare_template as metashare_template, to_metashare as to_metashare
    from panacea_lmf.publishing.package import (
        InvalidLexiconError as InvalidLexiconError,
        Package as Package,
        package as package,
    )
    from panacea_lmf.publishing.record import Record as Record, metadata_template as metadata_template, record as record
    from panacea_lmf.reporting.page import ReportPage as ReportPage, report as report
    from panacea_lmf.reporting.stats import ClassStats as ClassStats, Stats as Stats, stats as stats
    from panacea_lmf.typed.classes import (
        LexicalClassesReader as LexicalClassesReader,
        LexicalClassesWriter as LexicalClassesWriter,
        Noun as Noun,
        Sense as Sense,
    )
    from panacea_lmf.typed.features import Features as Features, Metadata as Metadata
    from panacea_lmf.typed.multiword import (
        Component as Component,
        Figures as Figures,
        Multiword as Multiword,
        MultiwordReader as MultiwordReader,
        MultiwordWriter as MultiwordWriter,
        Word as Word,
    )
    from panacea_lmf.typed.subcat import (
        Argument as Argument,
        Behaviour as Behaviour,
        Frame as Frame,
        SubCatReader as SubCatReader,
        SubCatWriter as SubCatWriter,
        Verb as Verb,
    )
    from panacea_lmf.validation.codes import Check as Check, checks as checks, explain as explain
    from panacea_lmf.validation.findings import (
        Finding as Finding,
        FindingGroup as FindingGroup,
        ValidationReport as ValidationReport,
    )
    from panacea_lmf.validation.validate import validate as validate
else:
    __all__ = sorted(_MODULES)

    def __getattr__(name: str) -> object:
        if name not in _MODULES:
            raise AttributeError(f"module 'panacea_lmf' has no attribute '{name}'")
        thing = getattr(import_module(f"panacea_lmf.{_MODULES[name]}"), name)
        if name.islower():
            thing = import_module("panacea_lmf.arguments").checked(thing)
            thing.__module__ = __name__  # so that it can be pickled, as for a pool of processes
        globals()[name] = thing
        return thing

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
