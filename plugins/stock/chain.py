"""tvorba's analysis, put together from the filters that every cluster has.

A word's form is one term. Beside it, `stemmer_override` looks the word up: as written, then in
lower case, then without diacritics. The first hit marks it as done, and replaces it with all its
keys, joined by bars, which a later filter splits. A word that no dictionary has is stemmed.
"""

import functools
import re
import unicodedata
from collections.abc import Sequence

from tvorba.analyzers.text.numbers import canonical, is_number
from tvorba.analyzers.text.terms import FAMILY_LEVELS, FAMILY_PREFIXES, FORM_PREFIX
from tvorba.analyzers.text.words import WORD
from tvorba.files.scripts import fold, to_latin
from tvorba.languages.loading.versions import FIRST_VERSION
from tvorba.languages.registry import language_of
from tvorba.morphology.orthography import APOSTROPHES, HYPHENS, INVISIBLE, STRESS_MARKS, Orthography

from ..client import openings
from ..client.connection import Json
from .cutting import Cutting

DICTIONARIES = ("cased", "accented", "plain")
BAR = "|"
# Postings have no weights here, so a key that a word is unlikely to have is a term of its own.
DOUBTFUL = "?"
FALLBACK = "~"
# Takes terms as they are: spaces part positions, and bars part the terms at one position.
VERBATIM = "tvorba_verbatim"

_LATIN_LETTERS = range(0xC0, 0x250)
_LIGATURES = range(0xFB00, 0xFB07)
_SERBIAN_LETTERS = range(0x400, 0x460)
# What survives `lowercase`, `asciifolding` and the syntax of a rule.
_UNSAFE = re.compile(r"[^a-z0-9:@=~?_'\u0300-\u036f\u03ac-\u03ce\u0430-\u045f-]")


def analyzer_name(lang: str, purpose: str = "") -> str:
    return "_".join(filter(None, ["tvorba", lang, purpose]))


@functools.lru_cache(maxsize=50_000)
def spell_key(term: str) -> str:
    """A key as the cluster has it: diacritics are combining marks, which folding leaves alone."""
    text = unicodedata.normalize("NFD", term).replace("đ", "d\u0335")
    return _UNSAFE.sub(lambda match: f"%{ord(match[0]):04x}", text)


def fallback_pattern(endings: Sequence[str]) -> str:
    """Captures a stem of three letters or more. Two endings may go, so that Gazprom, whose
    own last letters look like one, meets Gazproma. Python and Java read it alike."""
    choices = "|".join(sorted(endings, key=lambda ending: (-len(ending), ending)))
    return f"^([^|'-]{{1,3}}+[^'-]*?)(?:{choices}){{0,2}}(?:['-].*)?$"


class Chain:
    """The analysis settings for a language, and what they do to a word before any look-up."""

    def __init__(
        self, lang: str, orthography: Orthography, endings: Sequence[str], version: int
    ) -> None:
        self.lang = lang
        # Version 1 cuts at all that is not a letter or a digit, and repairs nothing.
        self._cutting = Cutting(language_of(lang)) if version > FIRST_VERSION else None
        self._letters = _letter_map(orthography) | (
            self._cutting.letters() if self._cutting else {}
        )
        self._letter = re.compile(
            "|".join(map(re.escape, sorted(self._letters, key=len, reverse=True)))
        )
        self._stem = re.compile(fallback_pattern(endings))

    def token(self, word: str) -> str:
        """The word after the character filter."""
        return word if word.isascii() else self._letter.sub(lambda m: self._letters[m[0]], word)

    def fallback(self, word: str) -> str:
        """The term of a word that no dictionary has."""
        if self._cutting and is_number(word):
            return canonical(word)
        plain = fold(self.token(word).lower())
        match = self._stem.match(plain)
        return FALLBACK + match[1] if match else plain

    def settings(self, level: str, dictionaries: dict[str, Json], synonyms: Sequence[Json]) -> Json:
        """`dictionaries` and `synonyms` say where the rules of those filters are."""
        filters: Json = {
            name: {"type": "stemmer_override", **source} for name, source in dictionaries.items()
        }
        filters |= {
            f"synonyms_{number}": {"type": "synonym_graph", "lenient": False, **source}
            for number, source in enumerate(synonyms, 1)
        }
        name = functools.partial(analyzer_name, self.lang)
        expand = [name(part) for part in filters if part.startswith("synonyms")]
        form = ["lowercase", name("form")]
        look_up = [name("cased"), "lowercase", name("accented"), "asciifolding", name("plain")]
        early, numbers = self._cutting.filters() if self._cutting else ({}, {})
        filters |= early | numbers
        keys = [*look_up, *map(name, numbers), name("fallback")]
        filters |= {
            "form": _replace("^", FORM_PREFIX),
            "fallback": _replace(self._stem.pattern, FALLBACK + "$1"),
            "best_lemma": _replace(r"^\|([^|]+).*$", "$1"),
            "stack": {
                "type": "multiplexer",
                "preserve_original": False,
                "filters": [", ".join(form), ", ".join(keys)],
            },
        }
        chains = {
            "": [name("stack"), "tvorba_split"],
            "form": form,
            "search": [*keys, name("best_lemma"), *expand],
        }
        if level in FAMILY_LEVELS:
            widest = FAMILY_PREFIXES[FAMILY_LEVELS.index(level)]
            filters["best_family"] = _replace(rf"^.*?\|((?:{widest}|{FALLBACK})[^|]+).*$", "$1")
            chains["family"] = [*keys, name("best_family"), *[name("best_lemma")] * bool(numbers)]
        repairs = self._cutting.char_filters() if self._cutting else {}
        start = {"char_filter": [*map(name, repairs), name("letters")], "tokenizer": "tvorba_words"}
        chains = {purpose: [*map(name, early), *chain] for purpose, chain in chains.items()}
        pattern = self._cutting.pattern() if self._cutting else _word_pattern()
        words = {"type": "pattern", "pattern": pattern, "group": 1, "flags": "UNICODE_CASE"}
        letters = [f"{_escaped(old)}=>{_escaped(new)}" for old, new in self._letters.items()]
        shared = query_settings()
        return {
            "char_filter": shared["char_filter"]
            | {name("letters"): {"type": "mapping", "mappings": letters}}
            | {name(part): it for part, it in repairs.items()},
            "tokenizer": shared["tokenizer"] | {"tvorba_words": words},
            "filter": shared["filter"] | {name(part): it for part, it in filters.items()},
            "analyzer": shared["analyzer"]
            | {name(purpose): start | {"filter": chain} for purpose, chain in chains.items()},
        }


def query_settings() -> Json:
    """The analysis settings that the query builder relies on, in any language."""
    split = {"type": "pattern_capture", "preserve_original": False, "patterns": ["([^|]+)"]}
    return {
        "char_filter": {openings.NAME: openings.ANCHOR_CHAR_FILTER},
        "tokenizer": {"tvorba_spaces": {"type": "pattern", "pattern": " "}},
        "filter": {"tvorba_split": split},
        "analyzer": {
            VERBATIM: {"tokenizer": "tvorba_spaces", "filter": ["tvorba_split"]},
            openings.NAME: {"tokenizer": "tvorba_spaces", "char_filter": [openings.NAME]},
        },
    }


def _word_pattern() -> str:
    """Python's pattern for a word. Java's \\w differs, so the classes are spelled out."""
    return WORD.pattern.replace(r"[\w", r"[\p{L}\p{N}").replace(r"\w", r"[\p{L}\p{N}]")


def _replace(pattern: str, replacement: str) -> Json:
    return {"type": "pattern_replace", "pattern": pattern, "replacement": replacement, "all": False}


def _escaped(text: str) -> str:
    return "".join(c if c.isalpha() else f"\\u{ord(c):04x}" for c in text)


@functools.cache
def _letter_map(orthography: Orthography) -> dict[str, str]:
    """`Orthography.clean`, as far as it can be done a letter at a time."""
    letters = [chr(code) for code in (*_LATIN_LETTERS, *_LIGATURES, *_SERBIAN_LETTERS)]
    letters = [letter for letter in letters if letter.isalpha()]
    spellings = [*letters, *(unicodedata.normalize("NFD", letter) for letter in letters)]
    spellings += [vowel + mark for vowel in orthography.stressed for mark in STRESS_MARKS]
    found = {
        old: to_latin(old) if old.isalpha() and to_latin(old) != old else orthography.clean(old)
        for old in spellings
    }
    found = {old: new for old, new in found.items() if new.isalpha()}
    # A zero-width space parts words, so it is the tokenizer's to drop.
    found |= dict.fromkeys(INVISIBLE.replace("\u200b", ""), "")
    found |= dict.fromkeys(HYPHENS, "-") | dict.fromkeys(APOSTROPHES, "'")
    return {old: new for old, new in found.items() if old != new}
