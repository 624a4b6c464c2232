"""What an export gives back, or raises."""

from dataclasses import dataclass

from panacea_lmf.display import shown_as_table
from panacea_lmf.metadata.results import (
    LeftOut as LeftOut,
    MetadataError as MetadataError,
    MetadataProblem as MetadataProblem,
)


@shown_as_table(items="left_out", columns=("feature", "value", "reason"))
@dataclass(frozen=True)
class MetashareRecord:
    """What `to_metashare` made.

    Attributes:
        xml: The record.
        left_out: A `LeftOut` for each feature that it does not hold in full.
        notices: The notes and warnings.
    """

    xml: str
    left_out: list[LeftOut]
    notices: list[str]
