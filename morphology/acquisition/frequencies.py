"""Frequency bands of lemmas, estimated from the frequencies of untagged forms."""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence

from ..grammar.entries import MAX_BAND, Entry
from ..grammar.grammar import Grammar

_ROUNDS = 25
# How many times commoner than its other forms suggest one shared form may make a lemma.
_MAX_SKEW = 3.0
# A lemma is capped by its unlisted forms once they are more than a missing plural would explain.
_MAX_UNSEEN_SHARE = 0.2
_NEGLIGIBLE_SHARE = 0.03
_UNATTESTED_SKEW = 0.7


def frequency(band: int) -> float:
    """Occurrences a word of running text."""
    return float(10 ** (band / 10 - 9))


def band_of(occurrences: float) -> int:
    return max(0, min(MAX_BAND, round(10 * (math.log10(max(occurrences, 1e-12)) + 9))))


def estimate_bands(
    entries: Sequence[Entry],
    grammar: Grammar,
    frequencies: Mapping[str, float],
    fixed: Sequence[Entry] = (),
) -> list[Entry]:
    """Share each form's frequency among the lemmas that have it, by expectation-maximization.

    `frequencies` are of lower-case forms, per word of text. An entry's own band is its prior and
    its floor. The `fixed` entries take their part of each form and keep their bands.
    """
    cutoff = min(frequencies.values(), default=0.0)
    shares = [_shares_if_seen(entry, grammar, frequencies) for entry in (*entries, *fixed)]
    seen = [[(f, share) for f, share in forms.items() if f in frequencies] for forms in shares]
    owners = defaultdict(set)
    for entry, forms in zip((*entries, *fixed), seen, strict=True):
        for form, _ in forms:
            owners[form].add(entry.lemma.lower())
    ceilings = [
        max(_ceiling(forms, owners, cutoff), _own_total(forms, owners, frequencies))
        for forms in shares
    ]
    floors = [frequency(entry.band) for entry in (*entries, *fixed)]
    active = [at for at, forms in enumerate(seen) if forms]
    estimates = list(floors)
    for _ in range(_ROUNDS):
        expected: dict[str, float] = defaultdict(float)
        for at in active:
            for form, share in seen[at]:
                expected[form] += estimates[at] * share
        for at in active:
            if at < len(entries):
                claims = [(estimates[at] * share / expected[f], f, share) for f, share in seen[at]]
                parts = [(claim * frequencies[f], claim, share) for claim, f, share in claims]
                estimates[at] = floors[at] + min(ceilings[at], _believable_total(parts, cutoff / 4))
    return [entry._replace(band=band_of(estimates[at])) for at, entry in enumerate(entries)]


def _shares_if_seen(
    entry: Entry, grammar: Grammar, frequencies: Mapping[str, float]
) -> dict[str, float]:
    lemma = entry.lemma.lower()
    usual, every = entry.paradigm.spellings(lemma)
    if frequencies.keys().isdisjoint(every):
        return {}
    # That a rare form is missing from the list says nothing about the lemma.
    shares = grammar.shares(entry.paradigm, lemma)
    return {form: share for form, share in shares.items() if form in usual or form in frequencies}


def _ceiling(shares: dict[str, float], owners: Mapping[str, set[str]], cutoff: float) -> float:
    """Were the lemma much commoner, the list would have its other forms, or one that is its own."""
    unseen = sum(share for form, share in shares.items() if form not in owners)
    if any(len(owners.get(form, ())) == 1 for form in shares):
        return cutoff * _MAX_SKEW / unseen**2 if unseen > _MAX_UNSEEN_SHARE else math.inf
    return cutoff * _UNATTESTED_SKEW / unseen if unseen > _NEGLIGIBLE_SHARE else math.inf


def _own_total(
    shares: dict[str, float], owners: Mapping[str, set[str]], frequencies: Mapping[str, float]
) -> float:
    """A lemma is as common as the forms that it alone has, even if it lacks others: apríl."""
    own = [frequencies[form] for form in shares if len(owners.get(form, ())) == 1]
    return sum(own) if len(own) > 1 else 0.0


def _believable_total(parts: list[tuple[float, float, float]], unseen: float) -> float:
    """A rare word must not grow common by resembling one form of a common word."""
    total = sum(part for part, _, _ in parts)
    largest, _, share = max(parts)
    if share > 0.9:
        return total
    return min(total, _MAX_SKEW * (total - largest + unseen) / (1 - share))
