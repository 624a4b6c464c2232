"""Times the lexicon commands beside libxml2, and prints Markdown tables.

    python benchmarks/lexica.py MAKE_LEXICON.py [--real LEXICON...] [--faulty FILE] [--runs 2] [--only growth,...]

MAKE_LEXICON.py is the generator of synthetic lexica; enlarge_lexicon.py, beside it, enlarges the real ones. Each
figure is for the whole command: the median wall time of the runs, which take turns so that a busy moment spoils none
of them alone, and the most memory of one process. The parts compare, merge, editing, dialects, lookup, report,
scale, streaming, wordnet and beside are slow, and run on request.
"""

import argparse
import gzip
import os
import re
import shutil
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Callable, Sequence
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from statistics import median_low
from typing import NamedTuple

from growing_inputs import GROWING

ROOT = Path(__file__).resolve().parent.parent
DTD = ROOT / "schemas" / "lmf-16.dtd"
SAMPLE = ROOT / "samples" / "subcat-it.xml"
SIZES = {"subcat": 80_000, "multiword": 110_000, "classes": 270_000}
CONDITIONS = {"subcat": "freq>=0.1", "multiword": "lemma~^[a-l]", "classes": "hum>0"}
OUTPUT_FORMATS = ("json", "jsonl", "ttl", "xlsx", "tsv")
REFERENCE = "lxml `parse` + `DTD.validate`"
XMLLINT_SECONDS = 60
ANY = "any command may find faults"
LXML = "import sys; from lxml import etree; sys.exit(not etree.DTD(sys.argv[1]).validate(etree.parse(sys.argv[2])))"
LXML_PARSE = "import sys; from lxml import etree; etree.parse(sys.argv[1])"
LOAD = "import sys, panacea_lmf; panacea_lmf.load(sys.argv[1])"
EXPAT = "import sys; from xml.parsers import expat; expat.ParserCreate().ParseFile(open(sys.argv[1], 'rb'))"

IRREGULAR_SHARE = 4
REAL_MEGABYTES = 50
DIALECT_MEGABYTES = 100
DEPOSIT = {
    "resourceName": "Verbs",
    "description": "Made-up verbs.",
    "author": "Example Lexicon Group",
    "license": "CC-BY-4.0",
    "availability": "available-restrictedUse",
    "contactSurname": "Lexicon Desk",
    "email": "lexica@example.org",
}
SUBSET = '[<!ENTITY own "labour"><!ATTLIST feat note CDATA #IMPLIED>]'
IRREGULARITIES: dict[str, Callable[[str], str]] = {
    "a comment of its own in each entry": lambda text: re.sub(
        "</Lemma>", lambda found: f"</Lemma><!-- checked, {found.start()} -->", text
    ),
    "single quotes, and an entity in each entry": lambda text: text.replace('"', "'").replace(
        "att='writtenForm' val='", "att='writtenForm' val='l&apos;"
    ),
    "a misplaced `feat` in each entry": lambda text: text.replace("</Lemma>", '</Lemma><feat att="note" val="late"/>'),
    "declarations in the DOCTYPE": lambda text: re.sub(
        "(<!DOCTYPE[^>]*>\\s*)?<LexicalResource", f"<!DOCTYPE LexicalResource {SUBSET}><LexicalResource", text, count=1
    ).replace('"labour"/>', '"&own;"/>'),
}

Command = Sequence[object]


class Timing(NamedTuple):
    seconds: float
    megabytes: float
    finished: bool = True
    processor_seconds: float = 0.0


def ours(*arguments: object) -> Command:
    return [sys.executable, "-m", "panacea_lmf", *arguments]


def timed(command: Command, expected: int | None = 0, checkout: Path = ROOT) -> Timing:
    """`python -m` imports the package from the working folder, so `checkout` chooses the version."""
    start = time.perf_counter()
    process = subprocess.Popen([*map(str, command)], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, cwd=checkout)
    alarm = threading.Timer(XMLLINT_SECONDS if command[0] == "xmllint" else 3600, process.kill)
    alarm.start()
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = code = os.waitstatus_to_exitcode(status)
    alarm.cancel()
    if code not in ((0, 1) if expected is None else (expected,)) and not (code < 0 and command[0] == "xmllint"):
        sys.exit(f"exit code {code} from {command}")
    return Timing(time.perf_counter() - start, usage.ru_maxrss / 1024, code >= 0, usage.ru_utime + usage.ru_stime)


def medians(commands: dict[str, Command], runs: int, faulty: str | None = None) -> dict[str, Timing]:
    timings: dict[str, list[Timing]] = {name: [] for name in commands}
    for run in range(runs):
        for name, command in commands.items():
            if run == 0 or command[0] != "xmllint":  # once is enough to see how far behind it is
                timings[name].append(timed(command, expected=None if faulty == ANY else int(name == faulty)))
    return {
        name: median_low(found)._replace(megabytes=max(one.megabytes for one in found))
        for name, found in timings.items()
    }


def cell(timing: Timing, reference: float) -> str:
    if not timing.finished:
        return f"over {XMLLINT_SECONDS} s"
    return f"{timing.seconds:.1f} s, **{timing.seconds / reference:.2f}**, {timing.megabytes:,.0f} MB"


def titled(name: str, path: Path) -> str:
    return f"{name}, {path.stat().st_size / 1e6:.0f} MB"


def spoil_file(irregularity: str, regular: Path, path: Path) -> None:
    path.write_text(IRREGULARITIES[irregularity](regular.read_text(encoding="utf-8")), encoding="utf-8")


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

    def enlarged(self, original: str, megabytes: int) -> Path:
        path = self.folder / f"{Path(original).name.partition('.')[0]}.xml"
        enlarger = Path(self.options.generator).with_name("enlarge_lexicon.py")
        with path.open("wb") as file:
            subprocess.run([sys.executable, enlarger, original, str(megabytes)], stdout=file, check=True)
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
                commands[f"`convert` from {suffix}"] = ours("convert", f"{out}.{suffix}", "-o", f"{out}-{suffix}.xml")
            if kind == "classes":
                commands["`classes filter`"] = ours("classes", "filter", path, "-o", f"{out}.xml")
                commands["`classes score`"] = ours("classes", "score", f"{out}.xml", "-o", f"{out}-scored.xml")
            timings = medians(commands, self.options.runs)
            columns[titled(kind, path)] = {
                name: cell(timing, timings[REFERENCE].seconds) for name, timing in timings.items()
            }
        print_table("time, ratio, memory", columns)

    def beside(self) -> None:
        """Time each command here and in a checkout of another version, such as the last release."""
        columns, out = {}, self.folder / "out"
        given = [f"--set={name}={value}" for name, value in DEPOSIT.items()]
        for kind, full_size in SIZES.items():
            size = full_size // self.options.fraction
            path, other = self.lexicon(kind, size), self.lexicon(kind, size, 1)
            jobs = {
                "`validate`": ["validate", path],
                "`stats`": ["stats", path],
                "`fix`": ["fix", path, "-o", f"{out}.xml"],
                "`select`": ["select", path, "--where", CONDITIONS[kind], "-o", f"{out}.xml"],
                **{f"`convert` to {to}": ["convert", path, "-o", f"{out}.{to}"] for to in OUTPUT_FORMATS},
                "`convert` from tsv": ["convert", f"{out}.tsv", "-o", f"{out}-tsv.xml"],
                "`apply`": ["apply", path, f"{out}.tsv", "-o", f"{out}.xml"],
                "`merge`": ["merge", path, other, "-o", f"{out}.xml"],
                "`report`": ["report", path, "-o", f"{out}.html"],
                "`record`": ["record", path, "--to", "zenodo", *given],
                "`package`": ["package", path, "-o", self.folder / "deposit", *given],
            }
            if kind == "classes":
                jobs["`classes filter`"] = ["classes", "filter", path, "-o", f"{out}.xml"]
            column = columns[titled(kind, path)] = {}
            for name, job in jobs.items():
                column[name] = self.beside_other(job, fresh=Path(f"{out}-tsv.xml"))
        print_table("time, ratio to the other version, memory", columns)

    def beside_other(self, job: Command, fresh: Path | None = None) -> str:
        """`fresh` is an output that is deleted before each run, since a table is compared with what it replaces."""
        timings: dict[Path, list[Timing]] = {self.options.other: [], ROOT: []}
        for _ in range(self.options.runs):
            for checkout, found in timings.items():
                if fresh:
                    fresh.unlink(missing_ok=True)
                found.append(timed(ours(*job), checkout=checkout))
        return cell(median_low(timings[ROOT]), median_low(timings[self.options.other]).seconds)

    def streaming(self) -> None:
        columns, out = {}, self.folder / "out.xml"
        for kind, size in SIZES.items():
            path = self.lexicon(kind, size)
            commands = {
                "`fix`": ours("fix", path, "-o", out),
                "`select`": ours("select", path, "--where", CONDITIONS[kind], "-o", out),
            }
            timings = medians(commands, 1)
            columns[titled(kind, path)] = {name: f"{timing.megabytes:,.0f} MB" for name, timing in timings.items()}
        print_table("memory", columns)

    def merge(self) -> None:
        columns = {}
        for kind, size in SIZES.items():
            paths = [self.lexicon(kind, size, seed) for seed in (0, 1)]
            commands = {str(path): [sys.executable, "-c", LXML, DTD, path] for path in paths}
            timings = medians(
                commands | {"merge": ours("merge", *paths, "-o", self.folder / "out.xml")}, self.options.runs
            )
            both = sum(timings[str(path)].seconds for path in paths)
            columns[kind] = {f"{REFERENCE}, both files": f"{both:.1f} s", "`merge`": cell(timings["merge"], both)}
        print_table("time, ratio, memory", columns)

    def scale(self) -> None:
        columns = {}
        for kind, size in SIZES.items():
            small, large = self.lexicon(kind, size), self.lexicon(kind, 10 * size)
            timings = medians({"1": ours("validate", small), "10": ours("validate", large)}, self.options.runs)
            columns[kind] = {f"`validate`, {n} times the size": cell(timings[n], timings["1"].seconds) for n in timings}
            large.unlink()
        print_table("time, ratio, memory", columns)

    def against_lxml(self, path: Path, *, table: bool = False) -> dict[str, str]:
        commands = {REFERENCE: [sys.executable, "-c", LXML, DTD, path], "`validate`": ours("validate", path)}
        if table:
            commands["`convert` to tsv"] = ours("convert", path, "-o", self.folder / "out.tsv")
        timings = medians(commands, self.options.runs, ANY)
        cells = {name: cell(timing, timings[REFERENCE].seconds) for name, timing in timings.items()}
        return cells | {"`validate`, both cores' time": f"{timings['`validate`'].processor_seconds:.1f} s"}

    def validate(self) -> None:
        paths = {kind: self.lexicon(kind, size) for kind, size in SIZES.items()}
        columns = {titled(kind, path): self.against_lxml(path, table=True) for kind, path in paths.items()}
        print_table("time, ratio, memory", columns)

    def real(self) -> None:
        columns = {}
        for original in self.options.real:
            path = self.enlarged(original, REAL_MEGABYTES)
            columns[titled(path.stem, path)] = self.against_lxml(path)
        if columns:
            print_table("time, ratio, memory", columns)

    def irregular(self) -> None:
        columns: dict[str, dict[str, str]] = {}
        path = self.folder / "irregular.xml"
        for kind, size in SIZES.items():
            regular = self.lexicon(kind, size // IRREGULAR_SHARE)
            column = columns[titled(kind, regular)] = {}
            for name in IRREGULARITIES:
                # Apart, since a command's peak of memory would count that of the process which starts it.
                with ProcessPoolExecutor(1) as pool:
                    pool.submit(spoil_file, name, regular, path).result()
                # libxml2 takes minutes to report a fault in every entry, so there it reads the regular file.
                theirs = regular if "misplaced" in name else path
                commands = {REFERENCE: [sys.executable, "-c", LXML, DTD, theirs], name: ours("validate", path)}
                timings = medians(commands, self.options.runs, ANY)
                column[name] = cell(timings[name], timings[REFERENCE].seconds)
        print_table("`validate`: time, ratio to lxml, memory", columns)

    def editing(self) -> None:
        """On the subcat lexicon; the workbook has 100,000 rows."""
        path, part, out = self.lexicon("subcat", SIZES["subcat"]), self.lexicon("subcat", 20_000), self.folder / "out"
        given = [f"--set={name}={value}" for name, value in DEPOSIT.items()]
        commands = {
            "`convert` to tsv": ours("convert", path, "-o", f"{out}.tsv"),
            "`convert` to ttl": ours("convert", path, "-o", f"{out}.ttl"),
            "`select --where`": ours("select", path, "-o", f"{out}.xml", "--where", "freq>=0.05"),
            "`package`": ours("package", path, "-o", self.folder / "deposit", *given),
        }
        timings = medians(commands, self.options.runs)
        cells = {name: cell(timing, timings["`convert` to tsv"].seconds) for name, timing in timings.items()}
        rows = part.read_bytes().count(b"<SyntacticBehaviour")
        commands = {
            f"{rows:,} rows to xlsx": ours("convert", part, "-o", f"{out}.xlsx"),
            "`apply` of those rows": ours("apply", part, f"{out}.xlsx", "-o", f"{out}.xml"),
        }
        for name, timing in medians(commands, self.options.runs).items():
            cells[name] = f"{timing.seconds:.1f} s, {timing.megabytes:,.0f} MB"
        print_table("time, ratio to tsv, memory", {titled("subcat", path): cells})

    def dialects(self) -> None:
        columns = {}
        for original in self.options.dialects:
            path = self.enlarged(original, DIALECT_MEGABYTES)
            commands = {
                "lxml `parse`": [sys.executable, "-c", LXML_PARSE, path],
                "`convert` to tsv": ours("convert", path, "-o", self.folder / "out.tsv"),
            }
            timings = medians(commands, self.options.runs)
            columns[titled(path.stem, path)] = {
                name: cell(timing, timings["lxml `parse`"].seconds) for name, timing in timings.items()
            }
        print_table("time, ratio, memory", columns)

    def wordnet(self) -> None:
        """Time one WN-LMF file beside `wn validate`, and its conversions beside lxml."""
        path, out = self.folder / "wordnet.xml", self.folder / "out"
        with gzip.open(self.options.wordnet) as packed, path.open("wb") as file:
            shutil.copyfileobj(packed, file)
        groups = [
            {"`wn validate`": [sys.executable, "-m", "wn", "validate", path], "`validate`": ours("validate", path)},
            {
                "lxml `parse`": [sys.executable, "-c", LXML_PARSE, path],
                "`convert --table senses`": ours("convert", path, "--table", "senses", "-o", f"{out}.tsv"),
                "`convert --to lmf`": ours("convert", path, "--to", "lmf", "-o", f"{out}.xml"),
            },
        ]
        cells = {}
        for commands in groups:
            timings = medians(commands, self.options.runs)
            reference = next(iter(timings.values())).seconds
            cells |= {name: cell(timing, reference) for name, timing in timings.items()}
        print_table("time, ratio, memory", {titled("wordnet", path): cells})

    def growth(self) -> None:
        """Processor time beyond that of starting, at two sizes. Linear growth gives a ratio of about 4."""
        columns: dict[str, dict[str, str]] = {}
        path, dtd = self.folder / "growing", self.folder / "growing.dtd"
        outputs = {"fix": ["-o", self.folder / "out.xml"], "convert": ["--table", "senses", "--to", "tsv"]}
        for command, rest in {"validate": [], **outputs}.items():
            start = min(timed(ours(command, SAMPLE, *rest)).processor_seconds for _ in range(3))
            column = columns[f"`{command}`"] = {}
            for name, (size, make, grammar) in GROWING.items():
                if (grammar and command != "validate") or (command == "convert" and name != "features of a sense"):
                    continue
                dtd.write_text(f'{grammar}<!ENTITY % lmf SYSTEM "{DTD.as_uri()}">%lmf;')
                times = []
                for times_over in (1, 4):
                    path.write_text(make(size * times_over), encoding="utf-8")
                    timing = timed(ours(command, path, *rest, *(["--dtd", dtd] if grammar else [])), None)
                    times.append(max(timing.processor_seconds - start, 0.01))
                column[f"{name}: {size:,}"] = f"{times[0]:.2f} s, {times[1]:.2f} s, **{times[1] / times[0]:.1f}**"
        print_table("at this size, at 4 times it, ratio", columns)

    def faults(self) -> None:
        if not self.options.faulty:
            return
        faulty = self.folder / "faulty.xml"
        with gzip.open(self.options.faulty) as packed, faulty.open("wb") as file:
            shutil.copyfileobj(packed, file)
        share = faulty.stat().st_size / self.lexicon("multiword", SIZES["multiword"]).stat().st_size
        clean = self.lexicon("multiword", round(SIZES["multiword"] * share))
        timings = medians(
            {"clean": ours("validate", clean), "faulty": ours("validate", faulty)}, self.options.runs, "faulty"
        )
        cells = {name: {"`validate`": cell(timing, timings["clean"].seconds)} for name, timing in timings.items()}
        print_table(f"{faulty.stat().st_size / 1e6:.0f} MB", cells)

    def lookup(self) -> None:
        columns = {}
        for kind, size in SIZES.items():
            path = self.lexicon(kind, size)
            commands = {"`validate`": ours("validate", path), "`show`": ours("show", path, "ab*ca", "absent")}
            timings = medians(commands, self.options.runs, ANY)
            reference = timings["`validate`"].seconds
            columns[titled(kind, path)] = {name: cell(timing, reference) for name, timing in timings.items()}
        print_table("time, ratio to `validate`, memory", columns)
        loading = timed([sys.executable, "-c", LOAD, self.lexicon("subcat", 100_000)])
        print(f"\n`load` of 100,000 verbs: {loading.seconds:.1f} s, {loading.megabytes:,.0f} MB")

    def report(self) -> None:
        job = ["report", self.lexicon("subcat", 100_000), "-o", self.folder / "page.html"]
        print_table("time, ratio to the other version, memory", {"100,000 verbs": {"`report`": self.beside_other(job)}})

    def start(self) -> None:
        timings = sorted(timed(ours("validate", SAMPLE)).seconds for _ in range(21))
        print(f"\n`validate` on a sample, from start to exit: {timings[10]:.2f} s (median of 21)")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("generator")
    parser.add_argument("--faulty", help="a gzipped multiword lexicon with many faults")
    parser.add_argument("--other", type=Path, default=ROOT, help="a checkout of another version, for beside and report")
    parser.add_argument("--fraction", type=int, default=1, help="divide the sizes by this, for --only beside")
    parser.add_argument("--runs", type=int, default=3)
    parser.add_argument("--real", nargs="*", default=[], help="real lexica, to be enlarged")
    parser.add_argument("--dialects", nargs="*", default=[], help="lexica in other dialects, for --only dialects")
    parser.add_argument("--wordnet", help="a gzipped wordnet in WN-LMF, for --only wordnet")
    parser.add_argument("--only", default="start,validate,real,irregular,faults,growth")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        benchmark = Benchmark(options, Path(folder))
        for part in options.only.split(","):
            getattr(benchmark, part)()


if __name__ == "__main__":
    main()
