import io
import json

from panacea_lmf import wsd
from panacea_lmf.wsd.printer import in_quotes
from tests.conftest import SAMPLES

WSD = SAMPLES / "wsd"
# The example of Lager and Zinovjeva, with other words where its rules do not look.
_TEXT = "Ada took an interest in looms and sold her 7.25 % interest in Example"
SENTENCE = _TEXT.split()


# Senses are printed as character codes, which no locale can garble.
DRIVER = """
main :- forall(text(Facts, P), (
    retractall(w(_, _)), retractall(lexelt(_, _)), maplist(assertz, Facts),
    findall([P, Codes], (sense(P, S), atom_codes(S, Codes)), Found), writeq(Found), nl)).
"""


def senses_in_prolog(swipl, program, texts):
    """For each (words, position, element), the senses by position. Without a position, all are asked about."""
    clauses = [DRIVER]
    for words, position, element in texts:
        facts = [f"w({number}, {in_quotes(word)})" for number, word in enumerate(words, 1)]
        facts += [f"lexelt({position}, {in_quotes(element)})"] if element else []
        clauses.append(f"text([{', '.join(facts)}], {position or '_'}).")
    results = []
    for line in swipl(program, "\n".join(clauses)).splitlines():
        results.append({})
        for position, codes in json.loads(line):
            results[-1][position] = (*results[-1].get(position, ()), "".join(map(chr, codes)))
    return results


def file_of(text):
    return io.BytesIO(text.encode() if isinstance(text, str) else text)


def model_of(text):
    return wsd.read_model(file_of(text))


def expert_of(*rules):
    return model_of(f"word_expert sense := {' o '.join(rules)} o end.")


def corpus_text(*rows, item="bank"):
    """A corpus from (senses, context) rows, with the head in [brackets]."""
    instances = (
        f'<instance id="i{number}">'
        + "".join(f'<answer senseid="{sense}"/>' for sense in senses.split())
        + f"<context>{context.replace('[', '<head>').replace(']', '</head>')}</context></instance>\n"
        for number, (senses, context) in enumerate(rows)
    )
    return f'<corpus><lexelt item="{item}">\n{"".join(instances)}</lexelt></corpus>'


def corpus_of(*rows, item="bank"):
    return file_of(corpus_text(*rows, item=item))


def learned(model):
    """The replacement rules of a model, as they are written."""
    lines = (line.partition(" o ")[0].strip() for line in str(model).splitlines())
    return [line for line in lines if line.startswith("sense:") and not line.startswith("sense:add")]
