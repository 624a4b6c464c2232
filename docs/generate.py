"""Writes the pages that restate tables of the source. Run it after changing a check or a feature."""

from pathlib import Path

from panacea_lmf.lexicon.vocabulary import METADATA, RIGHT_NAMES, RIGHT_VALUES, MetadataRule
from panacea_lmf.validation.codes import CHECKS, LAYERS, PUBLICATION_CODES

NOTE = "<!-- Written by docs/generate.py. -->\n"


def table(header: list[str], rows: list[list[str]]) -> str:
    def line(cells: list[str]) -> str:
        return f"| {' | '.join(cell.replace('&', '&amp;').replace('<', '&lt;') for cell in cells)} |\n"

    return line(header) + "|---" * len(header) + "|\n" + "".join(map(line, rows))


def checks_page() -> str:
    text = f"{NOTE}# Check codes\n\n"
    text += "These are the checks of [`validate`](validate.md). `panacea-lmf explain CODE` prints one.\n"
    text += "An error makes a lexicon invalid. A warning is advice. `--profile lmf` leaves out"
    text += " the checks whose source is PANACEA.\n"
    for title in (*LAYERS, "publication"):
        rows = [
            [f"`{code}`", check.severity, check.rule, check.remedy, check.source]
            for code, check in CHECKS.items()
            if ("publication" if code in PUBLICATION_CODES else check.layer) == title
        ]
        text += f"\n## {title}\n\n"
        if title == "publication":
            text += "These run with `--publish`, in the metadata layer.\n\n"
        text += table(["code", "severity", "rule", "remedy", "source"], rows)
    return text


def allowed(rule: MetadataRule) -> str:
    choices = ", ".join(f"`{value}`" for value in ([rule.fixed] if rule.fixed else rule.values or rule.suggested))
    return f"suggested: {choices}" if rule.suggested else choices or rule.type or "text"


def metadata_page() -> str:
    rows = [
        [f"`{name}`", rule.place, rule.status, allowed(rule), "yes" if rule.repeats else "", rule.section or "ours"]
        for name, rule in METADATA.items()
    ]
    variants = [[f"`{variant}`", f"`{right}`"] for variant, right in RIGHT_NAMES.items()]
    variants += [
        [f"{name} `{old}`", f"`{new}`"] for name, values in RIGHT_VALUES.items() for old, new in values.items()
    ]
    return (
        f"{NOTE}# Metadata features\n\nThese are the features that describe a lexicon as a whole.\n"
        "A feature of Lexicon may be written in GlobalInformation instead.\n"
        "If both have it, the Lexicon's value counts.\n"
        "Give features with `--set NAME=VALUE`, or with `--metadata` and a file like\n"
        "[samples/metadata.toml](../samples/metadata.toml), in which a list gives several values,\n"
        "and an empty value is ignored.\n\n"
        + table(["feature", "place", "status", "value", "repeats", "section"], rows)
        + "\n## Spelling variants\n\nEvery command reads both. `fix` and the typed writers write the second.\n\n"
        + table(["variant", "written as"], variants)
    )


PAGES = {"checks.md": checks_page, "metadata.md": metadata_page}

if __name__ == "__main__":
    for name, page in PAGES.items():
        Path(__file__).with_name(name).write_text(page(), encoding="utf-8")
