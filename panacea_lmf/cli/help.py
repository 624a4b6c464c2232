"""Lays out `--help` so that no line ends inside an option or another word with hyphens."""

from collections.abc import Sequence
from typing import Any

_UNBREAKABLE_HYPHEN = "\N{NON-BREAKING HYPHEN}"


def keep_words_whole(command: Any) -> None:
    """Change how a command and its subcommands format their help."""
    format_help = command.format_help

    def format_with_whole_words(context: Any, formatter: Any) -> None:
        format_help(context, _HyphenGuard(formatter))
        formatter.buffer[:] = [text.replace(_UNBREAKABLE_HYPHEN, "-") for text in formatter.buffer]

    command.format_help = format_with_whole_words
    for inner in getattr(command, "commands", {}).values():
        keep_words_whole(inner)


class _HyphenGuard:
    """Hides the hyphens from Typer's formatter, which would break lines at them."""

    def __init__(self, formatter: Any) -> None:
        self._formatter = formatter

    def __getattr__(self, name: str) -> Any:
        return getattr(self._formatter, name)

    def write_text(self, text: str) -> None:
        self._formatter.write_text(text.replace("-", _UNBREAKABLE_HYPHEN))

    def write_dl(self, rows: Sequence[tuple[str, str]]) -> None:
        self._formatter.write_dl([(term, text.replace("-", _UNBREAKABLE_HYPHEN)) for term, text in rows])
