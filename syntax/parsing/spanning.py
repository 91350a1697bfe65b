"""Non-projective decoding: Chu-Liu-Edmonds, the k best trees, and second-order hill climbing.

`scores[h, d]` is the score of the arc from head h to dependent d; minus infinity bans it.
"""

import heapq
from collections.abc import Callable
from itertools import count
from typing import NamedTuple

import numpy as np

from ..learning.arrays import Flags, Floats, Ints
from ..trees import ancestors, find_cycle

# Scores grandparents, heads and dependents, given as arrays that broadcast.
ChainScorer = Callable[[Ints, Ints, Ints], Floats]

# Too small to outweigh a real difference between two scores.
_TIE_BREAK = 1e-7
# More than rounding can give, so that climbing ends.
_LEAST_GAIN = 1e-3


class _Node(NamedTuple):
    """A word or a merged cycle, with the best arc into it: from `head` to `dependent`."""

    words: list[int]
    head: int
    dependent: int
    # `margins[i, h]`: the arc from h to `words[i]`, less the arcs that it would displace.
    margins: Floats


def chu_liu_edmonds(scores: Floats) -> list[int]:
    """The heads of the best tree. The scores must allow a tree."""
    heads = [0] * len(scores)
    for node in _nodes_of_best_tree(scores):
        heads[node.dependent] = node.head
    return heads


def _nodes_of_best_tree(scores: Floats) -> list[_Node]:
    """Merge cycles until none is left; the nodes whose best arc is then in the tree."""
    size = len(scores)
    margins = scores.T.astype(np.float64, order="C")
    np.fill_diagonal(margins, -np.inf)
    margins[0] = 0
    margins -= margins.max(1, keepdims=True)
    graph: list[int] = margins.argmax(1).tolist()
    nodes = [_Node([w], graph[w], w, row) for w, row in enumerate(margins.copy()[:, None])]
    merged_into = [0] * size
    outermost = list(range(size))
    while cycle := find_cycle(graph):
        # A merged node stays in the graph only to pass arcs on to the node that holds it.
        cycle = [member for member in cycle if not merged_into[member]]
        words = [word for member in cycle for word in nodes[member].words]
        block = margins[words]
        block[:, words] = -np.inf
        row, head = divmod(int(block.argmax()), size)
        block -= block[row, head]
        margins[words] = block
        for word in words:
            outermost[word] = len(nodes)
        for member in cycle:
            merged_into[member] = graph[member] = len(nodes)
        nodes.append(_Node(words, head, words[row], block))
        merged_into.append(0)
        graph.append(outermost[head])
    kept = []
    displaced = set()
    for number in range(len(nodes) - 1, 0, -1):
        if number not in displaced:
            kept.append(nodes[number])
            inner = nodes[number].dependent
            while inner != number:
                displaced.add(inner)
                inner = merged_into[inner]
    return kept


def k_best(scores: Floats, k: int) -> list[tuple[float, list[int]]]:
    """Up to k trees with their scores, best first (Camerini's algorithm)."""
    words = np.arange(1, len(scores))
    found: list[tuple[float, list[int]]] = []
    queue: list[tuple[float, int, int, Floats, list[int]]] = []
    arrival = count()

    def total(heads: list[int]) -> float:
        return float(scores[heads[1:], words].sum())

    def enqueue(allowed: Floats, heads: list[int]) -> None:
        loss, word = _cheapest_change(allowed, heads)
        if loss < np.inf:
            heapq.heappush(queue, (loss - total(heads), next(arrival), word, allowed, heads))

    def emit(allowed: Floats) -> None:
        heads = chu_liu_edmonds(allowed)
        found.append((total(heads), heads))
        enqueue(allowed, heads)

    emit(scores.astype(np.float64))
    while queue and len(found) < k:
        _, _, word, allowed, heads = heapq.heappop(queue)
        banned, required = allowed.copy(), allowed.copy()
        banned[heads[word], word] = required[:, word] = -np.inf
        required[heads[word], word] = allowed[heads[word], word]
        enqueue(required, heads)
        emit(banned)
    return found


def _cheapest_change(scores: Floats, heads: list[int]) -> tuple[float, int]:
    """The least that any other tree loses against the best one, and the word whose arc it drops."""
    favoured = scores.copy()
    favoured[heads, np.arange(len(heads))] += _TIE_BREAK
    nodes = _nodes_of_best_tree(favoured)
    if not nodes:
        return np.inf, 0
    rivals = np.concatenate([node.margins for node in nodes])
    dependents = np.array([node.dependent for node in nodes for _ in node.words])
    rows = np.flatnonzero(dependents == [word for node in nodes for word in node.words])
    rivals[rows, [node.head for node in nodes]] = -np.inf
    rivals[_dominance(heads)[dependents]] = -np.inf
    return -float(rivals.max()), int(dependents[rivals.argmax() // len(heads)])


def _dominance(heads: list[int]) -> Flags:
    """Whether the row's node is the column's node or one of its ancestors."""
    size = len(heads)
    table = np.eye(size, dtype=bool)
    table.flat[[a * size + node for node in range(size) for a in ancestors(heads, node)]] = True
    return table


def climb(heads: list[int], scores: Floats, siblings: Floats, chains: ChainScorer) -> list[int]:
    """Improve a tree by the best single change of head, until none helps.

    `siblings[h, s, d]` scores d following s among h's dependents on one side; s is h for the first.
    """
    heads = list(heads)
    nodes = np.arange(len(heads))
    head, word = nodes[:, None], nodes[None, :]
    while True:
        above = np.array(heads)
        is_child = (above == head) & (word > 0)
        before, after = _nearest_children(is_child)
        rightward = word > head
        inner = np.where(rightward, np.maximum(before, head), np.minimum(after, head))
        outer = np.where(rightward, after, before) % len(heads)
        # What the word adds under each head: its arc, and its place in the chain of siblings.
        bridged = siblings[head, word, outer] - siblings[head, inner, outer]
        worth = scores + siblings[head, inner, word] + np.where(outer > 0, bridged, 0)
        # And its place under that head's head, and its own dependents' under that head.
        worth += chains(above[:, None], head, word)
        worth += chains(head, above[None, :], word).astype(np.float64) @ is_child.T
        worth[:, 0] = 0
        gains = worth - worth[heads, nodes]
        gains[_dominance(heads).T] = 0
        new_head, moved = divmod(int(gains.argmax()), len(heads))
        if gains[new_head, moved] <= _LEAST_GAIN:
            return heads
        heads[moved] = new_head


def _nearest_children(is_child: Flags) -> tuple[Ints, Ints]:
    """For each head and position, its nearest child before (else 0) and after (else the size)."""
    size = len(is_child)
    places = np.arange(size)
    before = np.zeros((size, size), np.intp)
    after = np.full((size, size), size)
    before[:, 1:] = np.maximum.accumulate(np.where(is_child, places, 0), 1)[:, :-1]
    after[:, :-1] = np.minimum.accumulate(np.where(is_child, places, size)[:, ::-1], 1)[:, -2::-1]
    return before, after
