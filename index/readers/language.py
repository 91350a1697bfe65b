"""The language that a work declares, and the one whose analysis it gets."""

import dataclasses
import functools
import re

from tvorba.files.scripts import fold, to_latin
from tvorba.languages.registry import LANGUAGES, SHIPPED

from ..documents import Document

# ISO 639's code, for a work that declares no language and is in none of ours.
UNDETERMINED = "und"

_NAMES = {
    **{it.code: " ".join((it.code, *it.labels)) for it in SHIPPED},
    "bs": "bosnian bosanski",
    "cs": "czech ceski cesky cestina",
    "de": "german deutsch njemacki nemacki nemecky nemcina",
    "en": "english engleski anglicky anglictina",
    "fr": "french francuski francuzsky francuzstina",
    "hu": "hungarian madarski madarsky madarcina",
    "it": "italian talijanski italijanski taliansky taliancina",
    "la": "latin latinski latinsky latincina",
    "mk": "macedonian makedonski",
    "pl": "polish poljski polsky polstina",
    "ru": "russian ruski rusky rustina",
    "sl": "slovenian slovene slovenacki slovinsky slovincina",
}
_CODES = {name: code for code, names in _NAMES.items() for name in names.split()}
# Programs and templates stamp these with their own language, whatever the text's is.
_CARELESS_FORMATS = ("html", "docx", "pdf", "epub", "tei", "feed", "mediawiki", "alto", "hocr")
# These share too many words with ours for the words to overrule the label.
_NEIGHBOURS = {code for it in SHIPPED for code in it.neighbours}
_WORD = re.compile(r"[^\W\d_]{4,40}")
_SAMPLE_WORDS = 100
_ENOUGH_WORDS = 30
_NATIVE_SHARE = 0.7
_FOREIGN_SHARE = 0.35


@functools.lru_cache(maxsize=1024)
def language_code(declared: str) -> str:
    """sr-Cyrl, srp and српски are all sr, and ger is de. Empty if it names no language."""
    name = re.split(r"[^a-z]", fold(to_latin(declared.strip().lower())))[0]
    if name in _CODES or len(name) != 3:
        return _CODES.get(name, name if len(name) == 2 else "")
    import langcodes

    if name in (UNDETERMINED, "mul", "mis", "zxx", "hbs") or not langcodes.tag_is_valid(name):
        return ""
    return langcodes.Language.get(name).language or ""


def with_language(document: Document, lang: str) -> Document:
    """The work with its own language as `lang`, to be analysed as `lang` says, or "auto" finds."""
    declared = document.lang
    if declared == lang or (lang == "auto" and declared in LANGUAGES):
        return document
    if lang == "auto":
        from tvorba.languages.detection import detect_language

        lang = detect_language(_sample(document), declared=declared)
        if not declared and _is_foreign(document, lang):
            return dataclasses.replace(document, lang=UNDETERMINED, analysed_as=lang)
    is_doubtful = document.format in _CARELESS_FORMATS and declared not in _NEIGHBOURS
    if not declared or (is_doubtful and _is_native(document, lang)):
        return dataclasses.replace(document, lang=lang)
    return dataclasses.replace(document, analysed_as=lang)


def _sample(document: Document) -> str:
    step = max(1, len(document.passages) // 8)
    return " ".join([document.title, *(p.text[:4000] for p in document.passages[::step])])


def _is_foreign(document: Document, lang: str) -> bool:
    words = _WORD.findall(_sample(document))
    return len(words) >= _ENOUGH_WORDS and _known_share(words, lang) < _FOREIGN_SHARE


def _is_native(document: Document, lang: str) -> bool:
    """The lexicons have the commonest English words, so a few words in ASCII prove nothing."""
    words = _WORD.findall(_sample(document))
    is_telling = len(words) >= _ENOUGH_WORDS or not "".join(words).isascii()
    return lang not in LANGUAGES or (is_telling and _known_share(words, lang) >= _NATIVE_SHARE)


def _known_share(words: list[str], lang: str) -> float:
    sample = words[:: 1 + len(words) // _SAMPLE_WORDS]
    return sum(_knows(lang, word) for word in sample) / len(sample)


@functools.lru_cache(maxsize=20_000)
def _knows(lang: str, word: str) -> bool:
    from tvorba.languages.loading.shipped import load_shipped

    return load_shipped(lang).knows(word)
