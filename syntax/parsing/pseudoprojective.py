"""Lets a projective parser learn crossing arcs (Nivre and Nilsson's head+path encoding).

A crossing arc is lifted to its head's head until it crosses nothing. Its label then also names the
label of its true head, and the arcs on the way down to that head are marked. Parsing undoes this.
"""

from collections import Counter, deque
from collections.abc import Sequence

from tvorba.morphology.formats.conllu import Sentence

from ..trees import children_of, crossing_arcs

# A cell of a treebank never holds a tab, so no real label is mistaken for an encoded one.
_LIFTED_FROM = "\t^"
_ON_PATH = "\tv"
_FEWEST_USES = 5


def lift(sentence: Sentence) -> Sentence:
    """The nearest projective tree, with the lifts recorded in its labels."""
    heads, labels = sentence.heads, sentence.labels
    on_path = set()
    while crossing := crossing_arcs(heads):
        node = min(crossing, key=lambda n: abs(n - heads[n]))
        if _LIFTED_FROM not in labels[node]:
            labels[node] += _LIFTED_FROM + _plain(labels[heads[node]])
        on_path.add(heads[node])
        heads[node] = heads[heads[node]]
    for node in on_path:
        labels[node] += _ON_PATH
    return sentence.with_tree(heads, labels)


def lift_all(sentences: Sequence[Sentence], *, encode: bool = True) -> list[Sentence]:
    """Projective trees to train on. An encoding too rare to learn is left out."""
    lifted = [lift(sentence) for sentence in sentences]
    uses = Counter(label for sentence in lifted for label in sentence.labels)
    kept = {
        label: label if encode and n >= _FEWEST_USES else _plain(label) for label, n in uses.items()
    }
    return [s.with_tree(s.heads, [kept[label] for label in s.labels]) for s in lifted]


def lower(sentence: Sentence) -> Sentence:
    """Return each lifted arc to the head that its label points to, and clean the labels."""
    heads, labels = sentence.heads, sentence.labels
    if not any("\t" in label for label in labels):
        return sentence
    waiting = [node for node, label in enumerate(labels) if _LIFTED_FROM in label]
    # A path may lead through an arc that must itself be lowered first.
    for strict in (True, True, False):
        for node in list(waiting):
            if head := _true_head(heads, labels, node, strict):
                heads[node] = head
                waiting.remove(node)
    return sentence.with_tree(heads, [_plain(label) for label in labels])


def _true_head(heads: list[int], labels: list[str], node: int, strict: bool) -> int:
    """Search breadth first below the present head; if `strict`, along marked arcs only."""
    wanted = _plain(labels[node].partition(_LIFTED_FROM)[2])
    children = children_of(heads)
    queue = deque([heads[node]])
    fallback = 0
    while queue:
        for child in children[queue.popleft()]:
            if child != node and (not strict or labels[child].endswith(_ON_PATH)):
                queue.append(child)
                if _plain(labels[child]) == wanted:
                    if not strict or not any(labels[n].endswith(_ON_PATH) for n in children[child]):
                        return child
                    fallback = fallback or child
    return fallback


def _plain(label: str) -> str:
    return label.partition("\t")[0]
