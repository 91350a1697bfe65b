import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tvorba.languages.sk.grammar.inflection import GRAMMAR
from tvorba.languages.sk.grammar.sounds import lengthen
from tvorba.languages.sk.grammar.verbs import participles

PRODUCTIVE = [name for name, paradigm in GRAMMAR.paradigms.items() if paradigm.productive]


def forms(lemma, paradigm, tag):
    every = GRAMMAR.paradigms[paradigm].forms(lemma)
    return {form.text for form in every if form.tag.startswith(tag) and not form.rare}


@pytest.mark.parametrize("name", GRAMMAR.paradigms)
def test_a_paradigm_inflects_the_word_that_names_it(name):
    paradigm, lemma = GRAMMAR.paradigms[name], name.lower()
    assert paradigm.accepts(lemma)
    shares = GRAMMAR.shares(paradigm, lemma)
    assert lemma in shares
    assert min(shares.values()) > 0


@pytest.mark.parametrize(
    ("lemma", "paradigm", "table"),
    [
        ("vojak", "chlap", "vojak vojaka vojakovi vojaka vojakovi vojakom "
            "vojaci vojakov vojakom vojakov vojakoch vojakmi"),
        ("dom", "hrad", "dom domu domu dom dome domom domy domov domom domy domoch domami"),
        ("oheň", "koniec", "oheň ohňa ohňu oheň ohni ohňom ohne ohňov ohňom ohne ohňoch ohňami"),
        ("tráva", "žena", "tráva trávy tráve trávu tráve trávou "
            "trávy tráv trávam trávy trávach trávami"),
        ("fľaša", "ulica", "fľaša fľaše fľaši fľašu fľaši fľašou "
            "fľaše fliaš fľašiam fľaše fľašiach fľašami"),
        ("pole", "more", "pole poľa poľu pole poli poľom polia polí poliam polia poliach poľami"),
        ("číslo", "okno", "číslo čísla číslu číslo čísle číslom "
            "čísla čísel číslam čísla číslach číslami"),
    ],
)  # fmt: skip
def test_declension(lemma, paradigm, table):
    start = "Nc" + GRAMMAR.paradigms[paradigm].category[1]
    cells = [forms(lemma, paradigm, start + number + case) for number in "sp" for case in "ngdali"]
    assert cells == [{form} for form in table.split()]


@pytest.mark.parametrize(
    ("stem", "genitive"),
    [("ruk", "rúk"), ("noh", "nôh"), ("slz", "sĺz"), ("žab", "žiab"), ("zásad", "zásad")],
)
def test_lengthening_obeys_the_rhythmic_law(stem, genitive):
    assert lengthen.apply(stem) == (genitive,)
    assert stem in lengthen.invert(genitive)


@pytest.mark.parametrize(
    ("lemma", "paradigm", "tag", "form"),
    [
        ("látka", "matka", "Ncfpg", "látok"),
        ("voľba", "matka", "Ncfpg", "volieb"),
        ("čech", "chlap", "Ncmpn", "česi"),
        ("nitra", "Žena", "Npfsl", "nitre"),
        ("zlý", "dobrý", "Afsfsa", "najhoršiu"),
        ("sladký", "starý", "Afcmsn", "sladší"),
        ("biely", "krátky", "Afcmsn", "belší"),
        ("matkin", "otcov", "Aspmsg", "matkinho"),
        ("vysoko", "ťažko", "Rgs", "najvyššie"),
        ("myslieť", "vidieť", "Vmmp2s--n", "mysli"),
        ("platiť", "robiť", "Vmmp2p--y", "neplaťte"),
        ("hádzať", "písať", "Vmip3p--n", "hádžu"),
        ("nájsť", "prísť", "Vmps-sfay", "nenašla"),
        ("pomôcť", "môcť", "Vmps-sman", "pomohol"),
        ("ísť", "ísť", "Vmip1s--y", "nejdem"),
        ("byť", "byť", "Vcif3p--y", "nebudú"),
        ("niekto", "kto", "Pq-msd", "niekomu"),
        ("osem", "päť", "Mc-pg", "ôsmich"),
        ("päťdesiat", "päť", "Mc-pi", "päťdesiatimi"),
    ],
)
def test_tagged_form(lemma, paradigm, tag, form):
    assert forms(lemma, paradigm, tag) == {form}


def test_participles_follow_from_the_verb():
    assert {"písaný", "píšuci"} <= participles("písať", GRAMMAR.paradigms["písať"])
    assert {"nesený", "nesúci"} <= participles("niesť", GRAMMAR.paradigms["niesť"])


@settings(derandomize=True, deadline=None, max_examples=150)
@given(st.sampled_from(PRODUCTIVE), st.sampled_from(["", "pre", "roz", "zá"]), st.data())
def test_analysis_inverts_generation(name, start, data):
    paradigm = GRAMMAR.paradigms[name]
    lemma = start + name if paradigm.accepts(start + name) else name
    form = data.draw(st.sampled_from(sorted(paradigm.spellings(lemma)[1])))
    assert (lemma, paradigm) in set(GRAMMAR.propose(form))
