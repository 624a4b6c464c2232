"""Content checks on the text of names and values, whatever they mean."""

import re
import unicodedata
from functools import lru_cache

from panacea_lmf.files.garbling import invisible_in, may_be_garbled, ungarbled
from panacea_lmf.lexicon.scope import named_domains
from panacea_lmf.lmf.attached import ORIGINAL_TEXT
from panacea_lmf.lmf.node import Node, feature_of
from panacea_lmf.validation.findings import Findings, entry_name
from panacea_lmf.wording import quoted

# Excel, LibreOffice and Google Sheets; in English, Italian, Spanish, French, German, Portuguese, Dutch and Russian.
_SPREADSHEET_ERROR = re.compile(
    r"#¿?(?:NAME|NOME|NOMBRE|NOM|NAAM|ИМЯ)\?|#(?:N/A|N/D|NV|N/B|Н/Д|GETTING_DATA)|Err:[57]\d\d|#{5,}"
    r"|#¡?(?:VALUE|VALORE?|VALEUR|WERT|WAARDE|ЗНАЧ|REF|RIF|BEZUG|VERW|ССЫЛКА|DIV/0|DEEL/0|ДЕЛ/0|NUM|NOMBRE|ZAHL|NÚM"
    r"|GETAL|ЧИСЛО|NULL|NULLO|NULO|NUL|SPILL|CALC|ERROR)!"
)


def check_values(findings: Findings, item: Node) -> None:
    # One look at all the strings clears nearly every item.
    strings = item.strings()
    if _is_plain("|".join(strings)):
        return
    lemma = entry_name(item)
    if own := feature_of(item):
        _check(findings, item, *own, lemma)
        return
    # Where some strings are empty, the others are mostly sound.
    only_empty = _is_plain("|".join(filter(None, strings)))
    for node in item.walk():
        names, values = node.names, node.values
        if only_empty:
            if "" in names or "" in values:
                for place, name in enumerate(names):
                    if not name or not values[place]:
                        _check(findings, item, name, values[place], node.line_at(place), lemma)
        elif names and not _is_plain("|".join(names + values)):
            for place, name in enumerate(names):
                _check(findings, item, name, values[place], node.line_at(place), lemma)


def check_text(findings: Findings, name: str, text: str, line: int, lemma: str) -> None:
    """Check the characters of a text in WN-LMF. The checks of wordnets see to blank texts and to spaces."""
    if (not text.isascii() or "#" in text) and not _is_plain(text := " ".join(text.split())):
        for code, message in _faults.__wrapped__(name, text) if text else ():
            findings.add(code, line, message, lemma, code == "garbled-text")


def _is_plain(joined: str) -> bool:
    """Whether none of the texts between the bars needs a closer look."""
    if not joined or joined[0] in "| " or joined[-1] in "| " or "||" in joined or not joined.isprintable():
        return False
    if (" " in joined and (" |" in joined or "| " in joined)) or "#" in joined or (":" in joined and "Err:" in joined):
        return False
    return joined.isascii() or (unicodedata.is_normalized("NFC", joined) and not may_be_garbled(joined))


def _check(findings: Findings, item: Node, name: str, value: str, line: int, lemma: str) -> None:
    if not value and (name == "ili" or (name == "domain" and _has_scopes(item))):
        return
    if name.endswith(ORIGINAL_TEXT):  # it is there to keep the spaces
        return
    for code, message in _faults(name, value) if len(name) + len(value) < 200 else _faults.__wrapped__(name, value):
        findings.add(code, line, message, lemma, code == "garbled-text")


@lru_cache(maxsize=1)
def _has_scopes(item: Node) -> bool:
    """Beside a domain or a source, an empty domain says that there is none."""
    return any("source" in node.names or any(named_domains(node)) for node in item.walk())


@lru_cache(maxsize=1 << 12)
def _faults(name: str, value: str) -> list[tuple[str, str]]:
    faults = []
    if not name.strip():
        faults.append(("empty-value", f"the feature with the value {quoted(value)} has no name"))
    elif not value.strip():
        faults.append(("empty-value", f"{name} has no value"))
    elif name != name.strip() or value != value.strip():
        faults.append(("padded-value", f"{quoted(name)}={quoted(value)} has stray space"))
    if _SPREADSHEET_ERROR.fullmatch(value.strip()):
        faults.append(("spreadsheet-error", f"{name} is {quoted(value)}, which a spreadsheet writes for an error"))
    if not unicodedata.is_normalized("NFC", f"{name} {value}"):
        faults.append(("not-nfc", f"{name}={quoted(value)} is not in NFC"))
    for text, what in ((name, "the name"), (value, name)):
        if text.isascii() and text.isprintable():
            continue
        if (meant := ungarbled(text)) != text:
            faults.append(("garbled-text", f"{what} {quoted(text)} is {quoted(meant)}, decoded wrongly"))
        elif places := invisible_in(text):
            character = text[places[0]]
            called = f"U+{ord(character):04X} ({unicodedata.name(character, 'a control').lower()})"
            where = f"after {quoted(text[max(0, places[0] - 20) : places[0]])}" if places[0] else "at its start"
            faults.append(("invisible-character", f"{what} {quoted(text)} has {called} {where}"))
    return faults
