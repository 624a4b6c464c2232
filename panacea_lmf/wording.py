"""Small helpers for messages that read well."""

from collections.abc import Iterable, Sequence


def counted(number: int, noun: str, plural: str | None = None) -> str:
    """`1 entry`, `25,170 entries`."""
    if number == 1:
        return f"1 {noun}"
    if plural is None:
        plural = f"{noun[:-1]}ies" if noun.endswith("y") and noun[-2] not in "aeou" else f"{noun}s"
    return f"{number:,} {plural}"


def listed(items: Iterable[str], last: str = "and", most: int | None = None) -> str:
    """`a, b and c`, or `a, b and 7 more`."""
    words = list(items)
    if most is not None and len(words) > most + 1:
        words[most:] = [f"{len(words) - most:,} more"]
    return f"{', '.join(words[:-1])} {last} {words[-1]}" if len(words) > 1 else "".join(words)


def quoted(value: str, width: int = 60) -> str:
    """A user's value in quotes, shortened if it would swamp the message."""
    return f"'{value}'" if len(value) <= width else f"'{value[: width - 3]}...'"


def closest(word: str, candidates: Sequence[str], cutoff: float = 0.8) -> str | None:
    """Return the candidate that `word` is most likely a typo for, if any."""
    from difflib import get_close_matches

    by_folded = {candidate.casefold(): candidate for candidate in reversed(candidates)}
    matches = get_close_matches(word.strip().casefold()[:200], by_folded, n=1, cutoff=cutoff)
    return by_folded[matches[0]] if matches else None


def suggestion(word: str, candidates: Sequence[str], cutoff: float = 0.8) -> str:
    """` (did you mean 'x'?)`, or nothing."""
    match = closest(word, candidates, cutoff)
    return f" (did you mean {quoted(match)}?)" if match else ""
