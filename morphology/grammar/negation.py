"""Negated forms that keep their lemma but mean its opposite, and so need a key of their own.

Treebanks give neuhradená the lemma uhradený, yet a search for the one must not find the other.
"""

import functools
import math
from collections.abc import Iterable
from dataclasses import replace

from .entries import Entry
from .grammar import Grammar
from .paradigm import Paradigm

# Ends the category of a negated half, since a key belongs to a lemma and a category.
NEGATED = "-"


def split_negated(
    entries: Iterable[Entry], grammar: Grammar
) -> tuple[list[Entry], dict[tuple[str, str], str]]:
    """The entries with their `opposite` rows as entries of their own, and the keys of those."""
    halves = functools.cache(functools.partial(_halves, grammar))
    split, keys = [], {}
    for entry in entries:
        if parts := halves(entry.paradigm):
            positive, negated, bands_rarer = parts
            band = entry.band and max(1, entry.band - bands_rarer)
            split += [entry._replace(paradigm=positive), Entry(entry.lemma, negated, band)]
            keys[entry.lemma, negated.category] = negated.rows[0].prefix + entry.lemma.lower()
        else:
            split.append(entry)
    return split, keys


def _halves(grammar: Grammar, paradigm: Paradigm) -> tuple[Paradigm, Paradigm, int] | None:
    """The positive and the negated paradigm, and by how many bands the second is rarer."""
    rows = tuple(row for row in paradigm.rows if row.opposite)
    if not rows:
        return None
    positive = replace(paradigm, rows=tuple(row for row in paradigm.rows if not row.opposite))
    negated = replace(paradigm, category=paradigm.category + NEGATED, rows=rows)
    usual, rare = (
        sum(grammar.weight(ending) for row in half.rows for ending in row.endings)
        for half in (positive, negated)
    )
    return positive, negated, round(10 * math.log10(usual / rare))
