#!/usr/bin/env python3
"""Compares `cykle classify` with Bison: conflict counts, states and time.

    benches/bison.py target/release/cykle FILE.y...    real grammars, as a Markdown table
    benches/bison.py target/release/cykle --random N   N seeded grammars with random precedence

It needs Debian's `bison`, and exits with 1 if any count differs.
"""

import json
import random
import re
import subprocess
import sys
import tempfile
import time
from pathlib import Path

RUNS: int = 5
NO_OUTPUT: list[str] = ["-fsyntax-only"]
Counts = tuple[int, int]


def timed(command: list[str], runs: int) -> tuple[float, subprocess.CompletedProcess[str]]:
    """The least time of several runs, and the output of the last."""
    times: list[float] = []
    for _ in range(runs):
        start = time.perf_counter()
        done = subprocess.run(command, capture_output=True, text=True, errors="replace", check=False)
        times.append(time.perf_counter() - start)
    return min(times), done


def by_bison(text: str, folder: Path, runs: int, flags: list[str]) -> tuple[float, Counts | None]:
    """Without `%expect` it reports every conflict, and without `lr.type` it builds LALR(1)."""
    path = folder / "bison.y"
    path.write_text(re.sub(r"(?m)^%(expect(-rr)?\s+\d+|define\s+lr\.type.*)", "", text))
    seconds, done = timed(["bison", "-Wno-other", *flags, "-o", str(folder / "bison.c"), str(path)], runs)
    found = [re.search(rf"(\d+) {kind}/reduce conflict", done.stderr) for kind in ("shift", "reduce")]
    shift, reduce = (int(match[1]) if match else 0 for match in found)
    return seconds, (shift, reduce) if done.returncode == 0 else None


def by_cykle(binary: str, text: str, folder: Path, runs: int) -> tuple[float, Counts | None, int | None]:
    path = folder / "cykle.y"
    path.write_text(text)
    seconds, done = timed([binary, "classify", "--json", str(path)], runs)
    answer = json.loads(done.stdout or "{}")
    counts = answer.get("conflicts")
    return seconds, counts and (counts["shift_reduce"], counts["reduce_reduce"]), answer.get("states")


def random_grammar(seed: int) -> str:
    chance = random.Random(seed)
    terminals, variables = ["'a'", "'b'", "'c'", "'d'"], ["s", "t", "u"]
    ranked = chance.sample([*terminals, "P"], chance.randint(0, 5))
    lines = [f"%{chance.choice(['left', 'right', 'nonassoc', 'precedence'])} {name}" for name in ranked]
    lines += ["%no-default-prec"] * (chance.random() < 0.1) + ["%%"]
    for variable in variables:
        rules: list[str] = []
        for _ in range(chance.randint(1, 4)):
            symbols = chance.choices([*terminals, *variables, "{}"], [2] * 7 + [1], k=chance.randint(0, 4))
            override = f" %prec {chance.choice(ranked)}" if ranked and chance.random() < 0.3 else ""
            rules.append(" ".join(symbols) + override)
        lines.append(f"{variable} : {' | '.join(rules)} ;")
    return "\n".join(lines) + "\n"


def compare_random(binary: str, count: int, folder: Path) -> int:
    compared = differing = 0
    for text in map(random_grammar, range(count)):
        _, wanted = by_bison(text, folder, 1, NO_OUTPUT)
        if wanted is not None:
            _, found, _ = by_cykle(binary, text, folder, 1)
            compared += 1
            if found != wanted:
                differing += 1
                print(f"Bison {wanted}, cykle {found}:\n{text}")
    print(f"Bison took {compared} grammars, and {differing} counts differ")
    return differing


def compare_files(binary: str, paths: list[Path], folder: Path) -> int:
    print("| grammar | states | conflicts | Bison's | cykle | Bison | Bison, no output |\n" + "| --- " * 7 + "|")
    differing = 0
    for path in paths:
        text = path.read_text(errors="replace")
        # With its precedence undeclared, a real grammar has thousands of conflicts to count.
        bare = re.sub(r"(?m)^%(left|right|nonassoc|precedence)\b", "%token", text)
        for name, source in [(path.name, text)] + [(f"{path.name}, no precedence", bare)] * (bare != text):
            least, wanted = by_bison(source, folder, RUNS, NO_OUTPUT)
            if wanted is None:
                print(f"| {name} | | | refused | | | |")
                continue
            ours, found, states = by_cykle(binary, source, folder, RUNS)
            differing += found != wanted
            times = [ours, by_bison(source, folder, RUNS, [])[0], least]
            print(f"| {name} | {states} | {found} | {wanted} |", *(f"{time * 1000:.0f} ms |" for time in times))
    return differing


def main() -> int:
    with tempfile.TemporaryDirectory() as folder:
        match sys.argv[1:]:
            case [binary, "--random", count]:
                return min(compare_random(binary, int(count), Path(folder)), 1)
            case [binary, *paths] if paths:
                return min(compare_files(binary, list(map(Path, paths)), Path(folder)), 1)
    print(__doc__, file=sys.stderr)
    return 2


if __name__ == "__main__":
    sys.exit(main())
