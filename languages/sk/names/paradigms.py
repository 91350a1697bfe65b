"""The oblique forms that a name may have, for the names that no list gives a paradigm."""

from tvorba.morphology.grammar.grammar import Grammar
from tvorba.morphology.grammar.transforms import SAME, alternation, attempt, suffix

from ...naming import name_paradigm, prefixed
from ..grammar.sounds import CONSONANT, drop_caron, drop_vowel

# A man's endings, then those that only a place has.
_MAN = "a ovi om"
_MAN_OR_PLACE = f"{_MAN} u e"
_POSSESSIVE = "- a o e i u ho mu om ej ou ým ých ými"
_FLEETING = f"..{CONSONANT}[eěo][ckl]|..[tdb][eo]r"
_DROP = alternation("něk>ňk děk>ďk těk>ťk") | drop_vowel
_CLASSICAL = alternation("us> os> es> as> um>")
_ADJECTIVAL = alternation("ý> yj> ij> oj> y> i>")
_NO_A = suffix("a")

# fmt: off
DECLENSIONS = Grammar([
    name_paradigm("Novák",     f"{CONSONANT}|[aeo][iuy]", SAME,        _MAN_OR_PLACE),
    name_paradigm("Kríž",      "[cčďjľňřšťžlr]",   drop_caron,         "i e"),
    name_paradigm("Karel",     _FLEETING,          _DROP,              _MAN_OR_PLACE),
    name_paradigm("Lugano",    "o",                suffix("o"),        _MAN_OR_PLACE),
    name_paradigm("Wilde",     f"{CONSONANT}e",    suffix("e") | SAME, _MAN),
    name_paradigm("Billy",     "[iyeéí]",          SAME,               "ho mu m"),
    name_paradigm("Plínius",   "..[uoea]s|..um",   _CLASSICAL,         _MAN_OR_PLACE),
    name_paradigm("Zuzana",    "a",                _NO_A,              "y u ou ovi om"),
    name_paradigm("Soňa",      "a",                _NO_A >> drop_caron, "e i"),
    name_paradigm("Blažková",  "á",                suffix("á"),        "ej ú ou"),
    name_paradigm("Zelenskyj", "ý|[yio]j|[sc]k[yi]", _ADJECTIVAL,      "ého ému om ým"),
    name_paradigm("Rázny",     "[nk]y",            suffix("y"),        "eho emu om ym"),
])

_OWNER = attempt(alternation("a> o> e>") | _DROP | _CLASSICAL) | SAME
_ANY = "[^áý]"
DERIVATIVES = Grammar([
    name_paradigm("Novákov",   _ANY, _OWNER, prefixed("ov", _POSSESSIVE)),
    name_paradigm("Novákovci", _ANY, _OWNER, prefixed("ovc", "i ov om och ami")),
    name_paradigm("Zuzanin",   "a",  _NO_A >> drop_caron, prefixed("in", _POSSESSIVE)),
    name_paradigm("Nováková",  _ANY, _OWNER, prefixed("ov", "á ej ú ou"), reversible=False),
])
# fmt: on
