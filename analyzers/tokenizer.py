"""The Whoosh tokenizer, which starts a chain of filters."""

from collections.abc import Iterator
from typing import Any

from whoosh.analysis import Token, Tokenizer

from .text.words import spans, split_words


class WordTokenizer(Tokenizer):
    """Yields words as written. HDZ-a is one word, crno-bijeli two; soft hyphens part nothing."""

    def __call__(
        self,
        value: str,
        positions: bool = False,
        chars: bool = False,
        keeporiginal: bool = False,
        start_pos: int = 0,
        start_char: int = 0,
        tokenize: bool = True,
        **options: Any,
    ) -> Iterator[Any]:
        # `tokenize` is off for the text of a prefix, wildcard or range query.
        token = Token(positions, chars, tokenize=tokenize, **options)
        words, gaps = split_words(value) if tokenize else ([value], ["", ""])
        for i, (start, end) in enumerate(spans(words, gaps, start_char)):
            token.text, token.gap = words[i], gaps[i]
            token.boost, token.stopped = 1.0, False
            if keeporiginal:
                token.original = words[i]
            if positions:
                token.pos = start_pos + i
            if chars:
                token.startchar, token.endchar = start, end
            yield token
