import pytest

from tvorba.analyzers.text.words import split_words
from tvorba.languages import load_morphology
from tvorba.languages.loading.shortcuts import load_shortcuts


@pytest.mark.parametrize("lang", ["hr", "sk"])
def test_ready_answers_are_those_of_the_analyser(repository, lang):
    morphology = load_morphology(lang)
    shortcuts = load_shortcuts(morphology)
    text = " ".join(path.read_text("utf-8") for path in repository.glob(f"examples/texts/{lang}/*"))
    words = set(split_words(text)[0])
    assert sum(shortcuts._find(word) is not None for word in words) > len(words) / 2
    for word in words:
        assert shortcuts.lemma(word) == morphology.readings(word)[0].lemma
        assert dict(shortcuts.keys(word)) == pytest.approx(dict(morphology.keys(word)), rel=1e-5)
        assert shortcuts.keys(word)[0][0] == morphology.keys(word)[0][0]
