"""A README for people that is also a Hugging Face dataset card."""

import re
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from panacea_lmf.metadata.account import Account
from panacea_lmf.metadata.facts import Scope
from panacea_lmf.metadata.syntax import markdown, yaml_text
from panacea_lmf.metadata.terms import Terms, address_of
from panacea_lmf.metadata.zenodo import RESTRICTED_ACCESS
from panacea_lmf.wording import counted, listed

_SIZES = ("1K", "10K", "100K", "1M", "10M", "100M", "1B")
_CONTACT = ("contactSurname", "contactGivenName", "organisationName", "email")
_CREATORS = {"automatic": "machine-generated"}
# Without these, a reader takes the words "null" and "nan" for empty cells, and drops the last digits of a number.
_READING = {"sep": "\t", "keep_default_na": False, "na_values": [""], "float_precision": "round_trip"}


class CardColumn(NamedTuple):
    name: str
    dtype: str
    about: str


class CardTable(NamedTuple):
    name: str
    path: str
    row: str
    """What there is a row for."""
    rows: int
    columns: Sequence[CardColumn]


def card_text(account: Account, tables: Sequence[CardTable] = (), files: Mapping[str, str] | None = None) -> str:
    """`files` says what each file of a package is."""
    sections = {
        "About": _items(_about(account)),
        "Files": _table(["file", "what it is"], (files or {}).items()),
        "Tables": _tables(tables),
        "How it was made": _items([*account.methods(), *(f"Funding: {project}" for project in account.projects())]),
        "Licence": _items(_rights(account)),
        "Depositing with Zenodo": _zenodo_routes(account) if ".zenodo.json" in (files or ()) else "",
        "How to cite": _citation(account),
    }
    blocks = [f"# {markdown(account.title or 'Lexicon')}", *map(markdown, filter(None, account.abstract.split("\n\n")))]
    blocks += [f"## {title}\n\n{text}" for title, text in sections.items() if text]
    return f"---\n{yaml_text(_front_matter(account, tables))}---\n\n" + "\n\n".join(blocks) + "\n"


def _front_matter(account: Account, tables: Sequence[CardTable]) -> dict[str, object]:
    languages = account.languages
    account.take("resourceType", "lexicalConceptualResourceType", "conformanceToStandardsBestPractices")
    modes = {mode.casefold() for mode in account.take("creationMode")}
    rows = sum(table.rows for table in tables) or account.contents.counts["LexicalEntry"]
    return {
        "pretty_name": account.title,
        "language": list(dict.fromkeys(language.code for language in languages)),
        "language_bcp47": [language.tag for language in languages if language.tag != language.code],
        **_licence(account.terms),
        "annotations_creators": [_CREATORS[mode] for mode in sorted(modes) if mode in _CREATORS],
        "size_categories": [_size_category(rows)],
        "tags": account.keywords("lexicon", "LMF"),
        "configs": [
            {
                "config_name": table.name,
                "data_files": table.path,
                **_READING,
                "features": _features(table),  # the loader reads these; those of `dataset_info` only cast its guesses
                **({"default": True} if table is tables[0] else {}),
            }
            for table in tables
        ],
        "dataset_info": [{"config_name": table.name, "features": _features(table)} for table in tables],
    }


def _features(table: CardTable) -> list[dict[str, str]]:
    return [{"name": column.name, "dtype": column.dtype} for column in table.columns]


def _licence(terms: Terms) -> dict[str, object]:
    if terms.sole and terms.sole.huggingface:
        return {"license": terms.sole.huggingface}
    if not (terms.licences or terms.addresses or terms.restrictions):
        return {}
    # The name may hold only these signs, so it is given only where it loses nothing by that.
    name = terms.sole.name.lower().replace(" ", "-") if terms.sole else ""
    is_whole = re.fullmatch(r"[a-z0-9.-]{1,100}", name)
    return {"license": "other", "license_name": name if is_whole else "see-readme", "license_link": address_of(terms)}


def _size_category(rows: int) -> str:
    step = min(max(len(str(rows)) - 3, 0), len(_SIZES) - 1)
    return f"{_SIZES[step - 1]}<n<{_SIZES[step]}" if step else "n<1K"


def _about(account: Account) -> list[str]:
    authors = [
        one.name + (f" ({', '.join(details)})" if details else "")
        for one in account.authors
        for details in [[*filter(None, [one.affiliation and one.affiliation.value, one.orcid_url])]]
    ]
    contacts = [contact for scope in account.facts.scopes for contact in _contacts(scope)]
    account.take(*_CONTACT)
    facts = {
        "Languages": [f"{language.name} ({language.tag})" for language in account.languages],
        "Domains": account.take("domain"),
        "Size": account.sizes,
        "Version": [account.version],
        "Created": [account.created],
        "Authors": authors,
        "Publisher": account.take("publisher"),
        "Identifier": [identifier.url or identifier.value for identifier in account.identifiers],
        "Home page": account.home_pages,
        "Contact": list(dict.fromkeys(contacts)),
    }
    return [f"{title}: {'; '.join(filter(None, values))}" for title, values in facts.items() if any(values)]


def _contacts(scope: Scope) -> list[str]:
    """Return a line for each contact person with their details, and then the details that belong to no one person."""
    people = len(scope["contactSurname"])
    paired = [name for name in _CONTACT if people > 1 and len(scope[name]) == people]
    own = [[scope[name][place] for name in paired] for place in range(people)]
    rest = [fact for name in _CONTACT if name not in paired for fact in scope[name]]
    return [", ".join(fact.value for fact in facts) for facts in (*own, rest) if facts]


def _rights(account: Account) -> list[str]:
    none = [] if account.terms.licences else ["No licence is stated."]
    return [*none, *account.terms.sentences(), *(f"Rights holder: {owner}" for owner in account.take("owner"))]


def _zenodo_routes(account: Account) -> str:
    routes = (
        "Zenodo reads .zenodo.json from a GitHub release. Its content can also be sent as the metadata of the deposit "
        "API. Only the API keeps a DOI that you already have."
    )
    return markdown(routes if account.terms.is_open else f"{routes} Access is restricted. {RESTRICTED_ACCESS}")


def _citation(account: Account) -> str:
    paragraphs = [f"Attribution: {text}" for text in account.take("attributionText")]
    if account.authors and account.title:
        title = account.title + (f" (version {account.version})" if account.version else "")
        parts = [
            f"{'; '.join(one.name for one in account.authors)} ({account.day.year})",
            title,
            *account.take("publisher"),
        ]
        links = [identifier.url for identifier in (account.doi, *account.identifiers) if identifier and identifier.url]
        paragraphs.insert(0, " ".join([*(part.removesuffix(".") + "." for part in parts), *links[:1]]))
    return "\n\n".join(map(markdown, paragraphs))


def _tables(tables: Sequence[CardTable]) -> str:
    if not tables:
        return ""
    names = listed([f"`{table.name}`" for table in tables], "or")
    blocks = [
        "The tables are UTF-8, separated by tabs, with one header row. An empty cell has no value. A frequency or a"
        " score for several domains has a row for each. With the `datasets` library, give"
        f" `load_dataset` this folder and {names}."
    ]
    for table in tables:
        blocks += [f"### {table.name}", f"`{table.path}` has {counted(table.rows, 'row')}, one for each {table.row}."]
        blocks.append(_table(["column", "type", "meaning"], table.columns))
    return "\n\n".join(blocks)


def _items(texts: Iterable[str]) -> str:
    return "\n".join(f"- {markdown(text)}" for text in texts)


def _table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [f"| {' | '.join(map(markdown, row))} |" for row in rows]
    return "\n".join([f"| {' | '.join(header)} |", "|---" * len(header) + "|", *lines]) if lines else ""
