"""The scripts that users' text comes in: Cyrillic, and Latin with or without diacritics."""

import re
import unicodedata

CYRILLIC = "абвгдђежзијклљмнњопрстћуфхцчџш"
_LATIN = "a b v g d đ e ž z i j k l lj m n nj o p r s t ć u f h c č dž š"
_PAIRS = dict(zip(CYRILLIC, _LATIN.split(), strict=True))
TO_LATIN = str.maketrans(_PAIRS | {c.upper(): latin.title() for c, latin in _PAIRS.items()})
_FROM_LATIN = {latin: cyrillic for cyrillic, latin in _PAIRS.items()}
_LATIN_LETTER = re.compile("lj|nj|dž|.", re.IGNORECASE)


def _fold_table() -> dict[int, str]:
    letters = map(chr, range(0xC0, 0x250))
    bases = {letter: unicodedata.normalize("NFD", letter)[0] for letter in letters}
    bases |= dict(zip("đĐłŁøØı", "dDlLoOi", strict=True))
    return {ord(letter): base for letter, base in bases.items() if base.isascii()}


FOLDING = _fold_table()
# Indexing a string is the fastest table that `str.translate` takes.
_FOLDED_LETTERS = "".join(FOLDING.get(code, chr(code)) for code in range(0x250))


def fold(text: str) -> str:
    """Drop the diacritics of Latin letters, one letter for one: đak becomes dak."""
    return text if text.isascii() else text.translate(_FOLDED_LETTERS)


def to_latin(text: str) -> str:
    """Transliterate Serbian Cyrillic; everything else stays."""
    latin = text.translate(TO_LATIN)
    return latin.upper() if len(text) > 1 and text.isupper() else latin


def to_cyrillic(text: str) -> str:
    """Transliterate to Serbian Cyrillic, reading lj, nj and dž as one letter each."""

    def letter(match: re.Match[str]) -> str:
        cyrillic = _FROM_LATIN.get(match[0].lower())
        if cyrillic is None:
            return match[0]
        return cyrillic.upper() if match[0][0].isupper() else cyrillic

    return _LATIN_LETTER.sub(letter, text)
