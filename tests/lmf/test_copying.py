"""The writer copies unchanged text, and changes as little as it can in the rest."""

import difflib
import io

import pytest

from panacea_lmf import apply, fix, select
from tests.lexica import stream

TEXT = """<?xml version='1.0' encoding='utf-8'?>
<!DOCTYPE LexicalResource [<!ENTITY noun "n">]>
<LexicalResource  dtdVersion='16'>
\t<GlobalInformation/>
\t<Lexicon>
\t\t<feat val='it' att='languageID' />

\t\t<!-- first -->
\t\t<LexicalEntry id='a'>
\t\t\t<feat att='partOfSpeech' val='&noun;' />
\t\t\t<Lemma><feat att='writtenForm' val='caff&#232;' /></Lemma>
\t\t</LexicalEntry>
\t\t<LexicalEntry id='b'>
\t\t\t<feat att='partOfSpeech' val='&noun;' />
\t\t\t<Lemma><feat att='writtenForm' val='lagoo' /></Lemma>
\t\t</LexicalEntry>
\t</Lexicon>
</LexicalResource>

"""


def output_of(function, data, *inputs, **options):
    function(stream(data), *map(stream, inputs), output := io.BytesIO(), **options)
    return output.getvalue()


@pytest.mark.parametrize("start", [b"", b"\xef\xbb\xbf"])
@pytest.mark.parametrize("line_ends", [["\n"], ["\r\n"], ["\r"], ["\n", "\r\n", "\r\n"]])
def test_a_file_with_nothing_to_change_is_copied(start, line_ends):
    lines = [line + line_ends[number % len(line_ends)] for number, line in enumerate(TEXT.splitlines())]
    data = start + "".join(lines).encode()
    assert output_of(select, data) == output_of(fix, data, profile="lmf") == data


def test_one_corrected_cell_changes_one_line():
    output = output_of(apply, TEXT, "lemma\tid\ncaffè\ta\nl'ago\tb\n").decode()
    assert output == TEXT.replace("lagoo", "l&apos;ago")


def test_a_new_entry_takes_the_layout_of_the_one_before():
    output = output_of(apply, TEXT, "lemma\tpartOfSpeech\nmare\ts\n").decode()
    assert [line[2:] for line in difflib.ndiff(TEXT.splitlines(), output.splitlines()) if line[0] == "-"] == []
    assert "\n\t\t\t<Lemma><feat att='writtenForm' val='mare' /></Lemma>\n" in output


def test_another_encoding_becomes_utf8_and_says_so():
    text = TEXT.replace("&#232;", "è")
    assert output_of(select, text.replace("utf-8", "ISO-8859-1").encode("latin-1")).decode() == text.replace(
        "utf-8", "UTF-8"
    )
