"""The lemmas that only bare lists of forms attest, most of them Serbian."""

import re
from collections.abc import Sequence, Set

from tvorba.languages.hbs.grammar.inflection import GRAMMAR
from tvorba.morphology.acquisition.lists import acquire_from_list
from tvorba.morphology.grammar.entries import Entry

# The lists make a possessive and a comparative of every word, and add rare long plurals.
_NO_LEMMAS = {"A": re.compile("(?:ov|ev|in|iji)$|^naj"), "N": re.compile("[oe]vi$|in$")}


def acquired_entries(forms: Set[str], entries: Sequence[Entry], band: int) -> list[Entry]:
    """`forms` should be those that two lists agree on, since each has its own inventions."""
    known = {(entry.lemma, entry.paradigm.category) for entry in entries}
    return [
        entry
        for entry in acquire_from_list(set(filter(str.isalpha, forms)), entries, GRAMMAR, band)
        if (entry.lemma, entry.paradigm.category) not in known and not _is_no_lemma(entry)
    ]


def _is_no_lemma(entry: Entry) -> bool:
    pattern = _NO_LEMMAS.get(entry.paradigm.category[0])
    return bool(pattern and pattern.search(entry.lemma))
