"""Times the scorers on made-up data of two sizes, from the command's start to its exit.

python benchmarks/scorers.py [--size 1000000] [--runs 3]
"""

import argparse
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from random import Random

LinePairs = Iterator[tuple[str, str]]
"""A gold line and the system's."""

SENTENCE_LENGTH = 25


def conll_tokens(size: int, random: Random) -> LinePairs:
    """Gold trees are projective, so every axiom is checked to the end. A fifth of the answers are wrong."""
    for index in range(size):
        number = index % SENTENCE_LENGTH + 1
        head = random.choice((number - 1, 1)) if number > 1 else 0
        relation = random.randrange(40)
        guess = (head, relation) if random.random() < 0.8 else (random.randrange(number), random.randrange(40))
        start = f"{number}\t词{random.randrange(50_000)}\t_\tn\tn\t_"
        end = "_\t_\n\n" if number == SENTENCE_LENGTH else "_\t_\n"
        yield f"{start}\t{head}\trel{relation}\t{end}", f"{start}\t{guess[0]}\trel{guess[1]}\t{end}"


def senseval_answers(size: int, random: Random, *, weighted: bool = False) -> LinePairs:
    for index in range(size):
        word = f"word{index * 1000 // size}"
        right, first, second = (f"{word}_{random.randrange(5)}" for _ in range(3))
        answer = f"{first}/{random.random():.6f} {second}/{random.random():.6f}" if weighted else first
        yield f"{word} {word}.{index} {right}\n", f"{word} {word}.{index} {answer}\n"


def one_cluster(size: int, random: Random) -> LinePairs:
    for index in range(size):
        yield f"{index}\t1\n", f"{index}\t1\n"


CASES: dict[str, tuple[str, Callable[[int, Random], LinePairs]]] = {
    "CoNLL tokens": ("dependency", conll_tokens),
    "SENSEVAL answers, one tag": ("senseval", senseval_answers),
    "SENSEVAL answers, two weights": ("senseval", lambda *given: senseval_answers(*given, weighted=True)),
    "instances in one cluster": ("cpa-cluster", one_cluster),
}


def measure(scorer: str, lines: LinePairs, runs: int) -> tuple[float, float]:
    """The best time in seconds, and the peak memory in MB."""
    with tempfile.TemporaryDirectory() as folder:
        gold, system = Path(folder, "gold"), Path(folder, "system")
        with gold.open("w", encoding="utf-8") as expected, system.open("w", encoding="utf-8") as found:
            for gold_line, system_line in lines:
                expected.write(gold_line)
                found.write(system_line)
        command = [
            sys.executable,
            "-m",
            "panacea_lmf",
            "score",
            scorer,
            f"--gold={gold}",
            f"--system={system}",
        ]
        return min(run_once(command) for _ in range(runs))


def run_once(command: list[str]) -> tuple[float, float]:
    start = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"failed: {' '.join(command)}")
    return time.perf_counter() - start, usage.ru_maxrss / (1 << 20 if sys.platform == "darwin" else 1 << 10)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--size", type=int, default=1_000_000)
    parser.add_argument("--runs", type=int, default=3)
    options = parser.parse_args()
    tenth = options.size // 10
    print(f"| input | {tenth:,}: seconds | {options.size:,}: seconds | peak MB |\n|---|---|---|---|")
    for name, (scorer, make_lines) in CASES.items():
        small, _ = measure(scorer, make_lines(tenth, Random(0)), options.runs)
        large, memory = measure(scorer, make_lines(options.size, Random(0)), options.runs)
        print(f"| {name} | {small:.1f} | {large:.1f} | {memory:.0f} |", flush=True)


if __name__ == "__main__":
    main()
