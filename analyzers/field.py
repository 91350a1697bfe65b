"""A Whoosh text field whose length is its number of words, however many terms they stack."""

from collections.abc import Iterator
from typing import Any

from whoosh import fields

from .analyzer import MorphologyAnalyzer
from .query.weights import DEFAULT_LEVEL
from .text.terms import FORM_PREFIX

_FORM = FORM_PREFIX.encode()


class MorphologyField(fields.TEXT):
    """A TEXT field for the full ranking. Further `options` go to `MorphologyAnalyzer`."""

    def __init__(
        self,
        lang: str,
        level: str = DEFAULT_LEVEL,
        *,
        stored: bool = False,
        chars: bool = False,
        spelling: bool = False,
        **options: Any,
    ) -> None:
        analyzer = MorphologyAnalyzer(lang, level, **options)
        super().__init__(analyzer, stored=stored, chars=chars, spelling=spelling)

    def index(self, value: str, **options: Any) -> Iterator[tuple[bytes, int, float, bytes]]:
        # Whoosh uses these counts only to add up the length, and each word has exactly one form.
        for term, count, weight, positions in super().index(value, **options):
            yield term, count if term.startswith(_FORM) else 0, weight, positions
