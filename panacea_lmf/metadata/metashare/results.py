"""What an export gives back, or raises."""

from dataclasses import dataclass

from panacea_lmf.metadata.results import (
    LeftOut as LeftOut,
    MetadataError as MetadataError,
    MetadataProblem as MetadataProblem,
)


@dataclass(frozen=True)
class MetashareRecord:
    xml: str
    left_out: list[LeftOut]
    notices: list[str]
