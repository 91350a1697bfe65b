"""From a pivot to its instances: every way that its names and derivatives inflect."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from tvorba.languages.naming import (
    ANY_CASE,
    WORD,
    Inflected,
    NameGrammar,
    Phrase,
    cases_of,
    words_of,
)
from tvorba.languages.registry import language_of

from .pivots import Name, Pivot

NAME, DERIVATIVE, FOREIGN = "name", "derivative", "foreign"

_PRONOUNCEABLE = re.compile("[^AEIOU]?(?:[AEIOU][^AEIOU]{1,2})+[AEIOU]?")


class Instance(NamedTuple):
    """One headword of a prolexeme, cased, and one way that it inflects."""

    lemma: str
    role: str
    phrase: Phrase


class NameForm(NamedTuple):
    text: str
    role: str
    lemma: str


def name_grammar(lang: str) -> NameGrammar | None:
    return language_of(lang).name_grammar


def is_acronym(name: str) -> bool:
    return name.isupper() and " " not in name


def name_phrases(name: Name, kind: str, grammar: NameGrammar | None) -> list[Phrase]:
    # An acronym takes its endings after a hyphen, unless it is read as a word: Unesca, Natom.
    spelled_out = is_acronym(name.text) and not (
        len(name.text) > 3 and _PRONOUNCEABLE.fullmatch(name.text)
    )
    if grammar is None or (spelled_out and not name.genitives):
        return [tuple(map(Inflected, words_of(name.text.lower())))]
    return grammar.phrases(name.text, name.genitives, kind)


def instances(pivot: Pivot, grammar: NameGrammar | None) -> Iterator[Instance]:
    for name in (pivot.name, *pivot.aliases):
        for phrase in name_phrases(name, pivot.kind, grammar):
            yield Instance(name.text, NAME, phrase)
        if grammar and pivot.kind == "person" and len(words_of(name.text)) == 1:
            word = name.text.lower()
            for genitive in name.genitives or grammar.genitives(word, True):
                for owned in grammar.possessives(word, genitive.lower()):
                    yield Instance(owned.stem.capitalize(), DERIVATIVE, (owned,))
    for derivative in pivot.derivatives:
        yield from derived_instances(derivative.text, grammar)


def derived_instances(text: str, grammar: NameGrammar | None) -> Iterator[Instance]:
    *start, last = words_of(text.lower())
    fixed = tuple(map(Inflected, start))
    if grammar is None or len(last) < 3:
        yield Instance(text, DERIVATIVE, (*fixed, Inflected(last)))
    elif text.islower():
        yield Instance(text, DERIVATIVE, (*fixed, grammar.ktetic(last)))
    else:
        yield Instance(text, DERIVATIVE, (*fixed, grammar.ethnic(last)))


def spell(instance: Instance) -> Iterator[NameForm]:
    """The instance's forms, with its words in agreement and capitalized as in its headword."""
    models = words_of(instance.lemma)
    gaps = WORD.split(instance.lemma)[1:]
    partial = [("", ANY_CASE)]
    for word, model, gap in zip(instance.phrase, models, gaps, strict=True):
        partial = [
            (text + _cased(word.stem + ending, model) + gap, shared)
            for text, cases in partial
            for ending, own in cases_of(word.row).items()
            if (shared := cases & own)
        ]
    for text, _ in partial:
        yield NameForm(text, instance.role, instance.lemma)


def _cased(form: str, model: str) -> str:
    if form == model.lower():
        return model
    return form.capitalize() if model[0].isupper() else form
