"""The lemmas and paradigms that a form may belong to, with what a corpus attests of each."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import NamedTuple

from ..grammar.grammar import Grammar
from ..grammar.paradigm import Paradigm, Row
from ..grammar.transforms import Transform

MIN_LEMMA_LENGTH = 3

Weights = tuple[float, ...]


class Candidate(NamedTuple):
    """`attested` gives each form found in the corpus with the weights of its tags.

    `weight` is the sum of the weights of all the paradigm's cells, attested or not.
    """

    lemma: str
    paradigm: Paradigm
    attested: dict[str, Weights]
    weight: float
    cells: int


class _RowTable(NamedTuple):
    weights: dict[str, Weights]
    weight: float


class Evidence:
    """A corpus's forms, filed by stem so that a paradigm is checked without inflecting it."""

    def __init__(self, counts: Mapping[str, float], grammar: Grammar) -> None:
        # A paradigm whose condition lists its words (dobar, bolji) is as safe as a productive one.
        self._originals = {
            replace(paradigm, productive=True): paradigm
            for paradigm in grammar.paradigms.values()
            if paradigm.productive or paradigm.condition.startswith("^")
        }
        self._grammar = Grammar(self._originals)
        self._tables: dict[Row, _RowTable] = {}
        for paradigm in self._originals:
            for row in paradigm.rows:
                weights: dict[str, Weights] = defaultdict(tuple)
                for ending in row.endings:
                    weights[ending.text] += (grammar.weight(ending),)
                self._tables[row] = _RowTable(dict(weights), sum(map(sum, weights.values())))
        endings = {text for table in self._tables.values() for text in table.weights}
        self._endings_after: dict[str, list[str]] = defaultdict(list)
        for form in counts:
            for at in range(1, len(form) + 1):
                if form[at:] in endings:
                    self._endings_after[form[:at]].append(form[at:])

    def candidates(self, form: str) -> Iterator[Candidate]:
        stems: dict[tuple[Transform, str], tuple[str, ...]] = {}
        for lemma, paradigm in self._grammar.propose(form):
            if len(lemma) < MIN_LEMMA_LENGTH:
                continue
            attested: dict[str, Weights] = {}
            total, cells = 0.0, 0
            for row in paradigm.rows:
                if (own := stems.get((row.stem, lemma))) is None:
                    own = stems[row.stem, lemma] = row.stem.apply(lemma)
                weights, weight = self._tables[row]
                for stem in own:
                    total += weight
                    cells += len(row.endings)
                    start = row.prefix + stem
                    for text in self._endings_after.get(start, ()):
                        if text in weights:
                            attested[start + text] = attested.get(start + text, ()) + weights[text]
            yield Candidate(lemma, self._originals[paradigm], attested, total, cells)
