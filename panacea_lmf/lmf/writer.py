"""The one way to write a lexicon, in XML or in lossless JSON."""

from collections.abc import Iterable
from pathlib import PurePath

from panacea_lmf.files.output import Target, write_pieces
from panacea_lmf.files.source import name_of
from panacea_lmf.lmf.node import Event
from panacea_lmf.lmf.xml_writer import xml_text


def suffix_of(file: Target) -> str:
    """`json` for both `verbs.json` and `verbs.JSON.gz`."""
    return PurePath(name_of(file).lower().removesuffix(".gz")).suffix.removeprefix(".")


def wants_json(target: Target, as_json: bool | None) -> bool:
    """The target's name decides where the caller does not."""
    return suffix_of(target) == "json" if as_json is None else as_json


def write_document(events: Iterable[Event], target: Target, *, as_json: bool | None = None) -> None:
    """Write XML, or JSON where the target's name ends in `.json`."""
    if wants_json(target, as_json):
        from panacea_lmf.lmf.json_writer import json_text

        write_pieces(target, json_text(events))
    else:
        write_pieces(target, xml_text(events))
