"""Projective decoding: Eisner's algorithm, first and second order, on a batch of equal lengths."""

import numpy as np
from numpy.lib.stride_tricks import as_strided

from ..learning.arrays import Floats, Ints

# Spans headed at their left or right end; "open" ones still lack the dependent's far side.
# A "gap" is two complete spans back to back, headed at its two ends.
_RIGHT, _LEFT, _OPEN_RIGHT, _OPEN_LEFT, _GAP = range(5)


def eisner(scores: Floats, siblings: Floats | None = None) -> list[list[int]]:
    """The heads of each sentence's best projective tree.

    `scores[b, h, d]` scores an arc. `siblings[b, h, s, d]` scores d following s among the
    dependents on one side of h, with s equal to h for the first.
    """
    batch, size, _ = scores.shape
    # Each span is kept by its start and by its end, so that all splits of a width are slices.
    by_start = np.zeros((5, batch, size, size))
    by_end = np.zeros((5, batch, size, size))
    splits = np.zeros((5, batch, size, size), np.intp)

    def keep(kind: int, width: int, options: Floats, arc: Floats | float = 0.0) -> None:
        splits[kind, :, :-width, width] = options.argmax(2)
        best = options.max(2) + arc
        by_start[kind, :, :-width, width] = by_end[kind, :, width:, width] = best

    for w in range(1, size):
        starts, ends = by_start[:, :, :-w], by_end[:, :, w:]
        rightward, leftward = scores.diagonal(w, 1, 2), scores.diagonal(-w, 1, 2)
        keep(_GAP, w, starts[_RIGHT, ..., :w] + ends[_LEFT, ..., w - 1 :: -1])
        if siblings is None:
            gap = starts[_GAP, ..., w]
            starts[_OPEN_RIGHT, ..., w] = gap + rightward
            ends[_OPEN_LEFT, ..., w] = gap + leftward
        else:
            options = starts[_OPEN_RIGHT, ..., :w] + ends[_GAP, ..., w:0:-1]
            options[..., 0] = ends[_LEFT, ..., w - 1]
            keep(_OPEN_RIGHT, w, options + _chains(siblings, w, rightward=True), rightward)
            options = ends[_OPEN_LEFT, ..., :w] + starts[_GAP, ..., w:0:-1]
            options[..., 0] = starts[_RIGHT, ..., w - 1]
            keep(_OPEN_LEFT, w, options + _chains(siblings, w, rightward=False), leftward)
        keep(_RIGHT, w, starts[_OPEN_RIGHT, ..., 1 : w + 1] + ends[_RIGHT, ..., w - 1 :: -1])
        keep(_LEFT, w, ends[_OPEN_LEFT, ..., 1 : w + 1] + starts[_LEFT, ..., w - 1 :: -1])
    return [_backtrack(splits[:, b], siblings is not None) for b in range(batch)]


def _chains(siblings: Floats, width: int, *, rightward: bool) -> Floats:
    """A view `[b, start, k]`: the arc over that span, with the sibling k words from its head."""
    batch, size = siblings.shape[:2]
    sentence, head, sibling, dependent = siblings.strides
    first = siblings[:, :, :, width:] if rightward else siblings[:, width:, width:]
    strides = (sentence, head + sibling + dependent, sibling if rightward else -sibling)
    return as_strided(first, (batch, size - width, width), strides, writeable=False)


def _backtrack(splits: Ints, second_order: bool) -> list[int]:
    heads = [0] * splits.shape[1]
    agenda = [(_RIGHT, 0, len(heads) - 1)]
    while agenda:
        kind, start, end = agenda.pop()
        if start == end:
            continue
        k = splits.item(kind, start, end - start)
        if kind == _RIGHT:
            agenda += [(_OPEN_RIGHT, start, start + k + 1), (_RIGHT, start + k + 1, end)]
        elif kind == _LEFT:
            agenda += [(_LEFT, start, end - k - 1), (_OPEN_LEFT, end - k - 1, end)]
        elif kind == _GAP:
            agenda += [(_RIGHT, start, start + k), (_LEFT, start + k + 1, end)]
        else:
            if kind == _OPEN_RIGHT:
                heads[end] = start
                first = [(_LEFT, start + 1, end)]
                later = [(kind, start, start + k), (_GAP, start + k, end)]
            else:
                heads[start] = end
                first = [(_RIGHT, start, end - 1)]
                later = [(_GAP, start, end - k), (kind, end - k, end)]
            agenda += (later if k else first) if second_order else [(_GAP, start, end)]
    return heads
