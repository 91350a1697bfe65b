"""Suffixal derivation patterns: which word a word could have been made from, and in what sense."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from ..grammar.transforms import Strings, Transform

# The meaning classes of Barić et al., as Šnajder (2010) groups them, with the narrowest level at
# which each joins a word to its base. Adverbs are our addition to those 21.
LEVEL_OF = {
    "possessive": 1,
    "aspect": 1,
    "adverb": 1,
    "descriptive": 2,
    "participle": 2,
    "denominal": 2,
    "deadjectival": 2,
    "feminine": 2,
    "action": 2,
    "agent": 3,
    "bearer": 3,
    "follower": 3,
    "person": 3,
    "ethnic": 3,
    "species": 3,
    "thing": 3,
    "place": 3,
    "abstract": 3,
    "diminutive": 3,
    "collective": 3,
    "other": 3,
    "attenuative": 3,
}
# The part of speech of a capitalised noun, which only patterns meant for names take as a base.
NAME = "Z"


class _AnySuffix(Transform):
    def __init__(self, changes: str) -> None:
        self._forward: dict[str, list[str]] = defaultdict(list)
        self._back: dict[str, list[str]] = defaultdict(list)
        for change in dict.fromkeys(changes.split()):
            old, new = change.split(">")
            self._forward[old].append(new)
            self._back[new].append(old)
        self._longest = max(map(len, [*self._forward, *self._back]))

    def _replace(self, text: str, table: dict[str, list[str]]) -> Strings:
        results: dict[str, None] = {}
        for at in range(max(0, len(text) - self._longest), len(text) + 1):
            for new in table.get(text[at:], ()):
                results[text[:at] + new] = None
        return tuple(results)

    def apply(self, text: str) -> Strings:
        return self._replace(text, self._forward)

    def invert(self, text: str) -> Strings:
        return self._replace(text, self._back)


class _LastVowel(_AnySuffix):
    def __init__(self, changes: str, vowels: str) -> None:
        super().__init__(changes)
        self._split = re.compile(f"(.*[{vowels}])(.*)", re.DOTALL).fullmatch

    def _replace(self, text: str, table: dict[str, list[str]]) -> Strings:
        parts = self._split(text)
        heads = super()._replace(parts[1], table) if parts else ()
        return tuple(head + parts[2] for head in heads) if parts else ()


def any_suffix(changes: str) -> Transform:
    """Free choice among suffix replacements: `any_suffix("ati> ovati>")` gives kupov and kup."""
    return _AnySuffix(changes)


def last_vowel(changes: str, vowels: str) -> Transform:
    """Free choice among changes of the last vowel: `last_vowel("o>a", "aeiou")`, govor to govar."""
    return _LastVowel(changes, vowels)


@dataclass(frozen=True, eq=False)
class Stem:
    """What a suffix is added to: `transform` of a lemma whose part of speech is in `bases`.

    It is `named` if the transform lists irregular roots, as brati and birati.
    """

    label: str
    bases: str
    transform: Transform
    named: bool = False

    def then(self, change: Transform, mark: str = "'") -> "Stem":
        """The same stem after a sound change."""
        return Stem(self.label + mark, self.bases, self.transform >> change, self.named)


def exchange(label: str, bases: str, changes: str) -> Stem:
    """Whole endings exchanged, where the grammar has no stem to name: komunizam, komunist."""
    return Stem(label, bases, any_suffix(changes))


def roots(changes: str) -> Stem:
    """Irregular verbal roots, exchanged behind any prefix: sabrati, sabirati."""
    return Stem("V root", "V", any_suffix(changes), named=True)


@dataclass(frozen=True, eq=False)
class Pattern:
    """`stem(base) + ending` is a word of `category` and of the class `meaning`.

    `reliability` runs from 1 (mostly chance, unless the stem is long) to 9 (hardly ever wrong).
    A `regular` pattern is so productive that it also explains words the lexicon lacks.
    """

    meaning: str
    stem: Stem
    category: str
    ending: str
    reliability: int
    regular: bool = False

    @property
    def name(self) -> str:
        return f"{self.meaning} {self.stem.label}" + (f"+{self.ending}" if self.ending else "")

    def derive(self, base: str) -> Strings:
        return tuple(stem + self.ending for stem in self.stem.transform.apply(base))


def patterns(meaning: str, category: str, *rows: tuple[Stem, str]) -> list[Pattern]:
    """A paragraph of a grammar book: `patterns("agent", "Nm", (NOUN, "ar7 aš6"))`.

    Each ending is followed by its reliability, and by `!` if it is regular; `-` is the zero ending.
    """
    if meaning not in LEVEL_OF:
        raise ValueError(f"{meaning} is not a meaning class")
    found = []
    for stem, cells in rows:
        for cell in cells.split():
            text = cell.removesuffix("!")
            ending, reliability = text[:-1].strip("-"), int(text[-1])
            found.append(Pattern(meaning, stem, category, ending, reliability, text != cell))
    return found


class Derivation:
    """A language's patterns, indexed to be run backwards."""

    def __init__(self, *groups: Iterable[Pattern]) -> None:
        self.patterns = [pattern for group in groups for pattern in group]
        self._by_ending: dict[str, list[Pattern]] = defaultdict(list)
        for pattern in self.patterns:
            self._by_ending[pattern.ending].append(pattern)

    def bases(self, lemma: str, category: str) -> Iterator[tuple[str, Pattern]]:
        """Every string that some pattern would turn into this lower-case lemma."""
        for at in range(2, len(lemma) + 1):
            for pattern in self._by_ending.get(lemma[at:], ()):
                if category.startswith(pattern.category):
                    for base in pattern.stem.transform.invert(lemma[:at]):
                        yield base, pattern
