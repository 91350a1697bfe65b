"""The oblique forms that a name may have, for the names that no list gives a paradigm."""

from tvorba.morphology.grammar.grammar import Grammar
from tvorba.morphology.grammar.transforms import SAME, add, alternation, attempt, suffix

from ...naming import name_paradigm, prefixed
from ..grammar.sounds import AO_TO_L, CONSONANT, DROP_A, DROP_E, GLIDE, SIBILARIZE

_MASCULINE = "a u om em"
_FEMININE = "e i u om"
_POSSESSIVE = "- a o e i u og oga om ome oj ih im"
_NO_VOWEL = alternation("o> e>")
_NO_A = suffix("a")
_CLOSED = "[^aeiouy]"
_FLEETING_A = f"[aeiour].*{CONSONANT}a(?:[ckrj]|[ln]j)"
_FLEETING_E = f"[aeiour].*{CONSONANT}e(?:[ckl]|lj)"

# fmt: off
DECLENSIONS = Grammar([
    name_paradigm("Horvat",      f"{_CLOSED}|[aeo]y", SAME,             _MASCULINE),
    name_paradigm("Sremac",      _FLEETING_A,       DROP_A,             _MASCULINE),
    name_paradigm("Gubec",       _FLEETING_E,       DROP_E,             _MASCULINE),
    name_paradigm("Pavao",       "ao",              AO_TO_L,            "a u om"),
    name_paradigm("Marko",       "[^i]o|[^i]e",     _NO_VOWEL,          _MASCULINE),
    name_paradigm("Ante",        f"{_CLOSED}[oe]",  _NO_VOWEL,          _FEMININE),
    name_paradigm("Mile",        f"{_CLOSED}e",     add("t"),           "a u om"),
    name_paradigm("Goethe",      "[eiouy]",         SAME,               _MASCULINE),
    name_paradigm("Kennedy",     "[iy]|[ie]e|ea",   GLIDE,              _MASCULINE),
    name_paradigm("Mario",       "io",              suffix("o") >> (GLIDE | SAME), _MASCULINE),
    name_paradigm("Ana",         "a",               _NO_A,              _FEMININE),
    name_paradigm("Lika",        "[kgh]a",          _NO_A >> SIBILARIZE, "i"),
    name_paradigm("Nokia",       "ia",              _NO_A >> GLIDE,     _FEMININE),
    name_paradigm("Dostojevski", "[scčš]k[iy]",     alternation("i> y>"), "og oga om ome im"),
    name_paradigm("Krupska",     "[scčš]ka",        _NO_A,              "oj"),
])

_OWNER = attempt(_NO_VOWEL) | SAME
_PALATAL = attempt(alternation("c>č"))
DERIVATIVES = Grammar([
    name_paradigm("Horvatov",   "[^a]",       _OWNER,    prefixed("ov", _POSSESSIVE)),
    name_paradigm("Dačićev",    "[cčćđjšžhrz]e?", _OWNER, prefixed("ev", _POSSESSIVE)),
    name_paradigm("Jakovljev",  "v",          SAME,      prefixed("ljev", _POSSESSIVE)),
    name_paradigm("Sremčev",    f"{CONSONANT}[ae]c", (DROP_A | DROP_E) >> _PALATAL,
                  prefixed("ev", _POSSESSIVE)),
    name_paradigm("Kennedyjev", "[iy]",       GLIDE,     prefixed("ev", _POSSESSIVE)),
    name_paradigm("Krležin",    "a",          _NO_A >> _PALATAL, prefixed("in", _POSSESSIVE)),
    # Most names in -ica and -ka are places, which have no man behind them.
    name_paradigm("Kosorica",   f"....{_CLOSED}", add("ic"), f"a {_FEMININE}", reversible=False),
    name_paradigm("Brnabićka",  f"....{_CLOSED}", add("k"),  f"a {_FEMININE}", reversible=False),
])
# fmt: on
