"""Pronouns and numerals; closed.tsv says which words follow each paradigm.

As in the Slovak treebank, on, ona and ono are three lemmas, and so are ten, tá and to.
"""

from tvorba.morphology.grammar.paradigm import Endings, Paradigm, Row, endings, paradigm
from tvorba.morphology.grammar.transforms import alternation, suffix

from .adjectives import CUDZI, KRASNY, PEKNY, agreeing

_TEN = """
    en   oho  omu  oho|en  om   ým
    á    ej   ej   ú       ej   ou
    o    oho  omu  o       om   ým
    í|ie ých  ým   ých|ie  ých  ými"""
_MOJ = """
    ôj      ôjho   ôjmu  ôjho|ôj    ojom   ojím
    oja     ojej   ojej  oju        ojej   ojou
    oje     ôjho   ôjmu  oje        ojom   ojím
    oji|oje ojich  ojim  ojich|oje  ojich  ojimi"""
_NAS = """
    áš      ášho   ášmu  ášho|áš    ašom   aším
    aša     ašej   ašej  ašu        ašej   ašou
    aše     ášho   ášmu  aše        ašom   aším
    aši|aše ašich  ašim  ašich|aše  ašich  ašimi"""
_VSETOK = """
    ok     kého  kému  kého|ok  kom   kým
    ka     kej   kej   ku       kej   kou
    ko     kého  kému  ko       kom   kým
    ci|ky  kých  kým   kých|ky  kých  kými"""
_SAM = """
    ám       amého  amému  amého|ám   amom   amým
    ama      amej   amej   amu        amej   amou
    amo      amého  amému  amo        amom   amým
    ami|amy  amých  amým   amých|amy  amých  amými"""
_JEDEN = """
    en     ného  nému  ného|en  nom   ným
    na     nej   nej   nu       nej   nou
    no     ného  nému  no       nom   ným
    ni|ny  ných  ným   ných|ny  ných  nými"""
_ZIADEN = """
    en/ny  neho  nemu  neho|en/ny  nom   nym
    na     nej   nej   nu          nej   nou
    ne     neho  nemu  ne          nom   nym
    ni|ne  nych  nym   nych|ne     nych  nymi"""
_THEY = "ich/nich im/nim ich/nich/ne? nich nimi"


def _closed(name: str, cut: str, *rows: Endings) -> Paradigm:
    """The endings replace `cut`; the category is the first letter of their tags."""
    row = tuple(ending for part in rows for ending in part)
    return paradigm(name, row[0].tag[0], cut, Row(suffix(cut), row), productive=False)


def _cases(tag: str, cells: str) -> Endings:
    return endings(tag + "[ngdali]", cells)


def _demonstrative(name: str, gender: str, after: str = "") -> Paradigm:
    row = tuple(e for e in agreeing("Pd-", _TEN, "t", after) if e.tag[3] == gender)
    # Unlike its singular, the neuter's plural is no commoner than that of the other genders.
    row = tuple(e._replace(rare=True) if e.tag[3:5] == "np" else e for e in row)
    if after == "to":
        row = tuple(e._replace(text="tohto") if e.text == "tohoto" else e for e in row)
        row += endings(f"Pd-{gender}sg", "tohoto?") if gender != "f" else ()
    return _closed(name, name, row)


def _who(name: str, tag: str, cells: str) -> tuple[Paradigm, ...]:
    """A pronoun that takes prefixes (niekto), and its compounds in -si and -koľvek."""
    row = _cases(tag, cells)
    return tuple(
        _closed(name + after, name + after, tuple(e._replace(text=e.text + after) for e in row))
        for after in ("", "si", "koľvek", "že")
    )


def _counted(name: str, cut: str, cells: str) -> Paradigm:
    return _closed(name, cut, endings("Mc-p[ngdali]l", cells))


PRONOUNS = (
    _closed("ja", "ja", _cases("Pp1-s", "ja mňa/ma mne/mi mňa/ma mne mnou")),
    _closed("ty", "ty", _cases("Pp2-s", "ty teba/ťa tebe/ti teba/ťa tebe tebou")),
    _closed("my", "my", _cases("Pp1-p", "my nás nám nás nás nami")),
    _closed("vy", "vy", _cases("Pp2-p", "vy vás vám vás vás vami")),
    _closed("seba", "seba", _cases("Px---", ". seba sebe seba sebe sebou")),
    _closed(
        "on",
        "on",
        _cases("Pp3ms", "on ho/neho/jeho? mu/nemu/jemu ho/neho/jeho? ňom ním"),
        _cases("Pp3mp", f"oni/ony? {_THEY}"),
    ),
    _closed(
        "ona",
        "ona",
        _cases("Pp3fs", "ona nej/jej jej/nej ju/ňu nej ňou"),
        _cases("Pp3fp", f"ony {_THEY}"),
    ),
    _closed(
        "ono",
        "ono",
        _cases("Pp3ns", "ono ho/neho/jeho? mu/nemu/jemu ho ňom ním"),
        _cases("Pp3np", f"ony {_THEY}"),
    ),
    *(
        _demonstrative(name + after, gender, after)
        for name, gender in (("ten", "m"), ("tá", "f"), ("to", "n"))
        for after in ("", "to", "že")
    ),
    _closed("tamten", "en", agreeing("Pd-", _TEN)),
    _closed("môj", "ôj", agreeing("Ps-", _MOJ)),
    _closed("tvoj", "oj", agreeing("Ps-", _MOJ.replace("ô", "o"))),
    _closed("náš", "áš", agreeing("Ps-", _NAS)),
    _closed("všetok", "ok", agreeing("Pg-", _VSETOK)),
    _closed("sám", "ám", agreeing("Pg-", _SAM)),
    _closed("žiaden", "en", agreeing("Pz-", _ZIADEN)),
    _closed("ktorý", "ý", agreeing("Pq-", PEKNY)),
    _closed("nejaký", "ý", agreeing("Pi-", PEKNY)),
    _closed("taký", "ý", agreeing("Pd-", PEKNY)),
    _closed("každý", "ý", agreeing("Pg-", PEKNY)),
    _closed("čí", "í", agreeing("Pq-", CUDZI)),
    _closed("takýto", "ýto", agreeing("Pd-", PEKNY, after="to")),
    _closed("akýsi", "ýsi", agreeing("Pi-", PEKNY, after="si")),
    _closed("akýže", "ýže", agreeing("Pq-", PEKNY, after="že")),
    _closed("akýkoľvek", "ýkoľvek", agreeing("Pi-", PEKNY, after="koľvek")),
    *_who("kto", "Pq-ms", "kto koho komu koho kom kým"),
    *_who("čo", "Pq-ns", "čo čoho čomu čo čom čím"),
    _closed("nič", "nič", _cases("Pz-ns", "nič ničoho ničomu nič ničom ničím")),
)

NUMERALS = (
    _closed("jeden", "en", agreeing("Mc", _JEDEN)),
    _counted("dva", "a", "a/e/aja och om a/e/och och oma/omi"),
    _counted("tri", "i", "i/aja och om i/och och oma/omi"),
    _counted("štyri", "i", "i/ia och om i/och och mi"),
    paradigm(
        "päť",
        "M",
        "ť|desiat|sedem|osem",
        Row(suffix(""), endings("Mc-p[na]l", "- -")),
        Row(
            alternation(
                "päť>piat väť>viat šesť>šiest sať>siat cať>ciat ť>t t>t sedem>siedm osem>ôsm"
            ),
            endings("Mc-p[ngdali]l", "i ich im ich ich imi"),
        ),
        productive=False,
    ),
    _closed("prvý", "ý", agreeing("Mo", PEKNY)),
    _closed("piaty", "y", agreeing("Mo", KRASNY)),
    _closed(
        "tretí",
        "tí",
        tuple(
            e._replace(text=("ť" if e.text[0] == "o" else "t") + e.text)
            for e in agreeing("Mo", CUDZI)
        ),
    ),
)
