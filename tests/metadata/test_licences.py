import json

import pytest

from panacea_lmf.lexicon.settings import misspelling_of
from panacea_lmf.metadata.licences import LICENCES, find_licence
from panacea_lmf.metadata.metashare.schema import schema_of

SPELLINGS = {
    "CC BY 4.0 NonCommercial": "CC-BY-NC-4.0",
    "CC BY 4.0 (non-commercial, no derivatives)": "CC-BY-NC-ND-4.0",
    "cc_by_sa_nc 3.0": "CC-BY-NC-SA-3.0",
    "CC BY–NC 4": "CC-BY-NC-4.0",
    "Creative Commons Attribution-ShareAlike 4.0 International Public License": "CC-BY-SA-4.0",
    "Attribution-NonCommercial-NoDerivs 3.0 Unported (CC BY-NC-ND 3.0)": "CC-BY-NC-ND-3.0",
    "CC BY-NC 4.0, https://creativecommons.org/licenses/by-nc/4.0/": "CC-BY-NC-4.0",
    "http://creativecommons.org/licenses/by-nd/3.0/deed.it": "CC-BY-ND-3.0",
    "https://creativecommons.org/licenses/by/3.0/es/legalcode": "CC-BY-3.0-ES",
    "CC BY-NC-SA 3.0 Italy": "CC-BY-NC-SA-3.0-IT",
    "https://creativecommons.org/licenses/by-nc/4.0/?ref=chooser-v1": "CC-BY-NC-4.0",
    "https://creativecommons.org/licenses/by-sa/4.0/legalcode.en#s3": "CC-BY-SA-4.0",
    "https://www.gnu.org/licenses/old-licenses/gpl-2.0.en.html": "GPL-2.0-only",
    "CC BY-NC 4.0 DEED": "CC-BY-NC-4.0",
    "Creative Commons Attribution (CC BY 4.0)": "CC-BY-4.0",
    "CC BY (https://creativecommons.org/licenses/by/3.0/)": "CC-BY-3.0",
    "CC-BY": "CC-BY",
    "CC0": "CC0-1.0",
    "CC0 1.0 Universal": "CC0-1.0",
    "https://creativecommons.org/publicdomain/zero/1.0/": "CC0-1.0",
    "GPL": "GPL",
    "GPLv3": "GPL-3.0-only",
    "GPL-2.0+": "GPL-2.0-or-later",
    "GNU Lesser General Public License, version 2.1 or later": "LGPL-2.1-or-later",
    "LGPL-LR": "LGPLLR",
    "Apache License, Version 2.0": "Apache-2.0",
    "The MIT License": "MIT",
    "BSD 3-Clause": "BSD-3-Clause",
}
UNRECOGNISED = [
    "CC BY 4.0 for research only",
    "CC-BY-4.0-NC",
    "CC BY 3.0 SA",
    "CC BY 4.0 no",
    "CC BY 4.0 non commerciale",
    "CC BY 4.0 非商业",
    "CC BY 4.0*",
    "CC BY 4.0 (CC BY-NC 4.0)",
    "CC BY-NC (CC BY 4.0)",
    "CC BY 3.0 (CC BY 4.0)",
    "CC BY-SA-ND 4.0",
    "CC NC 4.0",
    "not CC BY 4.0",
    "CC0 NonCommercial",
    "https://creativecommons.org/licenses/by/4.0/ except the examples",
    "https://example.org/creativecommons.org/licenses/by/4.0/",
    "GPL-3.0 academic use",
    "MIT AND CC-BY-NC-4.0",
    "Apache 2.0 with Commons Clause",
    "attribution",
    "Public",
]


@pytest.mark.parametrize(("text", "name"), SPELLINGS.items())
def test_spellings(text, name):
    assert find_licence(text).name == name


@pytest.mark.parametrize("text", UNRECOGNISED)
def test_a_word_that_is_not_accounted_for_leaves_a_licence_unrecognised(text):
    assert find_licence(text) is None


def test_every_licence_is_found_by_its_id_and_its_address():
    for spdx, licence in LICENCES.items():
        assert [find_licence(text).spdx for text in (spdx, spdx.lower(), licence.url)] == [spdx] * 3


def test_each_spelling_is_in_the_list_of_its_format(reference):
    standards = reference / "standards"
    cff = json.loads((standards / "cff/schema.json").read_bytes())["definitions"]["license-enum"]["enum"]
    zenodo = json.loads((standards / "zenodo/legacy_to_rdm_map.json").read_bytes())
    cards = (standards / "huggingface/licence-ids.txt").read_text().split()
    terms = {term for version in ("3.0", "3.1") for term in schema_of(version).rule_for("license").choices}
    for licence in LICENCES.values():
        assert licence.spdx in cff
        assert zenodo[licence.zenodo] == licence.zenodo
        assert licence.huggingface in (None, *cards)
        assert terms.issuperset(licence.metashare)


def test_swapped_letters_in_a_feature_name_get_a_suggestion():
    assert [misspelling_of(name) for name in ("emial", "onwer", "email", "label")] == ["email", "owner", None, None]
