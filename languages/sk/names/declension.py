"""How Slovak names and their derivatives decline. Rows are N G D A L I, then others."""

import re

from ...naming import Inflected, prefixed, with_stems

_VOWELS = tuple("aáäeéiíoóôuúyý")
_SOFT = ("c", "č", "ď", "dz", "j", "ľ", "ň", "š", "ť", "ž")
_VELARS = ("k", "g", "h")
_LONG = "[áéíóúýôŕĺ]|i[aeu]"
_LONGER = {"a": "á", "e": "ie", "i": "í", "o": "ô", "u": "ú", "y": "ý", "ä": "ia"}
# Before e and i the softness of ď, ť, ň and ľ is not written.
_UNMARKED = str.maketrans("ďťňľ", "dtnl")

_LONG_ADJECTIVE = "ý/á/é/í/ú/ého/ému/om/ým/ej/ou/ých/ými/y"
_SHORT_ADJECTIVE = "y/a/e/i/u/eho/emu/om/ym/ej/ou/ych/ymi"
_POSSESSIVE = "-/a/o/e/i/u/ho/mu/om/ým/ej/ou/ých/ými"
_OTHERS = ". . . . . . "

ADJECTIVE = re.compile(
    r"\w+ove|\w\w+[ýáé]|\w*(?:[áéíóúýô]|i[ae])[^aeiouyáéíóúý]*(?:[sc]k|n)[yae]|(?:biel|čiern|krásn)[yae]"
)


def ends_long(stem: str) -> bool:
    """Whether the last syllable is long, so that the rhythmic law shortens the next."""
    return bool(re.search(f"(?:{_LONG})[^aáäeéiíoóôuúyý]*$", stem))


def unmarked(stem: str) -> str:
    return stem[:-1] + stem[-1:].translate(_UNMARKED)


def _plural_genitives(stem: str) -> list[str]:
    """Košic- gives Košíc, Michalovc- Michaloviec, and Tatr- Tatier."""
    if match := re.fullmatch("(.*[^aáäeéiíoóôuúyý])([cklmnrv])", stem):
        start, last = match.groups()
        vowels = ["e", "o"] if start[-1] == "j" else ["ie", "o"] if ends_long(start) else ["ie"]
        return [(start if v == "o" else unmarked(start)) + v + last for v in vowels]
    match = re.fullmatch("(.*?)((?<!i)[aeu]|[ioyä])([^aáäeéiíoóôuúyý]+)", stem)
    if not match or ends_long(match[1]):
        return [stem]
    start, vowel, end = match.groups()
    if vowel == "a" and start.endswith(_SOFT) and start[-1] != "j":
        return [unmarked(start) + "ia" + end]
    return [start + _LONGER[vowel] + end, stem] if vowel in "eo" else [start + _LONGER[vowel] + end]


def _adjective_genitive(word: str) -> str:
    endings = {"ý": "ého", "é": "ého", "á": "ej", "y": "eho", "e": "eho", "a": "ej"}
    return word[:-1] + endings[word[-1]]


def genitives(word: str, person: bool) -> list[str]:
    if not word.isalpha() or len(word) < 3:
        return [word]
    stem = word[:-1]
    if ADJECTIVE.fullmatch(word) and not word.endswith(("ny", "na")):
        return [_adjective_genitive(word)]
    if person:
        if word[-1] == "a":
            return [stem + "u", stem + "y", unmarked(stem) + "e"]
        if word[-1] in "eiy":
            return [word + "ho"]
        if re.search("[^aeiou](?:ek|ec|ol|er)$", word):
            return [word + "a", word[:-2] + word[-1] + "a"]
        return [word.removesuffix("o") + "a"]
    if word[-1] == "a":
        return [unmarked(stem) + "e" if stem.endswith((*_SOFT, "i")) else stem + "y"]
    if word[-1] == "o" or word.endswith("ie"):
        return [stem + "a"]
    if word.endswith("um"):
        return [word[:-2] + "a", word + "u"]
    if word[-1] == "y" and stem[-1] not in _VOWELS:
        return [*_plural_genitives(stem), stem + "ov"]
    if word[-1] == "e":
        if word.endswith(("more", "pole")):
            return [stem.replace("pol", "poľ") + "a"]
        return _plural_genitives(stem) if stem.endswith((*_SOFT, "r", "l", "n")) else [word]
    if word[-1] in _VOWELS and word[-1] != "y":
        return [word]
    if word == "ves" or word.endswith("sť"):
        return ["vsi" if word == "ves" else unmarked(word) + "i"]
    if re.search("[^aeiou](?:ec|ok)$", word) and len(word) > 4:
        return [word[:-2] + word[-1] + "a", word + "u"]
    if word[-1] in "ňďťľč":
        return [unmarked(word) + "e", word + "a"]
    return [word + "a"]


def agreeing(word: str, noun: str) -> str:
    if len(word) < 4:
        return ""
    if word.endswith(("ov", "in")) and not noun.endswith(_VOWELS):
        return word + "ho"
    plural = noun[-1] == "y" or (noun[-1] == "e" and not noun.endswith(("ie", "more", "pole")))
    if word[-1] in "ée" and plural:
        return word[:-1] + ("ých" if word[-1] == "é" or word.endswith("ove") else "ych")
    if ADJECTIVE.fullmatch(word):
        return _adjective_genitive(word)
    if word.endswith(("ova", "ina", "ia")) and noun[-1] == "a":
        return word.removesuffix("a").removesuffix("i") + "ej"
    return word[:-1] + "ho" if word.endswith("ovo") else ""


def _locative(stem: str) -> str:
    if stem.endswith(_SOFT):
        return "i"
    if stem.endswith((*_VELARS, *_VOWELS)):
        return "u"
    return "e/i" if stem.endswith(("r", "l", "s", "z")) else "e"


def _adjective(word: str, genitive: str, person: bool) -> Inflected | None:
    itself = (word, "- . . -")
    if genitive.endswith("ej"):
        return with_stems((word, "-"), (genitive[:-2], ". ej ej ú/u/iu ej ou"))
    if re.search("[ýyíi]ch$", genitive) and word[-1] in "ée":
        return with_stems(itself, (genitive[:-2], ". ch m . ch mi"))
    if not genitive.endswith("ho"):
        return None
    row = f". ho mu {'ho' if person else '.'}"
    if person and genitive == word + "ho":
        return with_stems(itself, (word, row + " m m"))
    stem = re.sub("(?:é|i?e)?ho$", "", genitive)
    instrumental = "ym" if genitive.endswith("eho") else "ým"
    return with_stems(itself, (genitive[:-2], row), (stem, f". . . . om {instrumental}"))


def decline(word: str, genitive: str, attribute: bool, person: bool) -> Inflected:
    if adjective := _adjective(word, genitive, person):
        return adjective
    itself, given = (word, "- . . -"), (genitive, ". -")
    stem = genitive[:-1]
    if word[-1] == "a" and genitive[-1] in "yeu":
        stem = word[:-1]
        if genitive[-1] == "u":
            return Inflected(stem, "a u ovi u ovi om")
        dative = "e" if genitive[-1] == "y" and stem[-1] not in _VOWELS else "i"
        oblique = (unmarked(stem), f". . {dative} . {dative}")
        return with_stems((stem, "a . . u . ou"), given, oblique)
    if person:
        return with_stems((word, "-"), (stem, ". a ovi a ovi om"))
    if word.endswith("ie") and genitive.endswith("ia"):
        return Inflected(word[:-2], "ie ia iu ie í ím")
    if genitive[-1] in "au":
        locative = "i" if word[-1] == "e" else _locative(stem)
        row = ". a/u u . . om" if word[-1] not in _VOWELS else ". a u . . om"
        soft = unmarked(stem) if locative == "i" else stem
        return with_stems(itself, (stem, row), (soft, f". . . . {locative}"))
    if word[-1] not in _VOWELS and genitive[-1] in "ei":
        marked = word if unmarked(word) == stem else stem[:-1] + word[-1]
        return with_stems(itself, given, (stem, ". . i . i"), (marked, ". . . . . ou"))
    stem = word[:-1]
    if genitive.endswith("ov") and genitive[:-2] == stem:
        return with_stems(itself, given, (stem, ". . om . och mi/ami"))
    a = "a" if ends_long(stem) else "ia" if word[-1] == "e" else "á"
    masculine = word.endswith(("any", "áre", "are", "íky", "áky", "iky"))
    row = ". . om/ám . och/ách mi/ami" if masculine else f". . {a}m/om . {a}ch/och ami"
    if word.endswith(("le", "ne")):
        stem = stem[:-1] + {"l": "ľ", "n": "ň"}[stem[-1]]
        return with_stems(itself, given, (stem, ". . om . och ami"), (word[:-1], row))
    return with_stems(itself, given, (stem, row))


def ktetic(word: str) -> Inflected:
    if word[-1] not in "ýy":
        return Inflected(word, _POSSESSIVE)
    return Inflected(word[:-1], _LONG_ADJECTIVE if word[-1] == "ý" else _SHORT_ADJECTIVE)


def possessives(word: str, genitive: str) -> list[Inflected]:
    """Štúr gives Štúrov and štúrovský, and Timrava Timravin."""
    if word == genitive or genitive.endswith(("ho", "ej")):
        return []
    if genitive[-1] in "ye":
        return [Inflected(genitive[:-1] + "in", _POSSESSIVE)]
    return [Inflected(genitive[:-1] + "ov", f"{_POSSESSIVE}/{prefixed('sk', _LONG_ADJECTIVE)}")]


def ethnic(word: str) -> Inflected:
    """An inhabitant in both numbers, with the possessive."""
    if word[-1] == "a":
        stem = word[:-1]
        plurals = [(form, _OTHERS + "-") for form in _plural_genitives(stem)]
        if stem.endswith("k"):
            plurals += [(unmarked(stem[:-1]), _OTHERS + "iek"), (stem[:-1], _OTHERS + "ok")]
        a = "a" if ends_long(stem) else "á"
        others = f"{a}m/{a}ch/ami/{prefixed('in', _POSSESSIVE)}"
        return with_stems((stem, f"a y e u e ou {others}"), *plurals)
    stem = word[:-2] + "c" if re.search("[^aeiou]ec$|jec$", word) else word
    stem = "turk" if word == "turek" else stem
    if word.endswith("an"):
        plural = (stem, _OTHERS + "ia/i/ovia")
    else:
        plural = (re.sub("k$", "c", re.sub("ch$", "s", stem)), _OTHERS + "i")
    others = f"ov/och/mi/ami/{prefixed('ov', _POSSESSIVE)}"
    return with_stems((word, "-"), (stem, f". a ovi a ovi om {others}"), plural)
