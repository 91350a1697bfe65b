"""The features of arcs, for every possible one in a batch at once.

A feature's position is the sum of a key for the head, a key for the dependent and a small number
for their relation, so a sentence needs hashing once a word and not once a pair.
"""

from functools import lru_cache

import numpy as np

from ..learning.arrays import Floats, Hashes, Ints
from ..learning.features import Templates, split_templates, text_hash
from .words import CLOSING_QUOTE, OPENING_QUOTE, Atoms, Words

# By relation: "the head's atoms / the dependent's". "-1.pos" is the word before's part of speech.
_ARCS = {
    "direction": """
        form /, lemma /, tag /, / form, / tag, lemma / lemma, form / form, tag / tag, kind / kind
        lemma / role, role / lemma, lemma / mark, form / role, kind / form, lemma / tag, tag / lemma
        mark / mark, ending role / mark, role / ending role, lemma / preposition role
        kind / preposition role, preposition role / preposition role, preposition role / mark
        lemma / mark next_noun, pos / mark next_noun, kind opener / kind opener, lemma / kind opener
        kind opener / mark, mark / kind opener, mark next_verb / role, role / mark next_verb
        kind next_verb / kind next_verb, lemma / mark next_verb, mark opener / mark next_verb
        pos +1.pos / -1.pos pos, -1.pos pos / -1.pos pos, pos +1.pos / pos +1.pos
        -1.pos pos / pos +1.pos, role +1.mark / role, -1.mark role / role, role / -1.mark role
        role / role +1.mark, mark / mark +1.mark, mark / -1.mark mark, mark +1.mark / mark
        -1.mark mark / mark, kind / -2.mark -1.mark kind, kind / mark +1.mark +2.pos
        -2.pos -1.mark kind / kind, kind +1.mark +2.pos / kind, -1.mark kind / -1.mark kind
        role / -1.role mark +1.role, lemma / -1.lemma pos, -1.lemma pos / lemma
    """,
    "distance": """
        kind /, lemma /, / role, / lemma, pos / pos, role / role, mark / mark, tag / tag
        lemma / role, kind / lemma, pos +1.pos / -1.pos pos, -1.pos pos / pos +1.pos
        -1.pos pos / -1.pos pos, pos +1.pos / pos +1.pos, kind / preposition role
        kind opener / kind, kind / kind opener, pos / -1.mark role, pos / mark +1.mark
    """,
    "agreement": "pos / pos, kind / kind, role / role, pos / -1.mark pos, kind / lemma",
    "barriers": "pos / pos, role / role, kind / mark, mark / kind, kind / kind opener",
    "rivals": "pos / pos, role / role, kind / mark, mark / kind, kind / -1.mark role",
    "verbs": "kind / kind, kind / mark, mark / kind, kind opener / role",
    "punctuation": "kind / mark, mark / kind, kind / -1.mark kind",
    "enclosure": "pos / pos, kind / mark, kind opener / mark, pos / -1.mark pos",
    "conjunctions": "role / role, kind / mark, kind / -1.mark kind",
    "prepositions": "role / role, pos / mark",
    "nouns": "role / role, kind / mark, mark / role",
}

_DISTANCE_STEPS = (2, 3, 4, 5, 7, 10, 15, 25)
_RELATION_RANGE = 64


class Sides:
    """Templates whose parts, between slashes, each describe one word."""

    def __init__(self, templates: list[str], salt: str) -> None:
        self._sides = []
        for i, side in enumerate(
            zip(*(template.split("/") for template in templates), strict=True)
        ):
            named = [" ".join(f"w{a}" if "." in a else f"w.{a}" for a in s.split()) for s in side]
            if any(named):
                hashed = Templates(named, f"{salt} {i}")
                self._sides.append((hashed, Atoms(hashed.atoms, ["w"])))

    def keys(self, words: Words, positions: Ints, table_size: int) -> list[Ints]:
        """For each side that has atoms, `keys[template, sentence, node]`."""
        size = (table_size - _RELATION_RANGE) // len(self._sides)
        return [
            hashed.keys(words.select(atoms, positions.reshape(-1, 1)), size).reshape(
                -1, *positions.shape
            )
            for hashed, atoms in self._sides
        ]


_GROUPS = [split_templates(text) for text in _ARCS.values()]
_GROUP_ENDS = np.cumsum([len(group) for group in _GROUPS]).tolist()
_RELATION_OF = np.repeat(np.arange(len(_GROUPS)), [len(group) for group in _GROUPS])
_ARC_SIDES = Sides([template for group in _GROUPS for template in group], "arc")


@lru_cache(maxsize=64)
def geometry(size: int) -> tuple[Ints, Ints]:
    """For each pair of nodes: the direction, and the direction with the rough distance."""
    offsets = np.arange(size) - np.arange(size)[:, None]
    direction = (offsets > 0).astype(np.intp)
    return direction, direction + 2 * np.digitize(abs(offsets), _DISTANCE_STEPS)


class ArcFeatures:
    """The arcs of sentences of one length, whose nodes are at `positions[sentence, node]`."""

    def __init__(self, words: Words, positions: Ints, table_size: int) -> None:
        self._heads, self._dependents = _ARC_SIDES.keys(words, positions, table_size)
        relations = _relations(words, positions)
        self._relations = np.stack(np.broadcast_arrays(*(relations[name] for name in _ARCS)))

    def scores(self, weights: Floats) -> Floats:
        """`scores[sentence, head, dependent]`."""
        total = np.zeros(self._relations.shape[1:])
        for relation, start, end in zip(
            self._relations, [0, *_GROUP_ENDS], _GROUP_ENDS, strict=False
        ):
            keys = self._heads[start:end, :, :, None] + self._dependents[start:end, :, None, :]
            keys += relation
            total += weights.take(keys, mode="wrap").sum(0)
        return total

    def of(self, sentence: Ints, head: Ints, dependent: Ints) -> Ints:
        """The features of these arcs."""
        relations = self._relations[:, sentence, head, dependent][_RELATION_OF]
        keys: Ints = (
            self._heads[:, sentence, head] + self._dependents[:, sentence, dependent] + relations
        )
        return keys


def _relations(words: Words, positions: Ints) -> dict[str, Ints]:
    """What lies between two words and whether they agree, as `[sentence, head, dependent]`."""
    nodes = np.arange(positions.shape[1])
    direction, distance = geometry(len(nodes))
    first, last = np.minimum.outer(nodes, nodes), np.maximum(np.maximum.outer(nodes, nodes) - 1, 0)
    pos, role = words.column("pos", positions), words.column("role", positions)

    def between(letter: str) -> Ints:
        seen = (pos == text_hash(letter)).cumsum(1)
        counts: Ints = np.maximum(seen[:, last] - seen[:, first], 0)
        return counts

    def agree(attribute: str) -> Ints:
        values = words.column(attribute, positions)
        head, dependent = values[:, :, None], values[:, None, :]
        return np.where((head == 0) | (dependent == 0), 0, 1 + (head == dependent))

    def like_head(values: Hashes) -> Ints:
        seen = (values[:, :, None] == values[:, None, :]).cumsum(2)
        counts: Ints = np.clip(seen[:, nodes[:, None], last] - seen[:, nodes[:, None], first], 0, 2)
        return counts

    lemmas = words.column("lemma", positions)
    opens = (lemmas == text_hash(OPENING_QUOTE)) | (lemmas == text_hash("("))
    closes = (lemmas == text_hash(CLOSING_QUOTE)) | (lemmas == text_hash(")"))
    # The quotation or bracket that each word is in, by number; its marks are in it too.
    inside = opens.cumsum(1) > closes.cumsum(1) - closes
    enclosure = opens.cumsum(1) * inside
    same_enclosure = enclosure[:, :, None] == enclosure[:, None, :]
    verbs, stops, conjunctions = between("V"), between("Z"), between("C")
    barriers = np.minimum(verbs, 2) + 3 * np.minimum(stops, 2) + 9 * np.minimum(conjunctions, 1)
    details = {
        "agreement": agree("case") + 3 * agree("number") + 9 * agree("gender"),
        "barriers": barriers,
        "enclosure": inside[:, :, None] + 2 * inside[:, None, :] + 4 * same_enclosure,
        "rivals": like_head(pos) + 3 * like_head(role).transpose(0, 2, 1) + 9 * (verbs > 0),
        "verbs": np.minimum(verbs, 3),
        "punctuation": np.minimum(stops, 4),
        "conjunctions": np.minimum(conjunctions, 2),
        "prepositions": np.minimum(between("S"), 2),
        "nouns": np.minimum(between("N"), 3),
    }
    directed = {name: direction + 2 * detail for name, detail in details.items()}
    return directed | {"direction": direction, "distance": distance}
