import pytest
from hypothesis import given
from hypothesis import strategies as st

from tvorba.files.errors import InputError
from tvorba.files.scripts import fold
from tvorba.languages import load_morphology
from tvorba.lexicons.corpus import Corpus
from tvorba.lexicons.dictionary import CaseMode, Dictionary, form_table
from tvorba.lexicons.restoration.restorer import Restorer


def dictionary(lang="hr", case=CaseMode.ANY):
    return Dictionary(load_morphology(lang), case)


def test_all_analyses_of_a_homograph():
    found = {(a.lemma, a.tag) for a in dictionary().analyses("gore")}
    assert {("gora", "Ncfsg"), ("gora", "Ncfpn"), ("gorjeti", "Vmr3p")} <= found


def test_diacritics_are_added_and_words_guessed_only_when_needed():
    words = ("људима", "covjeku", "zorbatinskog")
    first = [dictionary().analyses(word)[0] for word in words]
    assert [(a.form, a.lemma, a.source) for a in first] == [
        ("ljudima", "čovjek", "lexicon"),
        ("čovjeku", "čovjek", "widened"),
        ("zorbatinskog", "zorbatinski", "guess"),
    ]
    assert dictionary().analyses("zorbatinibom", guess=False) == []


@pytest.mark.parametrize(
    ("case", "accepted"), [("exact", 2), ("initial", 3), ("upper", 5), ("any", 7)]
)
def test_case_modes(case, accepted):
    words = ["knihe", "Bratislave", "Knihe", "KNIHE", "BRATISLAVE", "bratislave", "kNihe"]
    look_up = dictionary("sk", CaseMode(case)).analyses
    assert [word for word in words if look_up(word, guess=False)] == words[:accepted]


def test_forms_from_any_form_filtered_and_sorted():
    (table,) = dictionary("sk").inflections("ženami", ["gen,case=dat"], ["case", "number"])
    assert form_table(table.forms) == [
        ["number", "case", "tag", "forms"],
        ["singular", "genitive", "Ncfsg", "ženy"],
        ["plural", "genitive", "Ncfpg", "žien"],
        ["singular", "dative", "Ncfsd", "žene"],
        ["plural", "dative", "Ncfpd", "ženám"],
    ]


@pytest.mark.parametrize(
    ("word", "where", "message"),
    [("ženami", "p", "does not name one value"), ("qqq", "pl", "not in the lexicon")],
)
def test_bad_requests(word, where, message):
    with pytest.raises(InputError, match=message):
        dictionary("sk").inflections(word, [where])


def test_unknown_words_by_frequency():
    corpus = Corpus(load_morphology("hr").orthography)
    corpus.add_texts(["Kuća, blorp i zorbatinib. Zorbatinib je crno-bijeli, kao u QZX-u."])
    assert dictionary().unknown_words(corpus) == [("zorbatinib", 2), ("blorp", 1), ("QZX", 1)]


@pytest.fixture(scope="module")
def restorers():
    return {lang: Restorer(load_morphology(lang)) for lang in ("hr", "sk")}


@pytest.mark.parametrize(
    ("lang", "text"),
    [
        ("hr", "Čovjek će VEĆ sutra doći kući, kaže Kvrgolić iz BlackZorba."),
        ("hr", "Pišite na cesta@kuca.hr ili www.zivot.hr/zene,\n\n  čekam."),
        ("sk", "Hlavné mestá sú veľké, hlavne na západe."),
        ("sk", "Otec má auto a pozdravil ma."),
    ],
)
def test_restoring_diacritics(restorers, lang, text):
    assert restorers[lang].restore(fold(text)) == text


def test_dj_becomes_one_letter_and_other_scripts_stay(restorers):
    assert restorers["hr"].restore("Medjutim, TAKODJER ovdje") == "Međutim, TAKOĐER ovdje"
    assert restorers["hr"].restore("кућа ćevap") == "кућа ćevap"


@given(st.text("aczsČéE .,\n-1İß", max_size=30))
def test_restoring_changes_nothing_but_diacritics(restorers, text):
    assert fold(restorers["sk"].restore(text)) == fold(text)
