import pytest
from hypothesis import given
from hypothesis import strategies as st

from tvorba.analyzers import load_pipeline
from tvorba.analyzers.query.language import parse_query
from tvorba.analyzers.query.tree import And, Not, Or, Phrase, Value, Word, leaves
from tvorba.analyzers.text.words import spans, split_words
from tvorba.files.errors import InputError

a, b, c = Word("a"), Word("b"), Word("c")


def parse(text, any_word=False):
    cutter = load_pipeline("hr").cutter
    return parse_query(text, {it: {it: cutter} for it in (None, "title")}, any_word, ["year"])


@pytest.mark.parametrize(
    ("text", "tree"),
    [
        ("a b", And((a, b))),
        ("a OR b c", And((Or((a, b)), c))),
        ("a OR b AND c", Or((a, And((b, c))))),
        ("a NOT (b OR c)", And((a, Not(Or((b, c)))))),
        ("a or b", And((a, Word("or"), b))),
        ('"a b"', Phrase((a, b))),
        ('="a b"', Phrase((Word("a", exact=True), Word("b", exact=True)))),
        ('"a"', Word("a", exact=True, required=True)),
        ("a*", Word("a*", is_pattern=True)),
        ("a*b c?d", And((Word("a*b", is_pattern=True), Word("c?d", is_pattern=True)))),
        ('"a* b"', Phrase((Word("a*", is_pattern=True), b))),
        ("a -b", And((a, Not(Word("b", required=True))))),
        ("„a b“ c", And((Phrase((a, b)), c))),
        ("»a b«~3", Phrase((a, b), slop=3)),
        ("zakon~ rad~1", And((Word("zakon", fuzziness=1), Word("rad", fuzziness=1)))),
        ("(a b)^2.5", And((Word("a", boost=2.5), Word("b", boost=2.5)))),
        ("Наслов:a názov:b", And((Word("a", "title"), Word("b", "title")))),
        ("godina:1918", Value("year", "1918")),
        ("9. 5. 2022 OR a", Or((Word("9. 5. 2022"), a))),
        ("title:(a b) c", And((Word("a", "title"), Word("b", "title"), c))),
        ('title:"a b"', Phrase((Word("a", "title"), Word("b", "title")), "title")),
        ("year:[1900 TO 1918] a", And((Value("year", "[1900 TO 1918]"), a))),
        ("b-c", And(tuple(Word(it, required=True, joined=("bc",)) for it in "bc"))),
        ("?! ...", None),
    ],
)
def test_syntax(text, tree):
    assert parse(text) == tree


@pytest.mark.parametrize(
    "text", ['a: "b c', "a:b c)", "(a [b] {c}", "a - b, c?", "„a b c", "*a b^ ~c", "a () b\nc"]
)
def test_stray_punctuation_is_just_words(text):
    assert [word.text for word in parse(text).parts] == ["a", "b", "c"]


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
PIECES += ["-", "+", "~", "^2", "?", "„", "“", "1", "."]


@given(st.lists(st.sampled_from([*PIECES, " AND ", " OR ", " NOT "]), max_size=25), st.booleans())
def test_any_text_parses_and_keeps_its_words(pieces, any_word):
    text = "".join(pieces) + " ; x"
    found = list(leaves(parse(text, any_word), negated=True))
    assert "x" in [word.text for word in found if isinstance(word, Word)]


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
