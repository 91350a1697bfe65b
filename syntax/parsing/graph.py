"""Graph-based parsing: score every arc, decode the best tree, then label it."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from tvorba.morphology.formats.conllu import Sentence

from ..learning.arrays import Floats, Ints
from ..learning.perceptron import Perceptron, Schedule, table_size
from ..trees import inner_siblings
from .arc_features import ArcFeatures
from .eisner import eisner
from .labeller import Labeller
from .second_order import ChainFeatures, SiblingFeatures
from .spanning import ChainScorer, chu_liu_edmonds, climb, k_best
from .words import Words

# Taken off each arc from the root where a tree may have only one: more than any tree can gain.
_ROOT_PENALTY = 1e4
_ARCS_IN_A_BATCH = 6000
_SENTENCES_IN_AN_UPDATE = 8
_RATE = 0.03
_DAMPING = 10
# What an arc gains from another parser's choosing it; training asks for a margin of 1.
_VOTE = 0.3


@dataclass(frozen=True)
class Decoder:
    """Eisner's algorithm if `projective`, else Chu-Liu-Edmonds, over arcs alone in first order.

    Second order adds sibling pairs and, unless `projective`, grandparents.
    """

    projective: bool
    order: int
    single_root: bool

    def rooted(self, scores: Floats) -> Floats:
        if self.single_root:
            scores[:, 0] -= _ROOT_PENALTY
        return scores

    def decode(
        self, scores: Floats, siblings: Floats | None = None, chains: Iterable[ChainScorer] = ()
    ) -> list[list[int]]:
        scores = self.rooted(scores)
        if self.projective:
            return eisner(scores, siblings)
        if siblings is None:
            return [chu_liu_edmonds(table) for table in scores]
        # The exact second-order search is NP-hard, so start from the best projective tree.
        return list(map(climb, eisner(scores, siblings), scores, siblings, chains))


@dataclass(frozen=True)
class GraphParser:
    decoder: Decoder
    weights: Floats
    labeller: Labeller

    @classmethod
    def train(
        cls, sentences: Sequence[Sentence], decoder: Decoder, schedule: Schedule
    ) -> "GraphParser":
        words = Words(sentences)
        learner = Perceptron(table_size(sum(words.sizes), 64), _RATE, _DAMPING)
        batches = list(_batches(words, min(_SENTENCES_IN_AN_UPDATE, len(sentences) // 500 + 1)))
        for step in schedule.steps("Learning arcs", len(batches)):
            members, positions = batches[step]
            batch = _Batch(decoder, words, positions, len(learner.weights))
            gold = [sentences[i].heads for i in members]
            # The gold arcs start behind, so that they must win by a margin.
            guess = batch.decode(learner.weights, gold, -1)
            learner.update(*batch.differences(gold, guess))
        return cls(decoder, learner.averaged(), Labeller.train(sentences, words, schedule))

    def parse(
        self, sentences: Sequence[Sentence], votes: Sequence[Sentence] = ()
    ) -> list[Sentence]:
        """`votes` are another parser's trees for the same sentences."""
        words, size = Words(sentences), len(self.weights)
        trees: list[list[int]] = [[] for _ in sentences]
        for members, positions in _batches(words, len(sentences)):
            voted = [votes[i].heads for i in members] if votes else []
            found = _Batch(self.decoder, words, positions, size).decode(self.weights, voted, _VOTE)
            for i, heads in zip(members, found, strict=True):
                trees[i] = heads
        return self.labelled(sentences, words, trees)

    def labelled(
        self, sentences: Sequence[Sentence], words: Words, trees: list[list[int]]
    ) -> list[Sentence]:
        return list(map(Sentence.with_tree, sentences, trees, self.labeller.label(words, trees)))

    def candidates(self, words: Words, k: int) -> list[list[tuple[float, list[int]]]]:
        """Each sentence's k best trees by their arcs alone, with their scores."""
        found: list[list[tuple[float, list[int]]]] = [[] for _ in words.roots]
        for members, positions in _batches(words, len(words.roots)):
            scores = ArcFeatures(words, positions, len(self.weights)).scores(self.weights)
            for i, table in zip(members, self.decoder.rooted(scores), strict=True):
                trees = k_best(table, k)
                found[i] = [tree for tree in trees if trees[0][0] - tree[0] < _ROOT_PENALTY / 2]
        return found


def _batches(words: Words, most: int) -> Iterator[tuple[list[int], Ints]]:
    """Sentences of one length, by number, with the positions of their nodes."""
    by_size = defaultdict(list)
    for number, size in enumerate(words.sizes):
        by_size[size].append(number)
    for size, numbers in by_size.items():
        step = max(1, min(most, _ARCS_IN_A_BATCH // size**2))
        for start in range(0, len(numbers), step):
            members = numbers[start : start + step]
            yield members, np.add.outer([words.roots[i] for i in members], np.arange(size))


class _Batch:
    """Sentences of one length, with the features that the decoder weighs."""

    def __init__(self, decoder: Decoder, words: Words, positions: Ints, table_size: int) -> None:
        self._decoder = decoder
        place, second_order = (words, positions, table_size), decoder.order == 2
        self._arcs = ArcFeatures(*place)
        self._siblings = SiblingFeatures(*place) if second_order else None
        self._chains = ChainFeatures(*place) if second_order and not decoder.projective else None

    def decode(self, weights: Floats, trees: Sequence[list[int]], bonus: float) -> list[list[int]]:
        """The best trees, with `bonus` added to each arc of `trees`, if there are any."""
        scores = self._arcs.scores(weights)
        for table, heads in zip(scores, trees, strict=False):
            table[heads, np.arange(len(heads))] += bonus
        siblings = self._siblings.scores(weights) if self._siblings else None
        chains = (
            [self._chains.scorer(weights, i) for i in range(len(scores))] if self._chains else []
        )
        return self._decoder.decode(scores, siblings, chains)

    def differences(self, gold: list[list[int]], guess: list[list[int]]) -> tuple[Ints, Ints]:
        """The features of the parts that only the gold trees have, and only the guessed ones."""
        heads = np.array([gold, guess])
        moved = heads[0] != heads[1]
        s, d = np.nonzero(moved)
        parts = [[self._arcs.of(s, tree[s, d], d)] for tree in heads]
        if self._siblings:
            inner = np.array([[inner_siblings(h) for h in trees] for trees in (gold, guess)])
            s, d = np.nonzero(moved | (inner[0] != inner[1]))
            for found, tree, sibling in zip(parts, heads, inner, strict=True):
                found.append(self._siblings.of(s, tree[s, d], sibling[s, d], d))
        if self._chains:
            tops = np.take_along_axis(heads, heads, 2)
            s, d = np.nonzero(moved | (tops[0] != tops[1]))
            for found, tree, top in zip(parts, heads, tops, strict=True):
                found.append(self._chains.of(s, top[s, d], tree[s, d], d))
        right, wrong = (np.concatenate([keys.ravel() for keys in found]) for found in parts)
        return right, wrong
