"""Records what every lexicon command prints and writes, so that two versions can be compared with `diff -r`.

    PYTHONPATH=CHECKOUT python benchmarks/record_outputs.py FOLDER LEXICON...

Each lexicon gets a subfolder of FOLDER, with the exit code, the printed text and the files of each command.
"""

import contextlib
import os
import shlex
import shutil
import sys
import traceback
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from panacea_lmf.cli.main import run

METADATA = (
    "--set resourceName=Words --set description=Words. --set author=Group --set license=CC-BY-4.0"
    " --set availability=available-restrictedUse --set contactSurname=Desk --set email=lexica@example.org"
    " --set identifier=10.1234/abc --set publisher=Group --date 2020-01-01"
)
TABLES = ("subcat", "multiword", "classes", "entries", "forms", "senses", "translations")
COMMANDS = {
    "validate": "validate {} --format json",
    "publish": "validate {} --publish",
    "stats": "stats {} --format json",
    "fix": "fix {} -o fix.xml",
    "fix-lmf": "fix {} -o fix-lmf.xml --profile lmf",
    "fix-tsv": "fix {} -o fix.tsv",
    **{name: f"convert {{}} -o out.{name}" for name in ("xml", "json", "jsonl", "tsv", "csv", "xlsx", "ttl")},
    "lmf": "convert {} --to lmf -o lmf.xml",
    **{f"table-{name}": f"convert {{}} --table {name} --keys -o {name}.tsv" for name in TABLES},
    "from-tsv": "convert out.tsv -o from-tsv.xml --set languageID=en",
    "from-xlsx": "convert out.xlsx -o from-xlsx.xml --set languageID=en",
    "apply-tsv": "apply {} out.tsv -o apply-tsv.xml",
    "apply-xlsx": "apply {} out.xlsx -o apply-xlsx.xml",
    "select-lemma": "select {} --where lemma!~^[a-f] -o select-lemma.xml",
    "select-freq": "select {} --where freq>=0.1 --normalise -o select-freq.xml",
    "select-json": "select {} --where lemma~a -o select.json",
    "filter": "classes filter {} -o filter.xml",
    "score": "classes score {} -o score.xml",
    "merge": "merge {0} {0} -o merge.xml",
    "diff": "diff {} fix.xml",
    "score-lexicon": "score lexicon --gold {0} --system {0}",
    "report": "report {} -o report.html",
    **{
        f"record-{name}": f"record {{}} --to {name} -o {name}.record {METADATA}"
        for name in ("metashare", "cmdi", "datacite", "zenodo", "cff", "huggingface")
    },
    "package": f"package {{}} -o package --profile lmf {METADATA}",
}


def record(lexicon: Path, folder: Path) -> None:
    folder.mkdir(parents=True)
    shutil.copy(lexicon, folder)
    os.chdir(folder)
    for name, command in COMMANDS.items():
        arguments = shlex.split(command.format(shlex.quote(lexicon.name)))
        with (
            Path(f"{name}.printed").open("w", encoding="utf-8") as printed,
            contextlib.redirect_stdout(printed),
            contextlib.redirect_stderr(printed),
        ):
            try:
                print(f"exit code {run(arguments)}")
            except Exception:
                traceback.print_exc()


def main() -> None:
    folder = Path(sys.argv[1]).resolve()
    lexica = [Path(name).resolve() for name in sys.argv[2:]]
    folders = [folder / f"{lexicon.parent.name}-{lexicon.name}" for lexicon in lexica]
    with ProcessPoolExecutor() as pool:
        list(pool.map(record, lexica, folders))


if __name__ == "__main__":
    main()
