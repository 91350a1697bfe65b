import unicodedata

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tvorba.files.scripts import fold, to_cyrillic, to_latin
from tvorba.languages.registry import load_orthography
from tvorba.morphology.orthography import Orthography, could_be

SOUTH = load_orthography("hr")


@pytest.mark.parametrize(
    ("word", "form"),
    [
        ("Људима", "ljudima"),
        ("ЊЕГОШ", "njegoš"),
        (unicodedata.normalize("NFD", "Čačak"), "čačak"),
        ("ǈubav", "ljubav"),
        ("ǆep", "džep"),
        ("Ðakovo", "đakovo"),
        ("Бeoгрaд", "beograd"),
        ("Zаgrеb", "zagreb"),
        ("pro\u00adiz\u00advod", "proizvod"),
        ("rúka", "ruka"),
        ("sȃm", "sam"),
        ("HDZ\u2011a", "hdz-a"),
        ("жизнь", "жизнь"),
    ],
)
def test_spellings_of_a_word_share_one_form(word, form):
    assert SOUTH.form(word) == form


def test_slovak_keeps_its_long_vowels():
    assert Orthography().form(unicodedata.normalize("NFD", "Rúk")) == "rúk"


def test_diacritics_may_be_left_out_but_not_added_or_changed():
    assert could_be("kosičan", "košičan")
    assert not could_be("kuča", "kuća")
    assert not could_be("kuća", "kuca")


@given(st.text(min_size=1))
def test_no_form_is_empty_and_folding_keeps_positions(text):
    assert SOUTH.form(text)
    assert len(fold(text)) == len(text)


@given(st.text("абвгђежзикљмњопрстћуфхцчџш"))
def test_cyrillic_survives_a_round_trip(text):
    assert to_cyrillic(to_latin(text)) == text
