#!/usr/bin/env python3
"""Installs the peers, times them beside cykle, and prints the tables of docs/performance.md.

It needs Debian or a relative, for Marpa and Bison. All that it makes goes under target/compare.
"""

import argparse
import json
import os
import random
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PEERS = ROOT / "benches" / "peers"
WORK = ROOT / "target" / "compare"
CYKLE = WORK / "cykle"
PYTHON = WORK / "venv" / "bin" / "python"
DEBIAN_PACKAGES = ["libmarpa-r2-perl", "bison", "python3-venv", "time"]
PYTHON_PACKAGES = ["nltk==3.10.4", "pyformlang==1.0.11"]

LEAST_RUNS = 3
LEAST_SECONDS = 5
# The benchmarks that are compared with each other run this many times more, so that each meets the machine at its best.
ROUNDS = 8
PAIRED = "baaba-20000|random-5000|left-|right-"
# glibc would keep the pages of a small chart for the next round, and map those of a large one anew each time.
FRESH_PAGES = {"MALLOC_MMAP_THRESHOLD_": "131072"}

BAABA = "S=AB|BC;A=BA|a;B=CC|b;C=AB|a"
SUMS = {"left": "E=E+T|T;T=T*F|F;F=(E)|i", "right": "E=T+E|T;T=F*T|F;F=(E)|i"}

Command = list[str | Path]
Row = tuple[str, str, str, str, str]


@dataclass
class Run:
    seconds: float
    status: int
    output: str


def install() -> None:
    shutil.rmtree(WORK / "criterion", ignore_errors=True)
    (WORK / "criterion").mkdir(parents=True)
    if subprocess.run(["dpkg", "--status", *DEBIAN_PACKAGES], capture_output=True).returncode != 0:
        as_root = [] if os.geteuid() == 0 else ["sudo"]
        prepare([*as_root, "apt-get", "update"])
        prepare([*as_root, "apt-get", "install", "--yes", *DEBIAN_PACKAGES])
    prepare([sys.executable, "-m", "venv", WORK / "venv"])
    prepare([PYTHON, "-m", "pip", "install", "--quiet", *PYTHON_PACKAGES])
    prepare(["bison", "--output", WORK / "sums.c", PEERS / "sums.y"])
    prepare(["cc", "-O2", "-o", WORK / "sums", WORK / "sums.c"])
    prepare(["cargo", "build", "--release", "--target-dir", ROOT / "target"])
    shutil.copy(ROOT / "target" / "release" / "cykle", CYKLE)


def prepare(command: Command, environment: dict[str, str] | None = None) -> None:
    subprocess.run(command, check=True, cwd=ROOT, stdout=sys.stderr, env=os.environ | (environment or {}))


def run(command: Command, source: Path = Path(os.devnull)) -> Run:
    """Status 1 is a rejection, which is an answer."""
    with source.open() as standard_input, (WORK / "output").open("w") as output:
        began = time.perf_counter()
        process = subprocess.run(command, stdin=standard_input, stdout=output, stderr=subprocess.PIPE, text=True)
        seconds = time.perf_counter() - began
    require(process.returncode in (0, 1), f"{command} failed: {process.stderr}")
    return Run(seconds, process.returncode, (WORK / "output").read_text())


def repeated(command: Command, source: Path = Path(os.devnull)) -> list[Run]:
    """A shared machine has slow spells of a second or more, so short commands are run for longer than one lasts."""
    runs: list[Run] = []
    while len(runs) < LEAST_RUNS or sum(one.seconds for one in runs) < LEAST_SECONDS:
        runs.append(run(command, source))
    return runs


def mean_in_turns(commands: list[Command]) -> list[float]:
    """For commands on inputs that grow tenfold. In each turn, each reads as much as the last.

    A short run escapes slow spells more often than a long one, so best times would overstate the growth.
    """
    seconds: list[list[float]] = [[] for _ in commands]
    for _ in range(ROUNDS):
        for place, command in enumerate(commands):
            seconds[place] += [run(command).seconds for _ in range(10 ** (len(commands) - 1 - place))]
    return [statistics.mean(times) for times in seconds]


def best(command: Command, source: Path = Path(os.devnull)) -> Run:
    return min(repeated(command, source), key=lambda one: one.seconds)


def peer(command: Command) -> tuple[str, float]:
    """The result and the best of its times, as the peer reports them."""
    results = [one.output.split() for one in repeated(command)]
    require(all(len(result) == 2 for result in results), f"{command} gave no result")
    return results[0][0], min(float(seconds) for _, seconds in results)


def peak_megabytes(command: Command) -> float:
    run(["time", "--quiet", "--format=%M", f"--output={WORK / 'memory'}", *command])
    return int((WORK / "memory").read_text()) * 1024 / 1e6


def run_benchmarks(environment: dict[str, str], pattern: str = ".", rounds: int = 1) -> None:
    for _ in range(rounds):
        home = tempfile.mkdtemp(dir=WORK / "criterion")
        prepare(["cargo", "bench", "--bench", "engines", "--", pattern], environment | {"CRITERION_HOME": home})


def bench(name: str) -> float:
    """The best sample of one of `cargo bench`'s benchmarks, over all rounds."""
    samples = [json.loads(path.read_text()) for path in (WORK / "criterion").glob(f"*/{name}/new/sample.json")]
    return float(min(total / count for each in samples for total, count in zip(each["times"], each["iters"]))) / 1e9


def require(holds: bool, fault: str) -> None:
    if not holds:
        sys.exit(fault)


def write(name: str, text: str) -> Path:
    (WORK / name).write_text(text)
    return WORK / name


def verdict_command(rules: str, word: str, name: str = "word") -> Command:
    grammar = write("grammar.cfg", rules.replace("=", " -> ").replace(";", "\n"))
    return [CYKLE, "parse", grammar, "--symbols", "compact", "--input", write(name, word), "-q"]


def shown(seconds: float) -> str:
    return f"{seconds:.2f} s" if seconds >= 1 else f"{seconds * 1000:.3g} ms"


def ratio(quotient: float) -> str:
    return f"{quotient:,.0f}×" if quotient >= 100 else f"{quotient:.3g}×"


def judged(target: str, is_met: bool) -> str:
    return f"{target}: {'met' if is_met else '**missed**'}"


def faster(work: str, ours: float, other: str, theirs: float, least: float | None = None) -> Row:
    target = "" if least is None else judged(f"≥ {ratio(least)}", theirs / ours >= least)
    return work, shown(ours), f"{other}: {shown(theirs)}", ratio(theirs / ours), target


def grows(work: str, small: float, large: float) -> Row:
    return work, shown(large), f"a tenth: {shown(small)}", ratio(large / small), judged("≤ 12×", large <= 12 * small)


def beside_marpa(work: str, rules: str, word: str, least: float | None = None, name: str = "") -> Iterator[Row]:
    """`name` is that of a benchmark on the same word, which like Marpa's time leaves out cutting it into tokens."""
    ours = best(verdict_command(rules, word))
    verdict, seconds = peer(["perl", PEERS / "marpa.pl", rules, WORK / "word"])
    require(verdict == ["accepted", "rejected"][ours.status], f"{work}: the verdicts differ")
    if name:
        yield faster(work, bench(name), "Marpa", seconds, least)
    yield faster(f"{'the same' if name else work} (process)", ours.seconds, "Marpa", seconds, least)


def dense_rows() -> Iterator[Row]:
    letters = "".join(random.Random(2026).choices("ab", k=20_000))
    yield from beside_marpa("`baaba`, 1,000 tokens", BAABA, letters[:1000], 200)
    yield faster("`baaba`, 2,000 tokens", bench("baaba-2000/auto"), "textbook CYK", bench("baaba-2000/textbook"), 1500)
    megabytes = peak_megabytes(verdict_command(BAABA, letters))
    yield "`baaba`, 20,000 tokens, memory (process)", f"{megabytes:.0f} MB", "", "", judged("< 200 MB", megabytes < 200)
    for work, group, has_targets in [
        ("`baaba`, 20,000 tokens", "baaba-20000", True),
        ("random grammar, 5,000 tokens", "random-5000", False),
    ]:
        two, one, portable = (bench(f"{group}/{path}") for path in ["two-threads", "one-thread", "portable"])
        yield faster(f"{work}, two threads", two, "one thread", one, 1.7 if has_targets else None)
        yield faster(f"{work}, vector path", one, "portable path", portable, 1.3 if has_targets else None)
    yield from beside_marpa("`S → SS \\| a`, 500 tokens", "S=SS|a", "a" * 500, name="catalan-500/auto")


def linear_rows() -> Iterator[Row]:
    word = "i+i*" * 50_000 + "i"
    for side, rules in SUMS.items():
        yield from beside_marpa(f"`i+i*i…`, {side}-recursive, 200,000 tokens", rules, word, 5, f"{side}-200000/auto")
        lengths = [20_000, 200_000, 2_000_000]
        inside = [bench(f"{side}-{length}/auto") for length in lengths]
        whole = mean_in_turns([verdict_command(rules, "i+i*" * (size // 4) + "i", f"sum-{size}") for size in lengths])
        for kind, times in [("", inside), (" (process)", whole)]:
            yield grows(f"the same, growth to 200,000 tokens{kind}", times[0], times[1])
            yield grows(f"the same, growth to 2,000,000 tokens{kind}", times[1], times[2])
    ours, bison = best(verdict_command(SUMS["left"], word)), best([WORK / "sums"], source=WORK / "word")
    require(ours.status == bison.status == 0, "the sum was rejected")
    yield faster("`i+i*i…`, left-recursive, 200,000 tokens (process)", ours.seconds, "Bison", bison.seconds)


def atis_rows(grammar: Path, counted_sentences: Path) -> Iterator[Row]:
    lines = counted_sentences.read_text(encoding="latin-1").splitlines()
    counts, sentences = zip(*(line.split(" : ") for line in lines if " : " in line and not line.startswith("#")))
    words = write("sentences", "\n".join(sentences))
    ours = best([CYKLE, "parse", grammar, "--words", words, "--json"])
    theirs, seconds = peer([PYTHON, PEERS / "python_peers.py", "nltk", grammar, words])
    our_counts = [json.loads(line)["trees"] for line in ours.output.splitlines()]
    require(our_counts == theirs.split(",") == list(counts), "the counts of ATIS differ")
    yield faster("ATIS: load, count 98 sentences, one thread", bench("atis/load-and-count"), "NLTK", seconds, 50)
    yield faster("the same, with trees and repairs (process)", ours.seconds, "NLTK", seconds, 50)
    pyformlang: Command = [PYTHON, PEERS / "python_peers.py", "pyformlang", grammar]
    _, seconds = peer(pyformlang)
    yield faster("ATIS to CNF, log in memory", bench("atis/to-cnf"), "pyformlang", seconds, 20)
    ours = best([CYKLE, "convert", grammar, "--to", "cnf", "--log", WORK / "log.json"])
    yield faster("the same, read, printed and log saved (process)", ours.seconds, "pyformlang", seconds, 20)
    yield faster("the same, beside the peer's process", ours.seconds, "pyformlang", best(pyformlang).seconds)


def json_rows(grammar: Path) -> Iterator[Row]:
    for part in ["verdict", "tree"]:
        yield grows(f"1 MB of JSON, {part}", bench(f"json-100000/{part}"), bench(f"json-1000000/{part}"))
    record = {"id": 100_000, "name": "item 100000", "tags": ["a", "b\n"], "price": 1.25, "sold": None}
    commands: list[Command] = []
    for size in [100_000, 1_000_000]:
        text = json.dumps([record] * (size // len(json.dumps([record], indent=2))), indent=2)
        commands.append([CYKLE, "parse", grammar, "--input", write(f"json-{size}", text), "--json"])
        require(bool(json.loads(run(commands[-1]).output)["derivation"]), "the JSON file has no tree")
    yield grows("1 MB of JSON, count and derivation (process)", *mean_in_turns(commands))
    small, large = map(peak_megabytes, commands)
    target = judged("≤ 12×", large <= 12 * small)
    yield "the same, memory", f"{large:.0f} MB", f"a tenth: {small:.0f} MB", ratio(large / small), target


def engine_rows() -> Iterator[tuple[str, ...]]:
    for work, group in [
        ("`S → SS \\| a`, 500 tokens", "catalan-500"),
        ("`S → SS \\| (S) \\| ε`, 20,000 tokens", "brackets-20000"),
        ("random grammar, 200 tokens", "random-200"),
        ("30,000 rules, 100 sentences of about 20 tokens", "rules-30000"),
    ]:
        yield work, *(shown(bench(f"{group}/{engine}")) for engine in ["auto", "cyk", "earley"])


def print_table(heads: list[str], rows: list[tuple[str, ...]]) -> None:
    for cells in [heads, ["---"] * len(heads), *rows]:
        print("|", " | ".join(cells), "|")
    print()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--atis", nargs=2, type=Path, metavar=("GRAMMAR", "SENTENCES"), help="from nltk_data")
    parser.add_argument("--json-grammar", type=Path, metavar="ABNF", help="the grammar of RFC 8259")
    arguments = parser.parse_args()
    install()
    atis = zip(["ATIS_GRAMMAR", "ATIS_SENTENCES"], arguments.atis or [])
    run_benchmarks({name: str(path.resolve()) for name, path in atis})
    run_benchmarks({}, PAIRED, ROUNDS)
    if arguments.json_grammar:
        run_benchmarks({"JSON_GRAMMAR": str(arguments.json_grammar.resolve())} | FRESH_PAGES, "json", LEAST_RUNS)
    rows: list[tuple[str, ...]] = [*dense_rows(), *linear_rows()]
    if arguments.atis:
        rows += atis_rows(*arguments.atis)
    if arguments.json_grammar:
        rows += json_rows(arguments.json_grammar)
    print_table(["work", "cykle", "beside", "ratio", "target"], rows)
    print_table(["verdict", "`auto`", "`cyk`", "`earley`"], list(engine_rows()))


if __name__ == "__main__":
    main()
