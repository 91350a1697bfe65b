"""Finding and ranking the documents of a planned query."""

import heapq
from bisect import bisect_left
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import pairwise
from math import log
from typing import NamedTuple

from ..text.terms import SENTENCE_END
from .planning import Group, Plan, QueryWord
from .postings import PostingList, Postings
from .tree import And, Node, Not, Or, Phrase, Value, Word
from .weights import K1, NEARNESS, OPENING_HALF_LIFE, OPENING_WORDS, WEIGHTS

# Positions are read only for this many of the best documents.
RERANKED = 50
# Nor are they read for a word this much less rare than the query's rarest.
_NEGLIGIBLE_RARITY = 0.1
# The position that every word of a passage from the middle of a work counts as.
_MIDDLE = 100
_WORTH_A_SCAN = 20
_SCANNED_START = len("=novos")

Scores = dict[int, float]


class _Part(NamedTuple):
    postings: PostingList
    field: str
    share: float


class _Term(NamedTuple):
    """Posting lists that are scored as one term. `worth` is its weight times its rarity."""

    parts: list[_Part]
    worth: float
    frequencies: Scores

    def bm25(self) -> Scores:
        top = self.worth * (K1 + 1)
        return {doc: top * tf / (tf + K1) for doc, tf in self.frequencies.items()}


class Scorer:
    """Runs one plan. `value_docs` finds the documents of a field that holds no running text, and
    `is_opening` says whether a document's field begins where its author began."""

    def __init__(
        self,
        plan: Plan,
        postings: Postings,
        value_docs: Callable[[Value], Iterable[int]],
        is_opening: Callable[[str, int], bool] = lambda field, doc: True,
    ) -> None:
        self._plan, self._postings = plan, postings
        self._value_docs, self._is_opening = value_docs, is_opening
        self._query_word_terms: dict[QueryWord, list[_Term]] = {}
        self._query_word_scores: dict[QueryWord, Scores] = {}
        self._query_word_lists: dict[QueryWord, dict[str, list[PostingList]]] = {}

    def scores(self) -> Scores:
        """Every matching document with its score."""
        scores = dict(self._evaluate(self._plan.tree) or {})
        for group in self._plan.bonuses:
            for doc, bonus in self._term(self._parts(group), group.weight).bm25().items():
                if doc in scores:
                    scores[doc] += bonus
        # Ties are all taken or all left, so that equal texts score the same.
        top = heapq.nlargest(RERANKED + 1, scores.values())
        least = top[-1] if len(top) > RERANKED else -1.0
        best = {doc for doc, score in scores.items() if score > least}
        query_words = [query_word for query_word in self._plan.sequence if not query_word.is_role]
        rarities = {
            query_word: self.rarity(query_word)
            for query_word in query_words
            if self.query_word_scores(query_word)
        }
        enough = _NEGLIGIBLE_RARITY * max(rarities.values(), default=0)
        rare = [query_word for query_word, rarity in rarities.items() if rarity >= enough]
        for query_word in rare:
            self._add_opening_bonus(query_word, best, scores)
        for first, second in dict.fromkeys(pairwise(query_words)):
            if first in rare and second in rare:
                self._add_pair_bonus(first, second, best, scores)
        return scores

    def query_word_scores(self, query_word: QueryWord) -> Scores:
        if query_word not in self._query_word_scores:
            self._query_word_scores[query_word] = _union(
                [term.bm25() for term in self._terms(query_word)]
            )
        return self._query_word_scores[query_word]

    def rarity(self, query_word: QueryWord) -> float:
        return self._idf(len(self.query_word_scores(query_word)))

    def occurrences(self, leaf: Word | Phrase, field: str, doc: int) -> Iterator[list[int]]:
        """The positions of a word or a phrase in a document: for "Crna Gora", of Crnoj and Gori."""
        words = self._plan.query_words[leaf]
        slop, stops = (leaf.slop, leaf.stops) if isinstance(leaf, Phrase) else (0, 0)
        positions = [sorted(self._positions(word, field, doc)) for word in words]
        if not (positions and all(positions)):
            return
        ends = self._postings.positions(field, SENTENCE_END, doc) if slop or stops else ()
        for found in _in_place(positions, slop + stops):
            crossed = bisect_left(ends, max(found)) - bisect_left(ends, min(found))
            # A full stop in the phrase makes room for the end of a sentence, and for nothing else.
            shifts = [at - number for number, at in enumerate(found)]
            if crossed <= stops and max(shifts) - min(shifts) <= slop + crossed:
                yield found

    def lists(self, query_word: QueryWord) -> dict[str, list[PostingList]]:
        """For each field, the distinct posting lists of the word's terms."""
        if query_word not in self._query_word_lists:
            by_field: dict[str, dict[int, PostingList]] = {}
            for term in self._terms(query_word):
                for postings, field, _ in term.parts:
                    by_field.setdefault(field, {})[id(postings)] = postings
            self._query_word_lists[query_word] = {
                f: list(lists.values()) for f, lists in by_field.items()
            }
        return self._query_word_lists[query_word]

    def _evaluate(self, node: Node | None) -> Scores | None:
        """None stands for a part that asks for nothing, as a stop word does."""
        if isinstance(node, Word | Phrase):
            query_words = self._plan.query_words[node]
            if len(query_words) > 1:
                scores = _intersection(map(self.query_word_scores, query_words))
                fields = self.lists(query_words[0])
                return {
                    doc: score
                    for doc, score in scores.items()
                    if any(next(self.occurrences(node, field, doc), None) for field in fields)
                }
            return self.query_word_scores(query_words[0]) if query_words else None
        if isinstance(node, Value):
            return dict.fromkeys(self._value_docs(node), 0.0)
        if isinstance(node, Or):
            found = [s for s in map(self._evaluate, dict.fromkeys(node.parts)) if s is not None]
            return _union(found) if found else None
        if node is None:
            return None
        return self._all_of(node.parts if isinstance(node, And) else [node])

    def _all_of(self, parts: Sequence[Node]) -> Scores | None:
        wanted: list[Scores] = []
        unwanted: list[Scores] = []
        for part in dict.fromkeys(parts):
            found = self._evaluate(part.part if isinstance(part, Not) else part)
            if found is not None:
                (unwanted if isinstance(part, Not) else wanted).append(found)
        if not wanted and not unwanted:
            return None
        scores = _intersection(wanted) if wanted else dict.fromkeys(self._postings.all_docs(), 0.0)
        for found in unwanted:
            scores = {doc: score for doc, score in scores.items() if doc not in found}
        words = [self._plan.query_words[part] for part in parts if isinstance(part, Word)]
        roles = [
            query_word for query_words in words for query_word in query_words if query_word.is_role
        ]
        # The terms of a clause's roles all stand at its verb.
        return self._at_one_position(scores, roles) if len(roles) > 1 else scores

    def _at_one_position(self, scores: Scores, words: list[QueryWord]) -> Scores:
        def meet(field: str, doc: int) -> set[int]:
            return set.intersection(*(self._positions(word, field, doc) for word in words))

        fields = self.lists(words[0])
        return {doc: it for doc, it in scores.items() if any(meet(field, doc) for field in fields)}

    def _positions(self, query_word: QueryWord, field: str, doc: int) -> set[int]:
        positions: set[int] = set()
        for postings in self.lists(query_word).get(field, ()):
            positions.update(postings.positions(doc))
        return positions

    def present(self, group: Group) -> list[tuple[str, str]]:
        """Those of the group's terms that some document has."""
        keys: Iterable[tuple[str, str]] = group.terms
        if group.kind == "name" and len(group.terms) > _WORTH_A_SCAN:
            # Hundreds of predicted forms, which start alike and are mostly not in the index.
            starts = {(field, term[:_SCANNED_START]) for field, term in keys}
            near = {
                (field, it) for field, start in starts for it in self._postings.near(field, start)
            }
            keys = [key for key in keys if key in near]
        return [key for key in keys if self._postings.get(*key).counts]

    def _parts(self, group: Group) -> list[_Part]:
        get = self._postings.get
        return [_Part(get(*key), key[0], group.terms[key]) for key in self.present(group)]

    def _terms(self, query_word: QueryWord) -> list[_Term]:
        if query_word not in self._query_word_terms:
            # A word without relatives has the same postings at several levels: score them once.
            alike: dict[tuple[tuple[int, float], ...], tuple[list[_Part], float]] = {}
            for group in query_word.groups.values():
                if parts := self._parts(group):
                    key = tuple([(id(part.postings), part.share) for part in parts])
                    alike[key] = parts, group.weight + alike.get(key, (None, 0.0))[1]
            self._query_word_terms[query_word] = [self._term(*pair) for pair in alike.values()]
        return self._query_word_terms[query_word]

    def _term(self, parts: list[_Part], weight: float) -> _Term:
        """As in BM25F, frequencies are added up before they are saturated."""
        scaled = []
        for postings, field, share in parts:
            scale, found = share * self._plan.boosts[field], postings.frequencies
            scaled.append(found if scale == 1 else {doc: scale * tf for doc, tf in found.items()})
        frequencies = _union(scaled)
        spread = min(len(frequencies), sum([part.postings.spread * part.share for part in parts]))
        return _Term(parts, weight * self._idf(spread), frequencies)

    def _idf(self, spread: float) -> float:
        return log(1 + (self._postings.count - spread + 0.5) / (spread + 0.5))

    def _add_opening_bonus(self, query_word: QueryWord, best: set[int], scores: Scores) -> None:
        for parts, worth, _ in self._terms(query_word):
            earliness: Scores = {}
            for postings, field, share in parts:
                for doc in postings.values.keys() & best:
                    first = postings.positions(doc)[0] if self._is_opening(field, doc) else _MIDDLE
                    late = max(0, first - OPENING_WORDS) / OPENING_HALF_LIFE
                    value = min(1.0, share * postings.counts[doc]) / (1 + late)
                    earliness[doc] = max(value, earliness.get(doc, 0.0))
            for doc, value in earliness.items():
                scores[doc] += WEIGHTS["opening"] * worth * value

    def _add_pair_bonus(
        self, first: QueryWord, second: QueryWord, best: set[int], scores: Scores
    ) -> None:
        top = WEIGHTS["pair"] * (self.rarity(first) + self.rarity(second)) / 2 * (K1 + 1)
        for doc in (
            self.query_word_scores(first).keys() & best & self.query_word_scores(second).keys()
        ):
            count = 0.0
            for field in self.lists(first):
                seconds = self._positions(second, field, doc)
                for at in self._positions(first, field, doc) if seconds else ():
                    for distance, nearness in NEARNESS:
                        if at + distance in seconds:
                            count += nearness
                            break
            scores[doc] += top * count / (count + K1)


def _in_place(positions: list[list[int]], slop: int) -> Iterator[list[int]]:
    """A position for each word, such that none is more than `slop` further along than another.

    That is Lucene's measure: one word between two is a slop of 1, and swapping them one of 2.
    """
    shifts = (
        at - number for number, own in enumerate(positions if slop else positions[:1]) for at in own
    )
    for shift in sorted(set(shifts)):
        found: list[int] = []
        for place, own in enumerate(positions, shift):
            near = own[bisect_left(own, place) : bisect_left(own, place + slop + 1)]
            at = next((at for at in near if at not in found), None)
            if at is None:
                break
            found.append(at)
        else:
            yield found


def _union(parts: list[Scores]) -> Scores:
    """The sum of the parts. The result may be one of them, so it must not be changed."""
    if len(parts) < 2:
        return parts[0] if parts else {}
    largest, *others = sorted(parts, key=len, reverse=True)
    total = dict(largest)
    get = total.get
    for part in others:
        for doc, score in part.items():
            total[doc] = get(doc, 0.0) + score
    return total


def _intersection(parts: Iterable[Scores]) -> Scores:
    total, *others = sorted(parts, key=len)
    for part in others:
        total = {doc: score + part[doc] for doc, score in total.items() if doc in part}
    return total
