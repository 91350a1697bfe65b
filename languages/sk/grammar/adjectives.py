"""Adjectives, participles and adverbs, with their degrees.

A table has a line for each gender in the singular and one for the plural. Its cells run nominative,
genitive, dative, accusative, locative, instrumental; `a|b` is animate and inanimate.
"""

from tvorba.morphology.grammar.paradigm import Endings, Paradigm, Row, endings, paradigm, rarely
from tvorba.morphology.grammar.transforms import (
    SAME,
    Transform,
    add,
    alternation,
    attempt,
    first_of,
    suffix,
)

from .sounds import CONSONANT, shorten

PEKNY = """
    ý    ého  ému  ého|ý   om   ým
    á    ej   ej   ú       ej   ou
    é    ého  ému  é       om   ým
    í|é  ých  ým   ých|é   ých  ými"""
KRASNY = """
    y    eho  emu  eho|y   om   ym
    a    ej   ej   u       ej   ou
    e    eho  emu  e       om   ym
    i|e  ych  ym   ych|e   ych  ymi"""
CUDZI = """
    í    ieho iemu ieho|í  om   ím
    ia   ej   ej   iu      ej   ou
    ie   ieho iemu ie      om   ím
    í|ie ích  ím   ích|ie  ích  ími"""
RYDZI = """
    i    eho  emu  eho|i   om   im
    a    ej   ej   u       ej   ou
    e    eho  emu  e       om   im
    i|e  ich  im   ich|e   ich  imi"""
OTCOV = """
    -    ho   mu   ho|-    om   ým
    a    ej   ej   u       ej   ou
    o    ho   mu   o       om   ým
    i|e  ých  ým   ých|e   ých  ými"""


def agreeing(tag: str, table: str, before: str = "", after: str = "") -> Endings:
    """A table's endings, tagged `tag` + gender, number and case, and set between two strings."""
    masculine, feminine, neuter, plural = table.strip().splitlines()
    lines = {
        "ms": masculine,
        "fs": feminine,
        "ns": neuter,
        "mp": plural,
        "fp": plural,
        "np": plural,
    }
    row: Endings = ()
    for gender_number, line in lines.items():
        for case, cell in zip("ngdali", line.split(), strict=True):
            cell_tag = tag + gender_number + case
            if "|" in cell and gender_number[0] == "m":
                row += endings(cell_tag + "--[yn]", cell.replace("|", " "))
            else:
                row += endings(cell_tag, cell.rpartition("|")[2])
    return tuple(ending._replace(text=before + ending.text + after) for ending in row)


_STEM = alternation("ý> y> í> i>")
# starší; sladký, sladší; krátky, kratší; ďaleký and vysoký are irregular
_SHORT_STEM = _STEM >> attempt(alternation("ok> ek> k>")) >> attempt(shorten)
_IRREGULAR = alternation(
    "dobrý>lep zlý>hor malý>men veľký>väč pekný>kraj krásny>kraj vysoký>vyš nízky>niž "
    "blízky>bliž úzky>už"
)


def _degrees(stem: Transform, before: str) -> list[Row]:
    return [
        Row(stem, agreeing("Afc", CUDZI, before)),
        Row(stem, agreeing("Afs", CUDZI, before), prefix="naj"),
    ]


def _adjective(name: str, condition: str, table: str, *more: list[Row]) -> Paradigm:
    return paradigm(name, "A", condition, Row(_STEM, agreeing("Afp", table)), *more)


def _negated(table: str) -> list[Row]:
    return [Row(_STEM, rarely(agreeing("Afp", table)), prefix="ne", opposite=True)]


def _adverb(name: str, condition: str, stem: Transform, ending: str) -> Paradigm:
    return paradigm(
        name,
        "R",
        condition,
        Row(SAME, endings("Rgp", "-")),
        Row(stem, endings("Rgc", ending)),
        Row(stem, endings("Rgs", ending), prefix="naj"),
        productive=name == "rýchlo",
    )


_EJSI = _degrees(_STEM, "ejš")
_PASSIVE = "(?:[ae]n|[aäeiuy]t)"
_ADVERB_STEM = alternation("o> e> y>")

# fmt: off
ADJECTIVES = (
    _adjective("školský",  "ý",              PEKNY),
    _adjective("silný",    "ý",              PEKNY,  _EJSI),
    _adjective("starý",    "[^n]ý",          PEKNY,  _degrees(_SHORT_STEM, "š")),
    _adjective("dobrý",    "dobrý|zlý|malý|veľký|pekný|vysoký", PEKNY, _degrees(_IRREGULAR, "š")),
    _adjective("štátny",   f"{CONSONANT}y",  KRASNY),
    _adjective("vážny",    f"{CONSONANT}y",  KRASNY, _EJSI),
    _adjective("krátky",   "[kl]y",          KRASNY, _degrees(_SHORT_STEM, "š")),
    _adjective("nízky",    "nízky|blízky|úzky", KRASNY, _degrees(_IRREGULAR, "š")),
    _adjective("písací",   f"{CONSONANT}í",  CUDZI),
    _adjective("cudzí",    f"{CONSONANT}í",  CUDZI,  _EJSI),
    _adjective("domáci",   "[cčšžz]i",       RYDZI),
    _adjective("svieži",   "[cčšžz]i",       RYDZI,  _EJSI),
    paradigm("otcov", "A", "ov|in", Row(SAME, agreeing("Asp", OTCOV))),
)

# A participle is a lemma of its own, and keeps that lemma under ne-, though not its key.
PARTICIPLES = (
    _adjective("písaný",   f"{_PASSIVE}ý",   PEKNY,  _negated(PEKNY)),
    _adjective("skúsený",  f"{_PASSIVE}ý",   PEKNY,  _negated(PEKNY), _EJSI),
    _adjective("píšuci",   "(?:[úu]|ia)ci",  RYDZI,  _negated(RYDZI)),
    _adjective("vyhovujúci", "(?:[úu]|ia)ci", RYDZI, _negated(RYDZI), _EJSI),
)

ADVERBS = (
    _adverb("rýchlo", f"{CONSONANT}[oey]", _ADVERB_STEM, "ejšie"),
    _adverb("ťažko",  f"{CONSONANT}[oey]", _ADVERB_STEM >> add("ý") >> first_of(
        alternation("nízký>niž blízký>bliž úzký>už"), _IRREGULAR, _SHORT_STEM), "šie"),
)
# fmt: on


def _substantivized(name: str, gender: str, condition: str, table: str) -> Paradigm:
    """A noun that declines as an adjective of one gender: vrátny, gazdiná, vstupné."""
    row = tuple(
        ending._replace(tag="Nc" + ending.tag[:3] + "--y" * (gender == "m"))
        for ending in agreeing("", table)
        if ending.tag[0] == gender and not ending.tag.endswith("--n")
    )
    return paradigm(name, "N" + gender, condition, Row(suffix(row[0].text), row))


SUBSTANTIVIZED = (
    _substantivized("hostinský", "m", "ý", PEKNY),
    _substantivized("vrátny", "m", "[nk]y", KRASNY),
    _substantivized("krajčí", "m", "[čšr]í", CUDZI),
    _substantivized("vedúci", "m", "ci", RYDZI),
    _substantivized("chyžná", "f", "á", PEKNY),
    _substantivized("vstupné", "n", "[nvk]é", PEKNY),
    paradigm(
        "kráľovná",
        "Nf",
        "ná",
        Row(suffix("ná"), endings("Ncfs[ngdali]", "ná nej nej nú nej nou")),
        Row(suffix("ná"), endings("Ncfp[ngdali]", "né ien nám né nách nami")),
        productive=False,
    ),
)
