"""The one set of ranking weights, for every collection and every engine.

A passage scores, for each query word and each kind of key, that kind's weight times BM25. A
word in the same form shares all the keys, a word of the same lemma all but the form, and so on,
so the closer match always has the greater sum.
"""

DEFAULT_LEVEL = "d3"

K1 = 1.2
B = 0.75
# The opening bonus is whole for the first words, and is halved that many words after them.
OPENING_WORDS = 8
OPENING_HALF_LIFE = 20
# How much two words count as together, by how far the second stands after the first.
NEARNESS = ((1, 1.0), (2, 0.7), (-1, 0.5), (3, 0.4), (-2, 0.3))

WEIGHTS = {
    "form": 0.1,
    "lemma": 0.2,
    "d1": 0.05,
    "d2": 0.15,
    "d3": 0.5,
    "stem": 0.9,
    "prefix": 1.0,
    "name": 0.4,
    # Another way to write the word, such as članak for čl., and a word a few edits from it.
    "variant": 0.5,
    "fuzzy": 0.5,
    # Another word for the same thing. It is taken from the weight of the word's widest key.
    "synonym": 0.48,
    # A function word, which need not be there.
    "optional": 0.5,
    # A word in the role that was asked for, and a head with its dependent.
    "role": 1.0,
    "syntax": 0.1,
    # Two neighbouring query words that stand together in the text.
    "pair": 0.4,
    # A word among the first of a text, where it usually says what the text is about.
    "opening": 1.0,
    # A match in the title, against one in the text.
    "title": 1.0,
}
