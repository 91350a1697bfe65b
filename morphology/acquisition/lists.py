"""Filling a lexicon's gaps from a bare list of forms, such as a spelling dictionary's."""

from collections.abc import Iterator, Sequence, Set

from ..grammar.entries import Entry
from ..grammar.grammar import Grammar
from .selection import acquire

_MIN_NEW_FORMS = 3
# A list holds whole paradigms, so a lemma with many unlisted forms is the wrong one.
_MIN_LISTED_SHARE = 0.8


def acquire_from_list(
    forms: Set[str], entries: Sequence[Entry], grammar: Grammar, band: int
) -> Iterator[Entry]:
    """New entries for the lower-case `forms` that `entries` do not make."""
    left = set(forms)
    for entry in entries:
        left -= entry.paradigm.spellings(entry.lemma.lower())[1]
    known = [(entry.lemma, entry.paradigm) for entry in entries if entry.lemma.islower()]
    for word in acquire(dict.fromkeys(left, 1), grammar, known=known, min_forms=_MIN_NEW_FORMS):
        usual, _ = word.paradigm.spellings(word.lemma)
        if len(usual & forms) >= _MIN_LISTED_SHARE * len(usual):
            yield Entry(word.lemma, word.paradigm, band)
