"""Counting the words of raw text or of a frequency list, and telling names from common words."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable
from pathlib import Path

from tvorba.files.errors import InputError
from tvorba.languages.loading.user_files import read_table
from tvorba.morphology.orthography import INVISIBLE, Orthography

_LETTERS = rf"[^\W\d_](?:[^\W\d_]|[\u0300-\u036f{INVISIBLE}])*"
# A word with the endings or compounds hyphenated to it; one glued to a digit or a dot is no word.
_WORD = re.compile(rf"(?<![\w@/])(?<!\w[.-])({_LETTERS}(?:-{_LETTERS})*)(?![\w@]|\.[a-z])")
_SENTENCE_END = re.compile(r"[.!?:…\n\"„“”«»()–—]")
_LONGEST_ACRONYM = 5
_NUMBER = re.compile(r"\d")
_GROUPED = re.compile(r"[1-9]\d{0,2}(?:[., '\u00a0\u202f]\d{3}){1,4}")
_DECIMAL = re.compile(r"\d{1,15}(?:[.,]\d{1,15})?(?:[eE]\+?\d{1,2})?")


def _count(cell: str) -> int | None:
    """A whole number as a spreadsheet may write it: 1200, 1.200, 1200.0 or 1.2E+03."""
    if _GROUPED.fullmatch(cell):
        return int(re.sub(r"\D", "", cell))
    value = float(cell.replace(",", ".")) if _DECIMAL.fullmatch(cell) else 0.5
    return int(value) if value.is_integer() else None


class Corpus:
    """Counts of words in Latin script and as cased. `initial` ones stood where a capital is due."""

    def __init__(self, orthography: Orthography) -> None:
        self._clean = orthography.clean
        self._inner: Counter[str] = Counter()
        self._initial: Counter[str] = Counter()

    def add_texts(self, texts: Iterable[str]) -> None:
        for text in texts:
            parts = _WORD.split(text)
            for at in range(1, len(parts), 2):
                initial = at == 1 or (parts[at - 1] != " " and _SENTENCE_END.search(parts[at - 1]))
                (self._initial if initial else self._inner)[parts[at]] += 1

    def add_frequency_list(
        self, path: Path, lang: str | None = None, encoding: str | None = None
    ) -> None:
        """A word a line, with its count before or after it, or with none."""
        rows = [
            (number, [c for c in cells if c] if len(cells) > 1 else cells[0].split())
            for number, cells in read_table(path, lang, encoding)
            if not cells[0].startswith("#")
        ]
        has_counts = 2 * sum(any(map(_NUMBER.match, cells)) for _, cells in rows) >= len(rows)
        before = self.total()
        for at, (number, cells) in enumerate(rows):
            counts = [count for count in map(_count, cells) if count is not None]
            words = [cell for cell in cells if _WORD.fullmatch(cell)]
            is_header = at == 0 and has_counts and not counts
            if is_header or not words:
                continue
            if not counts if has_counts else len(cells) > 1:
                raise InputError(f"{path}, line {number}: expected a word and a whole number")
            if count := counts[-1] if counts else 1:
                self._inner[words[0]] += count
        if self.total() == before:
            raise InputError(f"{path} lists no words")

    def total(self) -> int:
        return self._inner.total() + self._initial.total()

    def spellings(self) -> Counter[str]:
        """Each way that a word was cased, on its own."""
        counts: Counter[str] = Counter()
        for written, count in (self._inner + self._initial).items():
            counts[self._clean(written)] += count
        return counts

    def words(self, *, doubtful_as_names: bool = False) -> Counter[str]:
        """Each word once: in lower case, or as a name or acronym if it is mostly met so.

        A word is doubtful if it was met only at the start of sentences.
        """
        votes: dict[str, Counter[str]] = defaultdict(Counter)
        counts: Counter[str] = Counter()
        for source in (self._inner, self._initial):
            for written, count in source.items():
                word = self._clean(written)
                lower = word.lower()
                counts[lower] += count
                if word.isupper():
                    # A word in capitals is an acronym if it is short, and else part of a heading.
                    votes[lower][word if 1 < len(word) <= _LONGEST_ACRONYM else lower] += count
                elif word == lower:
                    votes[lower][word] += 4 * count
                elif source is self._inner:
                    votes[lower][word] += 2 * count
                else:
                    votes[lower][word if doubtful_as_names else lower] += 0
        return Counter({own.most_common(1)[0][0]: counts[lower] for lower, own in votes.items()})
