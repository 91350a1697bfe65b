"""Suggestions for a query that is still being typed."""

import re
from collections.abc import Callable, Mapping
from itertools import islice

from tvorba.files.scripts import to_cyrillic, to_latin

# One letter begins too many words to be worth a look-up.
_LAST_WORD = re.compile(r"(?<![\w*?])[^\W\d_]{2,40}\Z")
_OPERATORS = ("AND", "OR", "NOT")
_LONGEST_QUERY = 200
# How many words are tried, for each that is wanted, to find some that fit the words before.
_TRIES = 3


def complete(
    typed: str,
    limit: int,
    words: Callable[[str], Mapping[str, int]],
    finds: Callable[[str], bool],
) -> tuple[str, ...]:
    """`words` counts the index's words that begin with some lower-case Latin letters."""
    last = _LAST_WORD.search(typed) if len(typed) <= _LONGEST_QUERY else None
    if not last or last[0] in _OPERATORS:
        return ()
    before, start = typed[: last.start()], last[0]
    counts = words(to_latin(start.lower()))
    commonest = sorted(counts, key=lambda word: (-counts[word], len(word), word))
    closing = '"' * (before.count('"') % 2)
    queries = (before + _as_typed(word, start) + closing for word in commonest[: limit * _TRIES])
    return tuple(islice(filter(finds, queries) if before.strip() else queries, limit))


def _as_typed(word: str, start: str) -> str:
    """In the script and the case in which it was begun."""
    word = word if to_latin(start) == start else to_cyrillic(word)
    return word.upper() if start.isupper() else word.capitalize() if start[0].isupper() else word
