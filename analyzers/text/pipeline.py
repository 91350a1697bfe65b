"""The one way from a text to its terms. Every engine's classes and exporters stand on it."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, compress
from typing import TYPE_CHECKING, NamedTuple

from tvorba.morphology.memo import Memo

from .names import NameMarker
from .normalizer import Normalizer, Weighted
from .terms import Key, SpanTerm
from .words import spans, split_words

if TYPE_CHECKING:
    from .syntax import SyntaxAnnotator

# A word as written, or a word with the lemma that its sentence chose for it.
Unit = str | tuple[str, str]


class Token(NamedTuple):
    """A word of a text, which stands at `text[start:end]`, with all that is indexed for it."""

    text: str
    start: int
    end: int
    position: int
    keys: tuple[Key, ...]


@dataclass
class AnalysedText:
    """A text's tokens. They are kept as columns, which index writers read far faster.

    `units[i]` stands at position i, and `marks` holds the terms that its context adds there.
    """

    pipeline: "Pipeline"
    units: Sequence[Unit]
    marks: dict[int, list[tuple[str, float]]]
    _words: list[str]
    _gaps: list[str]
    # Which of the words are not stop words, if any are.
    _kept: list[bool] | None = None

    def __iter__(self) -> Iterator[Token]:
        kind_of = self.pipeline.normalizer.kind_of
        words = compress(self._words, self._kept) if self._kept else self._words
        rows = zip(words, self.spans, self.stacks, strict=True)
        for position, (word, span, stack) in enumerate(rows):
            keys = tuple([Key(term, kind_of(term), weight) for term, weight in stack])
            yield Token(word, *span, position, keys)

    @cached_property
    def spans(self) -> list[tuple[int, int]]:
        """Where each token starts and ends in the text."""
        found = spans(self._words, self._gaps)
        return list(compress(found, self._kept)) if self._kept else found

    @cached_property
    def stacks(self) -> list[Weighted]:
        """The (term, weight) pairs at each position."""
        stacks = list(map(self.pipeline.stacks.__getitem__, self.units))
        for position, added in self.marks.items():
            stacks[position] = (*stacks[position], *added)
        return stacks


class Pipeline:
    """A normalizer with the names, stop words and sentence model that go with it.

    `load_pipeline` makes one. It is safe in threads.
    """

    def __init__(
        self,
        normalizer: Normalizer,
        names: NameMarker | None = None,
        stop_words: Iterable[str] = (),
        model: "SyntaxAnnotator | None" = None,
    ) -> None:
        self.normalizer = normalizer
        self.names = names
        self.model = model
        self.stop_words = frozenset(map(normalizer.form, stop_words))
        self.stacks = Memo(self.stack)
        self.stopped = Memo[str, bool](lambda word: normalizer.form(word) in self.stop_words)

    def analyse(self, text: str, *, keep_stops: bool = False) -> AnalysedText:
        """The text's tokens, each with its offsets, position and weighted keys.

        Stop words take no position, as in Whoosh, so that phrases close up around them.
        """
        words, gaps = split_words(text)
        units: Sequence[Unit] = words
        marks = self.names.marks(words, gaps) if self.names else []
        if self.model:
            chosen, syntax_marks = self.model.annotate(words, gaps)
            units = [(word, chosen[i]) if i in chosen else word for i, word in enumerate(words)]
            marks += syntax_marks
        kept = None
        if self.stop_words and not keep_stops:
            kept = [not self.stopped[word] for word in words]
            moved = list(accumulate(kept, initial=0))
            units = list(compress(units, kept))
            marks = [m._replace(start=moved[m.start], end=moved[m.end]) for m in marks]
        return AnalysedText(self, units, terms_by_position(marks), words, gaps, kept)

    def stack(self, unit: Unit) -> Weighted:
        """The unit's (term, weight) pairs, uncached; `stacks` caches them."""
        if isinstance(unit, str):
            return self.normalizer.stack(unit)
        return self.normalizer.stack(*unit)


def terms_by_position(marks: Iterable[SpanTerm]) -> dict[int, list[tuple[str, float]]]:
    """Spread each term over its words, so that it counts once: Novom and Sadu get half each."""
    stacks: dict[int, list[tuple[str, float]]] = {}
    for start, end, term, weight, _ in marks:
        for position in range(start, end):
            stacks.setdefault(position, []).append((term, weight / (end - start)))
    return stacks
