"""How Croatian and Serbian names and derivatives decline. Rows are N G D A L I, then others."""

import re

from ...naming import Inflected, prefixed, with_stems

_SOFT = ("c", "č", "ć", "đ", "j", "š", "ž", "št")
_VOWELS = tuple("aeiou")
_UNVOICED = str.maketrans("bdzž", "ptsš")
_SIBILANTS = {"k": "c", "g": "z", "h": "s"}
_PALATALS = {"k": "č", "c": "č", "g": "ž", "h": "š"}

_ADJECTIVE_ENDINGS = "i/a/o/e/u/og/oga/om/ome/omu/oj/ih/im/ima"
_POSSESSIVE_ENDINGS = "-/" + _ADJECTIVE_ENDINGS
_OTHERS = ". . . . . . "

_QUALITIES = (
    "nov|star|velik|vel|mal|gornj|donj|srednj|svet|bijel|bel|crn|crven|zelen|žut|dug|širok|suh|suv"
    "|mrtv|tih|dubok|visok|ravn|dobr|zlatn|kraljev|blisk|dalek|opć|opšt|[a-zčćđšž]+(?:jen|čen|žen)"
    "|južn|sjevern|severn|istočn|zapadn|središnj|sredozemn|central?n|[a-zčćđšž]*(?:narodn|aln|arn"
    "|avn|ovn|evn|ivn|ičn|ičk|tn|sn|čn|dn|šn)"
)
ADJECTIVE = re.compile(rf"(?!(?:alja|nebra)ska|bosna)(?:\w+[sščć]k|{_QUALITIES})[iaoe]")
_ADJECTIVAL_NAME = re.compile(r"(?!(?:alja|nebra)ska)(?:\w+[sščć]k[iao]|nov[ia]|stari|gornj[ia])")
_PLURAL = re.compile(r".*(?:[^aeiou]c|ić|[aeo]n|ar|elj|[aeiou]c|ak|at|od|ov|ev|an[cj]|š|č|ž)i")


def _syllables(word: str) -> int:
    return len(re.findall("[aeiouy]|(?<![aeiou])r(?![aeiou])", word))


def _without_fleeting_vowel(word: str) -> str:
    """Šabac gives Šapc-, and Zadar Zadr-."""
    start, last = re.split("[ae](?=[^aeiou]+$)", word)
    if last in "ck":
        start = start[:-1] + start[-1].translate(_UNVOICED) if start[-1] != "d" else start
    return start + last


def genitives(word: str, person: bool) -> list[str]:
    if not word.isalpha() or len(word) < 3:
        return [word]
    if _ADJECTIVAL_NAME.fullmatch(word) and not (person and word[-1] != "i"):
        adjectival = word[:-1] + ("e" if word[-1] == "a" else "og")
        foreign = re.search("[aeiou]sko$", word)
        return [adjectival, word[:-1] + "a"] if foreign else [adjectival]
    if word[-1] == "a":
        return [word[:-1] + "e"]
    if word.endswith("io"):
        return [word[:-1] + "ja", word[:-1] + "a"]
    if word[-1] == "o":
        return [word[:-1] + "a"]
    if word[-1] == "e":
        native = re.search("(?:[jcčćšžđ]|št)e$", word)
        return [word[:-1] + "a"] if native else [word + "a", word[:-1] + "a"]
    if word[-1] in "iy":
        if not person and re.search("[^aeiou]ci$", word):
            return [word[:-2] + "aca"]
        if not person and _PLURAL.fullmatch(word):
            return [word[:-1] + "a", word + "ja"]
        return [word + ("a" if word[-2] in _VOWELS else "ja")]
    if re.fullmatch(".*(?:varoš|[^mpg]ost|last|pomoć)|riječ|reč|ves|vas|ravan", word):
        return [(_without_fleeting_vowel(word) if word == "ravan" else word) + "i"]
    if _syllables(word) > 1 and re.search("[^aeiou]ac$", word):
        # It stays after a cluster (Pakraca), and d may go with it (Gradac, Graca).
        kept = [word + "a"] if re.search("[^aeiou]rac$", word) else []
        short = [word[:-3] + "ca"] if word.endswith(("dac", "tac")) else []
        return kept or [_without_fleeting_vowel(word) + "a", *short]
    if _syllables(word) > 1 and re.search("[^aeiou]ec$|[čsšt]ak$|[^aeiouv]anj$|[dpt]ar$", word):
        return [_without_fleeting_vowel(word) + "a", word + "a"]
    return [word + "a"]


def agreeing(word: str, noun: str) -> str:
    stem, ending = word[:-1], word[-1:]
    if len(word) < 4 or stem[-1] in _VOWELS:
        return ""
    singular = stem + ("eg" if stem.endswith(_SOFT) else "og")
    if word.endswith(("ov", "ev", "in")) and not noun.endswith(_VOWELS):
        return word + "og"
    if ending == "i" and noun[-1] == "i":
        return singular if _ADJECTIVAL_NAME.fullmatch(noun) and noun[-2] != "c" else stem + "ih"
    if ending == "i" and noun[-1] != "a":
        return singular
    if ending == "a" and (noun[-1] == "a" or genitives(noun, False)[0][-1] == "i"):
        return stem + "e"
    if ending == "o" and noun[-1] in "oe":
        return singular
    if ending == "e" and noun[-1] in "oe":
        neuter = stem.endswith(_SOFT) and noun.endswith(("o", "je", "šte", "more"))
        return singular if neuter else stem + "ih"
    return ""


def _instrumental(stem: str) -> str:
    return "em/om" if stem.endswith(_SOFT) or stem.endswith(("ch", "sh", "tz", "cs")) else "om"


def _feminine(word: str, attribute: bool) -> Inflected:
    stem = word[:-1]
    nouns = [(stem, f"{word[-1]} e i u i om")]
    if stem[-1] in _SIBILANTS:
        nouns.append((stem[:-1] + _SIBILANTS[stem[-1]], ". . i . i"))
    if stem[-1] in "ie":
        nouns.append((stem + "j", ". e i u i om"))
    adjective = (stem, "a e oj u oj om")
    if word.endswith(("ška", "čka")) and not attribute:
        return with_stems(adjective, *nouns)
    if _ADJECTIVAL_NAME.fullmatch(word) or (attribute and ADJECTIVE.fullmatch(word)):
        return with_stems(adjective)
    return with_stems(adjective, *nouns) if attribute else with_stems(*nouns)


def decline(word: str, genitive: str, attribute: bool, person: bool) -> Inflected:
    # A macron tells a genitive plural from its nominative: Kaštela, Kaštelā.
    genitive = genitive.replace("ā", "a") if genitive == word[:-1] + "ā" else genitive
    itself = (word, "-" if person else "- . . -")
    if genitive.endswith(("og", "eg")):
        o = genitive[-2]
        oblique = f"{o}m/{o}mu" + ("/ome" if o == "o" else "")
        short = (word, ". a u . u") if word[-1] not in _VOWELS else itself
        row = f". {o}g/{o}ga {oblique} {f'{o}g' if person else '.'} {oblique} im"
        return with_stems(itself, (genitive[:-2], row), short)
    if genitive.endswith("ih"):
        accusative = "e" if word[-1] == "i" else word[-1]
        return Inflected(word[:-1], f"{word[-1]} ih im/ima {accusative} im/ima im/ima")
    if genitive[-1] == "e" and word[-1] in _VOWELS:
        return _feminine(word, attribute)
    if genitive[-1] == "i" and word[-1] not in _VOWELS:
        return with_stems(itself, (genitive[:-1], ". i i . i i/ju"))
    stem, plural = genitive[:-1], (genitive, ". -")
    singular = (stem, f". a u {'a' if person else '.'} u {_instrumental(stem)}")
    if (genitive.startswith(word) and genitive != word) or person or word[-1] not in "aei":
        return with_stems(itself, singular)
    if word[-1] == "i":
        return with_stems(plural, (word[:-1], "i . ima e ima ima"))
    if word[-1] == "a":
        return with_stems(itself, plural, (word[:-1], ". . ima . ima ima"))
    # Užice is a neuter and Delnice a feminine plural, and nothing in their form tells which.
    feminine = (word[:-1], ". . ama . ama ama")
    if stem != word[:-1]:
        return with_stems(itself, plural, feminine)
    if re.search("(?:[^aeiouln]j|št|mor|polj)e$", word):
        return with_stems(itself, singular)
    return with_stems(itself, singular, feminine)


def ktetic(word: str) -> Inflected:
    if word[-1] != "i":
        return Inflected(word, _POSSESSIVE_ENDINGS)
    return Inflected(word[:-1], _ADJECTIVE_ENDINGS)


def _possessive_stems(word: str, stem: str) -> list[str]:
    if word[-1] == "a":
        return [stem[:-1] + "čin" if stem.endswith("ic") else stem + "in"]
    if stem[-1] == "c":
        return [stem[:-1] + "čev", stem + "ov"]
    if stem[-1] == "v":
        return [stem + "ljev"]
    return [stem + "ev"] if stem.endswith(_SOFT) else [stem + "ov"]


def possessives(word: str, genitive: str) -> list[Inflected]:
    """Krleža gives Krležin, and Andrić Andrićev."""
    if word == genitive or genitive.endswith(("og", "ih")):
        return []
    stems = _possessive_stems("a" if genitive[-1] == "e" else word, genitive[:-1])
    return [Inflected(stem, _POSSESSIVE_ENDINGS) for stem in stems]


def ethnic(word: str) -> Inflected:
    """An inhabitant in both numbers, with the possessive and the inhabitants' own ktetic."""
    if word[-1] == "a":
        stem = word[:-1]
        owned = (_possessive_stems(word, stem)[0], _OTHERS + _POSSESSIVE_ENDINGS)
        return with_stems((stem, "a e i u i om o/ama"), owned)
    stem = word
    if re.search("[^aeiou][ae]c$", word):
        stem = _without_fleeting_vowel(word)
    plural = word[:-2] if re.search("(?:an|ar|rb|lj)in$|^turčin$", word) else stem
    plural = "turk" if word == "turčin" else plural
    soft = plural[:-1] + _SIBILANTS.get(plural[-1], plural[-1])
    genitive = word if stem != word else "turak" if word == "turčin" else plural
    parts = [
        (word, "-"),
        (stem, f". a u a u {_instrumental(stem)}"),
        (stem[:-1] + _PALATALS.get(stem[-1], stem[-1]), _OTHERS + "e"),
        (soft, _OTHERS + "i/ima"),
        (plural, _OTHERS + "e"),
        (genitive, _OTHERS + "a"),
        (_possessive_stems(word, stem)[0], _OTHERS + _POSSESSIVE_ENDINGS),
    ]
    if word.endswith("anin"):
        parts.append((plural, _OTHERS + prefixed("sk", _ADJECTIVE_ENDINGS)))
    return with_stems(*parts)
