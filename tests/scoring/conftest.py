import pytest


@pytest.fixture
def write(tmp_path):
    """Write a file under the test's folder. `|` stands for a tab."""

    def call(name, text, encoding="utf-8"):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(text.replace("|", "\t").encode(encoding))
        return path

    return call
