from io import BytesIO

import pytest

from panacea_lmf.errors import DataError


def stream(text):
    """An open file. `|` stands for a tab."""
    return BytesIO(text.replace("|", "\t").encode())


def noticed(evaluation, words):
    return any(words in notice for notice in evaluation.notices)


def table(evaluation, name, *labels):
    """The first system's breakdown, by its labels."""
    rows = evaluation.systems[0].breakdowns[name]
    return {" ".join(str(row[label]) for label in labels or [name]): row for row in rows}


def refusal(function, *arguments, **options):
    with pytest.raises(DataError) as caught:
        function(*arguments, **options)
    assert caught.value.path and caught.value.remedy
    return caught.value
