#!/usr/bin/env python3
"""Gives every command the hardest inputs, under 2 GB of address space.

    benches/hard.py target/release/cykle [PART OF A NAME]

Each run must end within ten seconds with an answer or a refusal. Those that don't are listed, and the exit status is 1.
"""

import random
import resource
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

ADDRESS_SPACE: int = 2_000_000_000
SECONDS: float = 10
FORMS: list[str] = ["cnf", "simple", "gnf", "no-left-recursion", "left-factored", "pda"]
METHODS: list[str] = ["top-down", "bottom-up", "greibach", "backtracking", "tempting", "ll", "lalr1", "lr1", "pda"]
JFLAP: str = "<structure><type>grammar</type>{}<production><left>S</left><right>a</right></production></structure>"

# A file's name, what it holds, and a word.
Case = tuple[str, str | bytes, str]


def lines(count: int, rule: str) -> str:
    """`{0}` stands for each number, and `{1}` for the next."""
    return "".join(rule.format(number, number + 1) + "\n" for number in range(count))


def cases() -> Iterator[Case]:
    yield "deep-tree.cfg", "S -> a S b | eps", "a" * 20_000 + "b" * 20_000
    yield "chain.cfg", lines(50_000, "A{0} -> x A{1}") + "A50000 -> x", "x" * 50_001
    yield "unit-chain.cfg", lines(50_000, "A{0} -> A{1} | x") + "A50000 -> y", "y"
    yield "left-chain.cfg", lines(50_000, "A{0} -> A{1} x") + "A50000 -> y | A0 y", "yx"
    yield "huge-word.cfg", lines(200, "A{0} -> A{1} A{1}") + "A200 -> a", "aa"
    yield "huge-count.cfg", lines(35, "A{0} -> A{1} A{1}") + "A35 -> B | C\nB -> eps\nC -> eps", ""
    yield "gnf-blow-up.cfg", lines(40, "A{0} -> A{1} a | A{1} b") + "A40 -> a | b", "ab"
    optional = " ".join(f"A{number}" for number in range(60))
    yield "epsilon-blow-up.cfg", f"S -> {optional}\n" + lines(60, "A{0} -> a | eps"), "aaa"
    yield "long-rule.cfg", "S -> " + "a " * 200_000, "aa"
    yield "many-rules.cfg", lines(200_000, "S -> 'w{0}' S | 'w{0}'"), "w1 w2"
    yield "long-word.cfg", "S -> S a | a", "a" * 5_000_000
    yield "long-ambiguous-word.cfg", "S -> S S | a", "a" * 5_000_000
    yield "long-rejected-word.cfg", "S -> a S b | eps", "a" * 2_500_000 + "b" * 2_499_999
    yield "nested.ebnf", "s = " + "(" * 100_000 + '"a"' + ")" * 100_000 + " ;", "a"
    yield "nested-options.ebnf", "s = " + '[ "a", ' * 100_000 + '"a"' + "]" * 100_000 + " ;", "a"
    yield "nested.abnf", "s = " + "*(" * 100_000 + '"a"' + ")" * 100_000 + "\n", "a"
    yield "nested-regex.cfg", "%regex " + "(" * 100_000 + "a" + ")*" * 100_000, "a"
    yield "nested.y", "%%\ns : 'a' " + "{" * 100_000 + "}" * 100_000 + " ;", "a"
    yield "nested.jff", JFLAP.format("<a>" * 100_000 + "</a>" * 100_000), "a"
    entities = "".join(f'<!ENTITY e{level + 1} "{f"&e{level};" * 10}">' for level in range(12))
    yield "entities.jff", f'<!DOCTYPE structure [<!ENTITY e0 "a">{entities}]>' + JFLAP.format("&e12;"), "a"
    yield "repeat.abnf", 's = 1000000000"a"\n', "a"
    yield "repeat.ebnf", 's = 1000000000 * "a" ;', "a"
    yield "repeat-regex.cfg", "%regex a{1000000000}", "a"
    yield "growing-stack.pda", "q0 eps, Z -> Z Z q0\nq0 eps, Z -> A Z q0\nq0 a, A -> eps q1\nfinal: q1", "a" * 300
    yield "unrestricted.cfg", "S -> S A | S B | a\nA B -> B A\nB A -> eps\na A A -> b", "bab"
    yield "random.cfg", random.Random(1).randbytes(1_000_000), "a"
    yield "random-text.cfg", "".join(random.Random(2).choices("SAab->|'\"<>()[]{}:=; \n", k=1_000_000)), "a"
    yield "open-brackets.cfg", "S -> " + "1[" * 200_000, "a"
    yield "empty.cfg", "", ""


def commands(name: str, word: str) -> Iterator[list[str]]:
    """`word.txt` holds the word. A command that takes it as an argument gets as much as an argument can be."""
    short = word[:100_000]
    yield from ([command, name] for command in ["show", "analyze", "words", "ambiguity", "classify"])
    yield ["classify", name, "--max-k", "1000"]
    yield ["compare", name, "sample:anbn"]
    yield ["combine", "star", name]
    yield from (["convert", name, "--to", form] for form in FORMS)
    for flags in [[], ["--json"], ["--table"], ["--derivation", "left"], ["--engine", "cyk"]]:
        yield ["parse", name, "--input", "word.txt", *flags]
    yield ["pump", name, short]
    yield from (["export", what, name] for what in ["grammar", "steps", "automaton"])
    yield from (["export", what, name, short] for what in ["table", "tree", "derivation", "forest"])
    yield from (["export", what, name, "--with", "lalr1"] for what in ["parse-table", "states"])
    yield from (["export", "sets", name], ["export", "run", name, short, "--with", "lalr1"])
    yield ["check", name, "--form", "cnf", "--reference", "sample:anbn", "--accepts", short]
    yield from (["trace", name, short, "--with", method] for method in METHODS)


def damaged_logs(binary: str, folder: Path) -> Iterator[list[str]]:
    subprocess.run([binary, "convert", "sample:nullable", "--to", "cnf", "--log", "whole.json"], cwd=folder, capture_output=True, check=True)
    whole = (folder / "whole.json").read_text()
    damaged = {"cut.json": whole[: len(whole) // 2], "edited.json": whole.replace("1", "4000000000"), "nested.json": "[" * 100_000}
    for name, text in damaged.items():
        (folder / name).write_text(text)
        yield ["replay", name]


def fault(command: list[str], folder: Path, closes_pipe: bool = False) -> tuple[float, str | None]:
    """The time that a run takes, and what went wrong in it."""
    start = time.perf_counter()
    with tempfile.TemporaryFile() as errors:
        process = subprocess.Popen(
            command,
            cwd=folder,
            stdout=subprocess.PIPE if closes_pipe else subprocess.DEVNULL,
            stderr=errors,
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (ADDRESS_SPACE, ADDRESS_SPACE)),
        )
        if process.stdout:
            process.stdout.close()
        try:
            status = process.wait(SECONDS)
        except subprocess.TimeoutExpired:
            process.kill()
            process.wait()
            return SECONDS, "still running"
        errors.seek(0)
        said = errors.read().decode(errors="replace")
    is_whole = 0 <= status <= 3 and "panicked" not in said and (status != 2 or "error" in said)
    return time.perf_counter() - start, None if is_whole else f"status {status}: {said[:100]!r}"


def main() -> int:
    if len(sys.argv) not in (2, 3):
        print(__doc__, file=sys.stderr)
        return 2
    binary, wanted = str(Path(sys.argv[1]).resolve()), "".join(sys.argv[2:])
    results: list[tuple[float, str | None, str]] = []
    with tempfile.TemporaryDirectory() as directory:
        folder = Path(directory)

        def attempt(arguments: list[str], closes_pipe: bool = False) -> None:
            line = " ".join(argument[:24] for argument in arguments)
            if wanted in line:
                seconds, problem = fault([binary, *arguments], folder, closes_pipe)
                results.append((seconds, problem, line))
                if problem:
                    print(f"{line}: {problem}", flush=True)

        for name, text, word in cases():
            (folder / name).write_bytes(text if isinstance(text, bytes) else text.encode())
            (folder / "word.txt").write_text(word)
            for arguments in commands(name, word):
                attempt(arguments)
        for arguments in damaged_logs(binary, folder):
            attempt(arguments)
        attempt(["words", "sample:palindromes", "--max-length", "36"], closes_pipe=True)
    failed = sum(problem is not None for _, problem, _ in results)
    seconds, _, line = max(results, key=lambda result: result[0])
    print(f"{len(results)} runs, {failed} failed; the longest took {seconds:.1f} s: {line}")
    return min(failed, 1)


if __name__ == "__main__":
    sys.exit(main())
