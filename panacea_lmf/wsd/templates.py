"""The built-in templates. benchmarks/word_experts.py weighs them against others by cross-validation."""

from panacea_lmf.files.text import Text
from panacea_lmf.wsd.parser import parse_templates
from panacea_lmf.wsd.rules import Template


def _templates(change: str, conditions: str) -> tuple[Template, ...]:
    """A template for each line of conditions."""
    lines = (f"sense:{change} <- {line}." for line in conditions.splitlines() if line.strip())
    return parse_templates(Text("<built-in templates>", "\n".join(lines)))


_SINGLE_WORDS = """
    word:C@[-1]
    word:C@[1]
    word:C@[-1,-2]
    word:C@[1,2]
"""
_WORD_PAIRS = """
    word:C@[1] & word:D@[2]
    word:C@[-1] & word:D@[-2]
    word:C@[-1] & word:D@[1]
"""
_HEAD = """
    word:C@[0]
    form:C@[0]
"""
_BOTH_WAYS = """
    shape:C@[0]
    shape:C@[-1]
    shape:C@[1]
    word:C@[0] & word:D@[1]
    word:C@[0] & word:D@[-1]
    last2:C@[-1]
    last2:C@[1]
    last2:C@[0]
    first4:C@[1,2]
    first4:C@[-1,-2]
"""
_FORWARD = """
    word:C@[1]
    word:C@[1,2]
    word:C@[1] & word:D@[2]
    word:C@[0] & word:D@[1]
    shape:C@[1]
    word:C@[1..3]
"""
_BACKWARD = """
    word:C@[-1]
    word:C@[-1,-2]
    word:C@[-1] & word:D@[-2]
    word:C@[0] & word:D@[-1]
    shape:C@[-1]
"""
_BAG = """
    inBag:W@[0]
"""
_NEARBY = """
    first4:C@[-3..-1,1..3]
    first4:C@[-10..-1,1..10]
"""

SEVEN = _templates("A>B", _SINGLE_WORDS + _WORD_PAIRS)

FIRST_MEMBER = "both_ways"
LEXICON_MEMBER = "lexicon"
# The strongest member comes first, because ties go to the earliest.
MEMBERS = {
    FIRST_MEMBER: _templates("_>B", _WORD_PAIRS + _SINGLE_WORDS + _HEAD + _BOTH_WAYS),
    "forward": _templates("_>B", _FORWARD + _HEAD),
    "backward": _templates("_>B", _BACKWARD + _HEAD),
    "bag": _templates("_>B", _BAG + _HEAD),
    LEXICON_MEMBER: _templates("_>B", _NEARBY + _HEAD),
}
EXAMPLE_WORDS = _templates("_>B", _BAG)
"""Added for the lexicon member where there are examples, and filled with their words only."""

# The more a template is trusted, the less evidence its rules need and the more they may weigh.
_TRUSTED = {
    "word:C@[0]": 1.0,
    "form:C@[0]": 1.0,
    "word:C@[1]": 2.0,
    "word:C@[-1]": 1.0,
    "word:C@[0] & word:D@[1]": 0.5,
    "word:C@[0] & word:D@[-1]": 0.5,
    "word:C@[-1] & word:D@[1]": 0.5,
    "word:C@[1] & word:D@[2]": 0.3,
    "word:C@[-1] & word:D@[-2]": 0.3,
    "shape:C@[1]": 0.5,
    "shape:C@[-1]": 0.5,
    "last2:C@[1]": 0.5,
    "last2:C@[-1]": 0.5,
    "last1:C@[1]": 0.3,
    "last1:C@[-1]": 0.3,
    "word:C@[1,2]": 1.0,
    "word:C@[-1,-2]": 0.5,
    "first5:C@[1..4]": 0.5,
    "first5:C@[-4..-1]": 0.4,
    "first4:C@[-3..-1,1..3]": 0.5,
    "first5:C@[-10..-1,1..10]": 0.3,
    "first5:C@[-100..-1,1..100]": 0.15,
    "first4:C@[-100..-1,1..100]": 0.1,
    "inBag:W@[0]": 0.1,
}
BOOSTED = {_templates("_>B", conditions)[0]: trust for conditions, trust in _TRUSTED.items()}
OWN_TRUST = 0.5
"""For each of a user's templates."""
