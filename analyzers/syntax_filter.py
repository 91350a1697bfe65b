"""The Whoosh filter that reads each word in its sentence."""

from pathlib import Path
from typing import Any, cast

from whoosh.analysis import Filter

from .filters import Tokens, gather_stacks
from .stored import RecipeHolder
from .text.recipe import Recipe
from .text.syntax import SyntaxAnnotator
from .text.terms import FAMILY_LEVELS, kind_of


class DisambiguationFilter(RecipeHolder, Filter):
    """Keeps, of a word's lemmas and families, those of the reading that its sentence chose.

    Must follow the lemma and family filters. It reads the whole text first, and leaves a query
    alone. The model's file must stay in place as long as the index is used.
    """

    is_morph = True

    def __init__(self, lang: str, model: str | Path) -> None:
        super().__init__(Recipe(lang, FAMILY_LEVELS[-1], models=(Path(model).resolve(),)))

    def __call__(self, tokens: Tokens) -> Tokens:
        stacks, words, gaps = gather_stacks(tokens)
        annotator = cast(SyntaxAnnotator, self.pipeline.model)
        keys = annotator.lemma_keys(words, gaps) if stacks and stacks[0][0].mode != "query" else {}
        for i, stack in enumerate(stacks):
            is_keyed = i in keys and getattr(stack[0], "word", None) is not None
            yield from self._chosen(stack, keys[i]) if is_keyed else stack

    def _chosen(self, stack: list[Any], key: str) -> Tokens:
        weights = dict(self.pipeline.stacks[stack[0].word, key])
        is_first = True
        for token in stack:
            if kind_of(token.text) in ("lemma", *FAMILY_LEVELS):
                if token.text not in weights:
                    continue
                token.boost = token.word_boost * weights[token.text]
            token.stacked, is_first = not is_first, False
            yield token
