"""Spells a foreign name as a language transcribes it, and back: Johnson and Džonson.

A rule is a line of `transcription.tsv`: foreign letters, their transcription, and the cost of
that reading in each direction. `^` and `$` are the ends of the name.
"""

import functools
import heapq
from collections import defaultdict
from collections.abc import Iterable

from tvorba.languages.registry import language_of

from .declension import Decliner

# How many spellings are worth looking for. One sound has more spellings than one spelling sounds.
_TRANSCRIPTIONS, _ORIGINALS = 12, 24
_MAX_COST = 7.0
_SHORTEST_NAME = 4

# From some letters to what they may become, each with its cost.
_Rules = dict[str, list[tuple[str, float]]]


class Transcriber:
    def __init__(self, lines: Iterable[str]) -> None:
        self._forward: _Rules = defaultdict(list)
        self._back: _Rules = defaultdict(list)
        for line in lines:
            if line and not line.startswith("#"):
                foreign, own, forward, back = line.split("\t")
                self._forward[foreign].append((own, float(forward)))
                self._back[own].append((foreign, float(back)))

    def transcriptions(self, name: str) -> list[str]:
        """Of a lower-case foreign name, likeliest first."""
        return _rewritten(name, self._forward, _TRANSCRIPTIONS)

    def looks_foreign(self, name: str) -> bool:
        """Whether a lower-case name could hardly be its own transcription: johnson, not marko."""
        return _rewritten(name, self._forward, 1) != [name]

    def originals(self, name: str) -> list[str]:
        """The foreign names that a lower-case one may transcribe, likeliest first."""
        return _rewritten(name, self._back, _ORIGINALS)


@functools.lru_cache(maxsize=8)
def load_transcriber(lang: str) -> Transcriber:
    """One with no rules, and so no results, for a language that keeps foreign spellings."""
    return Transcriber(language_of(lang).lines("transcription.tsv"))


def transcribed_keys(word: str, decliner: Decliner, transcriber: Transcriber) -> list[str]:
    """The index keys of a name's other spellings. Two common names, Dana and Dena, stay apart."""
    names = [name for name in decliner.likely_nominatives(word) if len(name) >= _SHORTEST_NAME]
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


def _rewritten(name: str, rules: _Rules, limit: int) -> list[str]:
    """A beam search from left to right. `costs[at]` has the ways to rewrite `text[:at]`."""
    text, longest = f"^{name}$", max(map(len, rules), default=0)
    costs: list[dict[str, float]] = [{} for _ in range(len(text) + 1)]
    costs[0][""] = 0.0
    for at in range(len(text)):
        best = heapq.nsmallest(limit, costs[at].items(), key=lambda it: (it[1], it[0]))
        for end in range(at + 1, min(at + longest, len(text)) + 1):
            for new, added in rules.get(text[at:end], ()):
                for start, cost in best:
                    if cost + added < costs[end].get(start + new, _MAX_COST):
                        costs[end][start + new] = cost + added
    ranked = sorted(costs[-1], key=lambda spelled: (costs[-1][spelled], spelled))
    return [spelled[1:-1] for spelled in ranked[:limit]]
