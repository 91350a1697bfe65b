"""Which of a query's words need not be found: the u of potres u Petrinji."""

import functools
from collections.abc import Callable, Iterable

from tvorba.files.scripts import fold
from tvorba.languages.registry import language_of, stop_words
from tvorba.morphology.lookup.analyser import Morphology

from ..text.normalizer import Normalizer
from .tree import And, Node, Not, Or, Value, Word


@functools.lru_cache(maxsize=16)
def _optional_words(morphology: Morphology, any_word: bool) -> frozenset[str]:
    """The function and question words, also without diacritics unless that makes a noun: byt."""
    small = language_of(morphology.lang).function_words
    words = {*stop_words(morphology.lang), *small.questions}
    # Where any word will do, a lone bez or ne is no more a match than a lone u.
    words = words if any_word else words.difference(small.required)
    plain = {fold(word) for word in words} - words
    nouns = {
        word
        for word in plain
        for it in morphology.lexemes(word)
        if it.lemma == word and it.category[0] in "NM"
    }
    return frozenset(words | plain - nouns)


def is_optional(word: Word, normalizers: Iterable[Normalizer], any_word: bool) -> bool:
    """Among several languages, one must have it as a function word, and none as a noun."""
    if word.required or not word.is_open:
        return False
    lexical = [it for it in normalizers if it.level != "stem"]
    others = [
        it for it in lexical if it.form(word.text) not in _optional_words(it.morphology, any_word)
    ]
    return len(others) < len(lexical) and not any(_is_noun(it, word.text) for it in others)


def _is_noun(normalizer: Normalizer, word: str) -> bool:
    best = normalizer.readings(word.lower())[0]
    return best.source == "lexicon" and best.category[0] == "N" and best.lemma.islower()


def required_parts(node: And | Or, optional: Callable[[Word], bool], any_word: bool) -> list[Node]:
    """Its parts without the optional words, unless those are all there is."""
    kept = [part for part in node.parts if not (isinstance(part, Word) and optional(part))]
    has_words = not all(isinstance(part, Not | Value) for part in kept)
    return kept if has_words and (any_word or isinstance(node, And)) else list(node.parts)


def without_optional(node: Node, optional: Callable[[Word], bool], any_word: bool) -> Node:
    if not isinstance(node, And | Or):
        return node
    parts = required_parts(node, optional, any_word)
    return type(node)(tuple(without_optional(part, optional, any_word) for part in parts))
