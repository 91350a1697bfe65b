import contextlib

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tvorba.files.errors import InputError
from tvorba.lexicons.corpus import Corpus
from tvorba.lexicons.learning import acquire_entries, learn
from tvorba.morphology.orthography import Orthography


def corpus_of(*texts):
    corpus = Corpus(Orthography())
    corpus.add_texts(texts)
    return corpus


def test_a_capital_makes_a_name_only_inside_a_sentence():
    corpus = corpus_of(
        "Kuća je u Osijeku. Osijeku, „Grade”, piši HDZ-u na a@b.hr ili x.com, кућа 3D"
    )
    assert corpus.words() == {
        **dict.fromkeys(["je", "u", "grade", "piši", "HDZ-u", "na", "ili"], 1),
        "kuća": 2,
        "Osijeku": 2,
    }


@pytest.mark.parametrize(
    "text",
    [
        "kuća\t1200\ngrad\t3\n",
        "kuća\t1.2E+03\ngrad\t3.0\n",
        "   1200 kuća\n      3 grad\n",
        "riječ;broj\nkuća;1.200\ngrad;3\n",
        'rank,word,count\n1,kuća,"1,200"\n2,grad,3\n',
    ],
)
def test_frequency_lists(tmp_path, text):
    (tmp_path / "list").write_text(text, encoding="utf-16")
    corpus = corpus_of()
    corpus.add_frequency_list(tmp_path / "list")
    assert corpus.words() == {"kuća": 1200, "grad": 3}


def test_a_missing_count_is_an_error(tmp_path):
    (tmp_path / "list").write_text("a\t1\nb\t2\nc\tmany\n")
    with pytest.raises(InputError, match="line 3: expected a word and a whole number"):
        corpus_of().add_frequency_list(tmp_path / "list")


@given(st.text('a1.,;\t\n "#-', max_size=20))
def test_any_list_gives_counts_or_a_clear_error(tmp_path_factory, text):
    path = tmp_path_factory.getbasetemp() / "fuzzed-list"
    path.write_text(text)
    corpus = corpus_of()
    with contextlib.suppress(InputError):
        corpus.add_frequency_list(path)
    assert all(word and count > 0 for word, count in corpus.words().items())


def test_only_unknown_words_are_learned():
    text = (
        "Uzima zorbatinib, a dozu zorbatiniba daje Kvrgolić. "
        "Liječenje zorbatinibom vodi Kvrgoliću, a kuce i kucom su poznate."
    )
    lines = [line.split("\t") for line in learn([text], "hr").splitlines()]
    assert [cells[0] for cells in lines] == ["Kvrgolić", "zorbatinib"]
    assert lines[1][3].startswith("zorbatinib 1, zorbatiniba 1, zorbatinibom 1; score ")


@pytest.mark.parametrize(
    ("lang", "text", "lemma"),
    [("sr", "закон закона законом закони", "zakon"), ("sk", "mesto mesta mestom mestách", "mesto")],
)
def test_acquiring_alone(lang, text, lemma):
    assert [e.lemma for e in acquire_entries(corpus_of(text), lang, alone=True)] == [lemma]


def test_a_language_with_no_grammar():
    with pytest.raises(InputError, match="needs a grammar"):
        learn(["hrad hradu"], "cs")
