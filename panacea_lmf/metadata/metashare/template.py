"""A commented TOML file for the metadata of a record."""

import json
import re
import textwrap
from collections.abc import Sequence

from panacea_lmf.files.terminal import inert_line
from panacea_lmf.metadata.facts import Facts, Scope, named
from panacea_lmf.metadata.metashare.mapping import PLACES
from panacea_lmf.metadata.metashare.schema import Rule, Schema
from panacea_lmf.metadata.questions import FORMAT_NAMES, QUESTIONS
from panacea_lmf.metadata.results import MetadataProblem
from panacea_lmf.wording import listed

_WIDTH = 110


def template_text(facts: Facts, schema: Schema, problems: Sequence[MetadataProblem]) -> str:
    """Return the template for any format. Its limits and lists are those of META-SHARE, since the others have none."""
    troubled = {problem.feature for problem in problems}
    wanted = [name for name in QUESTIONS | PLACES if name in QUESTIONS or name in troubled]
    wanted += [name for name in dict.fromkeys(fact.name for fact in facts.given) if name not in wanted]
    lines = _comment(
        "Metadata for records and packages. Fill it in, and give it to --metadata. A value here takes"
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
    if name not in PLACES and name not in QUESTIONS:
        return "A record has no place for this."
    sentences = []
    if question := QUESTIONS.get(name):
        formats = [FORMAT_NAMES[one] for one in question.needed_by] + (["META-SHARE 3.1"] if name == "license" else [])
        sentences += [f"Required by {listed(formats)}."] if formats else []
        sentences.append(f"{question.about[0].upper()}{question.about[1:]}.")
    rule = schema.rule_for(name) if name in PLACES else Rule()
    if rule.choices and name != "license":
        sentences.append(f"Choose from {', '.join(rule.choices)}.")
    elif rule.limit:
        sentences.append(f"At most {rule.limit:,} characters in META-SHARE.")
    return " ".join(sentences)


def _assignment(name: str, facts: Facts) -> list[str]:
    given = named(facts.given, name)
    versions = {tuple(fact.value for fact in given or scope[name]) for scope in facts.scopes}
    # A language's name alone would change the code of a lexicon that has another.
    alone = name == "languageName" and not given and len({_codes(scope) for scope in facts.scopes}) > 1
    key = name if re.fullmatch("[A-Za-z0-9_-]+", name) else _string(name)
    if len(versions) == 1 and not alone:
        return [f"{key} = {_values(versions.pop())}"]
    # Setting it would give every lexicon the values of all, and separate the features that belong together.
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
