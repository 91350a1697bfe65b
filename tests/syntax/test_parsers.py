import pytest

from tvorba.files.errors import InputError
from tvorba.syntax import Sentence
from tvorba.syntax.learning.perceptron import Schedule
from tvorba.syntax.parsing.hybrid import best_rank
from tvorba.syntax.parsing.parsers import LONGEST_SENTENCE, Parser
from tvorba.syntax.parsing.valency import Frame, induce_valency, lexical_scores, read_valency
from tvorba.syntax.scoring import score
from tvorba.syntax.settings import PARSERS
from tvorba.syntax.trees import crossing_arcs, find_cycle


@pytest.mark.parametrize("name", PARSERS)
def test_each_parser_learns_to_parse_new_sentences(name, treebank):
    held_out = treebank[::5]
    parser = Parser.train([s for s in treebank if s not in held_out], name, Schedule(5))
    parsed = parser.parse([sentence.without_tree() for sentence in held_out])
    assert score(held_out, parsed).las > 75
    assert all(s.heads.count(0) == 2 and not find_cycle(s.heads) for s in parsed)


@pytest.mark.parametrize("name", ["eisner1", "arc-standard"])
@pytest.mark.parametrize("wrapped", [True, False])
def test_only_the_wrapper_lets_a_projective_parser_cross_arcs(name, wrapped, treebank):
    parser = Parser.train(treebank, name, Schedule(5), pseudo_projective=wrapped)
    assert any(crossing_arcs(s.heads) for s in parser.parse(treebank)) == wrapped


def test_a_very_long_sentence_and_an_empty_one_get_trees(treebank):
    tokens = tuple(token for sentence in treebank for token in sentence.tokens)
    assert len(tokens) > LONGEST_SENTENCE
    long, empty = Parser.train(treebank, "cle2", Schedule(1)).parse(
        [Sentence(tokens), Sentence(())]
    )
    assert (len(long), len(empty)) == (len(tokens), 0)
    assert long.heads.count(0) == 2
    assert not find_cycle(long.heads)


def test_valency_is_induced_with_the_usual_cases_obligatory(treebank):
    assert induce_valency(treebank)["vladati"] == [Frame("in", "-"), Frame("in", "")]


def test_the_lexicon_prefers_the_tree_that_fills_the_verbs_slots(treebank):
    sentence = treebank[0]
    under_the_subject = [0, 2, 0, 1, 2]
    valency = {"tužiti": [Frame("na", "")]}
    assert lexical_scores(valency, sentence, [under_the_subject, sentence.heads]) == [2, 4]


@pytest.mark.parametrize(("lexical", "best"), [([1, 1, 1], 0), ([1, 2], 0), ([1, 3, 2, 2], 1)])
def test_the_best_mean_rank_wins_and_the_parser_breaks_ties(lexical, best):
    assert best_rank(lexical) == best


@pytest.mark.parametrize("separator", [" ", "\t", ",", ";"])
def test_a_valency_file_is_read_with_any_separator(tmp_path, separator):
    text = "# frames\nTužiti NOM acc\nтужити n a i?\nhtjeti nom -\n".replace(" ", separator)
    (tmp_path / "v.txt").write_text(text, encoding="utf-16")
    assert read_valency(tmp_path / "v.txt") == {
        "tužiti": [Frame("na", ""), Frame("na", "i")],
        "htjeti": [Frame("n-", "")],
    }


def test_a_bad_slot_is_named(tmp_path):
    (tmp_path / "v.txt").write_text("dati nom\ndati nom abl\n")
    with pytest.raises(InputError, match="line 2: 'abl'"):
        read_valency(tmp_path / "v.txt")
