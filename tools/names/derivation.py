"""Gives each place the derivatives that word lists attest and, failing those, predicted ones."""

import re

from tvorba.languages.naming import words_of
from tvorba.synonyms.pivots import Derivative, Pivot
from tvorba.synonyms.prediction import predict_derivatives, with_feminines

from .attestation import WordLists

_EVERY = 99
_GUESSES = 2
_SHORTEST_RIVAL = 7
_DIVISION_CODE = re.compile("[A-Z]{2}-..")
# The rules make nonsense of other spellings; such names get only what the lists attest.
_PLAINLY_SPELLED = re.compile("[a-pr-vzčćđšž]+")


def derive(pivots: dict[str, Pivot], lists: WordLists, near: set[str]) -> dict[str, Pivot]:
    """`near` holds the ids of the places that the language's speakers often derive words from."""
    taken = {name.text.lower() for p in pivots.values() for name in (p.name, *p.aliases)}
    taken |= {word.text.lower() for p in pivots.values() for word in p.derivatives}
    derived = {}
    for identifier, pivot in pivots.items():
        found = list(pivot.derivatives)
        if pivot.kind == "place" and not _DIVISION_CODE.fullmatch(identifier):
            found += _new_derivatives(pivot, lists, taken, identifier in near)
        derived[identifier] = pivot._replace(derivatives=_completed(found, lists))
    return derived


def _is_minor(pivot: Pivot) -> bool:
    return pivot.name.source == "gazetteer" and pivot.type in ("city", "village")


def _candidates(pivot: Pivot, lists: WordLists, taken: set[str]) -> list[Derivative]:
    words = words_of(pivot.name.text.lower())
    every = predict_derivatives(pivot.name.text, lists.grammar, _EVERY, _EVERY)
    candidates = [d for d in every if not lists.grammar.is_feminine(d.text)]
    # A river shares its people with the region that is named after it.
    if pivot.type != "water":
        candidates = [d for d in candidates if d.text.lower() not in taken]
    if len(words) > 1 and (words[-1] in taken or lists.is_common(words[-1])):
        # Južna Afrika does not give afrički, nor Novo Selo selski.
        alone = predict_derivatives(words[-1], lists.grammar, _EVERY, _EVERY)
        candidates = [d for d in candidates if d not in alone]
    if _is_minor(pivot) or lists.is_common(words[-1]):
        candidates = [d for d in candidates if not lists.is_everyday(d)]
    return candidates


def _new_derivatives(
    pivot: Pivot, lists: WordLists, taken: set[str], near: bool
) -> list[Derivative]:
    candidates = _candidates(pivot, lists, taken)
    listed = {derivative.kind for derivative in pivot.derivatives}
    ktetics = [d for d in candidates if d.kind == "ktetic"]
    ethnics = [d for d in candidates if d.kind == "ethnic"]
    found = []
    # A listed ktetic stands alone, since its rivals mean other things: slovenački, slovenski.
    if "ktetic" not in listed:
        plain = bool(_PLAINLY_SPELLED.fullmatch(pivot.name.text.lower()))
        found += list(filter(lists.attests, ktetics)) or ktetics[: _GUESSES if near else plain]
    if pivot.type != "mountain" and ("ethnic" not in listed or pivot.type == "city"):
        attested = list(filter(lists.attests, ethnics))
        # Beside a listed ethnic, a short one is more likely a surname: Rimljanin, Rimac.
        found += [d for d in attested if "ethnic" not in listed or len(d.text) >= _SHORTEST_RIVAL]
        if near and "ethnic" not in listed and pivot.type != "water":
            # A surname may be what attests an ethnic, so the likeliest guess is kept beside it.
            found += ethnics[: 1 if attested else _GUESSES]
    return found


def _completed(found: list[Derivative], lists: WordLists) -> tuple[Derivative, ...]:
    """The derivatives with their feminines, each marked as attested if it is."""
    completed = {derivative.text: derivative for derivative in found}
    for derivative in found:
        feminines = with_feminines([derivative], lists.grammar)[1:]
        if derivative.source != "listed":
            # Dubravka is a woman's name before she is anyone from Dubrava.
            feminines = [feminine for feminine in feminines if not lists.is_everyday(feminine)]
        attested = list(filter(lists.attests, feminines))
        for feminine in attested or feminines[: 2 if derivative.source == "listed" else 1]:
            completed.setdefault(feminine.text, feminine)
    return tuple(
        d._replace(source="attested") if d.source == "predicted" and lists.attests(d) else d
        for d in completed.values()
    )
