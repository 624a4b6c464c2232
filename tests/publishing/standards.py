"""Checks records against the official schemas, offline."""

import json

import yaml
from jsonschema import Draft4Validator, Draft7Validator, FormatChecker
from lxml import etree


def front_matter(card):
    return yaml.safe_load(card.split("\n---\n")[0])


class _Beside(etree.Resolver):
    """Finds each import of a schema in the schema's own folder."""

    def __init__(self, folder):
        self.folder = folder

    def resolve(self, url, public_id, context):
        if url.startswith("http"):
            return self.resolve_filename(str(self.folder / url.rpartition("/")[2]), context)
        return None


def _xsd(path):
    parser = etree.XMLParser(no_network=True)
    parser.resolvers.add(_Beside(path.parent))
    return etree.XMLSchema(etree.parse(str(path), parser))


class Standards:
    def __init__(self, reference):
        folder = reference / "standards"
        self._xsds = {
            "cmdi": _xsd(folder / "cmdi/OLAC-DcmiTerms.xsd"),
            "datacite": _xsd(folder / "datacite/metadata.xsd"),
            "metashare": _xsd(reference / "metashare/v3.0/META-SHARE-Resource.xsd"),
        }
        self._cff = Draft7Validator(
            json.loads((folder / "cff/schema.json").read_bytes()), format_checker=FormatChecker()
        )
        zenodo = json.loads((folder / "zenodo/legacyrecord.json").read_bytes())
        # Zenodo documents and reads these three, which its old schema lacks.
        zenodo["properties"] |= {name: {"type": "string"} for name in ("version", "language", "method")}
        zenodo["required"] = ["upload_type", "title", "creators", "description", "license"]
        self._zenodo = Draft4Validator(zenodo)
        self._zenodo_licences = json.loads((folder / "zenodo/legacy_to_rdm_map.json").read_bytes())
        self._card_licences = (folder / "huggingface/licence-ids.txt").read_text().split()

    def check(self, to, text):
        if to in self._xsds:
            self._xsds[to].assertValid(etree.fromstring(text.encode()))
        elif to == "cff":
            self._cff.validate(yaml.safe_load(text))
        elif to == "zenodo":
            self._zenodo.validate(fields := json.loads(text))
            assert fields["license"] in self._zenodo_licences
            assert fields["access_right"] == "open" or fields["access_conditions"]
        else:
            fields = front_matter(text)
            assert fields.get("license", "other") in self._card_licences
            assert all(isinstance(word, str) for word in fields.get("language", []) + fields["tags"])
