"""What a tag says, in the same words for MULTEXT-East, DELAF, Hunspell and Universal tags."""

import functools
import re


def _values(text: str) -> dict[str, str]:
    return dict(pair.split("=") for pair in text.split())


# Each grammatical category, with its values in the order of a grammar book, by MULTEXT-East code.
CATEGORIES = {
    "pos": _values(
        "N=noun A=adjective V=verb R=adverb P=pronoun M=numeral S=preposition C=conjunction "
        "Q=particle I=interjection Y=abbreviation Z=punctuation X=other"
    ),
    "degree": _values("p=positive c=comparative s=superlative"),
    "form": _values(
        "n=infinitive r=present m=imperative p=participle a=aorist e=imperfect f=future "
        "c=conditional g=gerund"
    ),
    "number": _values("s=singular p=plural c=paucal"),
    "person": _values("1=first 2=second 3=third"),
    "gender": _values("m=masculine f=feminine n=neuter"),
    "case": _values(
        "n=nominative g=genitive d=dative a=accusative v=vocative l=locative i=instrumental"
    ),
}
# What each position after the part of speech holds. The Slovak verb has a tense after its form.
_POSITIONS = {
    "N": "kind gender number case",
    "A": "kind degree gender number case",
    "V": "kind form person number gender",
    "R": "kind degree",
    "P": "kind person gender number case",
    "M": "- kind gender number case",
    "S": "governs",
    "C": "kind",
    "Q": "kind",
}
_SLOVAK_VERB = re.compile(r"V[a-z](?:[imcnpt][-pfs][-123]|n--|i[pfs])")
_SLOVAK_NUMERAL = re.compile(r"M[a-z][-mfn][-sp][-ngdavli]")
_UNIVERSAL = _values(
    "NOUN=N PROPN=N ADJ=A VERB=V AUX=V ADV=R PRON=P DET=P NUM=M ADP=S CCONJ=C SCONJ=C PART=Q "
    "INTJ=I PUNCT=Z SYM=Z N=N A=A V=V PRO=P PREP=S CONJ=C PAR=Q INT=I ABB=Y"
)
# Serbian DELAF numbers the cases, with the instrumental before the locative.
_DELAF_NOMINAL = {
    "case": _values("1=n 2=g 3=d 4=a 5=v 6=i 7=l"),
    "number": _values("s=s p=p w=c"),
    "gender": _values("m=m f=f n=n"),
    "degree": _values("a=p b=c c=s"),
}
_DELAF_VERBAL = _DELAF_NOMINAL | {
    "person": _values("x=1 y=2 z=3"),
    "form": _values("W=n P=r Y=m G=p T=p A=a I=e F=f S=g X=g"),
}
_UNIVERSAL_VALUES = {
    "Case": ("case", _values("Nom=n Gen=g Dat=d Acc=a Voc=v Loc=l Ins=i")),
    "Number": ("number", _values("Sing=s Plur=p")),
    "Gender": ("gender", _values("Masc=m Fem=f Neut=n")),
    "Person": ("person", _values("1=1 2=2 3=3")),
    "Degree": ("degree", _values("Pos=p Cmp=c Sup=s")),
    "VerbForm": ("form", _values("Inf=n Part=p Conv=g")),
    "Mood": ("form", _values("Imp=m Cnd=c")),
    "Tense": ("form", _values("Pres=r Fut=f Imp=e")),
}


@functools.lru_cache(maxsize=20_000)
def features(tag: str) -> dict[str, str]:
    """The values of `CATEGORIES` that a tag gives: Ncfsg is a feminine singular genitive noun."""
    head = re.split(r"[|+:\d]", tag)[0]
    if re.match(r"[a-z]{2}:", tag):
        words = set(re.findall(r":(\w+)", tag))
        found = {name: words & set(values.values()) for name, values in CATEGORIES.items()}
        return {name: min(values) for name, values in found.items() if values}
    if head in _UNIVERSAL and (len(head) > 1 or ":" in tag or "+" in tag):
        codes = {"pos": _UNIVERSAL[head]} | (universal_codes(tag) if "|" in tag else _delaf(tag))
    else:
        codes = {"pos": tag[:1]} | _multext(tag)
    known = ((name, CATEGORIES.get(name, {}).get(code)) for name, code in codes.items())
    return {name: value for name, value in known if value}


def _multext(tag: str) -> dict[str, str]:
    if _SLOVAK_VERB.match(tag):
        mood = {"i": "f" if tag[3:4] == "f" else "r", "t": "g"}.get(tag[2], tag[2])
        return {"form": mood} | dict(zip(("person", "number", "gender"), tag[4:], strict=False))
    if _SLOVAK_NUMERAL.match(tag):
        return dict(zip(("gender", "number", "case"), tag[2:], strict=False))
    return multext_codes(tag)


def multext_codes(tag: str) -> dict[str, str]:
    """The letters of a MULTEXT-East tag by category: Ncfsg has gender f, number s and case g."""
    codes = zip(_POSITIONS.get(tag[:1], "").split(), tag[1:], strict=False)
    return {name: code for name, code in codes if "-" not in (name, code)}


def _delaf(tag: str) -> dict[str, str]:
    tables = _DELAF_VERBAL if tag.startswith("V") else _DELAF_NOMINAL
    inflection = tag.partition(":")[2]
    return {name: table[c] for name, table in tables.items() for c in inflection if c in table}


def universal_codes(tag: str) -> dict[str, str]:
    """Universal features in MULTEXT-East letters: Case=Gen|Number=Sing has case g and number s."""
    given = dict(re.findall(r"(\w+)=(\w+)", tag))
    codes: dict[str, str] = {}
    for feature, (name, table) in _UNIVERSAL_VALUES.items():
        if given.get(feature) in table:
            codes.setdefault(name, table[given[feature]])
    return codes


_LETTERS = {name: letter for letter, name in CATEGORIES["pos"].items()}


def category(tag: str) -> str:
    """The category of a paradigm with this tag: the part of speech, for a noun with its gender."""
    known = features(tag)
    letter = _LETTERS[known.get("pos", "other")]
    return letter + known.get("gender", "")[:1] if letter == "N" else letter
