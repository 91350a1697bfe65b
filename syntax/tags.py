"""One view of a tag, whether it comes as MULTEXT-East or as Universal Dependencies features."""

from functools import lru_cache
from typing import NamedTuple

from tvorba.morphology.formats.conllu import BLANK, Token
from tvorba.morphology.grammar.tags import multext_codes, universal_codes

# UPOS, XPOS and features.
Columns = tuple[str, str, str]


class Tag(NamedTuple):
    """The categories that syntax depends on, in MULTEXT-East letters; "" where one is absent."""

    pos: str
    kind: str = ""
    verb_form: str = ""
    person: str = ""
    gender: str = ""
    number: str = ""
    case: str = ""


# Finer than a lexicon's parts of speech, and fixed by the features of stored models.
_UNIVERSAL = {
    "NOUN": "Nc",
    "PROPN": "Np",
    "VERB": "Vm",
    "AUX": "Va",
    "ADJ": "Ag",
    "PRON": "P",
    "DET": "D",
    "NUM": "M",
    "ADP": "S",
    "CCONJ": "Cc",
    "SCONJ": "Cs",
    "ADV": "R",
    "PART": "Q",
    "INTJ": "I",
    "PUNCT": "Z",
    "SYM": "Y",
    "X": "X",
}


def tag_of(token: Token) -> Tag:
    return parse_tag(token.upos, token.xpos, token.feats)


@lru_cache(maxsize=1 << 14)
def parse_tag(upos: str, xpos: str, feats: str = BLANK) -> Tag:
    """Read the three tag columns. A tag set of any other kind is kept whole, as `kind`."""
    if upos in _UNIVERSAL and (len(upos) > 1 or xpos[:1] != upos):
        return _from_features(_UNIVERSAL[upos], feats)
    if upos in (BLANK, xpos[:1]):
        return parse_msd(xpos)
    return Tag(upos, xpos + feats)


@lru_cache(maxsize=1 << 14)
def parse_msd(msd: str) -> Tag:
    """Read a MULTEXT-East tag, such as Ncfsg."""
    codes = multext_codes(msd)
    # Some treebanks tell the copula from the auxiliary, and others do not.
    return _tag(msd[:1], codes | {"kind": "a"} if msd.startswith("Vc") else codes)


def _from_features(pos: str, feats: str) -> Tag:
    values = dict(feature.partition("=")[::2] for feature in feats.split("|"))
    kind = pos[1:] or ("x" if "Reflex" in values else values.get("PronType", "").lower())
    finite = {"form": "r"} if values.get("VerbForm") == "Fin" else {}
    return _tag(pos[0], finite | universal_codes(feats) | {"kind": kind})


def _tag(pos: str, codes: dict[str, str]) -> Tag:
    names = ("kind", "form", "person", "gender", "number")
    case = codes.get("case") or codes.get("governs", "")
    return Tag(pos, *(codes.get(name, "") for name in names))._replace(case=case)
