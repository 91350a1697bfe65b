"""Cutting text into words, with the text between them kept so that offsets stay exact."""

import re
from collections.abc import Collection
from itertools import accumulate, chain

from tvorba.languages.registry import SHIPPED
from tvorba.morphology.orthography import APOSTROPHES, HYPHENS, INVISIBLE

# Longer runs of letters are not words (base64, DNA); they are cut into pieces of this length.
MAX_WORD_LENGTH = 255

# What is joined by a hyphen or an apostrophe to an acronym, a number or a foreign name.
_ENDINGS = "|".join(dict.fromkeys(it.hyphen_endings for it in SHIPPED if it.hyphen_endings))
# Combining marks and invisible characters continue a word, but a zero-width space parts two.
INSIDE = "\\w\u0300-\u036f" + INVISIBLE.replace("\u200b", "")
# All within \w, but tested sooner.
_COMMON = "0-9A-Za-z\u00d8-\u00f6\u00f8-\u017f\u0400-\u045f"
WORD = re.compile(
    f"([{_COMMON}\\w][{_COMMON}{INSIDE}]{{0,{MAX_WORD_LENGTH - 1}}}+"
    f"(?:[{HYPHENS}{APOSTROPHES}](?i:{_ENDINGS})(?![{INSIDE}]|[{HYPHENS}]\\w)|))"
)


def split_words(text: str) -> tuple[list[str], list[str]]:
    """The words, and the gaps: one before each word and one after the last.

    A hyphen parts words (crno-bijeli) unless an ending follows it (HDZ-a, UN-ovih).
    """
    parts = WORD.split(text.replace("_", " "))
    return parts[1::2], parts[::2]


def spans_at(text: str, positions: Collection[int]) -> dict[int, tuple[int, int]]:
    """`spans` of just some words, without reading past the last of them."""
    parts = WORD.split(text.replace("_", " "), max(positions, default=0) + 1)
    edges = list(accumulate(map(len, parts)))
    return {at: (edges[2 * at], edges[2 * at + 1]) for at in positions if 2 * at + 1 < len(edges)}


def spans(words: list[str], gaps: list[str], start: int = 0) -> list[tuple[int, int]]:
    """Where each word starts and ends in the text that `split_words` was given."""
    pieces = chain.from_iterable(zip(gaps, words, strict=False))
    edges = list(accumulate(map(len, pieces), initial=start))
    return list(zip(edges[1::2], edges[2::2], strict=True))
