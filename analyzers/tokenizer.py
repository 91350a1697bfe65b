"""The Whoosh tokenizer, which starts a chain of filters."""

from collections.abc import Iterable, Iterator
from typing import Any

from whoosh.analysis import Token, Tokenizer

from .stored import RecipeHolder
from .text.cutting import Cutter
from .text.pipeline import Pipeline
from .text.recipe import Recipe
from .text.words import spans


def whoosh_tokens(
    value: str,
    words: Iterable[tuple[str, int, int]],
    positions: bool = False,
    chars: bool = False,
    keeporiginal: bool = False,
    start_pos: int = 0,
    start_char: int = 0,
    tokenize: bool = True,
    **options: Any,
) -> Iterator[Any]:
    """Whoosh's token for each word, which is given with its start and end in `value`."""
    token = Token(positions, chars, tokenize=tokenize, **options)
    last = 0
    for position, (token.text, start, end) in enumerate(words, start_pos):
        token.gap, last = value[last:start].replace("_", " "), end
        token.boost, token.stopped = 1.0, False
        if keeporiginal:
            token.original = value[start:end]
        if positions:
            token.pos = position
        if chars:
            token.startchar, token.endchar = start_char + start, start_char + end
        yield token


class WordTokenizer(Tokenizer):
    """Yields a text's words. HDZ-a is one word, and crno-bijeli two.

    With `lang`, it cuts as the analyzer does: it keeps numbers whole, repairs damaged words, and
    tells the key filters of abbreviations, joined words and the ends of sentences. Without, it
    only cuts at what is not a letter or a digit.
    """

    # As pickled without a language.
    language: RecipeHolder | None = None

    def __init__(self, lang: str | None = None) -> None:
        if lang is not None:
            self.language = RecipeHolder(Recipe(lang, "form"))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, WordTokenizer) and self.language == other.language

    def __hash__(self) -> int:
        return hash(self.language)

    @property
    def cutter(self) -> Cutter:
        return self.language.pipeline.cutter if self.language else Cutter()

    def __call__(self, value: str, **options: Any) -> Iterator[Any]:
        # `tokenize` is off for the text of a prefix, wildcard or range query.
        if not options.get("tokenize", True):
            return whoosh_tokens(value, [(value, 0, len(value))], **options)
        if self.language:
            return _in_context(self.language.pipeline, value, options)
        written, gaps, *_ = self.cutter.cut(value)
        words = [(word, *span) for word, span in zip(written, spans(written, gaps), strict=True)]
        return whoosh_tokens(value, words, **options)


def _in_context(pipeline: Pipeline, value: str, options: dict[str, Any]) -> Iterator[Any]:
    """Each token has `cut`: its word, what the key filters look up for it, and its joined words.

    The end of a sentence is a position without a token.
    """
    cut = pipeline.cutter.cut(value)
    joins: dict[int, list[tuple[str, int]]] = {}
    for start, end, text, _ in cut.joins:
        for at in range(start, end):
            joins.setdefault(at, []).append((text, end - start))
    places = spans(cut.written, cut.gaps)
    words = [(word, *place) for word, place in zip(cut.words, places, strict=True)]
    starts, sentences = set(cut.sentence_starts), 0
    tokens = whoosh_tokens(value, words, **options)
    for at, (token, unit) in enumerate(zip(tokens, pipeline.units(cut), strict=True)):
        token.cut = token.text, unit, joins.get(at, ())
        sentences += at in starts
        if token.positions:
            token.pos += sentences
        yield token
