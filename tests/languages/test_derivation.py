import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tvorba.languages.registry import language_of
from tvorba.morphology.families.derivation import LEVEL_OF

# A class, then a base and its derivative in Croatian, and the same in Slovak.
EXAMPLES = """
    possessive junak junački baník banícky
    aspect odgovoriti odgovarati otočiť otáčať
    adverb brz brzo pekný pekne
    descriptive mrak mračan drevo drevený
    participle spasiti spašen robiť robený
    denominal večera večerati soľ soliť
    deadjectival sitan sitniti starý starnúť
    feminine učitelj učiteljica sudca sudkyňa
    action svjedočiti svjedodžba vybrať výber
    agent mlijeko mljekar ryba rybár
    bearer sretan sretnik hlúpy hlupák
    follower franjo franjevac štúr štúrovec
    person izdati izdajica klebetný klebetnica
    ethnic grad građanin bratislava bratislavčan
    species otrovan otrovnica vlk vĺča
    thing sjediti sjedalo lietať lietadlo
    place cigla ciglana čakať čakáreň
    abstract prijatelj prijateljstvo mladý mladosť
    diminutive orah oraščić ruka rúčka
    collective list lišće list lístie
    other brod brodarina cesta cestovné
    attenuative govoriti govorkati spať spinkať
"""
ROWS = [line.split() for line in EXAMPLES.strip().splitlines()]


@pytest.mark.parametrize(("lang", "column"), [("hr", 1), ("sk", 3)])
def test_every_class_derives_its_example(lang, column):
    assert [row[0] for row in ROWS] == list(LEVEL_OF)
    patterns = language_of(lang).derivation.patterns
    for row in ROWS:
        base, word = row[column : column + 2]
        assert row[0] in {p.meaning for p in patterns if word in p.derive(base)}, word


@pytest.mark.parametrize("lang", ["hr", "sk"])
@settings(max_examples=25)
@given(st.sampled_from([w for row in ROWS for w in row[1:]]), st.text("aeijkrtá", max_size=2))
def test_patterns_run_backwards(lang, word, start):
    base = start + word
    for pattern in language_of(lang).derivation.patterns:
        for stem in pattern.stem.transform.apply(base):
            assert base in pattern.stem.transform.invert(stem), pattern.name
