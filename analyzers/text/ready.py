"""Ready answers for a language's commonest words: their lemma and their keys at every level.

They are what `Normalizer` works out, stored ahead, and cover most of the distinct words of a text.
The forms of a lemma mostly share one answer.
"""

import heapq
from collections.abc import Callable, Iterable, Sequence
from itertools import accumulate, repeat
from operator import itemgetter

import marisa_trie

from tvorba.morphology.container import Container, pack, pack_numbers
from tvorba.morphology.lookup.analyser import Morphology
from tvorba.morphology.lookup.compiler import Numbering
from tvorba.morphology.lookup.neighbours import Doubtful
from tvorba.morphology.memo import Memo

from .terms import FAMILY_PREFIXES

KIND = "ready"
WORDS = 300_000
# The commonest of them are also kept with a capital, as they start sentences.
CAPITALIZED = 40_000
# Rarer lemmas have few forms among the commonest.
_LEAST_BAND = 22
_DOUBT = "?"

Weighted = Sequence[tuple[str, float]]
# A word's best lemma, its terms as it is written, and its terms if diacritics may be missing.
Answer = tuple[str, Weighted, Weighted]


def commonest_words(morphology: Morphology) -> list[str]:
    frequencies: dict[str, float] = {}
    for lexeme in morphology.all_lexemes(_LEAST_BAND):
        frequency, is_name = 10 ** (lexeme.band / 10), lexeme.lemma.istitle()
        for form, share in lexeme.shares().items():
            word = form.capitalize() if is_name else form
            frequencies[word] = frequencies.get(word, 0.0) + frequency * share
    words = [word for word, _ in heapq.nlargest(WORDS, frequencies.items(), key=itemgetter(1))]
    return [*words, *map(str.capitalize, words[:CAPITALIZED])]


def compile_answers(words: Iterable[str], answer: Callable[[str], Answer]) -> bytes:
    """An answer is stored as lines: the lemma, then one or two lists of terms and weights."""
    trie = marisa_trie.Trie(words, cache_size=marisa_trie.LARGE_CACHE, num_tries=1)
    answers: Numbering[str] = Numbering()
    numbers = [0] * len(trie)
    for word, number in trie.iteritems():
        lemma, *stacks = answer(word)
        lines = dict.fromkeys(map(_line, stacks))
        numbers[number] = answers["\n".join([lemma + _DOUBT * isinstance(lemma, Doubtful), *lines])]
    texts = [text.encode() for text in answers]
    sections = {
        "words": trie.tobytes(),
        "numbers": pack_numbers(numbers),
        "offsets": pack_numbers(list(accumulate(map(len, texts), initial=0))),
        "answers": b"".join(texts),
    }
    return pack(KIND, sections)


def _line(stack: Weighted) -> str:
    """A word with one key at each level needs no weights."""
    if len(stack) == 1 + len(FAMILY_PREFIXES):
        return "\t".join([term for term, _ in stack])
    return "\t".join([f"{term}\t{weight:.6g}" for term, weight in stack])


class ReadyAnswers:
    """Takes clean words. `depth` is how many levels of family are wanted."""

    def __init__(self, container: Container, depth: int) -> None:
        self._container, self._depth = container, depth
        self._find = container.trie("words").get
        self._numbers, self._offsets = container.numbers("numbers"), container.numbers("offsets")
        self._texts = container.section("answers")
        self._answers = Memo(self._read)

    def get(self, word: str) -> Answer | None:
        found = self._find(word)
        return None if found is None else self._answers[self._numbers[found]]

    def _read(self, number: int) -> Answer:
        text = str(self._texts[self._offsets[number] : self._offsets[number + 1]], "utf-8")
        lemma, *lines = text.split("\n")
        stacks = list(map(self._stack, lines))
        return Doubtful(lemma[:-1]) if lemma[-1] == _DOUBT else lemma, stacks[0], stacks[-1]

    def _stack(self, line: str) -> Weighted:
        cells = line.split("\t")
        if len(cells) == 1 + len(FAMILY_PREFIXES):
            return tuple(zip(cells[: self._depth + 1], repeat(1.0)))
        pairs = zip(cells[::2], map(float, cells[1::2]), strict=True)
        unwanted = FAMILY_PREFIXES[self._depth :]
        return tuple([pair for pair in pairs if not pair[0].startswith(unwanted)])
