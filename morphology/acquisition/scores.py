"""How believable a lemma and paradigm are, in a corpus: Šnajder's (2010) scores, and one more."""

import math
from collections import Counter
from collections.abc import Callable, Iterable, Mapping

from ..grammar.paradigm import Paradigm
from .evidence import Candidate

Counts = Mapping[str, float]
Score = Callable[[Candidate, Counts], float]

_LONGEST_ENDING = 4
# How many lemmas' worth of trust a shorter ending keeps beside a longer one.
_BACKOFF = 4.0
# In nats: what it costs to leave a form, and each further use of it, to some other lemma.
_UNEXPLAINED_FORM = 9.0
_UNEXPLAINED_USE = 5.0
_LETTER = 2.0
_PRIOR = 1.5
_ATTESTED_LEMMA = 2.0


def types(candidate: Candidate, counts: Counts) -> float:
    return len(candidate.attested)


def tokens(candidate: Candidate, counts: Counts) -> float:
    return sum([counts[form] for form in candidate.attested])


def share(candidate: Candidate, counts: Counts) -> float:
    """The attested part of the paradigm's forms, its rare ones aside."""
    usual, _ = candidate.paradigm.spellings(candidate.lemma)
    return len(candidate.attested) / len(usual | candidate.attested.keys())


def heuristic(candidate: Candidate, counts: Counts) -> float:
    """Tokens; then nouns first and adjectives with no short form last; then an attested lemma."""
    category = candidate.paradigm.category
    definite = category == "A" and candidate.lemma.endswith("i")
    rank = 4 if category.startswith("N") else 0 if definite else 2
    return 10 * tokens(candidate, counts) + rank + (candidate.lemma in counts)


def expected_tokens(candidate: Candidate, counts: Counts) -> float:
    """Tokens, each weighed by the probability of its tags."""
    weighed = [sum(weights) * counts[form] for form, weights in candidate.attested.items()]
    return sum(weighed) / candidate.weight


def expected_mass(candidate: Candidate, counts: Counts) -> float:
    """The probability of all the attested tags together."""
    return sum(map(sum, candidate.attested.values())) / candidate.weight


def distribution(candidate: Candidate, counts: Counts) -> float:
    """The mean over the paradigm's cells of observed by expected share, capped at one."""
    scale = candidate.weight / tokens(candidate, counts)
    ratios = [
        min(1.0, counts[form] * scale / weight) if weight else 1.0
        for form, weights in candidate.attested.items()
        for weight in weights
    ]
    return sum(ratios) / candidate.cells


def _sum(first: Score, second: Score) -> Score:
    return lambda candidate, counts: first(candidate, counts) + second(candidate, counts)


PUBLISHED_SCORES: dict[str, Score] = {
    "types": types,
    "tokens": tokens,
    "share": share,
    "heuristic": heuristic,
    "expected-tokens": expected_tokens,
    "expected-mass": expected_mass,
    "distribution": distribution,
    "types+share": _sum(types, share),
    "tokens+share": _sum(tokens, share),
    "tokens+mass": _sum(tokens, expected_mass),
    "tokens+distribution": _sum(tokens, distribution),
}


class Likelihood:
    """The log-odds that a candidate made its forms, rather than other lemmas.

    Its prior is how often the `known` lemmas end like this one and take this paradigm.
    """

    def __init__(self, known: Iterable[tuple[str, Paradigm]] = ()) -> None:
        self._seen: Counter[tuple[str, str]] = Counter()
        ends = Counter((p.name.lower(), lemma[-_LONGEST_ENDING:].lower()) for lemma, p in known)
        for (name, end), count in ends.items():
            for at in range(len(end) + 1):
                self._seen[name, end[at:]] += count

    def prior(self, lemma: str, paradigm: Paradigm) -> float:
        """The log-probability of the paradigm, and then of the lemma's letters from its end."""
        name, seen = paradigm.name.lower(), self._seen
        shorter = seen.get((name, ""), 0)
        total = math.log(shorter + 0.5) - _LETTER * max(0, len(lemma) - _LONGEST_ENDING)
        for length in range(1, min(len(lemma), _LONGEST_ENDING) + 1):
            longer = seen.get((name, lemma[-length:]), 0)
            total += math.log((longer + _BACKOFF * math.exp(-_LETTER)) / (shorter + _BACKOFF))
            shorter = longer
        return total

    def __call__(self, candidate: Candidate, counts: Counts) -> float:
        total = _PRIOR * self.prior(candidate.lemma, candidate.paradigm)
        total += _ATTESTED_LEMMA * (candidate.lemma in counts)
        for form, weights in candidate.attested.items():
            surprise = math.log(max(1e-9, sum(weights) / candidate.weight))
            # Words repeat in bursts, so further uses of a form say less and less.
            further_uses = math.log(max(1.0, counts[form]))
            total += _UNEXPLAINED_FORM + surprise + further_uses * (_UNEXPLAINED_USE + surprise)
        return total
