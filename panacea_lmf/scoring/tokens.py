"""Says where a system's tokens part from the gold ones."""

from typing import NamedTuple

from panacea_lmf.errors import DataError
from panacea_lmf.wording import quoted


class Token(NamedTuple):
    line: int
    id: str
    word: str

    def __str__(self) -> str:
        return f"token {self.id[:20]} {quoted(self.word)}"


def misalignment(
    gold_path: str, expected: Token | None, run_path: str, found: Token | None, last_line: int
) -> DataError:
    """`None` means the end of a file, and `last_line` is that of the system's last token."""
    there = f"{gold_path}:{expected.line} has {expected}" if expected else f"{gold_path} has ended"
    return DataError(
        f"the tokens do not align: {f'here is {found}' if found else 'the file ends here'}, but {there}",
        path=run_path,
        line=found.line if found else last_line,
        remedy="We do not align tokens that differ: keep columns 1 and 2 as in the gold file. "
        "If a word looks garbled, give --encoding.",
    )
