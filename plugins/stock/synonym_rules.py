"""Names and synonyms as rules for `synonym_graph`, which serve plain `match` queries."""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator
from itertools import chain
from typing import NamedTuple

from tvorba.analyzers.text.words import split_words
from tvorba.files.errors import InputError
from tvorba.languages.loading.versions import FIRST_VERSION
from tvorba.morphology.lookup.analyser import Morphology
from tvorba.synonyms import NameBase
from tvorba.synonyms.prolexemes import NAME, NameForm

from .dictionary import Dictionary

_SHORT_WORD = 5


class Synonyms(NamedTuple):
    """The first `apart` rules share no word with any other, and so may go in a filter of their
    own: servers pass a filter's rules through those before it, and fail if they expand any."""

    rules: list[str]
    apart: int


def version_rule(checksum: str, version: int) -> tuple[str, str]:
    """A word, and the token that it gives on a node which has the rules with this checksum."""
    if version == FIRST_VERSION:
        return "tvorbasynonyms0", f"v{checksum}0"
    # Later versions cut between letters and digits.
    return "tvorbasynonyms", str(int(checksum, 16))


def synonym_rules(
    base: NameBase, keys: Collection[str], dictionary: Dictionary, morphology: Morphology
) -> Synonyms:
    """A rule for each name or synonym: the ways to ask for it => all that it should find.

    The server reduces a rule's words to lemmas, so one form stands for all that share its lemmas.
    """
    rules: dict[str, list[tuple[str, ...]]] = {}
    for key in sorted(keys):
        forms, *others = map(base.forms, (key, *base.related(key)))
        if base.pivots(key):
            label = base.label(key)
            forms, *others = (_unmistakable(it, label, morphology) for it in (forms, *others))
        asked = _distinct([form for form in forms if form.role == NAME], dictionary)
        found = _distinct(chain(forms, *others), dictionary)
        if asked and len(found) > 1:
            rules[rule(asked.values(), found.values())] = list(found)
    for key, synonyms in morphology.synonyms.items():
        # A corpus's bundle has only its own words, and needs no rule that finds none of them.
        if known := [other for other in synonyms if dictionary.look_up(other)]:
            rules[rule([key], [key, *known])] = [
                (dictionary.best_term(it),) for it in (key, *known)
            ]
    uses = Counter(term for phrases in rules.values() for term in set(chain(*phrases)))
    apart = {
        line: None
        for line, phrases in rules.items()
        if all(len(phrase) == 1 and uses[phrase[0]] == 1 for phrase in phrases)
    }
    return Synonyms(list(apart | dict.fromkeys(rules)), len(apart))


def rule(asked: Iterable[str], found: Iterable[str]) -> str:
    return f"{', '.join(map(_term, asked))}=>{', '.join(map(_term, found))}"


def _term(text: str) -> str:
    """Just the words. The tokenizer drops the rest, and so nothing is left that needs escaping."""
    words = split_words(text)[0]
    if not words:
        raise InputError(f"the synonym {text!r} has no word in it")
    return " ".join(words)


def _unmistakable(forms: Iterable[NameForm], label: str, morphology: Morphology) -> list[NameForm]:
    """Lemmas have no capitals, so a rule cannot tell SAD from sad. The name itself stays whatever
    else it may mean, and so do derivatives that are too long to be another word by chance."""

    def is_mistakable(form: NameForm) -> bool:
        text = form.text
        if text == label or " " in text or (form.role != NAME and len(text) > _SHORT_WORD):
            return False
        return morphology.knows(text) and morphology.readings(text.lower())[0].lemma.islower()

    return [form for form in forms if form.text.islower() or not is_mistakable(form)]


def _distinct(forms: Iterable[NameForm], dictionary: Dictionary) -> dict[tuple[str, ...], str]:
    texts: dict[tuple[str, ...], str] = {}
    for text in _headwords_first(list(forms)):
        words = [text] if text.isalpha() else split_words(text)[0]
        if terms := tuple(map(dictionary.best_term, words)):
            texts.setdefault(terms, text)
    return texts


def _headwords_first(forms: list[NameForm]) -> Iterator[str]:
    yield from (form.text for form in forms if form.text == form.lemma)
    yield from (form.text for form in forms)
