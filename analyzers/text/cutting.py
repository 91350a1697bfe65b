"""Cuts a text into words, and finds where its sentences end and which words may be one.

Cutter.java does the same for the plugin.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from itertools import compress, count
from typing import NamedTuple

from tvorba.files.scripts import fold, to_cyrillic
from tvorba.languages.language import Language
from tvorba.languages.registry import stop_words
from tvorba.morphology.memo import Memo
from tvorba.morphology.orthography import APOSTROPHES, HYPHENS

from .equivalents import Equivalents
from .repairs import Repairer
from .words import MAX_WORD_LENGTH, TOKEN, split_words

# What a gap may mean. GAPS has the pattern that it must match whole.
FULL_STOP, SENTENCE_STOP, LINE_END, HYPHEN, INITIALS, AT_SIGN = (1 << n for n in range(6))
GAPS = {
    FULL_STOP: r"(?s)[.].*",
    SENTENCE_STOP: r"(?s)(?!.*[,;:])[^.!?…]*+.[^ \n\r\t\u00a0]*+.+",
    LINE_END: rf"[{HYPHENS}¬][ \n\r\t]+[{HYPHENS}]?|¬",
    HYPHEN: f"[{HYPHENS}{APOSTROPHES}´`]",
    INITIALS: "[.] ?",
    AT_SIGN: "@",
}
ADDRESS_GAPS = ("", ".", "-", "+")
# One letter, as Cyrillic counts them.
LETTER = re.compile("(?i)[a-zà-öø-ɏа-џ]|lj|nj|dž")
SHORTEST_SPACED_WORD, LONGEST_JOIN = 4, 40
# Fewer digits between hyphens are a score or a range, and no ISSN or telephone number.
SHORTEST_CODE = 7
# A shorter word before a full stop is an abbreviation, unless the lexicon has it.
SHORTEST_SURE_WORD = 4
# A text uses diacritics if it has a letter beyond ASCII in this many words.
WORDS_A_DIACRITIC = 25

# Quick tests of a whole text, which spare most texts a walk over their words.
_SPACED_LETTERS = re.compile(r" (?:\w|[LlNn][Jj]|[Dd][Žž]) (?:\w|[LlNn][Jj]|[Dd][Žž])(?![^\W\d])")
_SPACED_DIGITS = re.compile(r" [0-9]{3}(?<=[0-9] ...)")
_THREE_IN_A_ROW = re.compile(b"\x01{3,}")
_DIGITS = re.compile("[0-9]+")
_YEARS = re.compile("(?:1[0-9]|20)[0-9]{2}(?:1[0-9]|20)[0-9]{2}")
_GAP_PATTERNS = [(kind, re.compile(pattern)) for kind, pattern in GAPS.items()]
_GAP_KINDS = Memo[str, int](
    lambda gap: sum([kind for kind, pattern in _GAP_PATTERNS if pattern.fullmatch(gap)]), 2000
)


class Join(NamedTuple):
    """The words from `start` up to `end` may be the one word `text`, as auto-put is autoput.

    It is `sure` if they mean nothing apart, like the letters of d.o.o.
    """

    start: int
    end: int
    text: str
    sure: bool = False


class Cut(NamedTuple):
    """`written` and `gaps` make up the text. `words` are the same words with any damage repaired.

    `dotted` are the words whose full stop matters (čl., 2.), and `sentence_starts` those that open
    a sentence, the first apart. A `plain` text is typed without diacritics.
    """

    written: list[str]
    gaps: list[str]
    words: list[str]
    joins: Sequence[Join] = ()
    dotted: Sequence[int] = ()
    sentence_starts: Sequence[int] = ()
    plain: bool = False


class Cutter:
    """Cuts at all that is not a letter or a digit, as version 1 of the analysis does."""

    def cut(self, text: str) -> Cut:
        words, gaps = split_words(text)
        return Cut(words, gaps, words)

    def query_joins(self, cut: Cut) -> Sequence[Join]:
        """The joins to try in a query, which has few enough words to try more than a text."""
        return ()


class LanguageCutter(Cutter):
    """`is_listed` says whether the lexicon has a word, if only with more diacritics."""

    def __init__(
        self, language: Language, equivalents: Equivalents, is_listed: Callable[[str], bool]
    ) -> None:
        self._language, self._equivalents = language, equivalents
        self._form = language.orthography.form
        self._is_listed = Memo(is_listed, 20_000).__getitem__
        self._repairer = Repairer(language, self._is_listed)
        self._repaired = Memo(self._repairer.repair, 20_000)
        self._takes_stop = Memo[str, bool](
            lambda it: equivalents.takes_stop(self._form(it)), 20_000
        )
        self._ends_sentence = Memo(self._may_end_sentence, 20_000)
        self.prefixes = frozenset(
            cased
            for prefix in language.words("compound-prefixes.txt")
            for spelling in (prefix, fold(prefix), to_cyrillic(prefix))
            for cased in (spelling, spelling.title(), spelling.upper())
        )
        self.never_last = language.abbreviations.leading | {
            short.rstrip(".")
            for short in equivalents.abbreviations
            if not is_listed(short.rstrip("."))
        }

    def query_joins(self, cut: Cut) -> Sequence[Join]:
        # No function word, or na pad would find napad.
        small = stop_words(self._language.code)
        fits = [len(it) > 1 and it.isalpha() and self._form(it) not in small for it in cut.words]
        spaced = (
            at for at in range(1, len(fits)) if fits[at - 1] and fits[at] and cut.gaps[at] == " "
        )
        return list(
            dict.fromkeys([*cut.joins, *(_join(cut.words, at - 1, at + 1) for at in spaced)])
        )

    def cut(self, text: str) -> Cut:
        text = text.replace("_", " ")
        written, gaps = split_words(text, TOKEN)
        words = (
            list(map(self._repaired.__getitem__, written))
            if self._repairer.damage.search(text)
            else written
        )
        kinds = list(map(_GAP_KINDS.__getitem__, gaps))
        has_spaced_letters = bool(_SPACED_LETTERS.search(text))
        merges = list(self._broken_words(words, gaps, kinds, "\u00ad" in text))
        if has_spaced_letters:
            merges += self._spaced_words(words, gaps)
        if merges:
            written, gaps, words = _merged(written, gaps, words, merges)
            kinds = list(map(_GAP_KINDS.__getitem__, gaps))
        joins: list[Join] = []
        dotted, starts = [], []
        for at in compress(count(1), kinds[1:]):
            kind = kinds[at]
            if kind & FULL_STOP and self._takes_stop[words[at - 1]]:
                dotted.append(at - 1)
            if at == len(words):
                break
            if kind & SENTENCE_STOP and self._starts_sentence(words, kind, at):
                starts.append(at)
            if kind >= LINE_END and (join := self._join_at(words, gaps, kinds, at)):
                joins.append(join)
        if not self.prefixes.isdisjoint(words):
            joins += self._prefixed(words, gaps)
        if has_spaced_letters:
            runs = _letter_runs(words, gaps)
            joins += [
                _join(words, start, end) for start, end in runs if end - start <= LONGEST_JOIN
            ]
        if _SPACED_DIGITS.search(text):
            joins += _spaced_numbers(words, gaps)
        joins = [join for join in joins if len(join.text) <= MAX_WORD_LENGTH]
        letters = "".join(words)
        diacritics = len(letters) - len(letters.encode("ascii", "ignore"))
        plain = diacritics * WORDS_A_DIACRITIC < len(words)
        return Cut(written, gaps, words, joins, dotted, starts, plain)

    def _broken_words(
        self, words: list[str], gaps: list[str], kinds: list[int], has_soft_hyphens: bool
    ) -> Iterator[tuple[int, int]]:
        """Listed words that a line's end split: minis- terstva."""
        if LINE_END in kinds or has_soft_hyphens:
            for at in range(1, len(words)):
                is_soft = words[at - 1].endswith("\u00ad") and gaps[at].isspace()
                pair = words[at - 1], words[at]
                is_broken = (kinds[at] == LINE_END or is_soft) and self._continues(*pair)
                if is_broken and self._is_listed("".join(pair)):
                    yield at - 1, at + 1

    def _continues(self, first: str, second: str) -> bool:
        """Not so in pred- i poslijeratni, or in Zagreb- Split."""
        if not (first[0].isalpha() and second[0].isalpha()):
            return False
        is_conjunction = self._form(second) in self._language.function_words.conjunctions
        return not is_conjunction and (second.islower() or (first + second).isupper())

    def _spaced_words(self, words: list[str], gaps: list[str]) -> Iterator[tuple[int, int]]:
        """Listed words set with spaces, the longest first: P R E S U D A."""
        for start, end in _letter_runs(words, gaps):
            while start < end:
                for stop in range(
                    min(end, start + LONGEST_JOIN), start + SHORTEST_SPACED_WORD - 1, -1
                ):
                    word = "".join(words[start:stop])
                    if (word.isupper() or word[1:].islower()) and self._is_listed(word):
                        yield start, stop
                        start = stop - 1
                        break
                start += 1

    def _starts_sentence(self, words: list[str], kind: int, at: int) -> bool:
        return words[at][0].isupper() and (
            not kind & FULL_STOP or self._ends_sentence[words[at - 1]]
        )

    def _may_end_sentence(self, word: str) -> bool:
        """Whether a full stop after it is no abbreviation's, initial's or ordinal's."""
        form = self._form(word)
        if len(form) < 2 or form[0].isdigit() or form in self.never_last:
            return False
        if word.isupper():
            return not self._equivalents.takes_stop(form)
        return len(form) >= SHORTEST_SURE_WORD or self._is_listed(word)

    def _join_at(self, words: list[str], gaps: list[str], kinds: list[int], at: int) -> Join | None:
        """The join that starts with the word before `at`, or the address around it."""
        kind = kinds[at]
        if kind & AT_SIGN:
            return _address(words, gaps, at)
        if kind & LINE_END:
            return (
                _join(words, at - 1, at + 1) if self._continues(*words[at - 1 : at + 1]) else None
            )
        if kind & INITIALS:
            end = _run_end(words, kinds, at, INITIALS, _is_letter)
            return _join(words, at - 1, end, sure=True) if end else None
        if end := _run_end(words, kinds, at, HYPHEN, _starts_with_letter):
            return _join(words, at - 1, end)
        end = _run_end(words, kinds, at, HYPHEN, str.isdecimal)
        if end and len((join := _join(words, at - 1, end)).text) >= SHORTEST_CODE:
            return join._replace(sure=not _YEARS.fullmatch(join.text))
        return None

    def _prefixed(self, words: list[str], gaps: list[str]) -> Iterator[Join]:
        for at in compress(count(1), map(self.prefixes.__contains__, words[:-1])):
            if gaps[at] == " " and len(words[at]) > 1 and words[at][0].isalpha():
                yield _join(words, at - 1, at + 1)


def _is_letter(word: str) -> bool:
    return len(word) < 3 and bool(LETTER.fullmatch(word))


def _starts_with_letter(word: str) -> bool:
    return word[0].isalpha()


def _join(words: list[str], start: int, end: int, sure: bool = False) -> Join:
    """A word has a capital only at its start, unless it is all capitals."""
    first, rest = words[start], "".join(words[start + 1 : end])
    return Join(start, end, first + (rest if (first + rest).isupper() else rest.lower()), sure)


def _run_end(
    words: list[str], kinds: list[int], at: int, kind: int, fits: Callable[[str], bool]
) -> int:
    """The end of a run of fitting words that begins just before `at`; 0 if none does."""
    if not fits(words[at - 1]) or (at > 1 and kinds[at - 1] & kind and fits(words[at - 2])):
        return 0
    end = at
    while end < len(words) and kinds[end] & kind and fits(words[end]):
        end += 1
    return end if at < end < at + LONGEST_JOIN else 0


def _letter_runs(words: list[str], gaps: list[str]) -> Iterator[tuple[int, int]]:
    """Three or more single letters, a space apart."""
    for short in _THREE_IN_A_ROW.finditer(bytes(map((3).__gt__, map(len, words)))):
        start, last = short.span()
        for end in range(start + 1, last + 1):
            if (
                end == last
                or gaps[end] != " "
                or not (_is_letter(words[end - 1]) and _is_letter(words[end]))
            ):
                if end - start > 2:
                    yield start, end
                start = end


def _spaced_numbers(words: list[str], gaps: list[str]) -> Iterator[Join]:
    """Two numbers that may be one: 15 128."""
    for at in range(1, len(words)):
        fits = gaps[at] == " " and len(words[at]) == 3 >= len(words[at - 1])
        if fits and _DIGITS.fullmatch(words[at - 1] + words[at]):
            yield _join(words, at - 1, at + 1)


def _address(words: list[str], gaps: list[str], at: int) -> Join | None:
    start, end = at - 1, at + 1
    while start and gaps[start] in ADDRESS_GAPS and at - start < LONGEST_JOIN:
        start -= 1
    while end < len(words) and gaps[end] in ADDRESS_GAPS and end - at < LONGEST_JOIN:
        end += 1
    if "." not in gaps[at + 1 : end]:
        return None
    text = words[start] + "".join([gaps[it] + words[it] for it in range(start + 1, end)])
    return Join(start, end, text.lower(), True)


def _merged(
    written: list[str], gaps: list[str], words: list[str], merges: list[tuple[int, int]]
) -> tuple[list[str], list[str], list[str]]:
    """The three lists with each range made one word. Of two that overlap, the later counts."""
    written, gaps, words = written.copy(), gaps.copy(), words.copy()
    free = len(words)
    for start, end in sorted(merges, reverse=True):
        if end <= free:
            whole = written[start] + "".join(
                [gaps[it] + written[it] for it in range(start + 1, end)]
            )
            written[start:end], words[start:end] = [whole], ["".join(words[start:end])]
            del gaps[start + 1 : end]
            free = start
    return written, gaps, words
