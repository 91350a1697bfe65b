import pytest
from hypothesis import given
from hypothesis import strategies as st

from tvorba.analyzers.query.language import And, Not, Or, Phrase, Value, Word, leaves, parse_query
from tvorba.analyzers.text.words import spans, split_words
from tvorba.files.errors import InputError

a, b, c = Word("a"), Word("b"), Word("c")


def parse(text, any_word=False):
    return parse_query(text, ["title"], any_word, ["year"])


@pytest.mark.parametrize(
    ("text", "tree"),
    [
        ("a b", And((a, b))),
        ("a OR b c", And((Or((a, b)), c))),
        ("a OR b AND c", Or((a, And((b, c))))),
        ("a NOT (b OR c)", And((a, Not(Or((b, c)))))),
        ("a or b", And((a, Word("or"), b))),
        ('"a b"', Phrase(("a", "b"))),
        ('="a b"', Phrase(("a", "b"), exact=True)),
        ('"a"', Word("a", exact=True)),
        ("a*", Word("a", prefix=True)),
        ("title:(a b) c", And((Word("a", "title"), Word("b", "title"), c))),
        ('title:"a b"', Phrase(("a", "b"), "title")),
        ("year:[1900 TO 1918] a", And((Value("year", "[1900 TO 1918]"), a))),
        ("b-c", And((b, c))),
        ("?! ...", None),
    ],
)
def test_syntax(text, tree):
    assert parse(text) == tree


@pytest.mark.parametrize(
    "text", ['a: "b c', "a:b c)", "(a [b] {c}", "a - b, c?", "„a b“ c", "*a b^ ~c", "a () b\nc"]
)
def test_stray_punctuation_is_just_words(text):
    assert parse(text) == And((a, b, c))


def test_an_operator_with_nothing_to_join_is_a_word():
    assert parse("a NOT") == And((a, Word("NOT")))
    assert parse("OR a") == And((Word("OR"), a))


def test_not_and_values_still_narrow_when_any_word_will_do():
    assert parse("a b NOT c year:1", True) == And((Or((a, b)), Not(c), Value("year", "1")))


@pytest.mark.parametrize("text", ["a" * 10_001, "a " * 301])
def test_a_query_past_the_limits_is_refused(text):
    with pytest.raises(InputError, match="the limit is"):
        parse(text)


def test_deep_brackets_do_not_exhaust_the_stack():
    assert parse("(" * 4000 + "a" + ")" * 4000) == a


PIECES = ["a", "ž", " ", " ", "(", ")", '"', "=", "*", ":", "title:", "year:", "[", "]", " TO "]


@given(st.lists(st.sampled_from([*PIECES, " AND ", " OR ", " NOT "]), max_size=25), st.booleans())
def test_any_text_parses_and_keeps_its_words(pieces, any_word):
    text = "".join(pieces) + " ; x"
    found = list(leaves(parse(text, any_word), negated=True))
    assert Word("x") in found


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("HDZ-a, UN-ovih i САД-у", ["HDZ-a", "UN-ovih", "i", "САД-у"]),
        ("crno-bijeli e-mail", ["crno", "bijeli", "e", "mail"]),
        ("knji\u00adga kuc\u0301a", ["knji\u00adga", "kuc\u0301a"]),
        ("_riječ_ 'u' 1990-ih", ["riječ", "u", "1990-ih"]),
    ],
)
def test_words(text, words):
    assert split_words(text)[0] == words


@given(st.text())
def test_spans_point_at_their_words(text):
    words, gaps = split_words(text)
    assert [text[start:end] for start, end in spans(words, gaps)] == words
    assert all(words)
