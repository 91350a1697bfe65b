"""Pronouns and numerals that decline like adjectives, and words that do not change.

Words with forms all their own, such as ja and biti, are spelled out in closed.tsv.
"""

from tvorba.morphology.grammar.paradigm import Endings, Paradigm, Row, endings, paradigm, rarely
from tvorba.morphology.grammar.transforms import SAME, Transform, suffix

from .adjectives import declension
from .sounds import DROP_A


def adjectival(
    name: str, tag: str, condition: str, stem: Transform, *, soft: bool = False, more: Endings = ()
) -> Paradigm:
    """The lemma is the masculine nominative; every other form is built on `stem`."""
    nominative = Row(SAME, endings(f"{tag}msn", "-") + endings(f"{tag}msan", "-"))
    rest = Row(stem, declension(tag, soft=soft, nominative=".") + more)
    return paradigm(name, tag[0], condition, nominative, rest, productive=False)


def contracted(name: str, tag: str, condition: str, stem: Transform) -> Paradigm:
    """Beside mojega and kojemu stand moga and komu."""
    full = adjectival(name, tag, condition, stem, soft=True)
    short = endings(f"{tag}[mn]s[gdl]", "g/ga m/me/mu? m/me " * 2) + endings(f"{tag}msay", "g/ga")
    return paradigm(
        name, "P", condition, full.rows, Row(stem >> suffix("j"), short), productive=False
    )


def _short_oblique(tag: str) -> Endings:
    return rarely(endings(f"{tag}[mn]s[gdl]", "a u u a u u"))


_NO_I = suffix("i")

PRONOUNS = [
    adjectival("ovaj", "Pd-", "aj", suffix("aj"), more=endings("Pd-[mn]si", "ime ime")),
    adjectival("takav", "Pd-", "av", DROP_A, more=_short_oblique("Pd-")),
    adjectival("toliki", "Pd-", "i", _NO_I),
    adjectival("kakav", "Pi-", "av", DROP_A, more=_short_oblique("Pi-")),
    adjectival("neki", "Pi-", "i", _NO_I),
    adjectival("čiji", "Pi-", "ji", _NO_I, soft=True),
    contracted("koji", "Pi-", "koji", _NO_I),
    contracted("moj", "Ps1", "oj", SAME),
    contracted("tvoj", "Ps2", "oj", SAME),
    contracted("svoj", "Px-", "oj", SAME),
    adjectival("naš", "Ps1", "š", SAME, soft=True),
    adjectival("vaš", "Ps2", "š", SAME, soft=True),
    adjectival("njegov", "Ps3", "[vn]", SAME, more=_short_oblique("Ps3")),
]

NUMERALS = [
    adjectival("jedan", "Mlc", "an", DROP_A),
    adjectival("prvi", "Mlo", "i", _NO_I),
    adjectival("treći", "Mlo", "i", _NO_I, soft=True),
]

# A preposition's paradigm is named for the cases that it governs, the commonest first.
_INVARIABLE = {
    "pet": "Mlc",
    "dvoje": "Mls",
    "rimski": "Mrc",
    "i": "Cc",
    "jer": "Cs",
    "li": "Qq",
    "ne": "Qz",
    "baš": "Qo",
    "ah": "I",
    "itd": "Y",
    "the": "Xf",
    "prep-g": "Sg",
    "prep-d": "Sd",
    "prep-a": "Sa",
    "prep-l": "Sl",
    "prep-la": "Sl Sa",
    "prep-ia": "Si Sa",
    "prep-agi": "Sa Sg Si",
}
INVARIABLE = [
    paradigm(
        name,
        tags[0],
        "",
        Row(SAME, tuple(cell for tag in tags.split() for cell in endings(tag, "-"))),
        productive=False,
    )
    for name, tags in _INVARIABLE.items()
]
