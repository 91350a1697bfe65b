"""From a language's word lists to its compiled lexicon."""

import functools
from collections.abc import Sequence

from tvorba.morphology.container import Container
from tvorba.morphology.grammar.entries import Entry, parse_entries
from tvorba.morphology.lookup.analyser import KIND, Morphology, compile_morphology
from tvorba.morphology.lookup.respelling import parse_respellings
from tvorba.morphology.orthography import Orthography

from ..language import Language
from ..registry import language_of
from .cache import cached

_WORD_LISTS = ("lexicon.tsv", "closed.tsv", "corrections.tsv")
# Enough of a user's lexicon to learn its endings from, in a few seconds.
_MAX_ANALOGY_ENTRIES = 40_000


def shipped_entries(language: Language) -> list[Entry]:
    lines = [line for name in _WORD_LISTS for line in language.lines(name)]
    return parse_entries(lines, language.grammar, f"the {language.code} lexicon")


def compile_entries(language: Language, entries: Sequence[Entry]) -> bytes:
    analogies = language.lines("endings.tsv")
    if not analogies:
        from tvorba.morphology.acquisition.analogy import learn_analogies

        sample = entries[:: 1 + len(entries) // _MAX_ANALOGY_ENTRIES]
        analogies = list(learn_analogies(sample, language.grammar))
    entries, keys = language.share_keys(entries)
    grammar, orthography = language.grammar, language.orthography
    synonyms = [line.split() for line in language.lines("synonyms.txt") if line[:1] != "#"]
    respellings = parse_respellings(language.lines("respellings.tsv"))
    return compile_morphology(
        language.code, entries, grammar, orthography, analogies, keys, synonyms, respellings
    )


def stored_orthography(container: Container) -> Orthography:
    """The orthography that a compiled lexicon or name base was made with."""
    orthography = language_of(container.meta["lang"]).orthography
    # A user may have made a language of their own under a code that is now shipped.
    return orthography if orthography.stored() == container.meta["orthography"] else Orthography()


def open_morphology(container: Container) -> Morphology:
    return Morphology(container, stored_orthography(container))


@functools.cache
def load_shipped(lang: str) -> Morphology:
    """A shipped language without any user's words."""
    language = language_of(lang)
    return open_morphology(
        cached(lang, KIND, (), lambda: compile_entries(language, shipped_entries(language)))
    )
