"""What a Croatian or a Serbian spelling dictionary holds."""

import re
from collections import defaultdict

from tvorba.morphology.formats.hunspell import Hunspell

WORD = re.compile(r"[^\W\d_]{2,}")
_DERIVED = re.compile("^.?(?:j?[oe]v|in|[sčš]?k)(?!$)|(?:ov|ev|in)$")


class Spelling:
    """A spelling dictionary: its headwords, and the lower-case forms of its words and names."""

    def __init__(self, dictionary: Hunspell) -> None:
        self.headwords: dict[str, set[str]] = defaultdict(set)
        self.words: set[str] = set()
        self.names: set[str] = set()
        for word in dictionary.headwords():
            if WORD.fullmatch(word.text):
                forms = [spelling.text.lower() for spelling in dictionary.spellings(word)]
                (self.words if word.text.islower() else self.names).update(forms)
                # An entry may hold a noun's derivatives too.
                own = [f for f in forms if not _DERIVED.search(f[len(word.text) - 1 :])]
                self.headwords[word.text].update(own)
