"""Find the links that patterns allow between a lexicon's words, and weigh each."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple, Protocol

from tvorba.files.scripts import fold

from ..grammar.negation import NEGATED
from ..orthography import shared_length
from .derivation import LEVEL_OF, NAME, Derivation, Pattern
from .keys import OPEN_PARTS, Lemmatized

# Weights are in tenths of a step of a pattern's reliability.
_STEM_LENGTH_BONUS = (-99, -99, -32, -14, 0, 9, 16, 21, 25)
_NAMED_ROOT = 4
_CHANGED_STEM = -6
_CHANGED_LETTER = -2
# A derivative is normally rarer than its base; far commoner, it has a life of its own.
_FREE_BANDS = 3
_PER_BAND_COMMONER = -0.6
# Short names are so many that one fits almost any word: Jefta, jeftin.
_RARER_NAME = -20
_PER_BAND_OF_BASE = 0.3
_USUAL_BAND = 35
# d1 promises near certainty, so a doubtful link of its classes waits for d2.
_LEAST_D1_WEIGHT = 70
# Below this, bands are priors and not counts, so their differences say nothing.
RARE_BAND = 20
# A word's rare homograph must not draw it into another family.
_HOMOGRAPH_BANDS = 10


class Banded(Lemmatized, Protocol):
    @property
    def band(self) -> int: ...


class Word(NamedTuple):
    """One spelling and category of a key. `part` is NAME for a capitalised noun."""

    key: str
    spelling: str
    category: str
    part: str
    band: int
    capitalised: bool


class Link(NamedTuple):
    base: str
    word: str
    level: int
    pattern: str
    weight: int


class Vocabulary:
    """The words of a lexicon that can have relatives."""

    def __init__(self, lexemes: Iterable[Banded]) -> None:
        self.bands: dict[str, int] = defaultdict(int)
        words: dict[tuple[str, str, str], Word] = {}
        for lexeme in lexemes:
            key, lemma, category, band = lexeme.key, lexeme.lemma, lexeme.category, lexeme.band
            # A negated participle is no derivative of the verb that its lemma comes from.
            lemma = key if category.endswith(NEGATED) else lemma
            self.bands[key] = max(self.bands[key], band)
            if category[0] in OPEN_PARTS and lemma.isalpha() and not lemma.isupper():
                capitalised = lemma[0].isupper()
                part = NAME if capitalised and category[0] == "N" else category[0]
                word = Word(key, lemma.lower(), category, part, band, capitalised)
                words[key, lemma, category] = max(word, words.get((key, lemma, category), word))
        self.words = sorted(
            word for word in words.values() if word.band >= self.bands[word.key] - _HOMOGRAPH_BANDS
        )
        self.parts: dict[str, str] = defaultdict(str)
        self._by_spelling: dict[str, list[Word]] = defaultdict(list)
        for word in self.words:
            self._by_spelling[word.spelling].append(word)
            self.parts[word.key] = "".join(sorted({*self.parts[word.key], word.part}))

    def bases(self, word: Word, derivation: Derivation) -> Iterator[tuple[Word, Pattern]]:
        """Every word that a pattern would turn into this one."""
        # A town or a surname is no relative of the common word that it was once made from.
        is_name = word.capitalised or any(
            other.part == NAME and other.band > word.band
            for other in self._by_spelling[word.spelling]
        )
        for spelling, pattern in derivation.bases(word.spelling, word.category):
            for base in self._by_spelling.get(spelling, ()):
                if (
                    base.part in pattern.stem.bases
                    and base.key != word.key
                    and (base.part == NAME or not is_name)
                ):
                    yield base, pattern


def weigh(base: Word, word: Word, pattern: Pattern) -> int:
    """How sure a link is, from its pattern, the length of its stem and the words' frequencies."""
    stem = word.spelling.removesuffix(pattern.ending)
    kept = shared_length(fold(base.spelling), fold(stem))
    changed = len(stem) - kept
    # A pattern without an ending exchanges whole endings, which say nothing for the stem.
    length = len(stem) if pattern.ending else min(len(stem), max(kept + 1, len(stem) - 3))
    base_band = max(base.band, RARE_BAND)
    weight = 10.0 * pattern.reliability
    length = min(length, len(base.spelling), len(_STEM_LENGTH_BONUS) - 1)
    # A root that the pattern names is no accident however little it keeps.
    weight += _STEM_LENGTH_BONUS[max(length, _NAMED_ROOT) if pattern.stem.named else length]
    if not (base.spelling.startswith(stem) or pattern.stem.named):
        weight += _CHANGED_STEM + _CHANGED_LETTER * min(changed, 2)
    weight += _PER_BAND_COMMONER * max(0, word.band - base_band - _FREE_BANDS)
    if base.part == NAME and word.band > base_band + _FREE_BANDS:
        weight += _RARER_NAME
    weight += _PER_BAND_OF_BASE * (base_band - _USUAL_BAND)
    return round(weight)


def candidate_links(
    words: Iterable[Word], vocabulary: Vocabulary, derivation: Derivation
) -> Iterator[Link]:
    """For each of `words` and each of its possible bases, the heaviest link of each level."""
    for word in words:
        best: dict[tuple[str, int], Link] = {}
        for base, pattern in vocabulary.bases(word, derivation):
            weight = weigh(base, word, pattern)
            level = max(LEVEL_OF[pattern.meaning], 1 if weight >= _LEAST_D1_WEIGHT else 2)
            link = Link(base.key, word.key, level, pattern.name, weight)
            if link.weight > best.setdefault((base.key, level), link).weight:
                best[base.key, level] = link
        yield from best.values()
