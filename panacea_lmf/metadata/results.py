"""What a record leaves out, and what stops one."""

from collections.abc import Sequence
from dataclasses import dataclass

from panacea_lmf.errors import DataError
from panacea_lmf.metadata.questions import set_line
from panacea_lmf.wording import counted


@dataclass(frozen=True)
class LeftOut:
    """A metadata feature that a record holds only in part, or not at all.

    Attributes:
        feature, value, reason: What was left out, and why.
        path, line: Where it was read. Both are None for a value that the caller gave.
    """

    feature: str
    value: str
    reason: str
    path: str | None
    line: int | None


@dataclass(frozen=True)
class MetadataProblem:
    """One reason why a record cannot be written.

    Attributes:
        code: The code that `validate --publish` gives it.
        feature, message: The metadata feature, and what is wrong with it.
        path, line: Where it was read, if it is in a file.
    """

    code: str
    feature: str
    message: str
    path: str | None
    line: int | None


class MetadataError(DataError):
    """The metadata is not enough for a record.

    Args:
        problems: A `MetadataProblem` for each reason. They are kept as `problems`.
        what: What could not be written, for the message.
    """

    def __init__(self, problems: Sequence[MetadataProblem], what: str = "record") -> None:
        super().__init__(
            f"no {what} was written, as the metadata has {counted(len(problems), 'problem')}",
            remedy=f"Add {set_line(problem.feature for problem in problems)}",
        )
        self.problems = list(problems)

    def __str__(self) -> str:
        places = [f"  {place_of(problem)}: {problem.message}" for problem in self.problems]
        template = "Or write a file to fill in with --template, and give it to --metadata."
        return "\n".join([f"{self.cause}:", *places, self.remedy or "", template])


def place_of(item: LeftOut | MetadataProblem) -> str:
    return f"{item.path}:{item.line}" if item.path else "as given"
