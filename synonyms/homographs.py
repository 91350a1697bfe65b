"""Keeps a name's aliases and foreign names from catching the language's common words.

Praha is an alias of Prag, but in Croatian it is first the genitive of prah, powder.
"""

from collections.abc import Callable

from tvorba.languages.naming import Inflected, cases_of
from tvorba.morphology.lookup.analyser import Morphology

from .prolexemes import Instance, is_acronym

_LIKELY = 0.2
# Occurrences in a billion words. A rarer word must not hide a well-known name: štúra, Štúra.
_LEAST_USE = 500

IsCommon = Callable[[str], bool]


def is_common_word(morphology: Morphology, form: str) -> bool:
    """Whether the form may well be a common word, even with a capital."""
    readings = (
        morphology.readings(form.capitalize(), initial=True) if morphology.knows(form) else ()
    )
    common = (it.weight for it in readings if it.source == "lexicon" and it.lemma.islower())
    return sum(common) >= _LIKELY and morphology.spellings(form).get(form, 0.0) >= _LEAST_USE


def common_endings(instance: Instance, is_common: IsCommon) -> set[str]:
    """The endings with which a one-word name is a common word. Capitals set an acronym apart."""
    (stem, row), *rest = instance.phrase
    if rest or is_acronym(instance.lemma):
        return set()
    return {ending for ending in cases_of(row) if is_common(stem + ending)}


def with_endings(instance: Instance, endings: set[str]) -> Instance:
    """A one-word instance with only these endings. No word has the `.` of a cell left empty."""
    stem, row = instance.phrase[0]
    cells = (
        "/".join(ending for ending in cell.split("/") if ending.strip("-") in endings) or "."
        for cell in row.split(" ")
    )
    return instance._replace(phrase=(Inflected(stem, " ".join(cells)),))
