"""The shipped languages, by their codes."""

import functools
import re

from tvorba.files.errors import InputError
from tvorba.files.paths import Paths
from tvorba.morphology.grammar.grammar import Grammar
from tvorba.morphology.orthography import Orthography

from . import hbs, sk
from .language import Language

SHIPPED = (hbs.CROATIAN, hbs.SERBIAN, sk.SLOVAK)
LANGUAGES = tuple(language.code for language in SHIPPED)


def resolve_alias(lang: str, lexicons: Paths = ()) -> str:
    """hr for bs. With a lexicon of the user's, the code is a language of their own."""
    serving = (it.code for it in SHIPPED if lang.strip().lower() in it.aliases)
    return lang if tuple(lexicons) else next(serving, lang)


def check_language(lang: str, lexicons: Paths = ()) -> str:
    """The language's code in lower case. One that is not shipped needs a lexicon."""
    code = resolve_alias(lang, lexicons).strip().lower()
    if code in LANGUAGES or (re.fullmatch("[a-z]{2,8}", code) and tuple(lexicons)):
        return code
    raise InputError(f"no language {lang!r}: choose {', '.join(LANGUAGES)}, or give a lexicon")


@functools.lru_cache(maxsize=64)
def language_of(lang: str) -> Language:
    """A shipped language's record, or an empty one for any other code."""
    return next((language for language in SHIPPED if language.code == lang), Language(lang))


def load_grammar(lang: str) -> Grammar:
    """The language's paradigms; none for a language that is not shipped."""
    return language_of(lang).grammar


def load_orthography(lang: str) -> Orthography:
    return language_of(lang).orthography


@functools.lru_cache(maxsize=64)
def stop_words(lang: str) -> frozenset[str]:
    """The commonest function words, in lower case; none for a language that is not shipped."""
    return frozenset(language_of(lang).words("stopwords.txt"))
