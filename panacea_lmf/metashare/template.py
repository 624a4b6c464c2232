"""A commented TOML file for the metadata of a record."""

import json
import re
import textwrap
from collections.abc import Sequence

from panacea_lmf.description.facts import Facts, Scope, named
from panacea_lmf.files.terminal import inert_line
from panacea_lmf.metashare.mapping import PLACES
from panacea_lmf.metashare.record import problems_of
from panacea_lmf.metashare.schema import Schema

_WIDTH = 110


def template_text(facts: Facts, schema: Schema) -> str:
    problems = problems_of(facts, schema)
    troubled = {problem.feature for problem in problems}
    wanted = [name for name, place in PLACES.items() if place.about or name in troubled]
    wanted += [name for name in dict.fromkeys(fact.name for fact in facts.given) if name not in wanted]
    lines = _comment(
        f"Metadata for a META-SHARE {schema.version} record. Fill it in, and give it to --metadata. A value here takes"
        ' the place of the lexicon\'s own; "" says nothing. Write ["a", "b"] for several values. Sizes are counted.'
    )
    # What must be filled in comes first.
    for name in sorted(wanted, key=lambda name: name not in troubled):
        lines += ["", *_comment(_explanation(name, schema))]
        to_do = dict.fromkeys(problem.message for problem in problems if problem.feature == name)
        lines += [line for message in to_do for line in _comment(f"TO DO: {message.partition(': ')[0]}.")]
        lines += _assignment(name, facts)
    return "\n".join(lines) + "\n"


def _explanation(name: str, schema: Schema) -> str:
    if name not in PLACES:
        return "A record has no place for this."
    place, rule = PLACES[name], schema.rule_for(name)
    required = place.required or (name, schema.version) == ("license", "3.1")
    sentences = ["Required." if required else "", f"{place.about[0].upper()}{place.about[1:]}." if place.about else ""]
    if rule.choices and name != "license":
        sentences.append(f"Choose from {', '.join(rule.choices)}.")
    elif rule.limit:
        sentences.append(f"At most {rule.limit:,} characters.")
    return " ".join(filter(None, sentences))


def _assignment(name: str, facts: Facts) -> list[str]:
    given = named(facts.given, name)
    versions = {tuple(fact.value for fact in given or scope[name]) for scope in facts.scopes}
    # A language's name alone would change the code of a lexicon that has another.
    alone = name == "languageName" and not given and len({_codes(scope) for scope in facts.scopes}) > 1
    key = name if re.fullmatch("[A-Za-z0-9_-]+", name) else _string(name)
    if len(versions) == 1 and not alone:
        return [f"{key} = {_values(versions.pop())}"]
    # Setting it would give every lexicon the values of all, and part the features that belong together.
    known = _values([fact.value for fact in facts[name]])
    return [f"# The lexica differ, and each keeps its own unless you set it: {known}", f'{key} = ""']


def _codes(scope: Scope) -> tuple[str, ...]:
    return tuple(fact.value for fact in scope["languageID"])


def _values(values: Sequence[str]) -> str:
    return f"[{', '.join(map(_string, values))}]" if len(values) > 1 else _string("".join(values))


def _string(text: str) -> str:
    """JSON's escapes are TOML's too."""
    return inert_line(json.dumps(text, ensure_ascii=False))


def _comment(text: str) -> list[str]:
    return textwrap.wrap(inert_line(text), _WIDTH, initial_indent="# ", subsequent_indent="# ", break_on_hyphens=False)
