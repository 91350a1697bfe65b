"""The modern spellings of a word in an older or a regional one: čovjek for čověk.

A rule is a line of three tab-separated cells: `always` or `maybe`, a pattern, and the letters
that replace it, `-` for none. The `always` rules see the word in its own script, and the `maybe`
rules in Latin. Respeller.java does the same for the plugin.
"""

import re
from collections.abc import Iterable, Sequence

from ..orthography import Orthography

ALWAYS = "always"
MAX_RESPELLINGS = 16

Rule = Sequence[str]


def parse_respellings(lines: Iterable[str]) -> list[Rule]:
    rows = (line.split("\t") for line in lines if line and not line.startswith("#"))
    return [(kind, pattern, letters.strip("-")) for kind, pattern, letters in rows]


class Respeller:
    def __init__(self, rules: Sequence[Rule], orthography: Orthography) -> None:
        self.rules, self._orthography = rules, orthography
        self._always = [(re.compile(old), new) for kind, old, new in rules if kind == ALWAYS]
        self._maybe = [(re.compile(old), new) for kind, old, new in rules if kind != ALWAYS]
        # Most unknown words fit no rule, and one search shows that.
        self._any = re.compile("|".join([old for _, old, _ in rules]) or "(?!)")

    def respellings(self, word: str, form: str) -> list[str]:
        """Other lower-case forms for a word as it is written, the least changed first."""
        text = word.lower()
        if not (self._any.search(form) or (text != form and self._any.search(text))):
            return []
        for pattern, letters in self._always:
            text = pattern.sub(letters, text)
        found = [self._orthography.form(text or word)]
        for pattern, letters in self._maybe:
            for known in found[: MAX_RESPELLINGS - len(found)]:
                if (new := pattern.sub(letters, known)) not in found:
                    found.append(new)
        return [it for it in found if it != form]
