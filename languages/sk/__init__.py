"""Slovak."""

from tvorba.morphology.orthography import Orthography

from ..language import Abbreviations, FunctionWords, Language

_LEADING = """arch bc č čl doc dr gen ing judr mgr mudr napr ods phdr písm prof resp rndr str sv tj
tzv ul"""
_QUESTIONS = """kto koho komu čo čoho čomu čím ako kedy kde kam kade odkiaľ dokedy odkedy prečo
načo koľko aký aká aké akí akú akého akej akom akých akým akou"""
_TRAILING = "atď mil ml mld pod r zb"

SLOVAK = Language(
    "sk",
    package="sk",
    labels=("slk", "slo", "slovak", "slovensky", "slovencina", "slovacki"),
    neighbours=("cs",),
    orthography=Orthography("áäčďéíĺľňóôŕšťúýž"),
    alphabet=(*"aäbcčdefgh", "ch", *"ijklmnoôpqrřsštuvwxyzž"),
    hyphen_endings="y|ho|mu|ou|och|ami|ovi|ovia",
    apostrophes=dict.fromkeys("dlt", "\u030c"),
    field_names={
        "nazov": "title",
        "nadpis": "title",
        "titul": "title",
        "autor": "author",
        "rok": "year",
        "jazyk": "lang",
    },
    abbreviations=Abbreviations(
        frozenset(_LEADING.split()), frozenset(_TRAILING.split()), keep_stop=False
    ),
    function_words=FunctionWords(
        conjunctions=("a", "i", "alebo"),
        negation="ne",
        questions=tuple(_QUESTIONS.split()),
        required=("bez", "nie", "ani", "proti", "okrem"),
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
