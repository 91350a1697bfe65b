"""A Whoosh filter that stems by rules alone, with no lexicon to load."""

from collections.abc import Iterator
from functools import cached_property
from pathlib import Path
from typing import Any

from whoosh.analysis import Filter

from tvorba.files.errors import InputError
from tvorba.languages.loading.stemmers import DEFAULT_RULES, RULE_SETS, load_stemmer
from tvorba.languages.loading.user_files import read_lines
from tvorba.languages.registry import load_orthography
from tvorba.morphology.grammar.stemming import Stemmer, parse_rewrites, parse_rules
from tvorba.morphology.memo import Memo


class RuleStemFilter(Filter):
    """Replaces a word in any script and letter case with its stem: Људима gives čovjek.

    `rules` is conservative, suffixal, aggressive, or a rule file of your own, which `rewrites` may
    accompany. An index keeps the files' text, so it goes on working when they change.
    """

    is_morph = True

    def __init__(
        self, lang: str, rules: str | Path = DEFAULT_RULES, rewrites: str | Path | None = None
    ) -> None:
        self.lang = lang
        self.rule_set = rules if isinstance(rules, str) and rules in RULE_SETS else None
        if self.rule_set and rewrites:
            raise InputError("a rewrite file needs a rule file of your own")
        # Each is a file's lines and its name.
        self.rules = ([] if self.rule_set else list(read_lines(rules)), str(rules))
        self.rewrites = (list(read_lines(rewrites)) if rewrites else [], str(rewrites))
        # Load now, so that a wrong language or a bad file is reported here.
        _ = self._stems

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name != "_stems"}

    def __eq__(self, other: object) -> bool:
        return isinstance(other, RuleStemFilter) and self.__getstate__() == other.__getstate__()

    @cached_property
    def _stems(self) -> Memo[str, str]:
        if self.rule_set:
            stemmer = load_stemmer(self.lang, self.rule_set)
        else:
            stemmer = Stemmer(parse_rules(*self.rules), parse_rewrites(*self.rewrites))
        form = load_orthography(self.lang).form
        return Memo(lambda word: stemmer.stem(form(word)))

    def __call__(self, tokens: Iterator[Any]) -> Iterator[Any]:
        stems = self._stems
        for token in tokens:
            if not token.stopped:
                token.text = stems[token.text]
            yield token
