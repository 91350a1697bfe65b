"""The name base's size, the predictor's accuracy with all lists hidden, and the classes.

    python -m benchmarks.names [--data DIR] [--errors]

DIR/names/LANG.tsv has a header, then rows of name, kind, word and match.
"""

import argparse
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from tvorba.languages import LANGUAGES
from tvorba.languages.naming import NameGrammar
from tvorba.synonyms.loading import listed_pivots, shipped_pivots
from tvorba.synonyms.nooj.classifier import Toponym, classify, suffix_class
from tvorba.synonyms.prediction import ETHNICS_TRIED, KTETICS_TRIED, predict_derivatives
from tvorba.synonyms.prolexemes import derived_instances, name_grammar

Row = tuple[str, str, str]


def sample_rows(data: Path, lang: str) -> Iterator[Row]:
    for line in (data / "names" / f"{lang}.tsv").read_text(encoding="utf-8").splitlines()[1:]:
        name, kind, word, match = line.split("\t")
        if kind in ("ktetic", "ethnic") and match == "1":
            yield name, kind, word


def listed_rows(lang: str) -> Iterator[Row]:
    """The first ktetic and the first ethnic of each listed place; many are listed as irregular."""
    for pivot in listed_pivots(lang).values():
        first = {d.kind: d.text for d in reversed(pivot.derivatives)}
        if pivot.kind == "place":
            yield from ((pivot.name.text, kind, word) for kind, word in first.items())


def is_predicted(row: Row, grammar: NameGrammar, ktetics: int, ethnics: int) -> bool:
    name, _, word = row
    return any(
        word.lower() in instance.phrase[0].forms()
        for derivative in predict_derivatives(name, grammar, ktetics, ethnics)
        for instance in derived_instances(derivative.text, grammar)
    )


def report_accuracy(title: str, rows: list[Row], grammar: NameGrammar, errors: bool) -> None:
    for kind in ("ktetic", "ethnic"):
        chosen = [row for row in rows if row[1] == kind]
        first = sum(is_predicted(row, grammar, 1, 1) for row in chosen)
        missed = [r for r in chosen if not is_predicted(r, grammar, KTETICS_TRIED, ETHNICS_TRIED)]
        print(
            f"  {title}, {len(chosen)} {kind}s: first guess {first / len(chosen):.3f}, "
            f"as searched {1 - len(missed) / len(chosen):.3f}"
        )
        if errors:
            print("   ", "; ".join(f"{name} {word}" for name, _, word in missed))


def toponym_table(lang: str, grammar: NameGrammar) -> Iterator[Toponym]:
    """Each listed place with a ktetic and an ethnic, and the ethnic's feminine."""
    for pivot in listed_pivots(lang).values():
        ktetics = [d.text for d in pivot.derivatives if d.kind == "ktetic"]
        ethnics = [d.text for d in pivot.derivatives if d.kind == "ethnic"]
        if pivot.kind == "place" and ktetics and ethnics:
            predicted = grammar.feminines(ethnics[0].lower())[0].capitalize()
            female = ethnics[1] if ethnics[1:] and grammar.is_feminine(ethnics[1]) else predicted
            yield Toponym(pivot.name.text, (ktetics[0], ethnics[0], female))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path)
    parser.add_argument("--errors", action="store_true", help="list what the predictor misses")
    arguments = parser.parse_args()
    for lang in LANGUAGES:
        grammar = name_grammar(lang)
        assert grammar is not None
        pivots = shipped_pivots(lang).values()
        print(f"{lang}: {len(pivots)} pivots", dict(Counter(pivot.type for pivot in pivots)))
        print("  aliases", dict(Counter(a.source for p in pivots for a in p.aliases)))
        print("  derivatives", dict(Counter(d.source for p in pivots for d in p.derivatives)))
        if arguments.data:
            rows = list(sample_rows(arguments.data, lang))
            report_accuracy("sample", rows, grammar, errors=False)
        report_accuracy("listed", list(listed_rows(lang)), grammar, arguments.errors)
        table = list(toponym_table(lang, grammar))
        for length in (1, 2):
            toponyms = [toponym for toponym in table if len(toponym.name.split()) == length]
            by_suffix = {suffix_class(toponym, grammar) for toponym in toponyms}
            print(
                f"  {len(toponyms)} {length}-word toponyms: {len(classify(toponyms))} classes, "
                f"{len(by_suffix)} without sound changes"
            )


if __name__ == "__main__":
    main()
