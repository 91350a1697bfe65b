"""Spells a foreign name as a language transcribes it, and back: Johnson and Džonson.

A rule is a line of `transcription.tsv`: foreign letters, their transcription, and the cost of
that reading in each direction. `^` and `$` are the ends of the name.
"""

import functools
import heapq
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Callable, Iterable

from tvorba.languages.registry import language_of

from .declension import Decliner

FOREIGN_NAMES = "foreign-names.txt"
# How many spellings are worth looking for.
_TRANSCRIPTIONS, _LISTED_ORIGINALS, _UNLISTED_ORIGINALS = 12, 4, 10
_BEAM = 32
_MAX_COST = 7.5
_SHORTEST_NAME = 4

# From some letters to what they may become, each with its cost.
_Rules = dict[str, list[tuple[str, float]]]


class Transcriber:
    """A sound has many spellings, so the way back prefers the `foreign_names` that are known."""

    def __init__(self, rules: Iterable[str], foreign_names: Iterable[str]) -> None:
        self._forward: _Rules = defaultdict(list)
        self._back: _Rules = defaultdict(list)
        for line in rules:
            if line and not line.startswith("#"):
                foreign, own, forward, back = line.split("\t")
                self._forward[foreign].append((own, float(forward)))
                self._back[own].append((foreign, float(back)))
        self._names = sorted([f"^{name}$" for name in foreign_names])

    def transcriptions(self, name: str) -> list[str]:
        """Of a lower-case foreign name, likeliest first."""
        return _rewritten(name, self._forward)[:_TRANSCRIPTIONS]

    def originals(self, name: str) -> list[str]:
        """The foreign names that a lower-case one may transcribe, likeliest first."""
        listed = _rewritten(name, self._back, self._starts_a_name)[:_LISTED_ORIGINALS]
        return listed + _rewritten(name, self._back)[:_UNLISTED_ORIGINALS]

    def looks_foreign(self, name: str) -> bool:
        """Whether a lower-case name could hardly be its own transcription: johnson, not marko."""
        return self.transcriptions(name)[:1] != [name]

    def _starts_a_name(self, start: str) -> bool:
        at = bisect_left(self._names, start)
        return at < len(self._names) and self._names[at].startswith(start)


@functools.lru_cache(maxsize=8)
def load_transcriber(lang: str) -> Transcriber:
    """One with no rules, and so no results, for a language that keeps foreign spellings."""
    language = language_of(lang)
    return Transcriber(language.lines("transcription.tsv"), language.words(FOREIGN_NAMES))


def transcribed_keys(word: str, decliner: Decliner, transcriber: Transcriber) -> list[str]:
    """The index keys of a name's other spellings. Two common names, Dana and Dena, stay apart."""
    names = [it for it in decliner.likely_nominatives(word)[:2] if len(it) >= _SHORTEST_NAME]
    others = []
    for name in names:
        if transcriber.looks_foreign(name) or not decliner.is_common(name):
            others += transcriber.transcriptions(name)
        others += transcriber.originals(name)
    is_foreign = any(map(transcriber.looks_foreign, names))
    keys = (
        key
        for other in dict.fromkeys(others)
        if other not in names and not decliner.is_common_word(other)
        if is_foreign or not decliner.is_common(other) or transcriber.looks_foreign(other)
        for key in decliner.keys(other)
    )
    return list(dict.fromkeys(keys))


def _rewritten(name: str, rules: _Rules, may_start: Callable[[str], bool] = bool) -> list[str]:
    """A beam search from left to right. `costs[at]` has the ways to rewrite `text[:at]`."""
    text, longest = f"^{name}$", max(map(len, rules), default=0)
    costs: list[dict[str, float]] = [{} for _ in range(len(text) + 1)]
    costs[0][""] = 0.0
    for at in range(len(text)):
        best = heapq.nsmallest(_BEAM, costs[at].items(), key=lambda it: (it[1], it[0]))
        for end in range(at + 1, min(at + longest, len(text)) + 1):
            for new, added in rules.get(text[at:end], ()):
                for start, cost in best:
                    spelled = start + new
                    if cost + added < costs[end].get(spelled, _MAX_COST) and may_start(spelled):
                        costs[end][spelled] = cost + added
    return [spelled[1:-1] for spelled in sorted(costs[-1], key=lambda it: (costs[-1][it], it))]
