"""Croatian and Serbian, which share one grammar and one word list."""

from collections.abc import Sequence
from dataclasses import replace

from tvorba.files.scripts import to_cyrillic
from tvorba.morphology.grammar.entries import Entry
from tvorba.morphology.orthography import Digraph, Orthography

from ..language import Abbreviations, FunctionWords, Language, SharedKeys

_CASE = "a|e|i|o|u|om|em|og|oga|ome|omu|oj|ih|im|ima|ama"
# A case (HDZ-a), a possessive (UN-ovih) or a member (HDZ-ovac).
_ENDING = (
    f"j?(?:{_CASE})|j?(?:ov|ev|in)(?:{_CASE})?|(?:ov|ev)(?:ac|c(?:{_CASE})|(?:k|sk)(?:{_CASE}))"
)
_LEADING = "br čl dipl doc dr gđa gđica gosp ing mag mr npr prof sc st str sv tel tj toč tzv ul usp"
_QUESTIONS = """tko ko koga kome komu što šta kako kada kad gdje gde kamo kuda odakle otkud zašto
koliko koliki kolika kakav kakva kakvo kakvi kakve čiji čija čije dokle otkad li"""
_REQUIRED = """bez ne ni niti nisam nisi nije nismo niste nisu neće protiv osim bio meni tom"""
_TRAILING = "g god itd kn mil ml mlrd sl"
# What each standard says differently, beyond the reflex of yat; spelled without diacritics.
_CROATIAN = (
    r"(?:ne|ni|i|sva)?tko|tijekom|unatoc|takoder|ovisn\w+|tisuc\w+|milijun\w*|tjed\w+|posto"
    r"|(?:sijec|trav|svib|lip|srp)(?:anj|nj[aeu])|veljac[aeiu]|ozuj[ak]\w+|kolovoz[au]|rujn[au]"
    r"|listopad[au]|prosin(?:ac|c[au])|europ\w+|opc[aeiou]\w*|uopce|uvjet\w*|sustav\w*|tvrtk\w+"
    r"|suradn\w+|kazalis\w+|sveucilis\w+|glazb\w+|povijes\w+|znanst\w+|zupanij\w+|obitelj\w*"
    r"|tock\w+|tocn\w+|vlak\w{0,3}|kruh\w{0,2}|nogomet\w*|financ\w+|clank[aou]m?|jucer"
    r"|\w+(?:izir|icir|ntir|rir|ktir|rmir|agir)a(?:ti|o|l[aio]|ju|n[aeiou]?|nj[aeu])"
)
_SERBIAN = (
    r"ko|niko|sta|uprkos|takode|zavisn\w+|hiljad\w+|milion\w*|odsto|sopstven\w+|juce"
    r"|(?:januar|februar|mart|april|avgust)[au]?|(?:septem|okto|novem|decem)b(?:ar|r[au])"
    r"|evr[aeou]|evrop\w+|opst[aeiou]\w*|uopste|uslov\w*|saradn\w+|pozoris\w+|univerzitet\w*"
    r"|istorij\w+|hemij\w+|tack\w+|tacn\w+|hleb\w{0,2}|fudbal\w*|finans\w+|bezbed\w+|saopst\w+"
    r"|\w+(?:izov|ifikov|ntov|agov|rmis|inis|ulis)(?:ati|ao|al[aio]|an[aeiou]?|anj[aeu])|\w+izuj[eu]"
)


class _Standard(Language):
    def share_keys(self, entries: Sequence[Entry]) -> tuple[Sequence[Entry], SharedKeys]:
        from .grammar.variants import share_keys

        return share_keys(entries, self.lines("variants.tsv"), ekavian=self is SERBIAN)


CROATIAN = _Standard(
    "hr",
    package="hbs",
    labels=("hrv", "scr", "cro", "croatian", "hrvatski", "chorvatsky"),
    neighbours=("bs",),
    aliases=("bs",),
    orthography=Orthography("čćđšž", stressed="aeiourаеиоур", digraph=Digraph("dj", "đ")),
    alphabet=(*"abcčćd", "dž", *"đefghijkl", "lj", *"mn", "nj", *"opqrsštuvwxyzž"),
    false_digraphs=r"\b(?:in(?=jek|junk)|kon(?=jug|junk)|van(?=je[zv])|tan(?=jug)"
    r"|(?:na|o|po|pre)d(?=ž[aiv]|žet|žup|žd))",
    hyphen_endings=f"{_ENDING}|{to_cyrillic(_ENDING)}",
    abbreviations=Abbreviations(frozenset(_LEADING.split()), frozenset(_TRAILING.split())),
    function_words=FunctionWords(
        conjunctions=("i", "a", "ili"),
        negation="ne",
        questions=tuple(_QUESTIONS.split()),
        required=tuple(_REQUIRED.split()),
        copula="biti",
        clitics=("mu", "ti", "mi"),
        caseless=("što",),
    ),
    apostrophes={"c": "\u0301"},
    field_names={
        "naslov": "title",
        "autor": "author",
        "pisac": "author",
        "tekst": "text",
        "godina": "year",
        "jezik": "lang",
    },
    markers=_CROATIAN,
    writes_variants=False,
)
SERBIAN = replace(
    CROATIAN,
    code="sr",
    labels=("srp", "scc", "serbian", "srpski", "srbsky"),
    neighbours=("cnr",),
    aliases=("cnr",),
    writes_cyrillic=True,
    markers=_SERBIAN,
    writes_variants=True,
    variant_families=True,
)
