"""Finds the words of an index that fit a pattern (osje*, kni?nica) or are a few edits away."""

import fnmatch
import re
from collections.abc import Callable, Iterable, Iterator
from functools import cache

from tvorba.files.errors import InputError
from tvorba.files.scripts import FOLDING, fold, to_cyrillic
from tvorba.morphology.orthography import ANY_CYRILLIC

from ..text.normalizer import Normalizer
from ..text.numbers import canonical
from ..text.terms import form_of, key_of, kind_of, prefix_term

# What the patterns of one query may match, and what they may read through to find that.
MAX_MATCHED_TERMS = 50_000
MAX_SCANNED_TERMS = 500_000
_END_OF_EUROPEAN_LETTERS = 0x180

# The terms of a field that start with a prefix.
Vocabulary = Callable[[str, str], Iterable[str]]


@cache
def with_any_diacritics(letter: str) -> str:
    """The letters that a typed one may stand for: cçćĉċč for c, and only č for č."""
    accented = (chr(code) for code, base in FOLDING.items() if base == letter != chr(code))
    return letter + "".join(it for it in accented if ord(it) < _END_OF_EUROPEAN_LETTERS)


def spellings_of(pattern: str, normalizer: Normalizer) -> tuple[str, ...]:
    """A pattern in lower-case Latin letters, with its digraphs read in each way."""
    pieces = re.split("([*?])", pattern)
    pieces[::2] = [piece and normalizer.form(canonical(piece)) for piece in pieces[::2]]
    return normalizer.orthography.respellings("".join(pieces))


class TermFinder:
    """Serves one query, and refuses it once its patterns have cost too much."""

    def __init__(self, vocabulary: Vocabulary) -> None:
        self._vocabulary = vocabulary
        self._matched = self._scanned = 0

    def fitting(self, field: str, pattern: str, normalizer: Normalizer) -> Iterator[str]:
        """The form terms that fit, with any diacritics that were left out."""
        # In Cyrillic, ? also stands for lj, nj or dž.
        is_cyrillic = "?" in pattern and bool(ANY_CYRILLIC.search(pattern))
        for typed in spellings_of(pattern, normalizer):
            letters = (it if it in "*?" else f"[{with_any_diacritics(it)}]" for it in typed)
            fits = re.compile(
                fnmatch.translate(to_cyrillic(typed) if is_cyrillic else "".join(letters))
            )
            for term in self._scan(field, prefix_term(re.split("[*?]", typed)[0]), pattern):
                if fits.match(to_cyrillic(form_of(term)) if is_cyrillic else form_of(term)):
                    self._matched += 1
                    if self._matched > MAX_MATCHED_TERMS:
                        raise InputError(f"{pattern} fits too many words; type more of it")
                    yield term

    def near(self, field: str, form: str, edits: int, same: int = 1) -> dict[str, float]:
        """The forms and lemmas that are so near, the nearer the heavier.

        The first `same` letters must be right. A diacritic is no edit, and a swap is one.
        """
        from rapidfuzz.distance import OSA

        plain, found = fold(form), {}
        for start in (prefix_term(plain[:same]), *with_any_diacritics(plain[0])) if same else [""]:
            for term in self._scan(field, start, form + "~"):
                other = fold(key_of(term))
                distance = OSA.distance(plain, other, score_cutoff=edits)
                is_near = distance <= edits and other.startswith(plain[:same])
                if is_near and kind_of(term) in ("form", "lemma"):
                    found[term] = 1 / (1 + distance)
        return found

    def _scan(self, field: str, start: str, typed: str) -> Iterator[str]:
        for term in self._vocabulary(field, start):
            self._scanned += 1
            if self._scanned > MAX_SCANNED_TERMS:
                raise InputError(
                    f"{typed} would have to read too many words; type more of its start"
                )
            yield term
