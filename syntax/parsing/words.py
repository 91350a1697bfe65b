"""Tagged sentences as columns of hashed attributes, which the parsers' features are made from."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from tvorba.morphology.formats.conllu import Sentence

from ..learning.arrays import Hashes, Ints
from ..learning.features import text_hash
from ..tags import Tag, tag_of

# `kind` refines the part of speech and `role` adds the case to that; `mark` is the role, or the
# lemma of a function word. The last four look along the sentence: see `_surroundings`.
ATTRIBUTES = (
    *("form", "lemma", "mark", "ending", "pos", "kind", "role", "tag", "case", "number", "gender"),
    *("preposition", "opener", "next_noun", "next_verb"),
)
_FUNCTION_WORDS = "SCZQ"
_ROOT = (text_hash("<root>"),) * len(ATTRIBUTES)
_NOTHING = (0,) * len(ATTRIBUTES)
_PADDING = 2
_QUOTES = frozenset('"„“”»«')
OPENING_QUOTE, CLOSING_QUOTE = "„", "”"


class Words:
    """Sentences end to end, each after its root, with padding between them.

    Node i of sentence s is at `roots[s] + i`. Position 0 is padding, and stands for "no word".
    """

    def __init__(self, sentences: Sequence[Sentence]) -> None:
        rows: list[tuple[int, ...]] = [_NOTHING] * 2 * _PADDING
        self.roots: list[int] = []
        self.sizes = [len(sentence) + 1 for sentence in sentences]
        for sentence in sentences:
            self.roots.append(len(rows))
            tags = [tag_of(token) for token in sentence.tokens]
            own = list(map(_own, sentence.forms, _paired_lemmas(sentence), tags))
            rows += [_ROOT, *map(tuple.__add__, own, _surroundings(own, tags))]
            rows += [_NOTHING] * _PADDING
        self._table = np.array(rows, np.uint64)

    def column(self, attribute: str, positions: Ints) -> Hashes:
        values: Hashes = self._table[positions, ATTRIBUTES.index(attribute)]
        return values

    def select(self, atoms: "Atoms", slots: Ints) -> Hashes:
        """`values[atom, item]`, given each item's positions as `slots[item, slot]`."""
        places = slots.T[atoms.slots]
        cells = self._table.take(
            (places + atoms.shifts) * len(ATTRIBUTES) + atoms.attributes, mode="clip"
        )
        values: Hashes = np.where(atoms.is_number, places.astype(np.uint64), cells)
        return values


class Atoms:
    """Where atoms are found: "h.pos" at slot h, and "h-1.pos" one word before it.

    An atom without a dot is a slot that holds a plain number, such as a distance or a label.
    """

    def __init__(self, atoms: Sequence[str], slots: Sequence[str]) -> None:
        rows = []
        for atom in atoms:
            slot, _, attribute = atom.partition(".")
            slot, shift = (slot[:-2], int(slot[-2:])) if slot[-2:-1] in ("-", "+") else (slot, 0)
            rows.append(
                (slots.index(slot), shift, ATTRIBUTES.index(attribute) if attribute else -1)
            )
        table = np.array(rows)
        self.slots, self.shifts, self.attributes = table[:, 0], table[:, 1:2], table[:, 2:]
        self.is_number = self.attributes < 0


def _paired_lemmas(sentence: Sentence) -> list[str]:
    """The lemmas, with quotation marks of every shape told apart only as opening and closing."""
    lemmas = [token.lemma for token in sentence.tokens]
    quotes = [i for i, token in enumerate(sentence.tokens) if token.form in _QUOTES]
    # An odd mark near the end closes what an earlier sentence opened.
    closes_first = len(quotes) == 1 and quotes[0] > len(lemmas) / 2
    for count, i in enumerate(quotes, closes_first):
        lemmas[i] = CLOSING_QUOTE if count % 2 else OPENING_QUOTE
    return lemmas


@lru_cache(maxsize=1 << 16)
def _own(form: str, lemma: str, tag: Tag) -> tuple[int, ...]:
    form, lemma = form.lower(), lemma.lower()
    kind = tag.pos + tag.kind + tag.verb_form
    role = f"{tag.pos if tag.pos in 'NA' else kind} {tag.case}"
    mark = lemma if tag.pos in _FUNCTION_WORDS else role
    texts = (form, lemma, mark, lemma[-3:], tag.pos, kind, role, " ".join(tag))
    agreeing = (tag.case, tag.number, tag.gender)
    return (*map(text_hash, texts), *(text_hash(value) if value else 0 for value in agreeing))


def _surroundings(own: list[tuple[int, ...]], tags: list[Tag]) -> list[tuple[int, ...]]:
    """For each word: the preposition of its phrase, the word that opens its clause, the lemma of
    the next noun in its phrase, and the kind of the next verb before any punctuation."""
    lemma, kind = ATTRIBUTES.index("lemma"), ATTRIBUTES.index("kind")
    behind, ahead = [], []
    preposition = opener = noun = verb = 0
    for word, tag in zip(own, tags, strict=True):
        behind.append((preposition, opener))
        if tag.pos not in "ADMR":
            preposition = word[lemma] if tag.pos == "S" else 0
        if tag.pos in "CZ" or (tag.pos in "PD" and tag.kind in ("i", "r", "q", "rel", "int,rel")):
            opener = word[lemma]
        elif tag.pos == "V" and tag.kind == "m":
            opener = word[kind]
    for word, tag in zip(reversed(own), reversed(tags), strict=True):
        ahead.append((noun, verb))
        if tag.pos not in "ADMRP":
            noun = word[lemma] if tag.pos == "N" else 0
        if tag.pos in "VZ":
            verb = word[kind] if tag.pos == "V" else 0
    return [left + right for left, right in zip(behind, reversed(ahead), strict=True)]
