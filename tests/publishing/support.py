"""Small lexica to publish, and a way to look into records."""

from io import BytesIO

from lxml import etree

from panacea_lmf.publishing.metashare import to_metashare
from tests import lexica
from tests.conftest import SAMPLES

VERSIONS = ("3.0", "3.1")
SOUND_SAMPLES = sorted(path for path in SAMPLES.glob("*.xml") if path.name != "faulty.xml")

# A header with which `validate --publish` finds nothing.
SOUND = {
    **lexica.GLOBAL,
    **lexica.LEXICON,
    "resourceName": "Test lexicon",
    "description": "Made up for a test.",
    "availability": "available-restrictedUse",
    "license": "CC-BY-4.0",
    "attributionText": "Example Lexicon Group",
    "contactSurname": "Lexicon Desk",
    "size": "1",
    "sizeUnit": "entry",
    "creationMode": "automatic",
    "encodingLevel": "morphology",
}


def feats(features):
    """A feat to a line. A list repeats a feature, and None leaves it out."""
    lists = {name: [values] if isinstance(values, str) else values or [] for name, values in features.items()}
    return lexica.feats(*((name, value) for name, values in lists.items() for value in values))


def entry(lemma="casa", inside=""):
    return f"<LexicalEntry><Lemma>{feats({'writtenForm': lemma})}</Lemma>{inside}</LexicalEntry>\n"


def lexicon(*own, entries=None, **changes):
    """The sound header with some changes, and a Lexicon for each mapping of features in `own`."""
    body = "".join(f"<Lexicon>\n{feats(features)}{entries or entry()}</Lexicon>\n" for features in own or [{}])
    header = f"<GlobalInformation>\n{feats(SOUND | changes)}</GlobalInformation>\n"
    return BytesIO(f'<LexicalResource dtdVersion="16">\n{header}{body}</LexicalResource>\n'.encode())


def saved(folder, source, name="lexicon.xml"):
    path = folder / name
    path.write_bytes(source.getvalue())
    return path


def texts(xml, path):
    """The texts of the elements whose path ends so."""
    steps = "/".join(f"{{*}}{step}" for step in path.split("/"))
    return [element.text for element in etree.fromstring(xml.encode()).iterfind(f".//{steps}")]


def sizes(xml):
    return dict(zip(texts(xml, "sizeUnit"), map(int, texts(xml, "size")), strict=True))


def export(source, version="3.0", **metadata):
    return to_metashare(source, metadata=metadata, schema_version=version, date="2024-02-29")


def reasons(record):
    return {item.feature: item.reason for item in record.left_out}
