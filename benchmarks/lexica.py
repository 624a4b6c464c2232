"""Times the lexicon commands beside libxml2, and prints Markdown tables.

    python benchmarks/lexica.py MAKE_LEXICON.py [--faulty FILE] [--runs 3] [--only compare,scale,...]

MAKE_LEXICON.py is the generator of synthetic lexica. Each figure is for the whole process: the least wall
time of the runs, which take turns so that a busy moment spoils none of them alone, and the most memory.
"""

import argparse
import gzip
import os
import shutil
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parent.parent
DTD = ROOT / "schemas" / "lmf-16.dtd"
SIZES = {"subcat": 80_000, "multiword": 110_000, "classes": 270_000}
REFERENCE = "lxml `parse` + `DTD.validate`"
XMLLINT_SECONDS = 60
LXML = "import sys; from lxml import etree; sys.exit(not etree.DTD(sys.argv[1]).validate(etree.parse(sys.argv[2])))"
EXPAT = "import sys; from xml.parsers import expat; expat.ParserCreate().ParseFile(open(sys.argv[1], 'rb'))"

Command = Sequence[object]


class Timing(NamedTuple):
    seconds: float
    megabytes: float
    finished: bool = True


def ours(*arguments: object) -> Command:
    return [sys.executable, "-m", "panacea_lmf", *arguments]


def timed(command: Command, expected: int = 0) -> Timing:
    start = time.perf_counter()
    process = subprocess.Popen([*map(str, command)], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    alarm = threading.Timer(XMLLINT_SECONDS if command[0] == "xmllint" else 3600, process.kill)
    alarm.start()
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = code = os.waitstatus_to_exitcode(status)
    alarm.cancel()
    if code != expected and not (code < 0 and command[0] == "xmllint"):
        sys.exit(f"exit code {code} from {command}")
    return Timing(time.perf_counter() - start, usage.ru_maxrss / 1024, finished=code >= 0)


def best(commands: dict[str, Command], runs: int, faulty: str | None = None) -> dict[str, Timing]:
    timings: dict[str, list[Timing]] = {name: [] for name in commands}
    for run in range(runs):
        for name, command in commands.items():
            if run == 0 or command[0] != "xmllint":  # once is enough to see how far behind it is
                timings[name].append(timed(command, expected=int(name == faulty)))
    return {name: min(found)._replace(megabytes=max(one.megabytes for one in found)) for name, found in timings.items()}


def cell(timing: Timing, reference: float) -> str:
    if not timing.finished:
        return f"over {XMLLINT_SECONDS} s"
    return f"{timing.seconds:.1f} s, **{timing.seconds / reference:.2f}**, {timing.megabytes:,.0f} MB"


def print_table(corner: str, columns: dict[str, dict[str, str]]) -> None:
    print(f"\n| {corner} | {' | '.join(columns)} |\n|{'---|' * (len(columns) + 1)}")
    for row in dict.fromkeys(name for cells in columns.values() for name in cells):
        print(f"| {row} | {' | '.join(cells.get(row, '') for cells in columns.values())} |", flush=True)


class Benchmark:
    def __init__(self, options: argparse.Namespace, folder: Path) -> None:
        self.options = options
        self.folder = folder
        shutil.copy(DTD, folder / "DTD_LMF_REV_16.dtd")  # xmllint --valid looks for it by the DOCTYPE

    def lexicon(self, kind: str, size: int, seed: int = 0) -> Path:
        path = self.folder / f"{kind}-{size}-{seed}.xml"
        if not path.exists():
            with path.open("wb") as file:
                subprocess.run(
                    [sys.executable, self.options.generator, kind, str(size), str(seed)], stdout=file, check=True
                )
        return path

    def compare(self) -> None:
        columns = {}
        out = self.folder / "out"
        for kind, size in SIZES.items():
            path = self.lexicon(kind, size)
            commands = {REFERENCE: [sys.executable, "-c", LXML, DTD, path]}
            if shutil.which("xmllint"):
                commands["`xmllint --dtdvalid`"] = ["xmllint", "--nonet", "--noout", "--dtdvalid", DTD, path]
                commands["`xmllint --stream --valid`"] = ["xmllint", "--nonet", "--noout", "--stream", "--valid", path]
            commands["expat, parsing only"] = [sys.executable, "-c", EXPAT, path]
            commands["`validate`"] = ours("validate", path)
            commands["`fix`"] = ours("fix", path, "-o", f"{out}.xml")
            for suffix in ("json", "jsonl", "tsv", "csv"):
                commands[f"`convert` to {suffix}"] = ours("convert", path, "-o", f"{out}.{suffix}")
            for suffix in ("json", "tsv"):
                commands[f"`convert` from {suffix}"] = ours("convert", f"{out}.{suffix}", "-o", f"{out}.xml")
            if kind == "classes":
                commands["`classes filter`"] = ours("classes", "filter", path, "-o", f"{out}.xml")
                commands["`classes score`"] = ours("classes", "score", f"{out}.xml", "-o", f"{out}-scored.xml")
            timings = best(commands, self.options.runs)
            title = f"{kind}, {path.stat().st_size / 1e6:.0f} MB"
            columns[title] = {name: cell(timing, timings[REFERENCE].seconds) for name, timing in timings.items()}
        print_table("time, ratio, memory", columns)

    def beside(self) -> None:
        """The same commands in another installation, such as that of the last release."""
        columns, out = {}, self.folder / "out"
        for kind, size in SIZES.items():
            path, other = self.lexicon(kind, size), self.lexicon(kind, size, 1)
            jobs = {"`validate`": ["validate", path], "`merge`": ["merge", path, other, "-o", f"{out}.xml"]}
            for suffix in ("json", "jsonl", "tsv"):
                jobs[f"`convert` to {suffix}"] = ["convert", path, "-o", f"{out}.{suffix}"]
            jobs["`convert` from tsv"] = ["convert", f"{out}.tsv", "-o", f"{out}.xml"]
            columns[kind] = {}
            for name, job in jobs.items():
                timings = best({"theirs": [self.options.other, *job], "ours": ours(*job)}, self.options.runs)
                columns[kind][name] = cell(timings["ours"], timings["theirs"].seconds)
        print_table("time, ratio to the other, memory", columns)

    def merge(self) -> None:
        columns = {}
        for kind, size in SIZES.items():
            paths = [self.lexicon(kind, size, seed) for seed in (0, 1)]
            commands = {str(path): [sys.executable, "-c", LXML, DTD, path] for path in paths}
            timings = best(
                commands | {"merge": ours("merge", *paths, "-o", self.folder / "out.xml")}, self.options.runs
            )
            both = sum(timings[str(path)].seconds for path in paths)
            columns[kind] = {f"{REFERENCE}, both files": f"{both:.1f} s", "`merge`": cell(timings["merge"], both)}
        print_table("time, ratio, memory", columns)

    def scale(self) -> None:
        columns = {}
        for kind, size in SIZES.items():
            small, large = self.lexicon(kind, size), self.lexicon(kind, 10 * size)
            timings = best({"1": ours("validate", small), "10": ours("validate", large)}, self.options.runs)
            columns[kind] = {f"`validate`, {n} times the size": cell(timings[n], timings["1"].seconds) for n in timings}
            large.unlink()
        print_table("time, ratio, memory", columns)

    def irregular(self) -> None:
        """A comment in every entry keeps the reader from going by shape: the worst case."""
        columns = {}
        for kind, size in SIZES.items():
            path = self.folder / "irregular.xml"
            with self.lexicon(kind, size).open("rb") as regular, path.open("wb") as file:
                file.writelines(line.replace(b"</LexicalEntry>", b"<!-- note --></LexicalEntry>") for line in regular)
            commands = {REFERENCE: [sys.executable, "-c", LXML, DTD, path], "`validate`": ours("validate", path)}
            timings = best(commands, self.options.runs)
            columns[kind] = {name: cell(timing, timings[REFERENCE].seconds) for name, timing in timings.items()}
        print_table("a comment in every entry", columns)

    def faults(self) -> None:
        if not self.options.faulty:
            return
        faulty = self.folder / "faulty.xml"
        with gzip.open(self.options.faulty) as packed, faulty.open("wb") as file:
            shutil.copyfileobj(packed, file)
        share = faulty.stat().st_size / self.lexicon("multiword", SIZES["multiword"]).stat().st_size
        clean = self.lexicon("multiword", round(SIZES["multiword"] * share))
        timings = best(
            {"clean": ours("validate", clean), "faulty": ours("validate", faulty)}, self.options.runs, "faulty"
        )
        cells = {name: {"`validate`": cell(timing, timings["clean"].seconds)} for name, timing in timings.items()}
        print_table(f"{faulty.stat().st_size / 1e6:.0f} MB", cells)

    def report(self) -> None:
        columns = {}
        for kind in SIZES:
            timing = timed(ours("report", self.lexicon(kind, 100_000), "-o", page := self.folder / "page.html"))
            columns[kind] = {"time to write": f"{timing.seconds:.1f} s", "page": f"{page.stat().st_size / 1e6:.1f} MB"}
        print_table("100,000 entries", columns)

    def start(self) -> None:
        timings = sorted(timed(ours("validate", ROOT / "samples" / "subcat-it.xml")).seconds for _ in range(21))
        print(f"\n`validate` on a sample, from start to exit: {timings[10]:.2f} s (median of 21)")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("generator")
    parser.add_argument("--faulty", help="a gzipped multiword lexicon with many faults")
    parser.add_argument("--other", help="the panacea-lmf command of another installation, for --only beside")
    parser.add_argument("--runs", type=int, default=3)
    parser.add_argument("--only", default="start,compare,merge,faults,irregular,report,scale")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        benchmark = Benchmark(options, Path(folder))
        for part in options.only.split(","):
            getattr(benchmark, part)()


if __name__ == "__main__":
    main()
