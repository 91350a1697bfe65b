"""The decoders against a search of every tree."""

import itertools
from functools import cache

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tvorba.syntax.parsing.eisner import eisner
from tvorba.syntax.parsing.graph import Decoder
from tvorba.syntax.parsing.spanning import chu_liu_edmonds, climb, k_best
from tvorba.syntax.trees import crossing_arcs, find_cycle, inner_siblings

quick = settings(max_examples=120, derandomize=True, deadline=None)


@cache
def all_trees(size):
    graphs = ([0, *heads] for heads in itertools.product(range(size), repeat=size - 1))
    return [heads for heads in graphs if not find_cycle(heads)]


@cache
def projective_trees(size):
    return [heads for heads in all_trees(size) if not crossing_arcs(heads)]


def total(heads, scores, siblings=None):
    value = sum(scores.item(heads[d], d) for d in range(1, len(heads)))
    if siblings is not None:
        inner = inner_siblings(heads)
        value += sum(siblings.item(heads[d], inner[d], d) for d in range(1, len(heads)))
    return value


@st.composite
def tables(draw):
    """Whole-number scores; a narrow spread makes many ties."""
    size, spread = draw(st.integers(2, 6)), draw(st.sampled_from([1, 3, 1000]))
    random = np.random.default_rng(draw(st.integers(0, 2**32)))
    return [random.integers(-spread, spread + 1, [size] * n).astype(float) for n in (2, 3)]


def test_the_search_finds_as_many_trees_as_there_are():
    assert [len(all_trees(n)) for n in (2, 3, 4, 5)] == [1, 3, 16, 125]
    assert [len(projective_trees(n)) for n in (2, 3, 4, 5)] == [1, 3, 12, 55]


def test_siblings_are_counted_outwards_from_the_head():
    assert inner_siblings([0, 3, 3, 0, 3, 3]) == [0, 2, 3, 0, 3, 4]


@quick
@given(tables())
def test_chu_liu_edmonds_finds_the_best_tree(drawn):
    scores, _ = drawn
    heads = chu_liu_edmonds(scores)
    assert not find_cycle(heads)
    assert total(heads, scores) == max(total(t, scores) for t in all_trees(len(scores)))


@quick
@given(tables(), st.booleans())
def test_eisner_finds_the_best_projective_tree_of_each_sentence(drawn, second_order):
    scores, siblings = drawn
    batch = np.stack([scores, -scores]), np.stack([siblings, -siblings]) if second_order else None
    trees = projective_trees(len(scores))
    for b, heads in enumerate(eisner(*batch)):
        own = batch[0][b], batch[1][b] if second_order else None
        assert heads in trees
        assert total(heads, *own) == max(total(t, *own) for t in trees)


@quick
@given(tables(), st.integers(1, 20))
def test_k_best_lists_the_best_trees_once_each(drawn, k):
    scores, _ = drawn
    found = k_best(scores, k)
    best = sorted((total(t, scores) for t in all_trees(len(scores))), reverse=True)[:k]
    assert [total(heads, scores) for _, heads in found] == [score for score, _ in found] == best
    assert len({tuple(heads) for _, heads in found if not find_cycle(heads)}) == len(best)


@quick
@given(tables())
def test_climbing_ends_where_no_single_change_helps(drawn):
    scores, siblings = drawn
    chains = siblings.transpose(2, 0, 1)

    def value(tree):
        grandparents = sum(chains[tree[tree[d]], tree[d], d] for d in range(1, len(tree)))
        return total(tree, scores, siblings) + grandparents

    start = eisner(scores[None], siblings[None])[0]
    heads = climb(start, scores, siblings, lambda *nodes: chains[nodes])
    near = [t for t in all_trees(len(heads)) if sum(map(int.__ne__, t, heads)) <= 1]
    assert heads in near
    assert value(heads) == max(map(value, [start, *near]))


@pytest.mark.parametrize("projective", [False, True])
@settings(quick, max_examples=40)
@given(tables())
def test_a_single_root_is_enforced_exactly(projective, drawn):
    scores = drawn[0] / 8
    trees = (projective_trees if projective else all_trees)(len(scores))
    heads = Decoder(projective, 1, single_root=True).decode(scores[None].copy(), None)[0]
    allowed = [t for t in trees if t.count(0) == 2]
    assert heads in allowed
    assert total(heads, scores) == max(total(t, scores) for t in allowed)
