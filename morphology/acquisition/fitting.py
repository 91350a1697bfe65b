"""Choosing the paradigms of a lemma whose forms a word list gives, without tags."""

from collections.abc import Container, Iterable, Set
from typing import NamedTuple

from ..grammar.paradigm import Paradigm

# A further paradigm must explain forms that the others leave, with few inventions of its own.
_MIN_NEW_FORMS = 2
_MIN_FURTHER_PRECISION = 0.75


class Fit(NamedTuple):
    """`forms` are the attested ones; `precision` is the share of usual forms that are attested."""

    paradigm: Paradigm
    forms: Set[str]
    precision: float
    score: float


def rank_paradigms(
    lemma: str, attested: Set[str], paradigms: Iterable[Paradigm], elsewhere: Container[str] = ()
) -> list[Fit]:
    """The paradigms that accept a lower-case lemma, best first; ties keep their order.

    A paradigm gains by each attested form and loses by each usual form that is not attested.
    Forms found `elsewhere` in the language are no loss: lists give a shared form to one lemma.
    """
    fits = []
    for paradigm in paradigms:
        if paradigm.accepts(lemma):
            usual, every = paradigm.spellings(lemma)
            found = every & attested
            unlisted = usual - found
            missing = sum(form not in elsewhere for form in unlisted)
            score = len(found) - 0.7 * missing - 0.01 * len(unlisted)
            fits.append(Fit(paradigm, found, 1 - missing / max(1, len(usual)), score))
    return sorted(fits, key=lambda fit: -fit.score)


def fit_paradigms(
    lemma: str,
    attested: Set[str],
    paradigms: Iterable[Paradigm],
    elsewhere: Container[str] = (),
    min_precision: float = 0.5,
) -> list[Fit]:
    """The best paradigm, and any others that the remaining forms call for (bol: bola, boli)."""
    ranked = rank_paradigms(lemma, attested, paradigms, elsewhere)
    chosen = [fit for fit in ranked if fit.precision >= min_precision and fit.forms][:1]
    others = [fit for fit in ranked if fit.precision >= _MIN_FURTHER_PRECISION]
    left = {form for fit in others for form in fit.forms}
    while chosen and others:
        left -= chosen[-1].forms
        best = max(others, key=lambda fit: len(fit.forms & left) * fit.precision)
        if len(best.forms & left) < _MIN_NEW_FORMS:
            break
        chosen.append(best)
    return chosen
