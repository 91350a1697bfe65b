"""A name's aliases and foreign names against the common words that are spelled like them."""

import pytest

from tvorba.files.scripts import fold
from tvorba.languages import load_morphology
from tvorba.synonyms import load_names
from tvorba.synonyms.homographs import is_common_word
from tvorba.synonyms.prolexemes import DERIVATIVE, is_acronym


def found(lang, text, **how):
    mentions = load_names(lang).find(text.split(), **how)
    return {mention.key for mention in mentions if mention.role != DERIVATIVE}


@pytest.mark.parametrize("lang", ["hr", "sr", "sk"])
def test_no_alias_catches_a_common_word(lang):
    base, morphology = load_names(lang), load_morphology(lang)
    checked = 0
    for key in base.keys():  # noqa: SIM118 (not a dict)
        forms = base.forms(key, foreign=True)
        own = {
            fold(it.text) for it in forms if it.lemma == base.label(key) or it.role == DERIVATIVE
        }
        for text in {it.text for it in forms if not is_acronym(it.lemma)}:
            is_alias = text.istitle() and text.isalpha() and fold(text) not in own
            if is_alias and is_common_word(morphology, text.lower()):
                checked += 1
                assert key not in found(lang, f"a {text.lower()}"), text
                assert key not in found(lang, f"{text} a"), text
                assert key not in found(lang, text.lower(), query=True), text
    assert checked > 20


def test_a_capital_inside_a_sentence_still_shows_the_name():
    assert found("hr", "romani Kiša") == {"danilo_kiš"}
    assert found("hr", "Kiša pada") == set()


def test_a_gazetteers_spelling_that_is_a_common_word_is_dropped():
    assert found("sr", "Matura", query=True) == set()
