"""Tables as lists of dictionaries, and lexica as lxml reads them."""

import csv
import io

from lxml import etree

from panacea_lmf.editing.applying.apply import apply
from panacea_lmf.formats.tables.export import TableExport
from tests.conftest import scanned


def exported(path, table, keys=True):
    export = TableExport(scanned(path), table, keys)
    return [dict(zip(export.header, row, strict=True)) for row in export.rows()]


def as_file(rows, delimiter="\t"):
    text = io.StringIO()
    names = list(dict.fromkeys(name for row in rows for name in row))
    writer = csv.DictWriter(text, names, delimiter=delimiter, lineterminator="\n")
    writer.writeheader()
    writer.writerows(rows)
    return io.BytesIO(text.getvalue().encode())


def applied(path, rows, **options):
    """The result, and the file that was written beside the lexicon."""
    target = path.with_name("applied.xml")
    return apply(path, as_file(rows), target, **options), target


def filled(rows):
    """The rows with no keys and no empty cells, for comparing tables."""
    return [{name: cell for name, cell in row.items() if cell and name not in ("key", "delete")} for row in rows]


def markup(path):
    """Every element and comment in order, with its attributes."""
    nodes = etree.parse(str(path)).iter()
    return [(node.tag, dict(node.attrib)) if isinstance(node.tag, str) else node.text for node in nodes]


def feats(**features):
    return "".join(f'<feat att="{name.rstrip("_")}" val="{value}"/>' for name, value in features.items())


def entry(lemma, *inside, tag="v", own="", own_id=None):
    start = f'<LexicalEntry id="{own_id}">' if own_id else "<LexicalEntry>"
    form = f"<Lemma>{feats(writtenForm=lemma)}</Lemma>"
    return f"{start}{feats(partOfSpeech=tag)}{own}{form}{''.join(inside)}</LexicalEntry>"


def lexicon(folder, *items, **metadata):
    path = folder / "lexicon.xml"
    path.write_text(
        f'<LexicalResource dtdVersion="16"><GlobalInformation/><Lexicon>{feats(languageID="en", **metadata)}\n'
        + "\n".join(items)
        + "</Lexicon></LexicalResource>",
        encoding="utf-8",
    )
    return path
