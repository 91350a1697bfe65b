"""The features of two arcs at once: neighbouring siblings, and a word under its grandparent."""

import numpy as np

from ..learning.arrays import Flags, Floats, Ints
from ..learning.features import split_templates
from .arc_features import Sides, geometry
from .spanning import ChainScorer
from .words import Words

# "The head's atoms / the inner sibling's / the dependent's".
_SIBLING_PAIRS = """
    / pos / pos, / role / role, / mark / mark, / lemma / role, / role / lemma, / lemma / lemma
    / tag / tag, / preposition role / preposition role, / mark / kind opener, / mark / -1.mark role
"""
_SIBLING_TRIPLES = "pos / pos / pos, kind / mark / mark, role / role / role"
_FIRST_CHILDREN = "pos / / pos, role / / role, mark / / mark, lemma / / role, kind / / lemma"
# "The grandparent's atoms / the head's / the dependent's".
_CHAINS = """
    pos / pos / pos, kind / kind / kind, role / mark / role, mark / role / mark, lemma / mark / pos
    pos / mark / lemma, kind / lemma / role, lemma / pos / lemma, mark / pos / -1.mark kind
    kind opener / mark / kind, tag / pos / tag
"""

_PAIR_SIDES = Sides(split_templates(_SIBLING_PAIRS), "pair")
_TRIPLE_SIDES = Sides(split_templates(_SIBLING_TRIPLES), "triple")
_FIRST_SIDES = Sides(split_templates(_FIRST_CHILDREN), "first")
_CHAIN_SIDES = Sides(split_templates(_CHAINS), "chain")


class SiblingFeatures:
    """Each dependent with its head and the next sibling inwards (the head, if there is none)."""

    def __init__(self, words: Words, positions: Ints, table_size: int) -> None:
        self._pairs = _PAIR_SIDES.keys(words, positions, table_size)
        self._triples = _TRIPLE_SIDES.keys(words, positions, table_size)
        self._firsts = _FIRST_SIDES.keys(words, positions, table_size)
        self._direction, self._distance = geometry(positions.shape[1])

    def scores(self, weights: Floats) -> Floats:
        """`scores[sentence, head, sibling, dependent]`."""

        def table(keys: list[Ints], relation: Ints) -> Floats:
            total: Floats = weights.take(keys[0][..., None] + keys[1][:, :, None] + relation).sum(0)
            return total

        nodes = np.arange(len(self._direction))
        pairs = table(self._pairs, self._direction) + table(self._pairs, self._distance + 2)
        total = np.repeat(pairs[:, None], len(nodes), 1)
        for heads, siblings, dependents in zip(*self._triples, strict=True):
            inner = siblings[:, :, None] + dependents[:, None, :] + self._direction
            total += weights.take(heads[:, :, None, None] + inner[:, None], mode="wrap")
        total[:, nodes, nodes] = table(self._firsts, self._direction)
        return total

    def of(self, sentence: Ints, head: Ints, sibling: Ints, dependent: Ints) -> Ints:
        """The features of these triples."""

        def joined(keys: list[Ints], chosen: Flags, *nodes: Ints) -> Ints:
            parts = [k[:, sentence[chosen], n[chosen]] for k, n in zip(keys, nodes, strict=True)]
            total: Ints = np.add.reduce(parts)
            return total

        first, later = sibling == head, sibling != head
        direction, distance = (
            self._direction[sibling, dependent],
            self._distance[sibling, dependent],
        )
        pairs = joined(self._pairs, later, sibling, dependent)
        features = (
            pairs + direction[later],
            pairs + distance[later] + 2,
            joined(self._triples, later, head, sibling, dependent) + direction[later],
            joined(self._firsts, first, head, dependent) + direction[first],
        )
        return np.concatenate([part.ravel() for part in features])


class ChainFeatures:
    """Each dependent with its head and its head's head. The root is its own head."""

    def __init__(self, words: Words, positions: Ints, table_size: int) -> None:
        keys = _CHAIN_SIDES.keys(words, positions, table_size)
        self._keys = [np.ascontiguousarray(side.transpose(1, 2, 0)) for side in keys]

    def of(self, sentence: Ints | int, top: Ints, head: Ints, dependent: Ints) -> Ints:
        """The features of these triples, along a new last axis. The arguments broadcast."""
        tops, heads, dependents = self._keys
        upper = tops[sentence, top] + heads[sentence, head]
        directions = 2 * (top < head) + (head < dependent)
        keys: Ints = upper + dependents[sentence, dependent] + directions[..., None]
        return keys

    def scorer(self, weights: Floats, sentence: int) -> ChainScorer:
        return lambda top, head, word: weights.take(self.of(sentence, top, head, word)).sum(-1)
