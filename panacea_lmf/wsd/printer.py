"""Writes experts in the rule language."""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache

from panacea_lmf.wsd.rules import WEIGHT_DIGITS, Condition, Expert, Rule

FORMAT_VERSION = 2
"""Format 2 has weighted rules, and takes col·legi for one word."""
HEADER = "% panacea-lmf word experts, format"

_KEYWORDS = ("o", "end", "add", "word_expert")
_WHOLE_NUMBER = re.compile("0|[1-9][0-9]{0,17}")
_EVIDENCE_COLUMN = 84


def model_text(experts: Iterable[Expert], version: int) -> str:
    return "\n".join([f"{HEADER} {version}\n", *map(_expert_text, experts)])


def expert_title(expert: Expert) -> str:
    return name_text(expert.name) + ("" if expert.member is None else f"/{name_text(expert.member)}")


def rule_text(rule: Rule) -> str:
    conditions = " & ".join(map(_condition_text, rule.conditions))
    if rule.weight is not None:
        return f"sense:{name_text(rule.new)} {weight_text(rule.weight)}" + (f" <- {conditions}" if conditions else "")
    before = "add " if rule.adds else "_>" if rule.old is None else f"{name_text(rule.old)}>"
    return f"sense:{before}{name_text(rule.new)} <- {conditions}"


def weight_text(weight: int) -> str:
    """Signed and exact, with three decimals or more."""
    whole, part = divmod(abs(weight), 10**WEIGHT_DIGITS)
    decimals = f"{part:0{WEIGHT_DIGITS}}".rstrip("0")
    return f"{'-' if weight < 0 else '+'}{whole}.{decimals:0<3}"


def name_text(name: str) -> str:
    """A word or a sense, in quotes unless it is a plain lower-case word or a whole number."""
    is_plain = name[:1].islower() and name.replace("_", "").isalnum() and name not in _KEYWORDS
    return name if (is_plain and _is_composed(name)) or is_whole_number(name) else in_quotes(name)


def is_whole_number(name: str) -> bool:
    return _WHOLE_NUMBER.fullmatch(name) is not None


def in_quotes(name: str) -> str:
    """Quoted as in Prolog."""
    # Reading a file composes its accents, so those that must stay apart are written as codes.
    can_stand = str.isprintable if _is_composed(name) else lambda sign: sign.isascii() and sign.isprintable()
    signs = (f"\\{sign}" if sign in "\\'" else sign if can_stand(sign) else f"\\x{ord(sign):x}\\" for sign in name)
    return f"'{''.join(signs)}'"


@lru_cache(maxsize=256)
def spans(offsets: tuple[int, ...]) -> list[tuple[int, int]]:
    """The offsets as (first, last) pairs, with each rising run of three or more as one pair."""
    runs: list[list[int]] = []
    for offset in offsets:
        if runs and offset == runs[-1][-1] + 1:
            runs[-1].append(offset)
        else:
            runs.append([offset])
    return [span for run in runs for span in ([(run[0], run[-1])] if len(run) > 2 else zip(run, run, strict=True))]


def _is_composed(name: str) -> bool:
    return unicodedata.is_normalized("NFC", name)


def _expert_text(expert: Expert) -> str:
    lines = [f"word_expert {expert_title(expert)} :="]
    for rule in expert.rules:
        line = f"  {rule_text(rule)} o"
        lines.append(f"{line:{_EVIDENCE_COLUMN}} % {rule.evidence}" if rule.evidence else line)
    return "\n".join([*lines, "  end.\n"])


def _condition_text(condition: Condition) -> str:
    places = (str(first) if first == last else f"{first}..{last}" for first, last in spans(condition.offsets))
    return f"{condition.feature}:{name_text(condition.value)}@[{','.join(places)}]"
