"""Stemming by rules alone (in the manner of Pandžić 2015), for text that no lexicon covers.

A word goes through three steps: a rewrite undoes a sound change at its end, the first rule that
fits cuts its ending, and a stem rewrite evens out what still alternates, such as a fleeting vowel.
"""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from tvorba.files.errors import InputError
from tvorba.files.scripts import fold

# Nothing longer is a word, and patterns need not be fast on it.
_LONGEST_WORD = 64
# A vowel, or an r or l that is a syllable: vrt, vlk.
_SYLLABLE = re.compile(r"[aeiouy]|[^aeiouy][rl][^aeiouy]|^r[^aeiouy]")
_NOTHING = "-"


class Rule(NamedTuple):
    """Cut one of `endings` if what is left matches `stem`; a group named stem narrows it."""

    stem: re.Pattern[str]
    endings: tuple[str, ...]


class Rewrite(NamedTuple):
    """Replace `old` at the end of a word, or of its stem, where `context` ends what precedes it."""

    old: str
    new: str
    context: re.Pattern[str]
    of_stem: bool


def _statements(lines: Iterable[str], origin: str) -> Iterator[tuple[str, list[str]]]:
    """Each line's place and fields, with the `$name`s of earlier `$name = text` lines filled in."""
    names: dict[str, str] = {}
    for number, line in enumerate(lines, 1):
        place = f"{origin}, line {number}"
        fields = line.partition("#")[0].split()
        defines = len(fields) == 3 and fields[1] == "=" and fields[0].startswith("$")
        try:
            filled = [re.sub(r"\$\w+", lambda m: names[m[0]], f) for f in fields[2 * defines :]]
        except KeyError as error:
            raise InputError(f"{place}: {error.args[0]} is not defined") from None
        if defines:
            names[fields[0]] = filled[0]
        elif filled:
            yield place, filled


def _compile(pattern: str, place: str) -> re.Pattern[str]:
    try:
        return re.compile(pattern)
    except (re.error, OverflowError) as error:
        raise InputError(f"{place}: bad pattern {pattern}: {error}") from None


def _text(field: str) -> str:
    return "" if field == _NOTHING else field.lower()


def parse_rules(lines: Iterable[str], origin: str = "rules") -> list[Rule]:
    """Read `STEM-PATTERN ending|ending|-` lines, where `-` or nothing is the zero ending."""
    rules = []
    for place, fields in _statements(lines, origin):
        if len(fields) != 2:
            raise InputError(f"{place}: expected a stem pattern and its endings, as in .+sk i|a|o")
        rules.append(Rule(_compile(fields[0], place), tuple(map(_text, fields[1].split("|")))))
    if not rules:
        raise InputError(f"{origin} holds no rules")
    return rules


def parse_rewrites(lines: Iterable[str], origin: str = "rewrites") -> list[Rewrite]:
    """Read `old|old new [CONTEXT]` lines. A hyphen after `new`, as in `ac c-`, rewrites stems."""
    rewrites = []
    for place, fields in _statements(lines, origin):
        if len(fields) not in (2, 3):
            raise InputError(f"{place}: expected an ending, its replacement and perhaps a context")
        context = _compile(f"(?:{''.join(fields[2:])})$", place)
        new = fields[1].lower()
        for old in fields[0].split("|"):
            rewrites.append(Rewrite(_text(old), new.removesuffix("-"), context, new.endswith("-")))
    return rewrites


class _Rewriter:
    """Applies the rewrite with the longest ending that fits."""

    def __init__(self, rewrites: Iterable[Rewrite]) -> None:
        self._by_ending: dict[str, list[Rewrite]] = defaultdict(list)
        for rewrite in rewrites:
            self._by_ending[rewrite.old].append(rewrite)
        self._longest = max(map(len, self._by_ending), default=0)

    def __call__(self, text: str) -> str:
        for at in range(max(0, len(text) - self._longest), len(text) + 1):
            for rewrite in self._by_ending.get(text[at:], ()):
                if rewrite.context.search(text, 0, at):
                    return text[:at] + rewrite.new or text
        return text


class Stemmer:
    """Takes a lower-case Latin word to its stem. Callers cache."""

    def __init__(self, rules: Iterable[Rule], rewrites: Iterable[Rewrite] = ()) -> None:
        self._rules = list(rules)
        self._by_ending: dict[str, list[int]] = defaultdict(list)
        for rank, rule in enumerate(self._rules):
            for ending in rule.endings:
                self._by_ending[ending].append(rank)
        self._longest = max(map(len, self._by_ending), default=0)
        rewrites = list(rewrites)
        self._rewrite_word = _Rewriter(r for r in rewrites if not r.of_stem)
        self._rewrite_stem = _Rewriter(r for r in rewrites if r.of_stem)

    def stem(self, form: str) -> str:
        """Never empty for a word: one that no rule fits is its own stem."""
        if len(form) > _LONGEST_WORD:
            return form
        return self._rewrite_stem(self._cut(self._rewrite_word(form)))

    def _cut(self, word: str) -> str:
        cuts = [
            (rank, at)
            for at in range(max(1, len(word) - self._longest), len(word) + 1)
            for rank in self._by_ending.get(word[at:], ())
        ]
        for rank, at in sorted(cuts):
            if match := self._rules[rank].stem.fullmatch(word, 0, at):
                stem = match.groupdict().get("stem") or match[0]
                if _SYLLABLE.search(fold(stem)):
                    return stem
        return word
