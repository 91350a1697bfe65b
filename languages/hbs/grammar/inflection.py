"""The grammar that Croatian and Serbian share, with MULTEXT-East tags."""

import functools

from tvorba.morphology.grammar.grammar import RARE_FORM_WEIGHT, Grammar

from .adjectives import ADJECTIVES, ADVERBS, declension
from .nouns import NOUNS
from .pronouns import INVARIABLE, NUMERALS, PRONOUNS
from .verbs import VERBS

# Rough shares of running text, model-written. Only their ratios within one word matter.
_CASES = {
    "s": {"n": 0.22, "g": 0.21, "d": 0.015, "a": 0.14, "v": 0.001, "l": 0.10, "i": 0.045},
    "p": {"n": 0.065, "g": 0.095, "d": 0.01, "a": 0.05, "v": 0.0001, "l": 0.025, "i": 0.018},
}
_GENDERS = {"m": 0.42, "f": 0.42, "n": 0.16}
_DEGREES = {"p": 1.0, "c": 0.35, "s": 0.25}
_ADVERB_DEGREES = {"p": 1.0, "c": 0.15, "s": 0.04}
_ANIMATE_ACCUSATIVE = 0.2
_PASSIVE = 0.14 / RARE_FORM_WEIGHT
_PASSIVE_PREDICATE = 3.0
# Present, imperative, aorist, imperfect, fused future; the last three are rare forms as well.
_TENSES = {"r": 0.42, "m": 0.008, "a": 0.01, "e": 0.004, "f": 0.1}
_PERSONS = {"1s": 0.07, "2s": 0.025, "3s": 0.58, "1p": 0.06, "2p": 0.035, "3p": 0.23}
_PAST = {"sm": 0.15, "sf": 0.07, "sn": 0.025, "pm": 0.07, "pf": 0.015, "pn": 0.005}
_INFINITIVE = 0.13
_VERBAL_ADVERB = 0.15


def _nominal_weight(gender: str, number: str, case: str, animate: bool) -> float:
    weight = _CASES.get(number, _CASES["s"]).get(case, 1.0) * _GENDERS.get(gender, 1.0)
    return weight * (_ANIMATE_ACCUSATIVE if animate else 1.0)


@functools.cache
def tag_weight(tag: str) -> float:
    padded = tag.ljust(8, "-")
    if tag[0] == "N":
        return _nominal_weight("-", padded[3], padded[4], padded[5] == "y")
    if tag[0] == "A":
        weight = _nominal_weight(padded[3], padded[4], padded[5], padded[7] == "y")
        if padded[1] == "p":
            return weight * _PASSIVE * (_PASSIVE_PREDICATE if padded[5] == "n" else 0.4)
        return weight * _DEGREES.get(padded[2], 1.0)
    if tag[0] in "PM":
        return _nominal_weight(padded[3], padded[4], padded[5], padded[6] == "y")
    if tag[0] == "V":
        if padded[2] == "p":
            return _PAST.get(padded[4:6], 0.05)
        return (
            _TENSES[padded[2]] * _PERSONS.get(tag[3:5], 1.0)
            if padded[2] in _TENSES
            else _INFINITIVE
        )
    if tag[0] == "R":
        return _VERBAL_ADVERB if tag == "Rr" else _ADVERB_DEGREES.get(padded[2], 1.0)
    return 1.0


def _hyphen_endings() -> dict[str, str]:
    """HDZ-a, BBC-jem and INA-e are cases; HDZ-ov and INA-in are possessives."""
    cases = ["a", "u", "om", "em", "e", "i", "ima", "ama", "ja", "ju", "jem", "ji", "je", "jima"]
    possessive = {"", *(ending.text for ending in declension("Asp"))}
    found = dict.fromkeys(cases, "")
    for suffix in ("ov", "ev", "jev", "in"):
        found |= {suffix + ending: "-" + suffix for ending in sorted(possessive)}
    for suffix in ("ov", "jev"):
        members = ("ac", "ca", "cu", "cem", "ci", "aca", "cima", "ce")
        found |= {suffix + ending: f"-{suffix}ac" for ending in members}
    return found


GRAMMAR = Grammar(
    [*NOUNS, *ADJECTIVES, *VERBS, *ADVERBS, *PRONOUNS, *NUMERALS, *INVARIABLE],
    tag_weight,
    _hyphen_endings(),
)
