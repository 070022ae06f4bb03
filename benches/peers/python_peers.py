"""Runs NLTK or pyformlang on the ATIS grammar. Prints the result and the seconds it took, without imports."""

import sys
import time
from pathlib import Path
from typing import Any


def count_with_nltk(grammar_text: str, sentences: list[str]) -> tuple[str, float]:
    """Reads the grammar and counts the trees of each sentence."""
    import nltk

    began = time.perf_counter()
    grammar = nltk.CFG.fromstring(grammar_text)
    parser = nltk.parse.LeftCornerChartParser(grammar)
    counts = []
    for sentence in sentences:
        try:
            counts.append(sum(1 for _ in parser.parse(sentence.split())))
        except ValueError:  # A word that the grammar lacks.
            counts.append(0)
    return ",".join(map(str, counts)), time.perf_counter() - began


def convert_with_pyformlang(grammar_text: str) -> tuple[str, float]:
    """Times the conversion alone, since pyformlang can't read this notation."""
    import nltk
    from pyformlang.cfg import CFG, Production, Terminal, Variable

    def symbol(item: Any) -> Any:
        # Quoted, since some variables are named as their terminals are.
        return Terminal(repr(item)) if isinstance(item, str) else Variable(item.symbol())

    source = nltk.CFG.fromstring(grammar_text)
    rules = {Production(symbol(rule.lhs()), [symbol(item) for item in rule.rhs()]) for rule in source.productions()}
    grammar = CFG(start_symbol=symbol(source.start()), productions=rules)
    began = time.perf_counter()
    normal_form = grammar.to_normal_form()
    return str(len(normal_form.productions)), time.perf_counter() - began


if __name__ == "__main__":
    texts = [Path(path).read_text(encoding="latin-1") for path in sys.argv[2:]]
    if sys.argv[1] == "nltk":
        print(*count_with_nltk(texts[0], texts[1].splitlines()))
    else:
        print(*convert_with_pyformlang(texts[0]))
