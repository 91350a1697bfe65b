import random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tvorba.syntax import Sentence
from tvorba.syntax.parsing.pseudoprojective import lift, lower
from tvorba.syntax.parsing.transition import replay
from tvorba.syntax.systems import PASS, SYSTEMS, Goal
from tvorba.syntax.trees import crossing_arcs, find_cycle


@st.composite
def trees(draw):
    """Any tree, with a label of its own on each arc."""
    order = [0, *draw(st.permutations(range(1, draw(st.integers(2, 10)))))]
    heads = [0] * len(order)
    for i, node in enumerate(order[1:]):
        heads[node] = order[draw(st.integers(0, i))]
    labels = list(map(str, range(len(heads))))
    return Sentence.of(labels[1:]).with_tree(heads, labels)


@pytest.mark.parametrize("system", SYSTEMS.values())
@given(trees())
def test_the_oracle_builds_the_gold_tree_by_legal_moves(system, tree):
    heads = (lift(tree) if system.projective else tree).heads
    state, labels = system(len(heads)), list(range(len(heads)))
    for answer in replay(state, Goal(heads), labels):
        assert state.legal()[answer if answer < 2 else 2 + answer % 2]
    assert (state.heads[1:], state.labels[1:]) == (heads[1:], labels[1:])


@pytest.mark.parametrize("system", SYSTEMS.values())
@given(st.integers(2, 12), st.integers())
def test_any_legal_moves_end_in_a_forest(system, size, seed):
    state, choose = system(size), random.Random(seed).choice
    for _ in range(2 * size**2):
        if not state.is_final():
            state.apply(choose([move for move, legal in enumerate(state.legal()) if legal]), 0)
    heads = [max(head, 0) for head in state.heads]
    assert state.is_final()
    assert not find_cycle(heads)
    if system.projective:
        arcs = [sorted((h, d)) for d, h in enumerate(state.heads) if h >= 0]
        assert not any(a < c < b < d for a, b in arcs for c, d in arcs)


def test_swapping_late_takes_fewer_swaps():
    heads = [0, 2, 0, 2, 3, 1, 7, 5, 4, 2]

    def swaps(name):
        return list(replay(SYSTEMS[name](len(heads)), Goal(heads), [0] * len(heads))).count(PASS)

    assert 0 < swaps("stack-lazy") < swaps("stack-eager")


@given(trees())
def test_lifting_makes_a_tree_projective_and_lowering_gives_a_tree_with_plain_labels(tree):
    lifted = lift(tree)
    assert not crossing_arcs(lifted.heads)
    assert not find_cycle(lower(lifted).heads)
    assert lower(lifted).labels == tree.labels


def test_lowering_restores_the_treebanks_crossing_arcs(treebank):
    crossing = [sentence for sentence in treebank if crossing_arcs(sentence.heads)]
    assert len(crossing) == 7
    assert [lower(lift(sentence)) for sentence in crossing] == crossing
