import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from tvorba.files.errors import InputError
from tvorba.morphology.acquisition.evidence import Evidence
from tvorba.morphology.acquisition.lists import acquire_from_list
from tvorba.morphology.acquisition.scores import PUBLISHED_SCORES
from tvorba.morphology.acquisition.selection import SCORINGS, acquire
from tvorba.morphology.grammar.entries import Entry
from tvorba.morphology.grammar.grammar import Grammar
from tvorba.morphology.grammar.paradigm import Row, endings, paradigm
from tvorba.morphology.grammar.transforms import SAME, suffix

GRAD = paradigm("grad", "Nm", "[^aeiou]", Row(SAME, endings("Ncms[ngdi]", "- a u om")))
ZENA = paradigm("žena", "Nf", "a", Row(suffix("a"), endings("Ncfs[ngai]", "a e u om")))
GRAMMAR = Grammar([GRAD, ZENA], lambda tag: {"n": 4, "g": 3, "i": 1}.get(tag[-1], 2))
COUNTS = {"most": 3, "mosta": 1, "mostom": 1, "kuća": 2, "kuće": 2, "kućom": 1, "sam": 9}


def found(counts, *arguments, **options):
    return {(w.lemma, w.paradigm.name) for w in acquire(counts, GRAMMAR, *arguments, **options)}


@pytest.mark.parametrize("scoring", SCORINGS)
def test_every_scoring_finds_clear_words(scoring):
    assert found(COUNTS, scoring) == {("most", "grad"), ("kuća", "žena")}


@pytest.mark.parametrize(
    ("scoring", "expected"),
    [
        # most, mosta and mostom are met 3, 1 and 1 times; their expected shares are .4, .3, .1.
        ("types", 3),
        ("tokens", 5),
        ("share", 3 / 4),
        ("heuristic", 50 + 4 + 1),
        ("expected-tokens", 1.2 + 0.3 + 0.1),
        ("expected-mass", 0.8),
        ("distribution", (1 + 0.2 / 0.3 + 1) / 4),
        ("types+share", 3.75),
        ("tokens+share", 5.75),
        ("tokens+mass", 5.8),
        ("tokens+distribution", 5 + 2 / 3),
    ],
)
def test_the_published_scores(scoring, expected):
    (most,) = (c for c in Evidence(COUNTS, GRAMMAR).candidates("most") if c.lemma == "most")
    assert PUBLISHED_SCORES[scoring](most, COUNTS) == approx(expected)


def test_a_tie_is_reported():
    (word,) = acquire({"lista": 1, "listom": 1}, GRAMMAR, "types")
    assert {(word.lemma, word.paradigm), *word.rivals} == {("list", GRAD), ("lista", ZENA)}


def test_known_lemmas_decide_between_paradigms():
    counts = {"kompresoru": 1, "kompresorom": 1, "bušilicu": 1, "bušilicom": 1}
    known = [("motor", GRAD), ("ulica", ZENA)] * 20
    assert found(counts, known=known) == {("kompresor", "grad"), ("bušilica", "žena")}


def test_one_form_is_enough_only_on_request():
    assert found({"most": 5}) == set()
    assert found({"most": 5}, min_forms=1) == {("most", "grad")}


def test_an_unknown_scoring():
    with pytest.raises(InputError, match="choose from likelihood"):
        acquire(COUNTS, GRAMMAR, "best")


forms = st.builds(
    str.__add__, st.sampled_from(["rad", "rada", "vod"]), st.text("aeuom", max_size=2)
)


@given(st.dictionaries(forms, st.integers(1, 9)), st.sampled_from(SCORINGS))
def test_each_lemma_makes_its_evidence_and_two_forms_of_its_own(counts, scoring):
    covered = set()
    for word in acquire(counts, GRAMMAR, scoring):
        assert word.forms.keys() == word.paradigm.spellings(word.lemma)[1] & counts.keys()
        assert len(word.forms.keys() - covered) >= 2
        covered |= word.forms.keys()


def test_a_bare_list_adds_only_whole_paradigms_that_the_lexicon_lacks():
    listed = "most mosta mostu mostom kuća kuće kuću kućom zida zidu zidom"
    added = acquire_from_list(set(listed.split()), [Entry("most", GRAD)], GRAMMAR, 13)
    assert list(added) == [Entry("kuća", ZENA, 13)]
