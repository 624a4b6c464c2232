import io
import sys

import pytest
from rich.cells import cell_len

from panacea_lmf.cli.console import print_table
from panacea_lmf.cli.options import ReportFormat
from panacea_lmf.cli.score_output import print_evaluation
from panacea_lmf.cli.table_layout import table_lines
from panacea_lmf.scoring.senseval.score import score_senseval

ROWS = [
    ["rank", "system", "precision", "recall", "f1", "correct", "attempted", "best_multiword_frequency"],
    ["1", "runs/语义/" * 12, "100.00%", "60.25%", "66.67%", "1,234,567.25", "2,345,678", "0.000123456789"],
    ["2", "a run with spaces", "5.00%", "", "6.00%", "7.00", "8", "9"],
]


@pytest.mark.parametrize("width", [10, 40, 60, 80, 120, None])
def test_no_figure_or_its_heading_is_cut(width):
    lines = [line for line, _ in table_lines(ROWS, 2, width)]
    words = " ".join(lines).split()
    assert all(words.count(cell) == 1 for row in ROWS for cell in row[2:] if cell)
    if width is None:
        assert len(lines) == 4
    elif width >= 40:
        assert max(map(cell_len, lines)) <= width


def test_each_block_repeats_the_labels():
    lines = [line for line, _ in table_lines([["run", "first", "second"], ["mine", "1", "2"]], 1, 14)]
    assert lines == ["run    first", "─" * 12, "mine       1", "", "run    second", "─" * 13, "mine        2"]


def test_a_terminal_of_80_columns_gets_the_folder_once_and_whole_rows(monkeypatch, capsys):
    folder = "samples/scoring/senseval/"
    evaluation = score_senseval(folder + "key.txt", folder + "baseline.txt", folder + "tagger.txt")
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    for name, value in {"COLUMNS": "80", "NO_COLOR": "1", "TERM": "xterm"}.items():
        monkeypatch.setenv(name, value)
    print_evaluation(evaluation, folder + "key.txt", ReportFormat.text, None, "-")
    lines = capsys.readouterr().out.splitlines()
    assert lines[0].endswith(folder) and max(map(len, lines[1:5])) <= 80
    assert lines[4].split() == ["2", "baseline.txt", "50.00%", "50.00%", "50.00%", "5", "10", "10"]


def test_a_console_without_box_drawing_gets_hyphens(monkeypatch):
    monkeypatch.setattr(sys, "stdout", stream := io.TextIOWrapper(io.BytesIO(), "ascii", write_through=True))
    print_table(["run", "f1"], [["a", "1"]])
    assert stream.buffer.getvalue().splitlines() == [b"run   f1", b"--------", b"a      1"]


def test_short_labels_are_not_folded_to_fit_a_second_figure():
    rows = [["verb", "layer", "category", "recall", "f1"], ["mend", "syntactic", "Body Part", "100.00%", "100.00%"]]
    lines = [line for line, _ in table_lines(rows, 3, 40)]
    assert lines.count("mend   syntactic   Body Part   100.00%") == 2
