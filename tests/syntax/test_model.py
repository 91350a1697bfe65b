import pytest

from tvorba.files.errors import FormatError, InputError
from tvorba.morphology.container import pack
from tvorba.syntax import Model, Sentence
from tvorba.syntax.settings import KIND


@pytest.mark.parametrize(
    ("text", "word", "lemma"),
    [
        ("Vidimo visoke gore .", "gore", "gora"),
        ("Škole gore u gradu .", "gore", "gorjeti"),
        ("Sestra živi gore .", "gore", "gore"),
        ("Knez vlada selom .", "vlada", "vladati"),
        ("Nova vlada kupuje zgradu .", "vlada", "vlada"),
        ("Кнез влада селом .", "влада", "vladati"),
    ],
)
def test_the_sentence_chooses_the_lemma(model, text, word, lemma):
    words = text.split()
    assert model.lemmatize(words)[words.index(word)] == lemma


def test_running_text_is_split_tagged_and_parsed(model):
    first, second = model.analyse("Udruga tuži tvrtku. Удругу тужи твртка.")
    assert first.labels[1:] == ["nsubj", "root", "obj", "punct"]
    assert second.labels[1:] == ["obj", "root", "nsubj", "punct"]
    assert (second.tokens[0].form, second.tokens[0].lemma) == ("Удругу", "udruga")


def test_odd_input_gets_an_answer(model):
    assert model.analyse("") == []
    assert model.lemmatize([]) == []
    [sentence] = model.analyse("\x00 😀 漢字 " + "a" * 5000 + " -" * 300)
    assert sentence.is_parsed


@pytest.mark.parametrize("parser", ["guided", "hybrid", "arc-eager", "none"])
def test_a_saved_model_gives_the_same_answers(parser, treebank, tmp_path):
    model = Model.train(treebank, "hr", parser=parser, epochs=1)
    model.save(tmp_path / "m")
    loaded = Model.load(tmp_path / "m")
    assert loaded.parse(loaded.tag(treebank)) == model.parse(model.tag(treebank))
    assert loaded.uses == model.uses


def test_a_treebank_without_trees_gives_a_tagger(treebank):
    model = Model.train([sentence.without_tree() for sentence in treebank], "hr", epochs=1)
    assert not model.analyse("Vlada tuži banku.")[0].is_parsed
    with pytest.raises(InputError, match="roles need a parser"):
        model.using(["roles"])
    with pytest.raises(InputError, match="no tagged sentences"):
        Model.train([Sentence.of(["riječ"])], "hr")


def test_a_damaged_or_newer_model_is_refused(model_file, tmp_path):
    (tmp_path / "cut").write_bytes(model_file.read_bytes()[:-9])
    (tmp_path / "newer").write_bytes(pack(KIND, {}, {"version": 99}))
    with pytest.raises(FormatError, match="damaged"):
        Model.load(tmp_path / "cut")
    with pytest.raises(FormatError, match="version 99"):
        Model.load(tmp_path / "newer")
