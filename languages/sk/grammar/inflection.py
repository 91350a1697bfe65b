"""The Slovak grammar: every paradigm, and how common each tag is."""

from dataclasses import replace

from tvorba.morphology.grammar.grammar import Grammar
from tvorba.morphology.grammar.paradigm import Paradigm, Row, endings, paradigm, rarely
from tvorba.morphology.grammar.transforms import SAME

from . import adjectives, feminine, masculine, neuter, pronouns, verbs

# Rough shares in running text, from a knowledge of the language.
_CASE = {"n": 0.30, "g": 0.24, "d": 0.04, "a": 0.20, "v": 0.002, "l": 0.13, "i": 0.09}
_NUMBER = {"s": 0.73, "p": 0.27}
_GENDER = {"m": 0.45, "f": 0.38, "n": 0.17}
_DEGREE = {"p": 1.0, "c": 0.03, "s": 0.02}
_VERB_FORM = {"i": 0.45, "p": 0.38, "n": 0.14, "m": 0.02, "t": 0.002}
_PERSON = {"1": 0.14, "2": 0.07, "3": 0.79}
_NEGATED = 0.1
_NAME_IN_NOMINATIVE = 2.5
_CASE_ENDINGS = "a u e i y m om ou ov ovi och mi ami ka ky ke ku kou iek kám kách kami"


def _agreement(features: str) -> float:
    gender, number, case = tuple(features.ljust(3, "-")[:3])
    # Where animate and inanimate forms differ, each has its own tag and half of the weight.
    split = 0.5 if features.endswith(("--y", "--n")) else 1.0
    return _GENDER.get(gender, 1.0) * _NUMBER.get(number, 1.0) * _CASE.get(case, 1.0) * split


def _conjugation(tag: str) -> float:
    form, tense, person, number, gender, _, negative = tuple(tag.ljust(9, "-")[2:9])
    weight = _VERB_FORM.get(form, 1.0) * _NUMBER.get(number, 1.0) * _GENDER.get(gender, 1.0)
    weight *= _PERSON.get(person, 1.0) if form == "i" or person == "1" else 1.0
    return weight * (0.2 if tense == "f" else 1.0) * (_NEGATED if negative == "y" else 1.0)


def tag_weight(tag: str) -> float:
    """How common a tag is beside the other tags of the same word."""
    match tag[0]:
        case "N":
            is_subject_name = tag[1:2] == "p" and tag[3:5] == "sn"
            return _agreement("-" + tag[3:5]) * (_NAME_IN_NOMINATIVE if is_subject_name else 1.0)
        case "A":
            return _DEGREE.get(tag[2:3], 1.0) * _agreement(tag[3:])
        case "P":
            return _agreement(tag[3:])
        case "M":
            return _agreement(tag[2:])
        case "V":
            return _conjugation(tag)
        case "R":
            return _DEGREE.get(tag[2:3], 1.0)
    return 1.0


def _proper(noun: Paradigm) -> Paradigm:
    """The paradigm of a name, called after the common one with a capital. Its plural is rare."""
    has_singular = any(ending.tag[3] == "s" for row in noun.rows for ending in row.endings)

    def retagged(row: Row) -> Row:
        cells = tuple(ending._replace(tag="Np" + ending.tag[2:]) for ending in row.endings)
        plural = tuple(ending for ending in cells if has_singular and ending.tag[3] == "p")
        return replace(row, endings=tuple(e for e in cells if e not in plural) + rarely(plural))

    rows = tuple(map(retagged, noun.rows))
    return replace(noun, name=noun.name.capitalize(), rows=rows, productive=False)


def _invariable(name: str, category: str, tag: str) -> Paradigm:
    return paradigm(name, category, "", Row(SAME, endings(tag, "-")), productive=False)


NOUNS = (
    *masculine.PERSONS,
    *masculine.ANIMALS,
    *masculine.INANIMATE,
    *feminine.FEMININE,
    *neuter.NEUTER,
    *adjectives.SUBSTANTIVIZED,
    *masculine.PLURAL_ONLY,
    *feminine.PLURAL_ONLY,
    *neuter.PLURAL_ONLY,
)

INVARIABLE = (
    _invariable("atašé", "Nm", "Ncm"),
    _invariable("madam", "Nf", "Ncf"),
    _invariable("menu", "Nn", "Ncn"),
    _invariable("khaki", "A", "Afp"),
    _invariable("vtedy", "R", "Rgp"),
    _invariable("jeho", "P", "Ps3"),
    _invariable("sa", "P", "Px"),
    _invariable("sto", "M", "Mc"),
    _invariable("na", "S", "Sp"),
    _invariable("a", "C", "Cc"),
    _invariable("že", "C", "Cs"),
    _invariable("áno", "Q", "Q"),
    _invariable("ach", "I", "I"),
    _invariable("atď", "Y", "Y"),
    _invariable("de", "X", "X"),
)

GRAMMAR = Grammar(
    (
        *NOUNS,
        *map(_proper, NOUNS),
        *adjectives.ADJECTIVES,
        *adjectives.PARTICIPLES,
        *adjectives.ADVERBS,
        *verbs.VERBS,
        *verbs.SUPPLETIVE,
        *pronouns.PRONOUNS,
        *pronouns.NUMERALS,
        *INVARIABLE,
    ),
    tag_weight,
    # SMS-ky, PIN-om
    hyphen_endings=dict.fromkeys(_CASE_ENDINGS.split(), ""),
)
