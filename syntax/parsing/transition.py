"""Transition-based parsing: one greedy engine that drives any of the systems."""

from array import array
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from tvorba.morphology.formats.conllu import BLANK, Sentence

from ..learning.arrays import Floats, Ints
from ..learning.features import Templates, split_templates
from ..learning.perceptron import Classifier, Schedule, train_classifier
from ..systems import LEFT, RIGHT, SYSTEMS, UNATTACHED, Goal, State
from ..tags import tag_of
from .words import Atoms, Words

# s0 and b0 are the two words in focus, with s1, s2 and b1, b2 beyond them. After a word's name,
# l and r are its latest left and right dependents, l2 and r2 the ones before, and h is its head.
# p0 and p1 are the first and last word passed over; "as" means a label and "n" a count.
_NODES = ("s0", "s1", "s2", "b0", "b1", "b2", "p0", "p1", "s0h", "b0h")
_CHILDREN = ("s0l", "s0l2", "s0r", "s0r2", "b0l", "b0l2", "b0r", "b0r2")
_SLOTS = (
    *_NODES,
    *_CHILDREN,
    *(f"{node}_as" for node in ("s0", "b0", *_CHILDREN)),
    *("s0_nl", "s0_nr", "b0_nl", "distance"),
)
_TEMPLATES = Templates(
    split_templates("""
        s0.form, s0.lemma, s0.tag, b0.form, b0.lemma, b0.tag, b1.lemma, b1.role, s1.mark
        s0.lemma b0.lemma, s0.lemma b0.role, s0.role b0.lemma, s0.mark b0.mark, s0.tag b0.tag
        s0.role b0.role, s0.lemma b0.preposition b0.role, s0.kind b0.mark b0.next_noun
        s0.pos s0.number s0.gender b0.kind b0.number b0.gender s0.case b0.case
        s0.kind b0.mark b1.mark, s0.role b0.role b1.role, s1.mark s0.mark b0.mark
        s1.role s0.role b0.role, s0.pos b0.pos b1.pos b2.pos, s2.pos s1.pos s0.pos b0.pos
        b0.mark b1.mark b2.mark, s1.lemma b0.mark, s1.kind s0.pos b0.kind b1.pos, b0.role b1.lemma
        s0.kind b0.kind distance, s0.mark distance, b0.mark distance, s0.mark b0.mark b0.next_verb
        s0.kind s0.opener b0.kind b0.opener, s0.role b0.pos b0.next_verb s1.kind
        s0.role s0+1.mark b0.role, s0.role b0-1.mark b0.role, s0-1.mark s0.role b0.role
        s0.kind s0_as b0.mark, s0h.mark s0.role b0.mark, s0h.lemma b0.role
        s0_as b0_as b0h.pos s0.pos, s0.kind s0l.mark s0l_as b0.kind
        s0.kind s0r.mark s0r_as b0.kind, s0.kind b0l.mark b0.role, s0.kind b0r.mark b0r_as b0.kind
        s0.lemma s0r_as b0.role, s0.kind s0l_as s0l2_as b0.role, s0.kind s0r_as s0r2_as b0.role
        b0.kind b0l_as b0l2_as s0.role, b0.kind b0r_as b0r2_as s0.pos, s0.kind s0_nl s0_nr b0.pos
        b0.kind b0_nl s0.pos, s0.lemma b0l.lemma, s0.pos b0.lemma b0r.lemma
        s0l.mark s0.role b0l.mark b0.role, s0.kind b0.kind b0l.mark b0l2.mark
        s0.mark s0r.role b0.role, s0.mark b0.mark p0.mark, s0.kind b0.kind p1.mark
    """),
    "move",
)
_ATOMS = Atoms(_TEMPLATES.atoms, _SLOTS)
_NO_NODES = [UNATTACHED] * 3


@dataclass(frozen=True)
class TransitionParser:
    """A class is SHIFT, PASS, or LEFT or RIGHT plus twice the number of its label.

    `defaults` labels the words that no move attaches, by part of speech; "^" before it means
    that the word depends on the root.
    """

    system: str
    single_root: bool
    labels: list[str]
    defaults: dict[str, str]
    weights: Floats

    @classmethod
    def train(
        cls, sentences: Sequence[Sentence], system: str, single_root: bool, schedule: Schedule
    ) -> "TransitionParser":
        """A projective system must be given projective trees."""
        words = Words(sentences)
        labels = sorted({token.label for sentence in sentences for token in sentence.tokens})
        numbers = {label: number for number, label in enumerate(labels)}
        rows = array("i")
        for root, sentence in zip(words.roots, sentences, strict=True):
            gold = [numbers.get(label, 0) for label in sentence.labels]
            state = SYSTEMS[system](len(gold))
            for answer in replay(state, Goal(sentence.heads), gold):
                rows.extend((answer, root, *state.legal(), *_describe(state)))
        table = np.frombuffer(rows, np.intc).reshape(-1, 6 + len(_SLOTS))
        moves = _moves(labels)
        classifier = train_classifier(
            lambda i, size: _keys(words, table[i, 1], table[i, 6:], size),
            table[:, 0],
            len(moves),
            schedule,
            "Learning moves",
            lambda i: table[i, 2:6][:, moves] > 0,
        )
        return cls(system, single_root, labels, _default_labels(sentences), classifier.weights)

    def parse(self, sentences: Sequence[Sentence]) -> list[Sentence]:
        """All the sentences move in step, so that each round is scored as one array."""
        words, moves = Words(sentences), _moves(self.labels)
        classifier = Classifier(self.weights, len(moves))
        states = [SYSTEMS[self.system](size) for size in words.sizes]
        active = list(zip(words.roots, states, strict=True))
        while active := [(root, state) for root, state in active if not state.is_final()]:
            table = np.array([(root, *s.legal(), *_describe(s)) for root, s in active])
            scores = classifier.scores(
                _keys(words, table[:, 0], table[:, 5:], classifier.key_range)
            )
            scores[table[:, 1:5][:, moves] == 0] = -np.inf
            for (_, state), best in zip(active, scores.argmax(1).tolist(), strict=True):
                state.apply(best if best < LEFT else LEFT + best % 2, best // 2 - 1)
        return list(map(self._tree, sentences, states))

    def _tree(self, sentence: Sentence, state: State) -> Sentence:
        tops = [node for node in range(1, len(state.heads)) if state.heads[node] <= 0]
        main = max(tops, key=lambda n: len(state.lefts[n]) + len(state.rights[n]), default=0)
        heads, labels = [0], [BLANK]
        for node, token in enumerate(sentence.tokens, 1):
            head = state.heads[node]
            if head <= 0:
                head = main if self.single_root and node != main else 0
            heads.append(head)
            if head == state.heads[node]:
                labels.append(self.labels[state.labels[node]])
            else:
                place = "" if head else "^"
                labels.append(
                    self.defaults.get(place + tag_of(token).pos, self.defaults.get(place, BLANK))
                )
        return sentence.with_tree(heads, labels)


def replay(state: State, goal: Goal, labels: list[int]) -> Iterator[int]:
    """Yield each class that leads to the gold tree, and then make its move."""
    while not state.is_final():
        move, label = state.oracle(goal), 0
        if move >= LEFT:
            label = labels[state.focus()[move == RIGHT][0]]
        yield move + 2 * label
        state.apply(move, label)


def _moves(labels: list[str]) -> Ints:
    """The move of each class."""
    return np.array([*range(LEFT), *[LEFT, RIGHT] * len(labels)])


def _describe(state: State) -> list[int]:
    """The values of `_SLOTS`, with nodes numbered within the sentence."""
    before, after = state.focus()
    nodes = (before + _NO_NODES)[:3] + (after + _NO_NODES)[:3]
    s0, b0, passed = nodes[0], nodes[3], state.skipped() or _NO_NODES
    if s0 == UNATTACHED:
        return nodes + [UNATTACHED] * (len(_SLOTS) - len(nodes))
    sides = state.lefts[s0], state.rights[s0], state.lefts[b0], state.rights[b0]
    children = [child for side in sides for child in (side[:-3:-1] + _NO_NODES)[:2]]
    return [
        *(*nodes, passed[0], passed[-1], state.heads[s0], state.heads[b0], *children),
        *[state.labels[node] if node > 0 else UNATTACHED for node in (s0, b0, *children)],
        *(len(sides[0]), len(sides[1]), len(sides[2]), max(min(b0 - s0, 5 + (b0 - s0 > 9)), -1)),
    ]


def _keys(words: Words, roots: Ints, described: Ints, key_range: int) -> Ints:
    slots = described.astype(np.intp)
    nodes = slots[:, : len(_NODES) + len(_CHILDREN)]
    nodes[:] = np.where(nodes == UNATTACHED, 0, nodes + roots[:, None])
    return _TEMPLATES.keys(words.select(_ATOMS, slots), key_range)


def _default_labels(sentences: Sequence[Sentence]) -> dict[str, str]:
    counts = Counter(
        (("" if token.head else "^") + pos, token.label)
        for sentence in sentences
        for token in sentence.tokens
        for pos in ("", tag_of(token).pos)
    )
    return dict(pair for pair, _ in reversed(counts.most_common()))
