"""Slovak."""

from tvorba.morphology.orthography import Orthography

from ..language import Abbreviations, FunctionWords, Language

_LEADING = """arch bc č čl doc dr gen ing judr mgr mudr napr ods phdr písm prof resp rndr str sv tj
tzv ul"""
_TRAILING = "atď mil ml mld pod r zb"

SLOVAK = Language(
    "sk",
    package="sk",
    labels=("slk", "slo", "slovak", "slovensky", "slovencina", "slovacki"),
    neighbours=("cs",),
    orthography=Orthography("áäčďéíĺľňóôŕšťúýž"),
    hyphen_endings="y|ho|mu|ou|och|ami|ovi|ovia",
    abbreviations=Abbreviations(
        frozenset(_LEADING.split()), frozenset(_TRAILING.split()), keep_stop=False
    ),
    function_words=FunctionWords(
        conjunctions=("a", "i", "alebo"),
        negation="ne",
        copula="byť",
        clitics=("ma", "ťa", "ho", "mu", "ti", "mi"),
        governed={
            **dict.fromkeys(["k", "proti", "oproti", "voči", "kvôli", "napriek", "vďaka"], "d"),
            **dict.fromkeys(["pre", "cez"], "a"),
            **dict.fromkeys(["na", "o", "po"], "al"),
            **dict.fromkeys(["v", "pri", "popri"], "l"),
            **dict.fromkeys(["nad", "pod", "pred", "medzi", "za"], "ia"),
            "s": "i",
        },
    ),
)
