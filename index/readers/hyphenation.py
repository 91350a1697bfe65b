"""Rejoins words split at a line end: knji-/ga is knjiga, but crno-/bijeli keeps its hyphen."""

import re

from tvorba.files.scripts import to_latin
from tvorba.languages.detection import detect_language
from tvorba.languages.loading.lexicons import load_morphology
from tvorba.languages.registry import LANGUAGES, SHIPPED

# OCR programs write ¬ for a hyphen that ends a line. Slovak repeats a compound's own hyphen.
_BREAK = re.compile(r"([-\u2010¬\u00ad])[ \t]*\n[ \t]*(-?)(?=([^\W\d_]{1,40}))")
_LAST_WORD = re.compile(r"[^\W\d_]+\Z")
_SHORTEST_PART = 3
_CONJUNCTIONS = {word for it in SHIPPED for word in it.function_words.conjunctions}


def join_hyphenated(text: str, lang: str | None = None) -> str:
    def rejoin(match: re.Match[str]) -> str:
        hyphen, repeated, right = match.groups()
        left = _LAST_WORD.search(text[max(0, match.start() - 40) : match.start()])
        if not left:
            return "-" if text[match.start() - 1 : match.start()].isdigit() else match[0]
        if hyphen in "¬\u00ad":
            return ""
        # pred- i poslijeratni
        if to_latin(right) in _CONJUNCTIONS:
            return "- "
        context = text[max(0, match.start() - 200) : match.end() + 200]
        return "-" if repeated or _is_compound(left[0], right, lang, context) else ""

    return _BREAK.sub(rejoin, text) if "\n" in text else text


def _is_compound(left: str, right: str, lang: str | None, context: str) -> bool:
    if right[0].isupper() and not right.isupper():
        return True
    if left.isupper() != right.isupper() and len(left) > 1:
        return True
    if min(len(left), len(right)) < _SHORTEST_PART:
        return False
    knows = load_morphology(lang if lang in LANGUAGES else detect_language(context)).knows
    return not knows(left + right) and knows(left) and knows(right)
