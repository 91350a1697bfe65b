"""The averaged perceptron over hashed features, and a classifier built on it."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from .arrays import Flags, Floats, Ints

# Told the name of a stage, the steps done and the steps in all.
Progress = Callable[[str, int, int], None]

_BATCH = 128
_CHUNK = 512


@dataclass(frozen=True)
class Schedule:
    """How long to train, and whom to tell. The same schedule and data give the same weights."""

    epochs: int = 5
    progress: Progress | None = None

    def steps(self, stage: str, count: int) -> Iterator[int]:
        """The numbers below `count`, shuffled anew for each epoch."""
        random = np.random.default_rng(0)
        for epoch in range(self.epochs):
            for done, step in enumerate(random.permutation(count).tolist(), epoch * count + 1):
                yield step
                if self.progress:
                    self.progress(stage, done, self.epochs * count)


def table_size(examples: int, per_example: int) -> int:
    """A weight table in which few features collide, and that is small for a small treebank."""
    return min(max(examples * per_example, 1 << 16), 1 << 23)


class Perceptron:
    """Weights in training. A feature's step shrinks as it is corrected more often (AdaGrad).

    `damping` shrinks the first steps too, so that rare features count for less.
    """

    def __init__(self, size: int, rate: float, damping: float = 1) -> None:
        self.weights = np.zeros(size, np.float32)
        self._rate, self._damping = rate, damping
        self._squares = np.zeros(size, np.float32)
        self._late = np.zeros(size, np.float32)
        self._clock = 0

    def update(self, right: Ints, wrong: Ints) -> None:
        """Reward the features of the right answers and punish those of the wrong ones."""
        self._clock += 1
        if not right.size + wrong.size:
            return
        # The sign rides in the lowest bit, so that one plain sort groups the features.
        signed = np.concatenate([right.ravel() * 2 + 1, wrong.ravel() * 2]).astype(np.int32)
        signed.sort()
        features = signed >> 1
        firsts = np.flatnonzero(np.diff(features, prepend=-1))
        counts = np.add.reduceat((signed & 1) * 2 - 1, firsts).astype(np.float32)
        changed = counts != 0
        features, counts = features[firsts[changed]].astype(np.intp), counts[changed]
        squares = self._squares[features] = self._squares[features] + counts * counts
        steps = self._rate * counts / np.sqrt(squares + self._damping)
        self.weights[features] += steps
        self._late[features] += steps * (self._clock - 1)

    def averaged(self) -> Floats:
        """The mean of the weights over all updates, at the precision that a model file keeps."""
        mean = self.weights - self._late / max(self._clock, 1)
        return mean.astype(np.float16).astype(np.float32)


class Classifier:
    """Scores classes. A feature's weights for all classes lie side by side from its key on."""

    def __init__(self, weights: Floats, classes: int) -> None:
        self.weights = weights
        self._windows = sliding_window_view(weights, classes)
        self.key_range = len(self._windows)

    def scores(self, keys: Ints) -> Floats:
        """From `keys[template, item]` to `scores[item, class]`."""
        starts = range(0, keys.shape[1], _CHUNK)
        return np.concatenate([self._windows[keys[:, i : i + _CHUNK]].sum(0) for i in starts])


def train_classifier(
    keys_of: Callable[[Ints, int], Ints],
    answers: Ints,
    classes: int,
    schedule: Schedule,
    stage: str,
    allowed: Callable[[Ints], Flags] | None = None,
) -> Classifier:
    """`keys_of(examples, key_range)` gives features, and `allowed(examples)` the legal classes."""
    learner = Perceptron(table_size(len(answers), 24) + classes, rate=0.03)
    classifier = Classifier(learner.weights, classes)
    order = np.random.default_rng(0).permutation(len(answers))
    batches = np.array_split(order, max(len(order) // _BATCH, min(len(order), _BATCH)))
    for step in schedule.steps(stage, len(batches)):
        examples = batches[step]
        keys, right = keys_of(examples, classifier.key_range), answers[examples]
        scores = classifier.scores(keys)
        scores[np.arange(len(right)), right] -= 1
        if allowed:
            scores[~allowed(examples)] = -np.inf
        guesses = scores.argmax(1)
        missed = guesses != right
        learner.update(keys[:, missed] + right[missed], keys[:, missed] + guesses[missed])
    return Classifier(learner.averaged(), classes)
