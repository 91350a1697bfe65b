"""Foreign names and words that are common in Slovak text, told apart by an English dictionary."""

from collections.abc import Iterator

from tvorba.languages.sk.grammar.inflection import GRAMMAR
from tvorba.morphology.grammar.entries import Entry

from .unclassed import UnclassedForms
from .wordlists import WordLists

_PRIOR_BAND = 18
# With nothing to choose between them, the earlier paradigm wins: most such names are people's.
_NAME_PARADIGMS = "Syn George Kuli Dedo Žena Ulica Chémia Idea Hrdina Génius Hrad Vlak Mesto atašé"


def foreign_entries(unclassed: UnclassedForms, lists: WordLists) -> Iterator[Entry]:
    """Steve declines (Steva, Stevom); house stays as it is."""
    paradigms = [GRAMMAR.paradigms[name] for name in _NAME_PARADIGMS.split()]
    unaccented = unclassed.unaccented()
    for word in sorted(lists.english):
        lemma = word.lower()
        if lemma in unaccented or not unclassed.is_new(lemma):
            continue
        if word.istitle():
            paradigm = max(
                (paradigm for paradigm in paradigms if paradigm.accepts(lemma)),
                key=lambda p: sum(map(unclassed.is_new, p.spellings(lemma)[0])),
            )
            yield Entry(word, paradigm, _PRIOR_BAND)
        elif word.islower() and word.capitalize() not in lists.english:
            yield Entry(word, GRAMMAR.paradigms["de"], _PRIOR_BAND)
