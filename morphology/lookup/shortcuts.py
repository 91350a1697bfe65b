"""Ready answers for a language's commonest words, several times quicker than analysing them.

They make up about half of the distinct words in a text. Each answer is the word's lemma and keys
as edits of the word, so that words which inflect alike share one.
"""

import heapq
from operator import itemgetter

import marisa_trie

from ..container import Container, pack, pack_json, pack_numbers
from ..orthography import shared_length
from .analyser import Morphology
from .compiler import Numbering
from .neighbours import Doubtful, best_lemma

KIND = "shortcuts"
WORDS = 80_000
# The commonest of them are also kept with a capital, as they start sentences.
CAPITALIZED = 8_000
# Rarer lemmas have few forms among the commonest.
_LEAST_BAND = 31
_DOUBT = "?"

# How many letters to cut from the end of a word, and what to add.
_Edit = tuple[int, str]


def compile_shortcuts(morphology: Morphology) -> bytes:
    frequencies: dict[str, float] = {}
    for lexeme in morphology.all_lexemes(_LEAST_BAND):
        frequency, is_name = 10 ** (lexeme.band / 10), lexeme.lemma.istitle()
        for form, share in lexeme.shares().items():
            word = form.capitalize() if is_name else form
            frequencies[word] = frequencies.get(word, 0.0) + frequency * share
    words = [word for word, _ in heapq.nlargest(WORDS, frequencies.items(), key=itemgetter(1))]
    trie = marisa_trie.Trie([*words, *map(str.capitalize, words[:CAPITALIZED])])
    answers: Numbering[str] = Numbering()
    numbers = [0] * len(trie)
    for word, number in trie.iteritems():
        readings = morphology.readings(word)
        weights: dict[str, float] = {}
        for reading in readings:
            weights[reading.key] = weights.get(reading.key, 0.0) + reading.weight
        lemma = best_lemma(readings)
        cells = [_edit(word, lemma) + _DOUBT * isinstance(lemma, Doubtful)]
        cells += [f"{_edit(word.lower(), key)}\t{weight:.6g}" for key, weight in weights.items()]
        numbers[number] = answers["\t".join(cells)]
    sections = {"words": trie.tobytes(), "numbers": pack_numbers(numbers)}
    return pack(KIND, sections | {"answers": pack_json(list(answers))})


def _edit(word: str, result: str) -> str:
    kept = shared_length(word, result)
    return f"{len(word) - kept}\t{result[kept:]}"


class Shortcuts:
    """Takes clean words, and gives what the `Morphology` behind it would."""

    def __init__(self, container: Container, morphology: Morphology) -> None:
        self._container, self._morphology = container, morphology
        self._find = container.trie("words").get
        self._numbers = container.numbers("numbers")
        self._texts: list[str] = container.json("answers")
        self._answers: list[tuple[_Edit, list[tuple[int, str, float]]] | None]
        self._answers = [None] * len(self._texts)

    def keys(self, word: str) -> list[tuple[str, float]]:
        found = self._find(word)
        if found is None:
            return self._morphology.keys(word)
        number, form, size = self._numbers[found], word.lower(), len(word)
        edits = (self._answers[number] or self._parse(number))[1]
        return [(form[: size - cut] + added, weight) for cut, added, weight in edits]

    def lemma(self, word: str) -> str:
        found = self._find(word)
        if found is None:
            return best_lemma(self._morphology.readings(word))
        number = self._numbers[found]
        cut, added = (self._answers[number] or self._parse(number))[0]
        lemma = word[: len(word) - cut] + added
        return Doubtful(lemma[:-1]) if added.endswith(_DOUBT) else lemma

    def _parse(self, number: int) -> tuple[_Edit, list[tuple[int, str, float]]]:
        cut, added, *cells = self._texts[number].split("\t")
        keys = zip(map(int, cells[::3]), cells[1::3], map(float, cells[2::3]), strict=True)
        answer = self._answers[number] = (int(cut), added), list(keys)
        return answer
